//! Negation normal form, which has the written class and size of the formula it comes from.

use crate::arena::Memo;
use crate::{Arena, Formula, Op, Operands};

impl Arena {
    /// Pushes negations to the atoms, spells out `->`, `<->` and `xor`, and flattens `&` and `|`.
    /// Formulas that differ only in the order of such operands have one normal form.
    pub fn nnf(&mut self, f: Formula) -> Formula {
        self.signed_nnf(f, false)
    }

    /// The negation normal form of `!f`.
    pub fn negate(&mut self, f: Formula) -> Formula {
        self.signed_nnf(f, true)
    }

    pub(crate) fn signed_nnf(&mut self, f: Formula, negated: bool) -> Formula {
        let memo = if negated { Memo::NegatedNnf } else { Memo::Nnf };
        if let Some(known) = self.recall(f, memo) {
            return known;
        }
        let signed = |op: Op| if negated { op.dual() } else { op };
        let result = match self.op(f) {
            Op::Atom if negated => self.node(Op::Not, &[f]),
            Op::Atom => f,
            Op::Not => self.signed_nnf(self.left(f), !negated),
            Op::Implies => {
                let premise = self.signed_nnf(self.left(f), !negated);
                let conclusion = self.signed_nnf(self.right(f), negated);
                self.flattened(signed(Op::Or), &[premise, conclusion])
            }
            op @ (Op::Iff | Op::Xor) => {
                let differ = negated != (op == Op::Xor);
                let cases = [false, true].map(|left_negated| {
                    let left = self.signed_nnf(self.left(f), left_negated);
                    let right = self.signed_nnf(self.right(f), left_negated != differ);
                    self.flattened(Op::And, &[left, right])
                });
                self.flattened(Op::Or, &cases)
            }
            op => {
                let mut operands = Operands::new();
                for g in self.copy_operands(f) {
                    self.collect_nnf(op, g, negated, &mut operands);
                }
                self.flattened(signed(op), &operands)
            }
        };
        self.remember(f, memo, result);
        result
    }

    /// Walks through `((a & b) & c) & …` at once; a node for each prefix would be quadratic.
    fn collect_nnf(&mut self, op: Op, f: Formula, negated: bool, operands: &mut Operands) {
        if op.is_junction() && self.op(f) == op && operands.len() < FLATTEN_LIMIT {
            for g in self.copy_operands(f) {
                self.collect_nnf(op, g, negated, operands);
            }
        } else {
            operands.push(self.signed_nnf(f, negated));
        }
    }

    /// `op` over `operands`, with an `&` inside an `&` merged into it, and likewise for `|`.
    pub fn flattened(&mut self, op: Op, operands: &[Formula]) -> Formula {
        if !op.is_junction() {
            return self.node(op, operands);
        }
        let mut flat = Operands::new();
        for &f in operands {
            if self.op(f) == op && flat.len() + self.operands(f).len() <= FLATTEN_LIMIT {
                flat.extend_from_slice(self.operands(f));
            } else {
                flat.push(f);
            }
        }
        self.canonical(op, &flat)
    }
}

/// Definitions can double a chain at each level; past this length it stays nested, and shared.
const FLATTEN_LIMIT: usize = 1 << 16;
