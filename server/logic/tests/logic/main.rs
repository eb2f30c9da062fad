//! Properties of the logic, against the independent evaluator.

mod classes;
mod closed_form;
mod rules;
mod simplifier;
mod words;
