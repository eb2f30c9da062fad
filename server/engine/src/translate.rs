//! From any formula to an automaton.

use ltls_automata::{Automaton, rabin_automaton};
use ltls_logic::{Arena, Budget, Formula, Goal, Stop, rewrite_to};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TranslateOptions {}

pub fn translate(
    arena: &mut Arena,
    f: Formula,
    _: TranslateOptions,
    budget: &Budget,
) -> Result<Automaton, Stop> {
    if arena.has_past(f) {
        return Err(Stop::Unsupported("past operators have no automaton"));
    }
    let normalized = delta2_for_automata(arena, f, budget)?;
    rabin_automaton(arena, f, normalized, budget)
}

/// The smaller of what the rules and the dual rules give.
fn delta2_for_automata(arena: &mut Arena, f: Formula, budget: &Budget) -> Result<Formula, Stop> {
    let mut rewrite = |dual| rewrite_to(arena, f, Goal { dual, ..Goal::default() }, None, budget);
    let primal = budget.attempt(1_000_000, || rewrite(false))?;
    let dual = budget.attempt(1_000_000, || rewrite(true))?;
    if primal.is_none() && dual.is_none() {
        return rewrite(false);
    }
    Ok(primal.into_iter().chain(dual).min_by_key(|&g| arena.size(g)).expect("one of them ended"))
}
