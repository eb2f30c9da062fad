//! Properties of the engine and the automata, against the independent evaluator.

mod files;
mod meaning;
mod normalize;
mod specifications;
mod translate;
