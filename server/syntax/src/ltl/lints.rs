//! Text that is right, but may not mean what its author thinks.

use ltls_logic::Op;
use rustc_hash::FxHashSet;

use super::words::{
    INFIX_LETTERS, PREFIX_LETTERS, first_word, is_contextual, is_in_word, last_word, quote,
};
use crate::problem::excerpt;
use crate::{Code, Edit, Item, Node, NodeKind, Problem, Span, TokenKind};

pub(crate) fn lints(item: Item<'_>) -> Vec<Problem> {
    let mut problems = split_identifiers(item);
    problems.extend(item.nodes().filter_map(ambiguous_chain));
    problems.sort_by_key(|problem| problem.span);
    problems
}

/// How names of signals often begin. After `F` or `G` they would pass for the rest of a word.
const SIGNAL_STEMS: [&str; 38] = [
    "acc", "ack", "act", "ala", "ale", "all_", "ena", "end", "ent", "emp", "eme", "err", "exit",
    "eat", "idle", "init", "inp", "in_", "left", "lock", "off", "ok", "on_", "open", "out", "rea",
    "rec", "red", "rel", "rep", "req", "res", "ret", "run", "right", "up", "unl", "unt",
];

/// Whether a word that starts with `F`, `G` or `X` reads as one word: `Grant` and `FULL`, but not
/// `GFa`, `Xp0`, `Fgrant` or `Freq`. No word of English starts with `Fg`.
pub(super) fn looks_like_word(word: &str) -> bool {
    let Some(rest) = word.strip_prefix(PREFIX_LETTERS) else { return false };
    let letters = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
    let starts_another_word = matches!(letters.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
    let (letters, rest) = (letters.to_ascii_lowercase(), rest.to_ascii_lowercase());
    if starts_another_word {
        return false;
    }
    if word.starts_with('X') {
        return ["fer", "mit", "or"].contains(&letters.as_str());
    }
    let after_onset = letters.strip_prefix(['l', 'r']).unwrap_or(&letters);
    let is_signal = rest == "on" || SIGNAL_STEMS.iter().any(|stem| rest.starts_with(stem));
    after_onset.starts_with(['a', 'e', 'i', 'o', 'u'])
        && (letters.len() > 1 || word.eq_ignore_ascii_case("go"))
        && !is_signal
}

/// Whether the operator at `start` was split off something that the author meant as one word.
pub(super) fn splits_word(text: &str, start: usize) -> bool {
    let (before, after) = text.split_at(start);
    if before.ends_with(is_in_word) {
        return false;
    }
    let word = first_word(after);
    let follows_word = || is_contextual(last_word(before.trim_end()));
    looks_like_word(word) || (word.len() > 1 && word.starts_with(INFIX_LETTERS) && follows_word())
}

fn split_identifiers(item: Item<'_>) -> Vec<Problem> {
    let (text, offset, tokens) = (item.text(), item.span().start, &item.written().tokens);
    let is_suspect = |index: usize| {
        let (kind, span) = (tokens[index].0, tokens[index].1.get());
        matches!(kind, TokenKind::Operator(_)) && span.len() == 1 && splits_word(text, span.start)
    };
    let suspects: Vec<usize> = (0..tokens.len()).filter(|&index| is_suspect(index)).collect();
    if suspects.is_empty() {
        return Vec::new();
    }
    // `Fail` is meant as `F ail` if `ail` is an atom elsewhere.
    let is_plain_atom = |&index: &usize| {
        tokens[index].0 == TokenKind::Atom
            && (index == 0 || suspects.binary_search(&(index - 1)).is_err())
    };
    let atoms: FxHashSet<&str> =
        (0..tokens.len()).filter(is_plain_atom).map(|index| &text[tokens[index].1.get()]).collect();
    let problem = |&index: &usize| {
        let (letter, next) = (tokens[index].1.get(), tokens.get(index + 1)?.1.get());
        let span = Span::new(letter.start, letter.start + first_word(&text[letter.start..]).len());
        let span = span.join(next);
        let (word, rest) = (&text[span], &text[letter.end..span.end]);
        if atoms.contains(rest) || item.specification().definition(rest).is_some() {
            return None;
        }
        let (shown, spaced) = (excerpt(word), format!("{} {}", &text[letter], excerpt(rest)));
        let message = format!("`{shown}` is read as `{spaced}`, an operator and its operand");
        let problem = Problem::new(Code::SplitIdentifier, span, message)
            .with_fix(
                format!("Make it one atom: `\"{shown}\"`"),
                [Edit::replace(span, quote(word))],
            )
            .with_fix(format!("Keep the reading: `{spaced}`"), [Edit::insert(letter.end, " ")]);
        Some(problem.shifted(offset))
    };
    suspects.iter().filter_map(problem).collect()
}

/// The operators that chain to the right, by level of precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Temporal,
    Arrow,
}

fn level(node: Node<'_>) -> Option<Level> {
    match node.written().kind {
        NodeKind::Operator(Op::Implies | Op::Iff) => Some(Level::Arrow),
        NodeKind::Operator(op) if op.is_temporal() && node.children().len() == 2 => {
            Some(Level::Temporal)
        }
        _ => None,
    }
}

fn next_link(node: Node<'_>) -> Option<Node<'_>> {
    level(node)?;
    node.child(1).filter(|&right| !right.is_parenthesized() && level(right) == level(node))
}

fn ambiguous_chain(head: Node<'_>) -> Option<Problem> {
    next_link(head)?;
    if head.parent().and_then(next_link) == Some(head) {
        return None;
    }
    let links: Vec<Node<'_>> = std::iter::successors(Some(head), |&link| next_link(link)).collect();
    let surprising = match level(head)? {
        Level::Temporal => links[1],
        Level::Arrow => *links.iter().find(|link| link.kind() != head.kind())?,
    };
    let text = head.item().specification().text();
    let (first, second) = (head.operator_spans().next()?, surprising.operator_spans().next()?);
    let (one, other) = (&text[first], &text[second]);
    let (right, left) = (format!("a {one} (b {other} c)"), format!("(a {one} b) {other} c"));
    let message = format!("this groups to the right, as `{right}`; some tools read `{left}`");

    let (inner, span) = (&links[1..], head.span());
    let to_the_right = inner.iter().map(|link| Edit::insert(link.span().start, "("));
    let to_the_right = to_the_right.chain([Edit::insert(span.end, ")".repeat(inner.len()))]);
    let middles = inner.iter().filter_map(|link| link.child(0));
    let to_the_left = [Edit::insert(span.start, "(".repeat(inner.len()))].into_iter();
    let to_the_left =
        to_the_left.chain(middles.map(|node| Edit::insert(node.outer_span().end, ")")));
    let problem = Problem::new(Code::AmbiguousPrecedence, second, message)
        .with_fix(format!("Keep the reading: `{right}`"), to_the_right)
        .with_fix(format!("Group to the left: `{left}`"), to_the_left);
    Some(problem)
}
