//! From Δ2 to a deterministic Rabin automaton (section 6.4).

use ltls_logic::{Arena, Budget, Formula, Stop};

use crate::alphabet::{Alphabet, Namer};
use crate::alternating::FIRST_STATE;
use crate::bdd::{Manager, Var};
use crate::determinize::determinize;
use crate::from_formula::from_formula;
use crate::invariants::apply_invariants;
use crate::output::{Automaton, Labels};
use crate::rabin::to_rabin;
use crate::reduce::reduce;

/// Names of automata and states are cut off after this many bytes.
const NAME_BYTES: usize = 2000;

/// The DRW of `written`, given `normalized`: an equivalent in Δ2 and in negation normal form.
pub fn rabin_automaton(
    arena: &mut Arena,
    written: Formula,
    normalized: Formula,
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let start = budget.spent();
    let mut dd = Manager::new(budget);
    let mut alphabet = Alphabet::new(arena.atoms(written));
    let f = apply_invariants(arena, &mut dd, &mut alphabet, normalized)?;
    let (alternating, names) = from_formula(arena, &mut dd, &mut alphabet, f)?;
    let automaton = determinize(&mut dd, &alternating)?;
    // Reductions get work in proportion to what the construction took.
    let effort = budget.spent() - start;
    let automaton = reduce(&mut dd, automaton, 200_000 + 4 * effort)?;
    let rabin = to_rabin(&mut dd, &automaton, 100_000 + 4 * effort)?;

    let mut namer = Namer::new(|var: Var| names[(var - FIRST_STATE) as usize]);
    let (name, labels) = (arena.abridged(written, NAME_BYTES), Labels::new(alphabet.names(arena)));
    Automaton::new(&mut dd, &rabin, name, labels, |dd, meaning| {
        let formula = namer.formula(arena, dd, meaning)?;
        Ok(arena.abridged(formula, NAME_BYTES))
    })
}
