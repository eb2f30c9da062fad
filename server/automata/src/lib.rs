//! Alternating and deterministic automata over symbolic alphabets.

mod alphabet;
mod alternating;
mod bdd;
mod cycles;
mod deterministic;
mod determinize;
mod from_formula;
mod graph;
mod invariants;
mod output;
mod rabin;
mod reduce;
mod tableau;
mod translate;

pub use output::{Automaton, EdgeView, Run, RunStep};
pub use tableau::find_model;
pub use translate::rabin_automaton;
