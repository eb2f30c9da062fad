//! Which words can be atoms and names, and how an atom is quoted.

use std::borrow::Cow;

pub(super) const PREFIX_LETTERS: [char; 3] = ['F', 'G', 'X'];
pub(super) const INFIX_LETTERS: [char; 5] = ['U', 'W', 'R', 'M', 'V'];

/// Atoms to Spot, and operators or keywords where they cannot be atoms.
const CONTEXTUAL: [&str; 18] = [
    "not",
    "and",
    "or",
    "implies",
    "iff",
    "always",
    "eventually",
    "next",
    "until",
    "Y",
    "Z",
    "O",
    "H",
    "S",
    "T",
    "let",
    "assume",
    "expect",
];

pub(super) fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}

pub(super) fn first_word(text: &str) -> &str {
    &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())]
}

pub(super) fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_in_word).len()..]
}

pub(super) fn is_contextual(word: &str) -> bool {
    CONTEXTUAL.contains(&word)
}

/// Whether a word is nothing but operators, or a constant.
pub(super) fn is_reserved(word: &str) -> bool {
    word.trim_start_matches(PREFIX_LETTERS).is_empty()
        || word.strip_prefix(INFIX_LETTERS) == Some("")
        || ["xor", "tt", "ff"].contains(&word)
        || ["true", "false"].iter().any(|constant| constant.eq_ignore_ascii_case(word))
}

/// Whether some place would split an operator off the front of this word.
pub(super) fn may_split(word: &str) -> bool {
    word.starts_with(PREFIX_LETTERS) || word.starts_with(INFIX_LETTERS)
}

pub(crate) fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(is_in_word)
        && !is_reserved(name)
        && !is_contextual(name)
}

/// `not Ready` is `not R eady`, and an atom named `not` may take what follows it as an operand.
pub(crate) fn needs_guard(before: &str, operand: &str) -> bool {
    let follows_word = || is_contextual(last_word(before.trim_end()));
    is_contextual(last_word(operand)) || (operand.starts_with(INFIX_LETTERS) && follows_word())
}

pub(super) fn quote(name: &str) -> String {
    format!("\"{}\"", escape(name))
}

/// As it is written between quotes.
pub(crate) fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

pub(crate) fn spell_atom(name: &str, is_defined: bool) -> Cow<'_, str> {
    let (stem, mut indices) = name.split_at(first_word(name).len());
    while let Some(inside) = indices.strip_prefix('[') {
        let index = first_word(inside);
        match inside[index.len()..].strip_prefix(']') {
            Some(rest) if !index.is_empty() => indices = rest,
            _ => break,
        }
    }
    let is_plain = is_name(stem) && !may_split(stem) && indices.is_empty() && !is_defined;
    if is_plain { name.into() } else { quote(name).into() }
}

/// A backslash makes the character after it stand for itself, as in Spot.
pub(crate) fn unquote(spelling: &str) -> Cow<'_, str> {
    let Some(inside) = spelling.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return spelling.into();
    };
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut characters = inside.chars();
    let unescaped =
        || characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) });
    std::iter::from_fn(unescaped).collect()
}
