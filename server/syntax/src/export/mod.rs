//! A specification, or one formula, as other tools read it.

mod atoms;
mod lacking;
mod notation;

use ltls_logic::{Arena, Budget, Formula, Op, Stop};

use self::lacking::without_past;
pub(crate) use self::lacking::{rebuild, without};
use crate::{ItemKind, Specification, Unlowered};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    Spot,
    Spin,
    Smv,
    Latex,
}

impl Syntax {
    pub const ALL: [Syntax; 4] = [Syntax::Spot, Syntax::Spin, Syntax::Smv, Syntax::Latex];

    pub fn name(self) -> &'static str {
        match self {
            Syntax::Spot => "spot",
            Syntax::Spin => "spin",
            Syntax::Smv => "smv",
            Syntax::Latex => "latex",
        }
    }

    pub fn named(name: &str) -> Option<Syntax> {
        Syntax::ALL.into_iter().find(|syntax| syntax.name() == name)
    }

    fn lacks(self) -> &'static [Op] {
        match self {
            Syntax::Spot | Syntax::Latex => &[],
            Syntax::Spin => &[Op::WeakUntil, Op::StrongRelease, Op::Xor],
            Syntax::Smv => &[Op::WeakUntil, Op::StrongRelease],
        }
    }
}

impl Specification {
    /// The whole specification as one formula. In an `.ltl` file, its assumptions imply its
    /// requirements and bare formulas.
    pub fn formula(&self, arena: &mut Arena, budget: &Budget) -> Result<Formula, Unlowered> {
        if let Some(tlsf) = self.tlsf() {
            let is_broken = self.items().any(|item| item.is_broken())
                || !self.errors_between_items().is_empty();
            return if is_broken { Err(Unlowered::Broken) } else { tlsf.formula(arena, budget) };
        }
        let (mut assumptions, mut others) = (Vec::new(), Vec::new());
        for item in self.items().filter(|item| item.kind() != ItemKind::Definition) {
            let side =
                if item.kind() == ItemKind::Assumption { &mut assumptions } else { &mut others };
            side.push(item.lower(arena, budget)?.root());
        }
        let [premise, conclusion] = [&assumptions, &others].map(|side| arena.node(Op::And, side));
        Ok(if assumptions.is_empty() {
            conclusion
        } else {
            arena.node(Op::Implies, &[premise, conclusion])
        })
    }

    /// The text of `f`, which is a formula of this specification, on one line.
    pub fn export(
        &self,
        arena: &mut Arena,
        f: Formula,
        syntax: Syntax,
        budget: &Budget,
    ) -> Result<String, Stop> {
        let is_finite = self.tlsf().is_some_and(|tlsf| tlsf.semantics().is_finite);
        if is_finite && matches!(syntax, Syntax::Spin | Syntax::Smv) {
            return Err(Stop::Unsupported(
                "the file speaks of finite words, which Spin and SMV cannot",
            ));
        }
        let lacks_past = matches!(syntax, Syntax::Spin | Syntax::Spot);
        if is_finite && lacks_past && arena.has_past(f) {
            return Err(Stop::Unsupported(
                "Spot has no past operators, and their rewrites hold only for infinite words",
            ));
        }
        arena.check_result(f, budget)?;
        let f = if lacks_past { without_past(arena, f, budget)? } else { f };
        let f = without(syntax.lacks(), arena, f);
        arena.check_result(f, budget)?;
        budget.spend(arena.written_size(f) as usize)?;
        let atoms = atoms::spellings(self, arena, f, syntax);
        notation::write(arena, f, (syntax, is_finite), &atoms, budget)
    }
}
