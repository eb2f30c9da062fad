use clap::{Args, ValueEnum};
use ltls_engine::{TranslateOptions, translate};
use serde::Serialize;

use crate::cli::batch::{Answer, Batch, Job};
use crate::cli::console::Console;

/// Translate each formula into a deterministic Rabin automaton
#[derive(Args)]
pub(in crate::cli) struct Translate {
    /// The kind of automaton
    #[arg(long, value_name = "KIND", value_enum, default_value_t = Kind::Drw)]
    to: Kind,
    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Hoa)]
    format: Format,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Deterministic Rabin, with marks on transitions
    Drw,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The Hanoi Omega-Automata format, version 1
    Hoa,
    /// Graphviz
    Dot,
}

#[derive(Serialize)]
struct Translated {
    states: usize,
    pairs: usize,
    #[serde(flatten)]
    text: Text,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Text {
    Hoa(String),
    Dot(String),
}

impl Translate {
    pub(in crate::cli) fn run(&self, console: &Console) {
        self.batch.run(console, |Job { lowered, mut arena, budget, .. }| {
            let options = match self.to {
                Kind::Drw => TranslateOptions::default(),
            };
            let automaton = translate(&mut arena, lowered.root(), options, &budget)?;
            let text = match self.format {
                Format::Hoa => Text::Hoa(automaton.hoa()),
                Format::Dot => Text::Dot(automaton.dot()),
            };
            Ok(Translated { states: automaton.states(), pairs: automaton.pairs(), text })
        });
    }
}

impl Answer for Translated {
    fn into_text(self, _label: &str) -> String {
        let (Text::Hoa(text) | Text::Dot(text)) = self.text;
        if text.ends_with('\n') { text } else { text + "\n" }
    }
}
