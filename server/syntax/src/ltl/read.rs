//! Runs the parser, and makes items of its tree.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tree_sitter::{Parser, Tree, TreeCursor};

use super::build::Builder;
use super::parts::whole_items;
use super::region;
use super::symbols::Symbol;
use super::words::{PREFIX_LETTERS, first_word, is_in_word, is_reserved, may_split};
use crate::written::{Reading, WrittenItem};
use crate::{Code, ItemKind, MAX_FILE_SIZE, Problem, Span, Specification, TokenKind};

/// The most tokens in one tree, which takes up to 400 bytes for each.
const MAX_TREE_TOKENS: usize = 2_000_000;

/// The most tokens in a text that is parsed piece by piece.
const MAX_TOKENS: usize = 6_000_000;

/// tree-sitter reuses little within one item. Past this length, an item's old tree only costs memory.
const MAX_KEPT_ITEM: usize = 256 << 10;

/// The defined names that the grammar would split, since it knows nothing of definitions.
type Unsplit<'a> = FxHashSet<&'a str>;

/// Parses a piece at a time, so that only one small tree is ever in memory.
pub(crate) fn read(text: &str) -> Reading {
    let mut reading = Reading::default();
    if is_too_large(text, MAX_TOKENS) {
        reading.items.push((0, too_large(text, MAX_TOKENS)));
        return reading;
    }
    for piece in whole_items(text) {
        let read_piece = || {
            let tree = parse_with(&mut new_parser(), &text[piece], None);
            match &tree {
                Some(tree) => add_items(&mut reading, tree, text, piece.start, |_| None),
                None => reading.items.push((piece.start, too_large(&text[piece], MAX_TREE_TOKENS))),
            }
            tree
        };
        // SAFETY: the parser is the job's own, and a reading holds nothing of tree-sitter's.
        #[allow(unsafe_code)]
        unsafe {
            region::within(read_piece)
        };
    }
    let unsplit = unsplit_names(&reading, text);
    join_defined_names(&mut reading, text, &unsplit);
    reading
}

/// Reuses the earlier tree, which must know of the edits since, and the items that are unchanged.
pub(crate) fn read_again(
    text: &str,
    earlier: Option<(&Tree, &Specification)>,
) -> (Option<Tree>, Reading) {
    let mut reading = Reading::default();
    let Some(tree) = parse(text, earlier.map(|(tree, _)| tree)) else {
        return (None, read(text));
    };
    let (mut known, mut unsplit_before) = (FxHashMap::default(), Unsplit::default());
    if let Some((_, old)) = earlier {
        // How a broken item is read may depend on the text after it.
        let sound = old.reading.items.iter().filter(|(_, item)| item.errors.is_empty());
        known.extend(sound.map(|(start, item)| (&old.text()[*start..start + item.length], item)));
        unsplit_before = unsplit_names(&old.reading, old.text());
    }
    add_items(&mut reading, &tree, text, 0, |text| known.get(text).copied().cloned());
    let unsplit = unsplit_names(&reading, text);
    if !unsplit_before.is_subset(&unsplit) {
        reading = Reading::default();
        add_items(&mut reading, &tree, text, 0, |_| None);
    }
    join_defined_names(&mut reading, text, &unsplit);
    let is_worth_keeping = reading.items.iter().all(|(_, item)| item.length <= MAX_KEPT_ITEM);
    (is_worth_keeping.then_some(tree), reading)
}

fn new_parser() -> Parser {
    region::install();
    let (mut parser, language) = (Parser::new(), tree_sitter_ltl::LANGUAGE_LTL.into());
    parser.set_language(&language).expect("the grammar is built with this tree-sitter");
    parser
}

fn parse(text: &str, earlier: Option<&Tree>) -> Option<Tree> {
    thread_local! {
        static PARSER: RefCell<Parser> = RefCell::new(new_parser());
    }
    PARSER.with_borrow_mut(|parser| parse_with(parser, text, earlier))
}

fn parse_with(parser: &mut Parser, text: &str, earlier: Option<&Tree>) -> Option<Tree> {
    if is_too_large(text, MAX_TREE_TOKENS) { None } else { parser.parse(text, earlier) }
}

fn is_too_large(text: &str, tokens: usize) -> bool {
    text.len() > MAX_FILE_SIZE || (text.len() > tokens / 2 && count_tokens(text) > tokens)
}

