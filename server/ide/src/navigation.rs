//! Go to definition, and references.

use std::borrow::Cow;

use ltls_syntax::{Expectation, Item, ItemKind, Node, Span};

use crate::{Analysis, tlsf};

/// What a name in the text stands for.
#[derive(PartialEq, Eq)]
pub(crate) enum Named<'a> {
    /// Without quotes or escapes: `a` and `"a"` are one atom.
    Atom(Cow<'a, str>),
    /// A definition, requirement or assumption.
    Item(Item<'a>),
}

impl<'a> Named<'a> {
    pub(crate) fn by(node: Node<'a>) -> Option<Named<'a>> {
        node.definition().map(Named::Item).or_else(|| node.name().map(Named::Atom))
    }
}

impl Analysis {
    /// Where the name at `offset` is given. An atom has no declaration, so this is its first use.
    pub fn definition(&self, offset: usize) -> Option<Span> {
        if let Some(view) = self.specification().tlsf() {
            return tlsf::name_at(view, offset)?.origin;
        }
        match self.name_at(offset)?.0 {
            Named::Item(item) => item.name_span(),
            atom => self.uses(&atom).next(),
        }
    }

    /// Where the name at `offset` stands, in order.
    pub fn references(&self, offset: usize, with_declaration: bool) -> Vec<Span> {
        if let Some(view) = self.specification().tlsf() {
            return tlsf::references(view, offset, with_declaration);
        }
        let Some((named, _)) = self.name_at(offset) else { return Vec::new() };
        let mut spans: Vec<Span> = self.uses(&named).collect();
        if let (Named::Item(item), true) = (named, with_declaration) {
            spans.extend(item.name_span());
        }
        spans.sort();
        spans
    }

    pub(crate) fn name_at(&self, offset: usize) -> Option<(Named<'_>, Span)> {
        let offset = self.clamp(offset);
        let mut expectations = self.specification().expectations();
        if let Some(expectation) = expectations.find(|found| found.name_span().touches(offset)) {
            return Some((Named::Item(expectation.subject()?), expectation.name_span()));
        }
        if let Some((name, span)) = self.atoms_of_words().find(|(_, span)| span.touches(offset)) {
            return Some((Named::Atom(name.into()), span));
        }
        let item = self.specification().item_at(offset)?;
        if let Some(span) = item.name_span().filter(|span| span.touches(offset)) {
            return Some((Named::Item(item), span));
        }
        // A cursor just after a name is on the next token.
        [offset, offset.saturating_sub(1)].into_iter().find_map(|at| {
            let node = item.node_at(at)?;
            Some((Named::by(node)?, node.name_span().filter(|span| span.touches(offset))?))
        })
    }

    pub(crate) fn uses(&self, named: &Named<'_>) -> impl Iterator<Item = Span> {
        let can_be_used =
            !matches!(named, Named::Item(item) if item.kind() != ItemKind::Definition);
        let items = self.specification().items().filter(move |_| can_be_used);
        let nodes = items.flat_map(Item::nodes);
        let expectations = self.specification().expectations();
        let expected =
            expectations.filter(move |e| e.subject().map(Named::Item).as_ref() == Some(named));
        let in_words =
            self.atoms_of_words().filter(move |&(name, _)| Named::Atom(name.into()) == *named);
        nodes
            .filter(move |&node| Named::by(node).as_ref() == Some(named))
            .filter_map(Node::name_span)
            .chain(expected.map(Expectation::name_span))
            .chain(in_words.map(|(_, span)| span))
    }

    pub(crate) fn atoms_of_words(&self) -> impl Iterator<Item = (&str, Span)> {
        self.specification().expectations().flat_map(Expectation::atoms)
    }
}
