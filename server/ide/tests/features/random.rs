//! Seeded specifications, written as carelessly as people write them.

use ltls_testkit::Rng;

const PREFIXES: [&[&str]; 3] = [
    &["G", "F", "G", "F", "X", "!", "X[2]", "F[1:2]", "G[0:1]"],
    &["[]", "<>", "[]", "<>", "X", "~"],
    &["□", "◇", "G", "F", "¬"],
];
const INFIXES: [&[&str]; 3] = [
    &["U", "W", "R", "M", "U", "W", "&", "|", "->", "<->", "xor"],
    &["U", "W", "V", "M", "&&", "||", "=>", "<=>"],
    &["U", "W", "R", "∧", "∨", "→", "↔"],
];

const PAST_PREFIXES: [&str; 4] = ["Y", "Z", "O", "H"];
const PAST_INFIXES: [&str; 2] = ["S", "T"];

struct Author<'r> {
    rng: &'r mut Rng,
    dialect: usize,
    has_past: bool,
    newline: &'static str,
    leaves: Vec<String>,
    comments: usize,
}

impl Author<'_> {
    fn pick(&mut self, choices: [&[&'static str]; 3], past: &[&'static str]) -> &'static str {
        let looks_back = self.has_past && self.rng.u8(..4) == 0;
        self.rng.choice(if looks_back { past } else { choices[self.dialect] }).unwrap()
    }

    fn gap(&mut self, may_break: bool) -> String {
        self.comments += 1;
        match self.rng.u8(..24) {
            0 => format!(" /* 🙂 {} */ ", self.comments),
            1 if may_break => format!(" # note {}{}  ", self.comments, self.newline),
            2 if may_break => format!("{}  ", self.newline),
            _ => " ".to_owned(),
        }
    }

    fn formula(&mut self, size: usize) -> String {
        if size <= 1 {
            return self.rng.choice(&self.leaves).unwrap().clone();
        }
        if self.rng.bool() {
            let (op, gap) = (self.pick(PREFIXES, &PAST_PREFIXES), self.gap(false));
            return format!("{op}{gap}{}", self.operand(size - 1));
        }
        let left = self.rng.usize(1..size);
        let (before, op, after) =
            (self.gap(false), self.pick(INFIXES, &PAST_INFIXES), self.gap(true));
        format!("{}{before}{op}{after}{}", self.operand(left), self.operand(size - left))
    }

    fn operand(&mut self, size: usize) -> String {
        let text = self.formula(size);
        if size > 1 && self.rng.u8(..5) > 0 { format!("({text})") } else { text }
    }
}

/// Two definitions and three formulas of about `size` nodes that use them, in any order.
pub(crate) fn specification(rng: &mut Rng, size: usize, has_past: bool) -> String {
    let (dialect, newline) = (rng.usize(..3), ["\n", "\r\n"][rng.usize(..2)]);
    let leaves = ["a", "b", "c", "a", "b", "\"x > 🙂\"", "c=0"].map(String::from).to_vec();
    let mut author = Author { rng, dialect, has_past, newline, leaves, comments: 0 };
    let mut lines = Vec::new();
    for name in ["d", "Final"] {
        let size = author.rng.usize(1..size);
        lines.push(format!("let {name} = {}", author.formula(size)));
        author.leaves.push(name.to_owned());
    }
    for head in ["", "goal: ", "assume fair: "] {
        let tail = ["", "", ";", " // why"][author.rng.usize(..4)];
        lines.push(format!("{head}{}{tail}", author.formula(size)));
    }
    rng.shuffle(&mut lines);
    lines.join(newline)
}
