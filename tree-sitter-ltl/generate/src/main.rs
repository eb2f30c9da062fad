//! `generate GRAMMAR_JS OUTPUT_DIRECTORY`: does what `tree-sitter generate` does. Needs Node.

use std::error::Error;
use std::path::PathBuf;

use tree_sitter_generate::{OptLevel, generate_parser_in_directory};

/// The newest that Neovim 0.11 loads.
const ABI_VERSION: usize = 15;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [grammar, output] = arguments.as_slice() else {
        return Err("usage: generate GRAMMAR_JS OUTPUT_DIRECTORY".into());
    };
    let mut warnings = Vec::new();
    generate_parser_in_directory(
        ".",
        Some(output),
        Some(std::path::absolute(grammar)?),
        ABI_VERSION,
        None,
        None,
        true,
        OptLevel::default(),
        &mut warnings,
    )
    .map_err(|error| error.to_string())?;
    if warnings.is_empty() { Ok(()) } else { Err(format!("{warnings:?}").into()) }
}
