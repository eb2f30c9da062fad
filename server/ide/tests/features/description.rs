use ltls_ide::Description;
use ltls_syntax::Span;

use crate::support::{analyse, marked, text};

fn describe(text: &str) -> Description {
    let (analysis, span) = marked(text);
    analysis.describe(span, true).unwrap()
}

#[test]
fn a_selection_grows_and_has_a_class() {
    for (source, formula, label) in [
        ("n: G(a -> F $0b)", "G(a -> F b)", "Π2 recurrence"),
        ("G(a -$0> F$0 b)", "a -> F b", "Σ1 guarantee"),
        ("FG a & F $0b &$0 G c", "F b & G c", "Δ1 obligation"),
        ("let d = F a\nG $0d$0", "d", "Σ1 guarantee"),
        ("G $0a\nb U$0 c", "G a & (b U c)", "Δ1 obligation"),
        ("$0F(a # why\n  & G(b U c))", "F(a & G(b U c))", "Σ3 (outside Δ2)"),
    ] {
        let found = describe(source);
        assert_eq!([found.formula, found.standing.unwrap().label], [formula, label], "{source}");
    }
}

#[test]
fn the_grown_span_selects_the_same_again() {
    let analysis = analyse("n: ((a U b) & !c & (X d | e=0))\nG (f)");
    let length = text(&analysis).len();
    for (start, end) in (0..length).flat_map(|start| (start..=length).map(move |end| (start, end)))
    {
        let first = analysis.describe(Span::new(start, end), true).unwrap();
        assert_eq!(analysis.describe(first.span, true), Some(first), "{start}..{end}");
    }
}

#[test]
fn the_tree_has_each_operator_as_it_is_written() {
    let (analysis, span) = marked("$0[](a => F[1:2] b=0)");
    let tree = analysis.describe(span, true).unwrap().tree;
    let nodes = tree.iter().map(|n| (&*n.operator, &text(&analysis)[n.span], &n.children[..]));
    let expected: [(_, _, &[usize]); 6] = [
        ("[]", "[](a => F[1:2] b=0)", &[1]),
        ("=>", "a => F[1:2] b=0", &[2, 3]),
        ("a", "a", &[]),
        ("F[1:2]", "F[1:2] b=0", &[4]),
        ("!", "b=0", &[5]),
        ("b", "b", &[]),
    ];
    assert_eq!(nodes.collect::<Vec<_>>(), expected);
    assert_eq!(tree[3].standing.label, "Σ1 guarantee, Π1 safety");
    assert_eq!(analysis.describe(span, false).unwrap().tree, []);
}

#[test]
fn a_large_tree_says_what_it_leaves_out() {
    let wide = describe(&format!("$0a{}", " & a".repeat(1_999))).tree;
    assert_eq!((wide.len(), wide[0].omitted), (500, 1_501));
    let deep = describe(&format!("$0{}a", "X ".repeat(200))).tree;
    assert_eq!((deep.len(), deep[49].omitted), (50, 1));
}

#[test]
fn broken_text_says_why() {
    assert_eq!(describe("G($0a &)").standing.unwrap_err(), "the formula has a syntax error");
    assert!(describe("let d = )\n$0G d").standing.unwrap_err().contains("definition"));
    assert!(describe("n: $0").standing.is_err());
    let (analysis, span) = marked("a\n$0\nb");
    assert_eq!(analysis.describe(span, true), None);
}

#[test]
fn the_fingerprint_follows_definitions_but_not_places() {
    let fingerprint = |text| describe(text).fingerprint;
    let first = fingerprint("let d = a\n$0G d");
    assert_eq!(first, fingerprint("F b\nlet d = a\nG $0d"));
    assert_ne!(first, fingerprint("let d = b\n$0G d"));
    assert_ne!(first, fingerprint("let d = a\nG $0d$0"));
}
