//! Finds the spellings that a document prefers.

use std::cmp::Reverse;

use ltls_logic::Op;
use rustc_hash::FxHashMap;

use crate::style::Style;
use crate::{Specification, TokenKind};

const FAMILY_OPS: [Op; 10] = [
    Op::Not,
    Op::And,
    Op::Or,
    Op::Implies,
    Op::Iff,
    Op::Next,
    Op::Eventually,
    Op::Always,
    Op::True,
    Op::False,
];

/// Spellings that go together, by [`FAMILY_OPS`]: who writes one would write the others.
const FAMILIES: [[&str; 10]; 13] = [
    ["", "&&", "||", "", "", "", "", "", "", ""],
    ["", "/\\", "\\/", "", "", "", "", "", "", ""],
    ["", "*", "+", "", "", "", "", "", "", ""],
    ["", "", "", "=>", "<=>", "", "", "", "", ""],
    ["", "", "", "", "", "", "<>", "[]", "", ""],
    ["¬", "∧", "∨", "→", "↔", "", "", "", "", ""],
    ["", "", "", "", "", "○", "◇", "□", "", ""],
    ["not", "and", "or", "implies", "iff", "next", "eventually", "always", "", ""],
    ["", "", "", "", "", "", "", "", "true", "false"],
    ["", "", "", "", "", "", "", "", "True", "False"],
    ["", "", "", "", "", "", "", "", "TRUE", "FALSE"],
    ["", "", "", "", "", "", "", "", "tt", "ff"],
    ["", "", "", "", "", "", "", "", "⊤", "⊥"],
];

pub(crate) fn style(specification: &Specification) -> Style {
    let mut counts: FxHashMap<(Op, &str), usize> = FxHashMap::default();
    for token in
        specification.items().filter(|item| !item.is_spin_block()).flat_map(|item| item.tokens())
    {
        let text = &specification.text()[token.span];
        let op = match token.kind {
            TokenKind::Operator(op) if is_plain_operator(text) => op,
            TokenKind::Constant if text.starts_with(['1', 't', 'T', '⊤']) => Op::True,
            TokenKind::Constant => Op::False,
            _ => continue,
        };
        *counts.entry((op, text)).or_default() += 1;
    }
    let mut used: Vec<_> = counts.into_iter().collect();
    used.sort_by_key(|&(spelling, count)| (Reverse(count), spelling));

    let mut style = Style::default();
    for &((op, text), _) in &used {
        style.spellings.entry(op).or_insert_with(|| text.to_owned());
    }
    for &((op, text), _) in &used {
        let is_preferred = style.spelling(op) == text;
        let family = FAMILIES.iter().find(|family| is_preferred && family.contains(&text));
        for (&op, &relative) in FAMILY_OPS.iter().zip(family.into_iter().flatten()) {
            if !relative.is_empty() {
                style.spellings.entry(op).or_insert_with(|| relative.to_owned());
            }
        }
    }
    style
}

/// Neither `X[2]` nor `=0` could stand for every `X` or `!`.
fn is_plain_operator(text: &str) -> bool {
    (text == "[]" || !text.ends_with(']')) && !["=0", "\u{304}", "\u{305}"].contains(&text)
}
