//! Properties of the logic, against the independent evaluator.

mod classes;
mod rules;
mod simplifier;
mod words;
