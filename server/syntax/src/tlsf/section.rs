//! The blocks of a file, and what its header says.

use crate::{ItemKind, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SectionKind {
    Info,
    Global,
    Parameters,
    Definitions,
    Main,
    Inputs,
    Outputs,
    Initially,
    Preset,
    Require,
    Assert,
    Assume,
    Guarantee,
}

/// The first keyword of each kind is the one that TLSF 1.1 brought.
pub(super) const KEYWORDS: [(&str, SectionKind); 17] = [
    ("INFO", SectionKind::Info),
    ("GLOBAL", SectionKind::Global),
    ("PARAMETERS", SectionKind::Parameters),
    ("DEFINITIONS", SectionKind::Definitions),
    ("MAIN", SectionKind::Main),
    ("INPUTS", SectionKind::Inputs),
    ("OUTPUTS", SectionKind::Outputs),
    ("INITIALLY", SectionKind::Initially),
    ("PRESET", SectionKind::Preset),
    ("REQUIRE", SectionKind::Require),
    ("REQUIREMENTS", SectionKind::Require),
    ("ASSERT", SectionKind::Assert),
    ("INVARIANTS", SectionKind::Assert),
    ("ASSUME", SectionKind::Assume),
    ("ASSUMPTIONS", SectionKind::Assume),
    ("GUARANTEE", SectionKind::Guarantee),
    ("GUARANTEES", SectionKind::Guarantee),
];

impl SectionKind {
    pub(super) fn named(word: &str) -> Option<SectionKind> {
        KEYWORDS.iter().find(|(keyword, _)| *keyword == word).map(|&(_, kind)| kind)
    }

    pub fn keyword(self) -> &'static str {
        KEYWORDS.iter().find(|&&(_, kind)| kind == self).map_or("", |(keyword, _)| keyword)
    }

    /// The kinds of section that may stand directly in `parent`, or at the top.
    pub fn within(parent: Option<SectionKind>) -> Vec<SectionKind> {
        let mut kinds: Vec<_> = KEYWORDS.iter().map(|&(_, kind)| kind).collect();
        kinds.retain(|kind| kind.parent() == parent);
        kinds.dedup();
        kinds
    }

    pub(super) fn parent(self) -> Option<SectionKind> {
        match self {
            SectionKind::Info | SectionKind::Global | SectionKind::Main => None,
            SectionKind::Parameters | SectionKind::Definitions => Some(SectionKind::Global),
            _ => Some(SectionKind::Main),
        }
    }

    /// Whether its statements are formulas.
    pub fn has_entries(self) -> bool {
        self.parent() == Some(SectionKind::Main) && !self.has_signals()
    }

    pub fn has_signals(self) -> bool {
        matches!(self, SectionKind::Inputs | SectionKind::Outputs)
    }

    /// Whether its entries stand under a `G` that is not written.
    pub fn is_invariant(self) -> bool {
        self.without_always().is_some()
    }

    /// The section where `G a` means what `a` does in this one, unless the semantics is strict.
    pub fn without_always(self) -> Option<SectionKind> {
        match self {
            SectionKind::Require => Some(SectionKind::Assume),
            SectionKind::Assert => Some(SectionKind::Guarantee),
            _ => None,
        }
    }

    pub(super) fn item_kind(self) -> ItemKind {
        match self {
            SectionKind::Initially | SectionKind::Require | SectionKind::Assume => {
                ItemKind::Assumption
            }
            _ if self.has_entries() => ItemKind::Requirement,
            _ => ItemKind::Definition,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Section {
    pub kind: SectionKind,
    pub keyword: Span,
    /// From its keyword to its `}`, or to where that is missing.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Semantics {
    pub is_strict: bool,
    pub is_finite: bool,
    pub is_moore: bool,
    pub targets_moore: bool,
}
