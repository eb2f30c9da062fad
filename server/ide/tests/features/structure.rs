//! Inlay hints, semantic tokens, symbols, selection ranges, folding and formatting.

use ltls_ide::{Highlight, Settings, SymbolKind};
use ltls_syntax::{ItemKind, Span, apply_edits};

use crate::support::{EVERYTHING, analyse, analyse_with, excerpts, marked, text};

#[test]
fn each_formula_is_followed_by_its_class() {
    let source = "G a; # why\nF(b &)\nGF c";
    let hints = |settings, span| -> Vec<String> {
        let hints = analyse_with(source, settings).inlay_hints(span);
        hints.iter().map(|hint| format!("{} {}", hint.offset, hint.label)).collect()
    };
    let on = Settings::default();
    assert_eq!(hints(on, EVERYTHING), ["4 Π1 safety", "22 Π2 recurrence"]);
    assert_eq!(hints(on, Span::new(0, 19)), ["4 Π1 safety"]);
    assert_eq!(hints(Settings { inlay_hints: false, ..on }, EVERYTHING), [""; 0]);
}

#[test]
fn tokens_follow_the_reading_and_stay_on_one_line() {
    use Highlight::*;
    let analysis = analyse("let Fa = 1 /* x\r\ny */\nn: Fa & Fb");
    let tokens = analysis.semantic_tokens(EVERYTHING);
    let shown: Vec<_> = tokens.iter().map(|t| (&text(&analysis)[t.span], t.highlight)).collect();
    let expected = [
        ("let", Keyword),
        ("Fa", Definition),
        ("1", Constant),
        ("/* x", Comment),
        ("y */", Comment),
        ("n", Label),
        ("Fa", Definition),
        ("&", BooleanOperator),
        ("F", TemporalOperator),
        ("b", Atom),
    ];
    assert_eq!(shown, expected);
    assert_eq!((tokens[1].is_declaration, tokens[6].is_declaration), (true, false));
    assert_eq!(analysis.semantic_tokens(Span::new(5, 10)), tokens[1..3]);
}

#[test]
fn symbols_go_by_name_or_by_text() {
    let symbols = analyse("assume fair: GF a\nG(a\n  | b)").symbols();
    let shown: Vec<_> = symbols.iter().map(|s| (&*s.name, s.kind, s.detail.as_deref())).collect();
    let fair = ("fair", SymbolKind::Item(ItemKind::Assumption), Some("Π2 recurrence"));
    assert_eq!(shown, [fair, ("G(a | b)", SymbolKind::Item(ItemKind::Formula), Some("Π1 safety"))]);
}

#[test]
fn a_selection_grows_through_subformulas() {
    let (analysis, cursor) = marked("n: G(a | F $0b)\nc");
    assert_eq!(
        excerpts(&analysis, analysis.selection_ranges(cursor.start)),
        ["b", "F b", "a | F b", "(a | F b)", "G(a | F b)", "n: G(a | F b)", "n: G(a | F b)\nc"]
    );
}

#[test]
fn what_spans_lines_folds() {
    let analysis = analyse("# one\n# two\nG(a &\n  (b |\n   c)) # three\n# four\nF d");
    let folded = excerpts(&analysis, analysis.folds().iter().map(|fold| fold.span));
    assert_eq!(folded, ["# one\n# two", "G(a &\n  (b |\n   c))", "(b |\n   c)"]);
}

#[test]
fn a_range_is_formatted_by_whole_formulas() {
    let (analysis, span) = marked("a&b\nc$0&d&e\nf&g");
    assert_eq!(
        apply_edits(text(&analysis), &analysis.format(span).unwrap()),
        "a&b\nc & d & e\nf&g"
    );
}
