use std::fmt::Write;

use clap::Args;
use ltls_ide::class_label;
use ltls_logic::{Class, Levels, Stop};
use serde::{Serialize, Serializer};

use crate::cli::batch::{Answer, Batch, Job};
use crate::cli::console::Console;

/// The bytes of each subformula that `--tree` shows, and the depth where indenting ends.
const SHOWN: usize = 200;
const DEEPEST_INDENT: usize = 40;

/// Print each formula's class in the safety-progress hierarchy, as it is written
#[derive(Args)]
pub(in crate::cli) struct Classify {
    /// Also print the class of every subformula
    #[arg(long)]
    tree: bool,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Serialize)]
struct Classified {
    #[serde(serialize_with = "class_ids")]
    classes: Levels,
    /// Parents before their children.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tree: Vec<Subformula>,
}

#[derive(Serialize)]
struct Subformula {
    depth: usize,
    formula: String,
    #[serde(serialize_with = "class_ids")]
    classes: Levels,
}

fn class_ids<S: Serializer>(levels: &Levels, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(levels.smallest_classes().into_iter().map(Class::id))
}

impl Classify {
    pub(in crate::cli) fn run(&self, console: &Console) {
        self.batch.run(console, |job| {
            let tree = if self.tree { subformulas(&job)? } else { Vec::new() };
            Ok(Classified { classes: job.arena.levels(job.lowered.root()), tree })
        });
    }
}

fn subformulas(job: &Job<'_>) -> Result<Vec<Subformula>, Stop> {
    let mut tree = Vec::new();
    let mut pending = vec![(0, job.item.root())];
    while let Some((depth, node)) = pending.pop() {
        job.budget.spend(SHOWN)?;
        tree.extend(job.lowered.formula(node).map(|f| Subformula {
            depth,
            formula: job.arena.abridged(f, SHOWN),
            classes: job.arena.levels(f),
        }));
        pending.extend(node.children().rev().map(|child| (depth + 1, child)));
    }
    Ok(tree)
}

impl Answer for Classified {
    fn into_text(self, label: &str) -> String {
        let mut text = format!("{label}{}\n", class_label(self.classes));
        for Subformula { depth, formula, classes } in self.tree {
            let indent = "  ".repeat(1 + depth.min(DEEPEST_INDENT));
            let _ = writeln!(text, "{indent}{formula}  # {}", class_label(classes));
        }
        text
    }
}
