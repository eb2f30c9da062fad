//! Runs the corpus and the queries as the tree-sitter tool would, without needing it.

use std::fs;
use std::path::{Path, PathBuf};

use tree_sitter::{Language, Parser, Query, QueryCursor, StreamingIterator, Tree};
use tree_sitter_ltl::{LANGUAGE_LTL, LANGUAGE_TLSF};

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The grammar that a test or a query at this path belongs to.
fn language_of(path: &str) -> Language {
    if path.contains("tlsf/") { LANGUAGE_TLSF } else { LANGUAGE_LTL }.into()
}

fn parse(language: &Language, text: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(language).unwrap();
    parser.parse(text, None).unwrap()
}

/// The words and parentheses of an S-expression, without field names.
fn outline(tree: &str) -> String {
    let words: Vec<_> = tree.split_whitespace().filter(|word| !word.ends_with(':')).collect();
    words.join(" ")
}

#[test]
fn each_example_has_its_tree() {
    check_examples("ltl/test/corpus");
    check_examples("tlsf/test/corpus");
}

fn check_examples(folder: &str) {
    let mut examples = 0;
    for file in fs::read_dir(path(folder)).unwrap() {
        let corpus = fs::read_to_string(file.unwrap().path()).unwrap();
        let sections: Vec<_> = corpus.split("===\n").skip(1).collect();
        for example in sections.chunks(2) {
            let (text, tree) = example[1].split_once("\n---\n").unwrap();
            let actual = parse(&language_of(folder), text).root_node().to_sexp();
            assert_eq!(outline(&actual), outline(tree), "{}", example[0]);
            examples += 1;
        }
    }
    assert!(examples > 0);
}

fn captures(query: &str, text: &str) -> Vec<String> {
    let source = fs::read_to_string(path(query)).unwrap();
    let language = language_of(query);
    let query = Query::new(&language, &source).unwrap();
    let (tree, mut cursor, mut found) = (parse(&language, text), QueryCursor::new(), Vec::new());
    cursor.captures(&query, tree.root_node(), text.as_bytes()).for_each(|(matched, index)| {
        let capture = matched.captures()[*index];
        let name = query.capture_names()[capture.index as usize];
        found.push(format!("{} {name}", &text[capture.node.byte_range()]));
    });
    found
}

#[test]
fn highlights_survive_a_broken_neighbour() {
    assert_eq!(
        captures("queries/ltl/highlights.scm", "(\nlet d = Fa & \"b\" # c\nr: 1"),
        [
            "( punctuation.bracket",
            "let keyword",
            "d function",
            "= punctuation.delimiter",
            "F keyword.operator",
            "a variable",
            "& operator",
            "\"b\" string",
            "# c comment",
            "r label",
            ": punctuation.delimiter",
            "1 boolean",
        ]
    );
}

#[test]
fn an_item_folds_without_what_follows_it() {
    assert_eq!(
        captures("queries/ltl/folds.scm", "r: a\n  & b\n\n/* c\n*/\n"),
        ["r: a\n  & b fold", "/* c\n*/ fold"]
    );
}

#[test]
fn tlsf_has_highlights_and_folds() {
    let text = "MAIN { ASSERT { F f(1) } }";
    let highlights = captures("queries/tlsf/highlights.scm", text);
    for expected in ["ASSERT keyword", "F keyword.operator", "f function.call", "1 number"] {
        assert!(highlights.iter().any(|found| found == expected), "{expected}: {highlights:?}");
    }
    assert_eq!(captures("queries/tlsf/folds.scm", text)[1], "ASSERT { F f(1) } fold");
}
