//! The crate as its callers see it.

mod documents;
mod encodings;
mod expectations;
mod formatting;
mod meaning;
mod model;
mod printing;
mod problems;
mod sizes;
mod support;
