//! How a document writes its formulas.

use ltls_logic::Op;
use rustc_hash::FxHashMap;

/// The spellings that differ from the canonical ones.
#[derive(Debug, Default)]
pub(crate) struct Style {
    pub(crate) spellings: FxHashMap<Op, String>,
}

impl Style {
    pub(crate) fn spelling(&self, op: Op) -> &str {
        self.spellings.get(&op).map_or(op.symbol(), String::as_str)
    }
}

/// The indent of a line that goes on with a formula, within `depth` parentheses. The printer and
/// the formatter agree on it. It is bounded, or deep formulas would be mostly spaces.
pub(crate) fn continuation_indent(depth: usize) -> usize {
    2 * (1 + depth.min(20))
}
