//! `ltls`: a language server and a command line, two thin shells over the same analysis.

mod cli;
mod lsp;
mod panics;

/// It serves tree-sitter's C too. Allocation is a fifth of the time of a short formula.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    ltls_logic::with_deep_stack(cli::run)
}
