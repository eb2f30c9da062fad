//! The command line. Each subcommand is one file in `commands/`, and one variant here.

mod batch;
mod commands;
mod console;
mod excerpt;
mod failure;
mod files;
mod ordered;
mod sources;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::commands::{classify, completions, fmt, normalize};
use self::console::Console;

/// A language server and command line for linear temporal logic.
#[derive(Parser)]
#[command(name = "ltls", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  ltls classify -f 'G(req -> F grant)'
  ltls normalize --steps -f 'F G(a U b)'
  ltls translate --format dot -f 'G F a' | dot -Tsvg > drw.svg
  ltls check specs/";

#[derive(Subcommand)]
enum Command {
    Classify(classify::Classify),
    Normalize(normalize::Normalize),
    Fmt(fmt::Fmt),
    Completions(completions::Completions),
}

pub(crate) fn run() -> ExitCode {
    match Cli::parse().command {
        Command::Classify(command) => Console::run(|console| command.run(console)),
        Command::Normalize(command) => Console::run(|console| command.run(console)),
        Command::Fmt(command) => Console::run(|console| command.run(console)),
        Command::Completions(command) => Console::run(|console| command.run(console)),
    }
}
