//! Formatting, of a document or of some of its formulas.

use ltls_syntax::{Edit, Language, Span};

use crate::{Analysis, Refusal};

impl Analysis {
    /// The edits that format the items which `span` touches, and the text between them.
    pub fn format(&self, span: Span) -> Result<Vec<Edit>, Refusal> {
        let span = self.clamp_span(span);
        let items = self.specification().items_touching(span);
        let extent = items.map(|item| item.span()).fold(span, Span::join);
        let mut edits = self.specification().format();
        edits.retain(|edit| extent.covers(edit.span));
        let keeps_meaning = || match self.specification().language() {
            Language::Ltl => self.keeps_trees(&edits, |_| None),
            Language::Tlsf => crate::tlsf::keeps_tokens(self.specification(), &edits),
        };
        if edits.is_empty() || keeps_meaning() {
            Ok(edits)
        } else {
            Err(Refusal::Unfaithful("change how a formula is read"))
        }
    }
}
