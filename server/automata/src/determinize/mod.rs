//! Break-point determinization of weak alternating automata of height 2 (section 6.3).
//!
//! The paper pairs the levels of all runs with the promising ones, for each part of the initial
//! condition. Here the levels of all parts are explored first, as one product. Promising levels
//! matter only to a run that stays in a component of that product, so they are added component
//! by component, and only for the parts whose truth is still open there (section 6.5).

mod levels;
mod marks;
mod promises;

use ltls_logic::Stop;

use self::levels::Levels;
use crate::alternating::Alternating;
use crate::bdd::Manager;
use crate::deterministic::Deterministic;

pub(crate) fn determinize(
    dd: &mut Manager,
    automaton: &Alternating,
) -> Result<Deterministic, Stop> {
    let mut levels = Levels::new(dd, automaton);
    let product = levels.explore()?;
    promises::add_break_points(&mut levels, &product)
}
