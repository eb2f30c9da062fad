//! Compiles the committed parsers and their scanners.

fn main() {
    for language in ["ltl", "tlsf"] {
        cc::Build::new()
            .std("c11")
            .include(format!("{language}/src"))
            .files(["parser.c", "scanner.c"].map(|file| format!("{language}/src/{file}")))
            .compile(&format!("tree-sitter-{language}"));
        println!("cargo::rerun-if-changed={language}/src");
    }
}
