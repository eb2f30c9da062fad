use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::cli::Cli;
use crate::cli::console::{Console, Report};

/// Print a shell's completion script
#[derive(Args)]
pub(in crate::cli) struct Completions {
    shell: Shell,
}

impl Completions {
    pub(in crate::cli) fn run(&self, console: &Console) {
        // Into memory first, because the generator panics at a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "ltls", &mut script);
        console.print(Report::result(String::from_utf8_lossy(&script).into_owned()));
    }
}
