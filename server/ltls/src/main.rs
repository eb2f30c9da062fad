//! `ltls`: a language server and a command line, two thin shells over the same analysis.

mod cli;
mod lsp;
mod panics;

fn main() -> std::process::ExitCode {
    ltls_logic::with_deep_stack(cli::run)
}
