//! From text to specifications with source spans, and back.
//!
//! [`decode`] turns a file into text. [`Specification::parse`] reads a text once, and a
//! [`Document`] reads it again after each edit. A specification is a list of [`Item`]s, each with
//! a tree of written [`Node`]s, which [`Item::lower`] turns into formulas. A [`Printer`] writes
//! formulas back. All offsets are bytes of the whole text.

mod document;
mod encoding;
mod expectation;
mod export;
mod item;
mod language;
mod layout;
mod lower;
mod ltl;
mod names;
mod node;
mod printer;
mod problem;
mod schema;
mod spacing;
mod specification;
mod style;
mod text;
mod tlsf;
mod written;

pub use document::Document;
pub use encoding::{DecodeError, Encoding, decode};
pub use expectation::{Claim, Expectation};
pub use export::Syntax;
pub use item::{Item, ItemId};
pub use language::{Language, MAX_FILE_SIZE, Part};
pub use lower::{Lowered, Unlowered};
pub use node::Node;
pub use printer::Printer;
pub use problem::{Code, Fix, Problem};
pub use specification::Specification;
pub use text::{Edit, Span, apply_edits};
pub use tlsf::{
    Declaration, DeclarationKind, NodeTraits, Occurrence, Section, SectionKind, Semantics, Tlsf,
};
pub use written::{Bounds, ItemKind, NodeId, NodeKind, Token, TokenKind};
