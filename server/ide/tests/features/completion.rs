use ltls_ide::{Code, Completion, CompletionKind};

use crate::support::{analyse, marked, text};

fn completions(text: &str, kind: CompletionKind) -> Vec<Completion> {
    let (analysis, cursor) = marked(text);
    let mut items = analysis.completions(cursor.start).items;
    items.retain(|item| item.kind == kind);
    items
}

fn labels(text: &str, kind: CompletionKind) -> Vec<String> {
    completions(text, kind).into_iter().map(|item| item.label).collect()
}

#[test]
fn an_operand_is_an_atom_or_another_definition() {
    let text = "let busy = req | \"x > 3\"\nlet idle = G(re$0";
    assert_eq!(labels(text, CompletionKind::Atom), ["req", "\"x > 3\""]);
    assert_eq!(labels(text, CompletionKind::Definition), ["busy"]);
    assert_eq!(labels(text, CompletionKind::Keyword), [""; 0]);
    assert_eq!(labels("G a\nl$0", CompletionKind::Keyword), ["let", "assume"]);
}

#[test]
fn operators_fit_their_place_and_the_documents_spelling() {
    assert_eq!(labels("[] a && <> b\n$0", CompletionKind::Operator)[..2], ["[]", "<>"]);
    let infix = labels("a && b\nG(c $0)", CompletionKind::Operator);
    assert!(infix.contains(&"&&".into()) && !infix.contains(&"G".into()), "{infix:?}");
    assert_eq!(labels("a && b\nG(c $0)", CompletionKind::Atom), [""; 0]);
}

#[test]
fn what_is_typed_is_replaced() {
    for (marked_text, typed) in
        [("G re$0", "re"), ("GFre$0", "re"), ("G \"x >$0\"", "\"x >"), ("G($0", ""), ("é $0", "")]
    {
        let (analysis, cursor) = marked(marked_text);
        assert_eq!(&text(&analysis)[analysis.completions(cursor.start).span], typed);
    }
}

#[test]
fn comments_get_none() {
    for text in ["a\n# a$0", "a\n/* $0 */"] {
        assert_eq!(labels(text, CompletionKind::Atom), [""; 0]);
    }
    assert_eq!(labels("a\n/* */$0", CompletionKind::Atom), ["a"]);
}

#[test]
fn patterns_are_clean_formulas_with_blanks() {
    for spellings in ["", "[] a /\\ <> !b\n", "always a and eventually not b\n"] {
        for pattern in completions(&format!("{spellings}$0"), CompletionKind::Pattern) {
            let found = analyse(&pattern.text).diagnostics();
            assert!(found.iter().all(|found| found.code == Code::Class), "{}", pattern.text);
        }
    }
    let snippet = |text, label| {
        let patterns = completions(text, CompletionKind::Pattern);
        patterns.into_iter().find(|pattern| pattern.label == label).unwrap().snippet.unwrap()
    };
    assert_eq!(snippet("$0", "response"), "G(${1:request} -> F ${2:response})");
    assert_eq!(snippet("a /\\ $0", "mutual exclusion"), "G !(${1:first} /\\\\ ${2:second})");
    assert_eq!(snippet("$0", "absence before"), "F ${1:end} -> (!${2:bad} U ${1:end})");
    assert_eq!(snippet("X $0", "precedence"), "(!${1:effect} W ${2:cause})");
}
