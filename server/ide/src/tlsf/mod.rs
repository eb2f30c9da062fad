//! What the features need for TLSF beyond its items: sections, declarations and parameters.

mod completion;
mod diagnostics;
mod hover;
mod names;
mod outline;
mod redundancy;

pub(crate) use self::names::{keeps_tokens, name_at, references, rename};
pub(crate) use self::outline::section_classes;
pub(crate) use self::redundancy::may_stand_in;
