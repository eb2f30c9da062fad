//! Searches and decisions that combine rewrites with automata.

mod best;
mod decide;
mod normalize;
mod prune;
mod translate;

pub use ltls_automata::{Automaton, EdgeView, Run, RunStep};
pub use normalize::{Method, NormalizeOptions, Normalized, Step, Target, normalize};
pub use translate::{TranslateOptions, translate};
