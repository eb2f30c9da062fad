//! What a rewrite must know to write TLSF.

use std::collections::BTreeSet;

use ltls_logic::Op;

use super::{SectionKind, Tlsf};
use crate::style::Style;
use crate::text::{LINE_BREAKS, line_start};
use crate::{Edit, Item, ItemId, Node, Specification, TokenKind};

/// Each operator as a symbol, and as a word.
const SPELLINGS: [(Op, &str, &str); 7] = [
    (Op::Not, "!", "NOT"),
    (Op::And, "&&", "AND"),
    (Op::Or, "||", "OR"),
    (Op::Implies, "->", "IMPLIES"),
    (Op::Iff, "<->", "EQUIV"),
    (Op::True, "true", "true"),
    (Op::False, "false", "false"),
];

/// Words, if the text has more of those than of symbols.
pub(crate) fn style(specification: &Specification) -> Style {
    let tokens = specification.items().flat_map(Item::tokens);
    let boolean =
        tokens.filter(|token| matches!(token.kind, TokenKind::Operator(op) if !op.is_temporal()));
    let vote = |token: crate::Token| {
        if specification.text()[token.span].starts_with(char::is_alphabetic) { 1 } else { -1 }
    };
    let prefers_words = boolean.map(vote).sum::<i64>() > 0;
    let spellings = SPELLINGS
        .map(|(op, symbol, word)| (op, if prefers_words { word } else { symbol }.to_owned()));
    Style { spellings: spellings.into_iter().collect() }
}

impl<'a> Tlsf<'a> {
    /// Whether all that an `ASSERT` or `REQUIRE` entry `a` adds to the file's meaning is `G a`.
    pub fn invariants_are_plain(self) -> bool {
        !self.semantics().is_strict && self.model.outline.errors.is_empty()
    }

    /// Whether a leaf is a comparison such as `bus == Idle`, which reads better in parentheses.
    pub(crate) fn is_comparison(self, node: Node<'_>) -> bool {
        let is_name_call_or_bit = |text: &str| {
            let rest = text.trim_start_matches(super::lexer::is_in_word).trim_start();
            rest.is_empty() || (rest.starts_with(['(', '[']) && rest.ends_with([')', ']']))
        };
        node.name_span().is_some() && !is_name_call_or_bit(node.text())
    }

    /// The edits that take these `ASSERT` and `REQUIRE` entries from under their implicit `G`.
    /// Sections may repeat, so each entry stays where it is, with its comments, and its section
    /// is cut round it.
    pub fn release(self, entries: &BTreeSet<ItemId>) -> Vec<Edit> {
        let sections: BTreeSet<usize> =
            entries.iter().map(|&id| self.placed(self.specification.item(id)).section).collect();
        let mut edits = Vec::new();
        for section in sections.into_iter().map(|index| self.sections()[index]) {
            let Some(target) = section.kind.without_always() else { continue };
            let (original, ending) =
                (&self.text()[section.keyword], self.specification.line_ending());
            let line = &self.text()[line_start(self.text(), section.keyword.start)..];
            let indent = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
            let mut previous: Option<Item<'_>> = None;
            for entry in self.entries_in(section) {
                let is_released = entries.contains(&entry.id());
                let keyword = if is_released { keyword_beside(target, original) } else { original };
                match previous.replace(entry) {
                    None if is_released => edits.push(Edit::replace(section.keyword, keyword)),
                    Some(last) if entries.contains(&last.id()) != is_released => {
                        let cut = format!("{ending}{indent}}}{ending}{indent}{keyword} {{");
                        edits.push(Edit::insert(self.end_with_comment(last), cut));
                    }
                    _ => {}
                }
            }
        }
        edits
    }

    fn end_with_comment(self, entry: Item<'_>) -> usize {
        let end = entry.span().end;
        let is_trailing = |comment: &crate::Span| {
            comment.start >= end && !self.text()[end..comment.start].contains(LINE_BREAKS)
        };
        entry.documentation().into_iter().find(is_trailing).map_or(end, |comment| comment.end)
    }
}

/// A file that has the long keywords of TLSF 1.0 gets another of them.
fn keyword_beside(kind: SectionKind, other: &str) -> &'static str {
    match (kind, other) {
        (SectionKind::Guarantee, "INVARIANTS") => "GUARANTEES",
        (SectionKind::Assume, "REQUIREMENTS") => "ASSUMPTIONS",
        _ => kind.keyword(),
    }
}
