//! Satisfiability and equivalence, each with a word as evidence.

use ltls_automata::find_model;
use ltls_logic::{Arena, Budget, Formula, Op, Stop, Word};

/// A word on which `f` and `g` differ. Both are in negation normal form, without past operators.
/// The simplifier has no part in this, so that it checks the simplifier too.
pub(crate) fn difference(
    arena: &mut Arena,
    f: Formula,
    g: Formula,
    budget: &Budget,
) -> Result<Option<Word>, Stop> {
    for (holds, fails) in [(f, g), (g, f)] {
        let negation = arena.negate(fails);
        let both = arena.node(Op::And, &[holds, negation]);
        if let Some(word) = find_model(arena, both, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
