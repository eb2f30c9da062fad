//! `expect` lines: unit tests for a specification. They are no formulas, and so no items.

use ltls_logic::{Class, Word};

use crate::problem::excerpt;
use crate::{Item, Problem, Span, Specification, Token, TokenKind};

/// What an expectation says of its subject.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    Is(Class),
    Accepts(Word),
    Rejects(Word),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct WrittenExpectation {
    pub(crate) span: Span,
    pub(crate) name: Span,
    pub(crate) value: Span,
    pub(crate) claim: Result<Claim, Problem>,
    pub(crate) tokens: Vec<Token>,
}

#[derive(Clone, Copy, Debug)]
pub struct Expectation<'a> {
    specification: &'a Specification,
    written: &'a WrittenExpectation,
}

impl Specification {
    pub fn expectations(&self) -> impl Iterator<Item = Expectation<'_>> {
        self.reading.expectations.iter().map(|written| Expectation { specification: self, written })
    }
}

impl<'a> Expectation<'a> {
    pub fn span(self) -> Span {
        self.written.span
    }

    pub fn name(self) -> &'a str {
        &self.specification.text()[self.name_span()]
    }

    pub fn name_span(self) -> Span {
        self.written.name
    }

    /// The class, or the word with its quotes.
    pub fn value_span(self) -> Span {
        self.written.value
    }

    /// The requirement or assumption with its name, or else the definition.
    pub fn subject(self) -> Option<Item<'a>> {
        let label = self.specification.names.label(self.name());
        label.map(|id| self.specification.item(id)).or(self.specification.definition(self.name()))
    }

    /// `None` if the class or the word cannot be read.
    pub fn claim(self) -> Option<&'a Claim> {
        self.written.claim.as_ref().ok()
    }

    /// Why it has no subject or no claim.
    pub fn errors(self) -> Vec<Problem> {
        let unknown = self.subject().is_none().then(|| {
            let name = excerpt(self.name());
            let message = format!("no requirement, assumption or definition is named `{name}`");
            Problem::syntax(self.name_span(), message)
        });
        unknown.into_iter().chain(self.written.claim.as_ref().err().cloned()).collect()
    }

    pub(crate) fn tokens(self) -> impl Iterator<Item = Token> {
        let subject = self.subject().map(Item::kind);
        self.written.tokens.iter().map(move |&token| match (token.kind, subject) {
            (TokenKind::Reference, Some(kind)) if kind != crate::ItemKind::Definition => {
                Token { kind: TokenKind::Label, ..token }
            }
            _ => token,
        })
    }
}
