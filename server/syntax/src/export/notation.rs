//! The operators of each syntax. The readers disagree on precedence and grouping, so each binary
//! operation under another operator stands in parentheses.

use std::borrow::Cow;

use ltls_logic::{Arena, Budget, Formula, Op, Stop};
use rustc_hash::FxHashMap;

use super::Syntax;

/// Each operator that some syntax spells otherwise, for Spin, SMV and LaTeX.
const SPELLINGS: [(Op, [&str; 3]); 11] = [
    (Op::True, ["true", "TRUE", r"\top"]),
    (Op::False, ["false", "FALSE", r"\bot"]),
    (Op::Not, ["!", "!", r"\lnot"]),
    (Op::And, ["&&", "&", r"\land"]),
    (Op::Or, ["||", "|", r"\lor"]),
    (Op::Implies, ["->", "->", r"\rightarrow"]),
    (Op::Iff, ["<->", "<->", r"\leftrightarrow"]),
    (Op::Xor, ["", "xor", r"\oplus"]),
    (Op::Eventually, ["<>", "F", r"\mathsf{F}"]),
    (Op::Always, ["[]", "G", r"\mathsf{G}"]),
    (Op::Release, ["V", "V", r"\mathbin{\mathsf{R}}"]),
];

/// It recurses on the depth of `f`.
pub(super) fn write(
    arena: &Arena,
    f: Formula,
    (syntax, is_finite): (Syntax, bool),
    atoms: &FxHashMap<Formula, String>,
    budget: &Budget,
) -> Result<String, Stop> {
    let mut writer = Writer { arena, syntax, is_finite, atoms, budget, text: String::new() };
    writer.formula(f).map(|()| writer.text)
}

struct Writer<'a> {
    arena: &'a Arena,
    syntax: Syntax,
    is_finite: bool,
    atoms: &'a FxHashMap<Formula, String>,
    budget: &'a Budget,
    text: String,
}

impl Writer<'_> {
    fn spelling(&self, f: Formula) -> Cow<'static, str> {
        let (op, symbol) = (self.arena.op(f), self.arena.op(f).symbol());
        match (self.syntax, SPELLINGS.iter().find(|(known, _)| *known == op)) {
            (Syntax::Spin, Some((_, [spin, _, _]))) => (*spin).into(),
            (Syntax::Smv, Some((_, [_, smv, _]))) => (*smv).into(),
            (Syntax::Latex, Some((_, [_, _, latex]))) => (*latex).into(),
            (Syntax::Latex, None) if self.arena.operands(f).len() > 1 => {
                format!(r"\mathbin{{\mathsf{{{symbol}}}}}").into()
            }
            (Syntax::Latex, None) => format!(r"\mathsf{{{symbol}}}").into(),
            _ => symbol.into(),
        }
    }

    /// On finite words, `!X !a` is `a` at a next step that exists.
    fn under_strong_next(&self, f: Formula) -> Option<Formula> {
        let under = |g: Formula, op: Op| (self.arena.op(g) == op).then(|| self.arena.left(g));
        [Op::Not, Op::Next, Op::Not].into_iter().try_fold(f, under).filter(|_| self.is_finite)
    }

    fn formula(&mut self, f: Formula) -> Result<(), Stop> {
        self.budget.check_memory(self.text.len())?;
        if let Some(atom) = self.atoms.get(&f) {
            self.text += atom;
            return Ok(());
        }
        if let Some(operand) = self.under_strong_next(f) {
            return self.prefixed(
                if self.syntax == Syntax::Latex { r"\mathsf{X^{!}}" } else { "X[!]" },
                operand,
            );
        }
        let spelling = self.spelling(f);
        match *self.arena.operands(f) {
            [] => self.text += &spelling,
            [operand] => self.prefixed(&spelling, operand)?,
            [first, ref others @ ..] => {
                self.operand(first)?;
                for &operand in others {
                    self.text.extend([" ", &spelling, " "]);
                    self.operand(operand)?;
                }
            }
        }
        Ok(())
    }

    fn prefixed(&mut self, operator: &str, operand: Formula) -> Result<(), Stop> {
        // In SMV, `!` binds more tightly than the temporal operators do.
        let is_guarded =
            self.syntax == Syntax::Smv && operator == "!" && self.arena.op(operand).is_temporal();
        self.text += operator;
        if is_guarded || self.arena.operands(operand).len() > 1 {
            return self.parenthesized(operand);
        }
        self.text += match (self.syntax, operator) {
            (_, "!") if self.arena.op(operand) != Op::Not => "",
            (Syntax::Latex, _) => r"\,",
            _ => " ",
        };
        self.formula(operand)
    }

    fn operand(&mut self, f: Formula) -> Result<(), Stop> {
        if self.arena.operands(f).len() > 1 { self.parenthesized(f) } else { self.formula(f) }
    }

    fn parenthesized(&mut self, f: Formula) -> Result<(), Stop> {
        self.text.push('(');
        self.formula(f).map(|()| self.text.push(')'))
    }
}
