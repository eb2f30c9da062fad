//! Seeded TLSF files with the parameter `n = 2`, spaced as carelessly as people write them.

use fastrand::Rng;

const SECTIONS: [&str; 8] =
    ["INITIALLY", "PRESET", "REQUIRE", "ASSERT", "ASSERT", "INVARIANTS", "ASSUME", "GUARANTEE"];
const PREFIXES: [&str; 9] = ["G", "F", "G", "F", "X", "!", "X[n - 1]", "F[0:1]", "G[0:n]"];
const INFIXES: [&str; 9] = ["U", "W", "R", "U", "W", "&&", "||", "->", "<->"];

struct Author<'r> {
    rng: &'r mut Rng,
    newline: &'static str,
    leaves: Vec<String>,
    names: usize,
}

impl Author<'_> {
    fn gap(&mut self) -> String {
        self.names += 1;
        match self.rng.u8(..24) {
            0 => format!(" /* 🙂 /* {} */ */ ", self.names),
            1 => format!(" // note {}{}", self.names, self.newline),
            2 => format!("{}   ", self.newline),
            _ => " ".to_owned(),
        }
    }

    fn formula(&mut self, size: usize) -> String {
        if size <= 1 {
            return self.rng.choice(&self.leaves).unwrap().clone();
        }
        match self.rng.u8(..7) {
            0 => self.big(size - 1),
            1..4 => format!(
                "{}{}{}",
                self.rng.choice(PREFIXES).unwrap(),
                self.gap(),
                self.operand(size - 1)
            ),
            _ => {
                let left = self.rng.usize(1..size);
                let operator =
                    format!("{}{}{}", self.gap(), self.rng.choice(INFIXES).unwrap(), self.gap());
                format!("{}{operator}{}", self.operand(left), self.operand(size - left))
            }
        }
    }

    /// Some ranges are empty when `n` is 2, and some have one index.
    fn big(&mut self, size: usize) -> String {
        self.names += 1;
        let (index, outer) = (format!("i{}", self.names), self.leaves.len());
        self.leaves.extend(["r", "r", "g"].map(|bus| format!("{bus}[{index}]")));
        let body = format!("({})", self.formula(size));
        self.leaves.truncate(outer);
        let (junction, first) =
            (self.rng.choice(["&&", "&&", "||"]).unwrap(), self.rng.choice([0, 0, 1, 2]).unwrap());
        format!("{junction}[{first} <= {index} < n] {body}")
    }

    fn operand(&mut self, size: usize) -> String {
        let text = self.formula(size);
        if size > 1 && self.rng.u8(..5) > 0 { format!("({text})") } else { text }
    }

    fn section(&mut self, size: usize) -> String {
        let mut text = format!("{} {{", self.rng.choice(SECTIONS).unwrap());
        for later in (0..self.rng.usize(1..4)).rev() {
            let entry = if self.rng.u8(..4) == 0 { self.big(size) } else { self.formula(size) };
            let end = if later == 0 && self.rng.bool() { "" } else { ";" };
            let gap = self.gap();
            text += &format!("{}{entry}{end}{gap}", self.newline);
        }
        text + "}"
    }
}

/// Two definitions, and two sections with entries of about `size` nodes. `r[0]` and `r[n - 1]` are
/// one signal when `n` is 1.
pub fn tlsf_specification(rng: &mut Rng, size: usize) -> String {
    let (newline, semantics) = (
        ["\n", "\r\n"][rng.usize(..2)],
        ["Mealy", "Mealy", "Moore", "Mealy,Strict"][rng.usize(..4)],
    );
    let leaves = ["a", "b", "r[0]", "r[n - 1]", "f"].map(String::from).to_vec();
    let mut author = Author { rng, newline, leaves, names: 0 };
    let (plain, guarded) = (author.formula(size), author.formula(size / 2));
    author.leaves.pop();
    author.leaves.extend(["a", "g[0]", "once(b)", "at(a, n)", "m == On"].map(String::from));
    [
        format!("INFO {{ TITLE: \"t\" DESCRIPTION: \"d\" SEMANTICS: {semantics} TARGET: Mealy }}"),
        "GLOBAL { PARAMETERS { n = 2; } DEFINITIONS { enum mode = On: 1* Off: 00;".to_owned(),
        format!("once(f) = {plain};"),
        format!("at(f, k) = k > 2 : {guarded}{newline}otherwise : f; }} }}"),
        "MAIN { INPUTS { a; r[n]; mode m } OUTPUTS { b; g[n]; }".to_owned(),
        author.section(size),
        author.section(size),
        "}".to_owned(),
    ]
    .join(newline)
}
