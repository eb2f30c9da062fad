//! Properties of the engine and the automata, against the independent evaluator.

mod normalize;
mod translate;
