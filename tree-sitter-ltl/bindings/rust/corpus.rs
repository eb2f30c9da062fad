//! Runs the corpus and the queries as the tree-sitter tool would, without needing it.

use std::fs;
use std::path::{Path, PathBuf};

use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator, Tree};
use tree_sitter_ltl::LANGUAGE_LTL;

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn parse(text: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE_LTL.into()).unwrap();
    parser.parse(text, None).unwrap()
}

/// The words and parentheses of an S-expression, without field names.
fn outline(tree: &str) -> String {
    let words: Vec<_> = tree.split_whitespace().filter(|word| !word.ends_with(':')).collect();
    words.join(" ")
}

#[test]
fn each_example_has_its_tree() {
    let mut examples = 0;
    for file in fs::read_dir(path("ltl/test/corpus")).unwrap() {
        let corpus = fs::read_to_string(file.unwrap().path()).unwrap();
        let sections: Vec<_> = corpus.split("===\n").skip(1).collect();
        for example in sections.chunks(2) {
            let (text, tree) = example[1].split_once("\n---\n").unwrap();
            let actual = parse(text).root_node().to_sexp();
            assert_eq!(outline(&actual), outline(tree), "{}", example[0]);
            examples += 1;
        }
    }
    assert!(examples > 0);
}

fn captures(query: &str, text: &str) -> Vec<String> {
    let source = fs::read_to_string(path(query)).unwrap();
    let query = Query::new(&LANGUAGE_LTL.into(), &source).unwrap();
    let (tree, mut cursor, mut found) = (parse(text), QueryCursor::new(), Vec::new());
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