/// About as many as the tree would have. A line's item adds two empty ones, and an unclosed
/// parenthesis one.
fn count_tokens(text: &str) -> usize {
    let (mut count, mut open, mut in_word, mut previous) = (0, 0_usize, false, ' ');
    for c in text.chars() {
        count += match c {
            '\n' | '\r' | ';' => 2,
            '&' | '|' if previous == c => 0,
            '>' if previous == '-' => 0,
            _ if c.is_whitespace() || (in_word && is_in_word(c)) => 0,
            _ => 1,
        };
        match c {
            '(' => open += 1,
            ')' => open = open.saturating_sub(1),
            _ => {}
        }
        in_word = is_in_word(c) && (in_word || !PREFIX_LETTERS.contains(&c));
        previous = c;
    }
    count + open
}

fn too_large(text: &str, tokens: usize) -> Arc<WrittenItem> {
    let message = if text.len() > MAX_FILE_SIZE {
        crate::DecodeError::TooLarge.to_string()
    } else {
        format!("the text has more than the limit of {tokens} tokens")
    };
    let problem = Problem::new(Code::Limit, Span::new(0, text.ceil_char_boundary(1)), message);
    Arc::new(WrittenItem::unread(text.len(), problem))
}

/// `tree` is that of the text from `offset` on.
fn add_items(
    reading: &mut Reading,
    tree: &Tree,
    text: &str,
    offset: usize,
    known: impl Fn(&str) -> Option<Arc<WrittenItem>>,
) {
    let (mut cursor, mut builder) = (tree.walk(), Builder::default());
    let mut has_next = cursor.goto_first_child();
    while has_next {
        let span = Span::from(cursor.node().byte_range()).shifted(offset);
        if Symbol::of(cursor.node()) == Symbol::Comment {
            reading.comments.push(span);
        } else if Symbol::of(cursor.node()) == Symbol::Expectation {
            reading.expectations.push(super::expect::read(cursor.node(), text, offset));
        } else {
            let build = || Arc::new(build_item(&mut builder, &mut cursor, &text[span]));
            reading.items.push((span.start, known(&text[span]).unwrap_or_else(build)));
        }
        has_next = cursor.goto_next_sibling();
    }
}

fn build_item(builder: &mut Builder, cursor: &mut TreeCursor<'_>, text: &str) -> WrittenItem {
    match Symbol::of(cursor.node()) {
        Symbol::Item(kind) if !cursor.node().has_error() => builder.build(cursor, kind, text),
        Symbol::SpinBlock => super::spin::read(text),
        _ => unreadable(text),
    }
}

fn unreadable(text: &str) -> WrittenItem {
    WrittenItem::unread(text.len(), Problem::syntax(Span::new(0, text.len()), "expected a formula"))
}

fn unsplit_names<'a>(reading: &Reading, text: &'a str) -> Unsplit<'a> {
    let definitions = reading.items.iter().filter(|(_, item)| item.kind == ItemKind::Definition);
    let names = definitions.filter_map(|(start, item)| Some(&text[item.name?.shifted(*start)]));
    names.filter(|name| may_split(name) && !is_reserved(name)).collect()
}

/// Parses again each item in which a defined name was split, with the name's first letter masked.
fn join_defined_names(reading: &mut Reading, text: &str, unsplit: &Unsplit<'_>) {
    let Some(longest) = unsplit.iter().map(|name| name.len()).max() else { return };
    let mut builder = Builder::default();
    for (start, item) in &mut reading.items {
        let text = &text[*start..*start + item.length];
        let (mut masked, mut masked_to) = (None, 0);
        for (kind, span) in &item.tokens {
            let start = span.get().start;
            let ahead = || &text[start..text.ceil_char_boundary(start + longest + 1)];
            if matches!(kind, TokenKind::Operator(_) | TokenKind::Constant)
                && start >= masked_to
                && let Some(name) = unsplit.get(first_word(ahead()))
            {
                masked.get_or_insert_with(|| text.to_owned()).replace_range(start..start + 1, "_");
                masked_to = start + name.len();
            }
        }
        let Some(tree) = masked.and_then(|masked| parse(&masked, None)) else { continue };
        let mut cursor = tree.walk();
        let is_whole = cursor.goto_first_child() && cursor.node().byte_range() == (0..text.len());
        let joined =
            if is_whole { build_item(&mut builder, &mut cursor, text) } else { unreadable(text) };
        *item = Arc::new(joined);
    }
}
