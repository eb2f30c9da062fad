//! All that differs between languages goes through here, to one module for each.

use std::borrow::Cow;

use tree_sitter::Tree;

use crate::style::Style;
use crate::written::Reading;
use crate::{Edit, Item, Problem, Specification, ltl};

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Ltl,
}

/// Whole lines of a text, which mean the same when they are read by themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part<'a> {
    pub text: &'a str,
    /// The bytes before it.
    pub offset: usize,
    /// The lines before it: add them to [`Item::line`].
    pub lines_before: usize,
}

impl Language {
    /// The language with this id, which is also the extension of its files.
    pub fn from_id(id: &str) -> Option<Language> {
        id.eq_ignore_ascii_case("ltl").then_some(Language::Ltl)
    }

    /// Cuts a batch into parts of a few kilobytes, to be parsed on several cores and dropped
    /// when done. A text whose items have names stays whole.
    pub fn parts(self, text: &str) -> Vec<Part<'_>> {
        match self {
            Language::Ltl => ltl::independent_parts(text),
        }
    }

    /// Whether an item can be given this name.
    pub fn is_name(self, name: &str) -> bool {
        match self {
            Language::Ltl => ltl::is_name(name),
        }
    }

    pub(crate) fn read(self, text: &str) -> Reading {
        match self {
            Language::Ltl => ltl::read(text),
        }
    }

    pub(crate) fn read_again(
        self,
        text: &str,
        earlier: Option<(&Tree, &Specification)>,
    ) -> (Option<Tree>, Reading) {
        match self {
            Language::Ltl => ltl::read_again(text, earlier),
        }
    }

    pub(crate) fn lints(self, item: Item<'_>) -> Vec<Problem> {
        match self {
            Language::Ltl => ltl::lints(item),
        }
    }

    pub(crate) fn format(self, specification: &Specification) -> Vec<Edit> {
        match self {
            Language::Ltl => ltl::format(specification),
        }
    }

    pub(crate) fn style(self, specification: &Specification) -> Style {
        match self {
            Language::Ltl => ltl::style(specification),
        }
    }

    /// Whether `operand` could be misread after the text `before`, unless it is in parentheses.
    pub(crate) fn needs_guard(self, before: &str, operand: &str) -> bool {
        match self {
            Language::Ltl => ltl::needs_guard(before, operand),
        }
    }

    pub(crate) fn unquote(self, spelling: &str) -> Cow<'_, str> {
        match self {
            Language::Ltl => ltl::unquote(spelling),
        }
    }

    pub(crate) fn spell_atom(self, name: &str, is_defined: bool) -> Cow<'_, str> {
        match self {
            Language::Ltl => ltl::spell_atom(name, is_defined),
        }
    }
}
