//! TLSF 1.1 and 1.2, the format of the reactive synthesis competition.
//!
//! Entries and definitions are items. Their nodes are the logical operators that are written, and
//! each stands for the formulas that it expands to at the current parameters.

mod evaluate;
mod expansion;
mod expression;
mod format;
mod globals;
mod gr1;
mod inspection;
mod lexer;
mod lints;
mod model;
mod names;
mod operators;
mod outline;
mod rewriting;
mod scope;
mod section;
mod skeleton;
mod statement;
mod term;
mod verdict;
mod whole;

pub(crate) use self::format::format;
pub(crate) use self::lexer::{Lexeme, Lexer, Lexical};
pub use self::model::Tlsf;
pub(crate) use self::model::{Model, read};
pub use self::names::{Declaration, DeclarationKind, Occurrence};
pub(crate) use self::operators::is_name;
pub(crate) use self::outline::starts_with_header;
pub(crate) use self::rewriting::style;
pub use self::section::{Section, SectionKind, Semantics};
pub use self::verdict::NodeTraits;
