use ltls_syntax::{Span, apply_edits};

use crate::support::{excerpts, marked, text};

fn renamed(marked_text: &str, name: &str) -> String {
    let (analysis, cursor) = marked(marked_text);
    match analysis.rename(cursor.start, name) {
        Ok(edits) => apply_edits(text(&analysis), &edits),
        Err(refusal) => refusal.to_string(),
    }
}

#[test]
fn a_name_leads_to_its_definition_and_its_uses() {
    let (analysis, cursor) = marked("G(d$0) & \"d\"\nlet d = a\nd: F d");
    assert_eq!(analysis.definition(cursor.start), Some(Span::new(15, 16)));
    let starts = |declared| -> Vec<usize> {
        analysis.references(cursor.start, declared).iter().map(|span| span.start).collect()
    };
    assert_eq!((starts(false), starts(true)), (vec![2, 26], vec![2, 15, 26]));
}

#[test]
fn an_atom_is_found_in_every_spelling() {
    let (analysis, cursor) = marked("GFa & \"a\"\n$0a=0 | ab # a");
    assert_eq!(excerpts(&analysis, analysis.references(cursor.start, true)), ["a", "\"a\"", "a"]);
    assert_eq!(analysis.definition(cursor.start), Some(Span::new(2, 3)));
    assert_eq!(analysis.prepare_rename(0), None);
}

#[test]
fn a_new_name_gets_the_quotes_and_spaces_that_it_needs() {
    assert_eq!(renamed("F$0a & \"a\"", "inal"), "F inal & inal");
    assert_eq!(renamed("G $0a", "Grant"), "G \"Grant\"");
    assert_eq!(renamed("G $0a", "x > 3"), "G \"x > 3\"");
    assert_eq!(renamed("G $0a", "\"x > 3\""), "G \"x > 3\"");
    assert_eq!(renamed("let $0d = a\nd: G d", "busy"), "let busy = a\nd: G busy");
    assert_eq!(renamed("let d = a\n$0d: G d", "a"), "let d = a\na: G d");
}

#[test]
fn an_atom_is_renamed_in_words_too() {
    let file = |formula: &str, word: &str| {
        format!("n: G({formula} -> F g)\nexpect n accepts \"{word} & g; cycle{{!{word}}}\"")
    };
    assert_eq!(renamed(&file("$0req", "req"), "ask"), file("ask", "ask"));
    assert_eq!(renamed(&file("req", "req").replace("!r", "!$0r"), "Go"), file("\"Go\"", "Go"));
    let quoted = file(r#""x > 3""#, r#"\"x > 3\""#);
    assert_eq!(renamed(&file("$0req", "req"), "x > 3"), quoted);
    assert_eq!(renamed(&quoted.replacen('x', "$0x", 1), "req"), file("req", "req"));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    assert_eq!(renamed("$0a U b", "b"), "`b` is already the name of an atom");
    assert_eq!(renamed("let $0d = a\nG b", "b"), "`b` is already the name of an atom");
    assert_eq!(renamed("let d = $0a", "d"), "`d` is already the name of a definition");
    assert_eq!(renamed("$0m: a\nn: b", "n"), "`n` is already the name of another formula");
    assert_eq!(renamed("let $0d = a\nFb", "Fb"), "`Fb` would change how a formula is read");
    assert_eq!(renamed("let $0d = a", "x y"), "`x y` cannot be a name");
    assert_eq!(renamed("$0G a", "b"), "there is no name here");
}
