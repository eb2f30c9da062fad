//! The outline of a document.

use ltls_syntax::{Item, ItemKind, Span};

use crate::Analysis;
use crate::wording::{class_label, one_line};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// Never empty: an item without a name goes by the start of its text.
    pub name: String,
    pub kind: SymbolKind,
    /// Its class, if it has one.
    pub detail: Option<String>,
    pub span: Span,
    /// The part of `span` to show when the symbol is picked.
    pub name_span: Span,
    pub children: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Item(ItemKind),
    Section,
    Signal,
    Parameter,
    Enumeration,
}

impl Analysis {
    pub fn symbols(&self) -> Vec<Symbol> {
        let symbol = |item: Item<'_>| Symbol {
            name: one_line(item.name().unwrap_or(item.text()), 60),
            kind: SymbolKind::Item(item.kind()),
            children: Vec::new(),
            detail: self.levels(item.root()).map(class_label),
            span: item.span(),
            name_span: item.name_span().unwrap_or(item.span()),
        };
        let symbols =
            self.specification().items().map(symbol).filter(|symbol| !symbol.name.is_empty());
        match self.specification().tlsf() {
            Some(tlsf) => self.in_sections(tlsf, symbols.collect()),
            None => symbols.collect(),
        }
    }
}
