//! Searches and decisions that combine rewrites with automata.

mod normalize;

pub use normalize::{Method, NormalizeOptions, Normalized, Step, Target, normalize};
