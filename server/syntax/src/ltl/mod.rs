//! The `.ltl` format.
#![allow(unused)]
use crate::printer::Style;
use crate::written::Reading;
use crate::{Edit, Item, Part, Problem, Specification};
use std::borrow::Cow;
use tree_sitter::Tree;
pub(crate) fn independent_parts(text: &str) -> Vec<Part<'_>> {
    todo!()
}
pub(crate) fn is_name(name: &str) -> bool {
    todo!()
}
pub(crate) fn read(text: &str) -> Reading {
    todo!()
}
pub(crate) fn read_again(
    text: &str,
    earlier: Option<(&Tree, &Specification)>,
) -> (Option<Tree>, Reading) {
    todo!()
}
pub(crate) fn lints(item: Item<'_>) -> Vec<Problem> {
    todo!()
}
pub(crate) fn format(specification: &Specification) -> Vec<Edit> {
    todo!()
}
pub(crate) fn style(specification: &Specification) -> Style {
    todo!()
}
pub(crate) fn unquote(spelling: &str) -> Cow<'_, str> {
    todo!()
}
pub(crate) fn spell_atom(name: &str, is_defined: bool) -> Cow<'_, str> {
    todo!()
}
