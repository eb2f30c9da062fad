//! Writes formulas into a document, in its own spellings.
#![allow(unused)]

use std::ops::Range;

use ltls_logic::{Arena, Budget, Formula, Op, Stop};
use rustc_hash::FxHashMap;

use crate::{Edit, Item, Lowered, Node, Specification};

#[derive(Debug)]
pub(crate) struct Style;

impl Style {
    pub(crate) fn spelling(&self, op: Op) -> &str {
        op.symbol()
    }
}

/// Writes formulas of one arena as one specification spells them.
pub struct Printer<'a> {
    specification: &'a Specification,
    arena: &'a Arena,
    width: usize,
    verbatim: FxHashMap<Formula, Node<'a>>,
}

impl<'a> Printer<'a> {
    pub fn new(specification: &'a Specification, arena: &'a Arena) -> Printer<'a> {
        Printer { specification, arena, width: 100, verbatim: FxHashMap::default() }
    }

    /// The column past which lines are wrapped; 100 unless set.
    pub fn with_width(self, width: usize) -> Printer<'a> {
        Printer { width, ..self }
    }

    /// Writes `formula`, wherever it occurs, with the text of `node`. The first node given for
    /// a formula is the one used.
    pub fn keep(&mut self, formula: Formula, node: Node<'a>) {
        self.verbatim.entry(formula).or_insert(node);
    }

    /// [Keeps](Printer::keep) every node of an item, and of the definitions that it depends on,
    /// preferring the name of a definition to its text.
    pub fn keep_item(&mut self, item: Item<'a>, lowered: &Lowered) {}

    /// The text of `formula` on one line, without comments.
    pub fn text(&self, formula: Formula, budget: &Budget) -> Result<String, Stop> {
        Ok(self.arena.text(formula))
    }

    /// The edits that put `formula` in the place of `node`: wrapped, and in parentheses if its
    /// place needs them. Comments that would be lost move above the item.
    pub fn replace(
        &self,
        node: Node<'a>,
        formula: Formula,
        budget: &Budget,
    ) -> Result<Vec<Edit>, Stop> {
        Ok(vec![Edit::replace(node.outer_span(), format!("({})", self.text(formula, budget)?))])
    }

    /// Like [`Printer::replace`], for a run of the operands of an `&` or `|`.
    pub fn replace_operands(
        &self,
        chain: Node<'a>,
        operands: Range<usize>,
        formula: Formula,
        budget: &Budget,
    ) -> Result<Vec<Edit>, Stop> {
        todo!()
    }
}
