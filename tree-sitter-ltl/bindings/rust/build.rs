//! Compiles the committed parser and its scanner.

fn main() {
    cc::Build::new()
        .std("c11")
        .include("ltl/src")
        .files(["ltl/src/parser.c", "ltl/src/scanner.c"])
        .compile("tree-sitter-ltl");
    println!("cargo::rerun-if-changed=ltl/src");
}
