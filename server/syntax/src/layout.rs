//! The text of a formula, wrapped at a width.
//!
//! A binary operation under another operator always stands in parentheses, so that every tool
//! groups the text alike. Lines break only before a binary operator, which keeps the item whole.

use std::borrow::Cow;

use ltls_logic::{Arena, Budget, Formula, Op, Stop};
use rustc_hash::FxHashMap;

use crate::style::continuation_indent;
use crate::{Language, Specification};

/// Source text that stands for a formula.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verbatim<'a> {
    pub(crate) text: &'a str,
    pub(crate) is_infix: bool,
}

/// Of a formula on one line. Both saturate.
#[derive(Clone, Copy)]
struct Size {
    nodes: u64,
    columns: usize,
}

/// Operands up to this wide share lines, or a long chain of literals would be a column.
const SHORT_OPERAND: usize = 16;

pub(crate) struct Layout<'a> {
    specification: &'a Specification,
    arena: &'a Arena,
    verbatim: &'a FxHashMap<Formula, Verbatim<'a>>,
    width: usize,
    sizes: FxHashMap<Formula, Size>,
    /// The item's text before the formula.
    before: &'a str,
    text: String,
    column: usize,
    /// Open parentheses.
    depth: usize,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(
        specification: &'a Specification,
        arena: &'a Arena,
        verbatim: &'a FxHashMap<Formula, Verbatim<'a>>,
        width: usize,
    ) -> Layout<'a> {
        let (sizes, text) = Default::default();
        Layout {
            specification,
            arena,
            verbatim,
            width,
            sizes,
            before: "",
            text,
            column: 0,
            depth: 0,
        }
    }

    /// Makes ready to write `f` and its parts, unless that would pass a limit.
    pub(crate) fn measured(mut self, f: Formula, budget: &Budget) -> Result<Layout<'a>, Stop> {
        self.arena.check(f, budget)?;
        let size = self.measure(f);
        let limit = budget.limits().result_size;
        if size.nodes > limit {
            return Err(Stop::ResultSize(limit));
        }
        budget.check_memory(size.columns.saturating_mul(4))?;
        budget.spend(size.nodes as usize)?;
        Ok(self)
    }

    pub(crate) fn start_at(&mut self, column: usize, depth: usize, before: &'a str) {
        (self.column, self.depth, self.before) = (column, depth, before);
    }

    pub(crate) fn finish(self) -> String {
        self.text
    }

    fn measure(&mut self, f: Formula) -> Size {
        if let Some(&size) = self.sizes.get(&f) {
            return size;
        }
        let size = if let Some(text) = self.leaf_text(f) {
            Size { nodes: 1, columns: text.chars().count() }
        } else {
            let operands = self.arena.operands(f);
            let operator = self.spelling(self.arena.op(f)).chars().count();
            let own = if operands.len() == 1 {
                operator + 1
            } else {
                (operator + 2) * (operands.len() - 1)
            };
            operands.iter().fold(Size { nodes: 1, columns: own }, |sum, &operand| Size {
                nodes: sum.nodes.saturating_add(self.measure(operand).nodes),
                columns: sum.columns.saturating_add(self.operand_columns(operand)),
            })
        };
        self.sizes.insert(f, size);
        size
    }

    fn operand_columns(&self, f: Formula) -> usize {
        self.sizes[&f].columns.saturating_add(if self.is_infix(f) { 2 } else { 0 })
    }

    fn spelling(&self, op: Op) -> &'a str {
        self.specification.spelling(op)
    }

    /// The text of a formula whose parts need no layout.
    fn leaf_text(&self, f: Formula) -> Option<Cow<'a, str>> {
        match (self.verbatim.get(&f), self.arena.name(f)) {
            (Some(verbatim), _) => Some(verbatim.text.into()),
            (None, Some(name)) => Some(self.specification.spell_atom(name)),
            (None, None) => f.is_constant().then(|| self.spelling(self.arena.op(f)).into()),
        }
    }

    fn is_infix(&self, f: Formula) -> bool {
        self.verbatim.get(&f).map_or(self.arena.operands(f).len() > 1, |kept| kept.is_infix)
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }

    fn fits(&self, columns: usize) -> bool {
        self.column.saturating_add(columns) <= self.width
    }

    pub(crate) fn formula(&mut self, f: Formula) {
        if let Some(text) = self.leaf_text(f) {
            let before = if self.text.is_empty() { self.before } else { &self.text };
            let is_guarded = self.specification.language().needs_guard(before, &text);
            return self.push(&if is_guarded { format!("({text})").into() } else { text });
        }
        match *self.arena.operands(f) {
            [operand] => self.unary(self.arena.op(f), operand),
            _ => self.infix(f),
        }
    }

    pub(crate) fn operand(&mut self, f: Formula) {
        if self.is_infix(f) { self.parenthesized(f) } else { self.formula(f) }
    }

    pub(crate) fn parenthesized(&mut self, f: Formula) {
        self.push("(");
        self.depth += 1;
        self.formula(f);
        self.depth -= 1;
        self.push(")");
    }

    pub(crate) fn unary(&mut self, op: Op, operand: Formula) {
        let spelling = self.spelling(op);
        let splits_words = self.specification.language() == Language::Ltl;
        let is_letter = |spelling: &str| splits_words && ["X", "F", "G"].contains(&spelling);
        let is_tight = if !spelling.starts_with(|c: char| c.is_ascii_alphabetic()) {
            true
        } else if self.is_infix(operand) {
            spelling.len() == 1
        } else if let Some(kept) = self.verbatim.get(&operand) {
            is_letter(spelling) && kept.text.split([' ', '(']).next().is_some_and(is_letter)
        } else {
            is_letter(spelling) && is_letter(self.spelling(self.arena.op(operand)))
        };
        self.push(spelling);
        if !is_tight {
            self.push(" ");
        }
        self.operand(operand);
    }

    fn infix(&mut self, f: Formula) {
        let (operands, spelling) = (self.arena.operands(f), self.spelling(self.arena.op(f)));
        let is_flat = self.fits(self.sizes[&f].columns);
        let fills = operands.iter().all(|&operand| self.operand_columns(operand) <= SHORT_OPERAND);
        let indent = continuation_indent(self.depth);
        self.operand(operands[0]);
        for &operand in &operands[1..] {
            let columns = self.operand_columns(operand).saturating_add(spelling.len() + 2);
            // A break that gains next to nothing is left out.
            let stays = (fills && self.fits(columns)) || self.column <= indent + 2;
            if is_flat || stays {
                self.push(" ");
            } else {
                self.text.push_str(self.specification.line_ending());
                self.column = 0;
                self.push(&" ".repeat(indent));
            }
            self.push(spelling);
            self.push(" ");
            self.operand(operand);
        }
    }
}
