//! The formatter. It sets the space between tokens, and leaves line breaks to the author.

use super::lints::splits_word;
use super::words::is_in_word;
use crate::style::continuation_indent;
use crate::text::{LINE_BREAKS, count_line_breaks};
use crate::{Edit, Expectation, Item, Span, Specification, Token, TokenKind};

pub(crate) fn format(specification: &Specification) -> Vec<Edit> {
    let mut formatter = Formatter {
        text: specification.text(),
        line_ending: specification.line_ending(),
        end: 0,
        edits: Vec::new(),
    };
    let comment = |&span| Token { kind: TokenKind::Comment, span };
    let mut between: Vec<Token> = specification.reading.comments.iter().map(comment).collect();
    between.extend(specification.expectations().flat_map(Expectation::tokens));
    between.sort_by_key(|token| token.span);
    let mut between = between.into_iter().peekable();
    for item in specification.items() {
        while let Some(token) = between.next_if(|token| token.span.start < item.span().start) {
            formatter.between_items(token);
        }
        if item.is_broken() {
            formatter.end = item.span().end;
        } else {
            formatter.item(item);
        }
    }
    between.for_each(|token| formatter.between_items(token));
    formatter.finish()
}

struct Formatter<'a> {
    text: &'a str,
    line_ending: &'a str,
    /// Of the last token that has been placed.
    end: usize,
    edits: Vec<Edit>,
}

impl<'a> Formatter<'a> {
    fn between_items(&mut self, token: Token) {
        let space = match token.kind {
            TokenKind::Comment => self.space_before_comment(token.span),
            TokenKind::Punctuation => "",
            _ => " ",
        };
        self.place(token.span, space, 0);
    }

    /// Trailing comments are often aligned, so their space stays.
    fn space_before_comment(&self, comment: Span) -> &'a str {
        let gap = &self.text[self.end..comment.start];
        if !gap.is_empty() && gap.bytes().all(|byte| byte == b' ' || byte == b'\t') {
            gap
        } else {
            " "
        }
    }

    fn item(&mut self, item: Item<'_>) {
        let mut tokens = item.tokens();
        let Some(mut last) = tokens.next() else { return };
        self.place(last.span, " ", 0);
        let (mut depth, mut after_operand) = (0, false);
        for token in tokens {
            let last_follows_operand = after_operand;
            depth += usize::from(last.kind == TokenKind::Open);
            after_operand = self.ends_operand(last, after_operand);
            let closes = token.kind == TokenKind::Close;
            depth -= usize::from(closes);
            let indent = if closes && depth == 0 { 0 } else { continuation_indent(depth) };
            let space = self.space(last, last_follows_operand, token, after_operand);
            self.place(token.span, space, indent);
            last = token;
        }
    }

    fn is_value(&self, token: Token) -> bool {
        ["=0", "=1", "\u{304}", "\u{305}"].contains(&&self.text[token.span])
    }

    fn ends_operand(&self, token: Token, after_operand: bool) -> bool {
        match token.kind {
            TokenKind::Atom | TokenKind::Reference | TokenKind::Constant | TokenKind::Close => true,
            TokenKind::Comment => after_operand,
            _ => self.is_value(token),
        }
    }

    /// The space between two tokens on a line. An operator after an operand is a binary one.
    fn space(
        &self,
        left: Token,
        left_is_infix: bool,
        right: Token,
        after_operand: bool,
    ) -> &'a str {
        let as_written = if left.span.end == right.span.start { "" } else { " " };
        let (left_text, right_text) = (&self.text[left.span], &self.text[right.span]);
        match (left.kind, right.kind) {
            (_, TokenKind::Comment) => self.space_before_comment(right.span),
            (TokenKind::Comment, _) => " ",
            (TokenKind::Open, _) | (_, TokenKind::Close) => "",
            _ if self.is_value(right) || right_text == ":" || right_text == ";" => "",
            _ if after_operand => " ",
            // A space would hide a `split-identifier` warning.
            (TokenKind::Operator(_), _) if splits_word(self.text, left.span.start) => as_written,
            (TokenKind::Operator(_), _) if left_is_infix => " ",
            (TokenKind::Operator(_), _) if ["!", "~", "¬"].contains(&left_text) => "",
            (TokenKind::Operator(_), TokenKind::Open) => {
                if left_text.len() > 1 && left_text.chars().all(is_in_word) { " " } else { "" }
            }
            (TokenKind::Operator(_), _) => as_written,
            _ => " ",
        }
    }

    /// Puts `space` before a token, or `indent` if it starts a line.
    fn place(&mut self, token: Span, space: &str, indent: usize) {
        let gap = &self.text[self.end..token.start];
        if self.end == 0 {
            self.fill(token.start, "");
        } else if gap.contains(LINE_BREAKS) {
            let breaks = self.line_ending_in(gap).repeat(count_line_breaks(gap).min(2));
            self.fill(token.start, &(breaks + &" ".repeat(indent)));
        } else {
            self.fill(token.start, space);
        }
        // Spaces at the end of a line comment count as the next gap.
        self.end = token.start + self.text[token].trim_end_matches([' ', '\t']).len();
    }

    fn line_ending_in(&self, gap: &str) -> &'a str {
        ["\r\n", "\n", "\r"].into_iter().find(|end| gap.contains(end)).unwrap_or(self.line_ending)
    }

    fn fill(&mut self, to: usize, space: &str) {
        // A byte order mark is not the formatter's to drop.
        let bom = if self.end == 0 && self.text.starts_with('\u{feff}') { 3 } else { 0 };
        let gap = Span::new(self.end + bom, to);
        if &self.text[gap] != space {
            self.edits.push(Edit::replace(gap, space));
        }
    }

    fn finish(mut self) -> Vec<Edit> {
        let ending = if self.end == 0 { "" } else { self.line_ending_in(&self.text[self.end..]) };
        self.fill(self.text.len(), ending);
        self.edits
    }
}
