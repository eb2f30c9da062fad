use std::fmt::Write;

use clap::{Args, ValueEnum};
use ltls_engine::{NormalizeOptions, normalize};
use ltls_logic::Stop;
use serde::Serialize;

use crate::cli::batch::{Answer, Batch, Job};
use crate::cli::console::Console;

/// Rewrite each formula into an equivalent one in Δ2
#[derive(Args)]
pub(in crate::cli) struct Normalize {
    /// The form of the result
    #[arg(long, value_name = "FORM", value_enum, default_value_t = Target::Delta2)]
    to: Target,
    /// How to get there
    #[arg(long, value_enum, default_value_t = Method::Best)]
    method: Method,
    /// Also print each rule that is applied, with the formula after it
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// Any formula in Δ2; one that is there already stays as it is
    Delta2,
    /// A Boolean combination of Σ2 formulas and GF over Σ1 formulas
    Normal,
    /// A Boolean combination of Π2 formulas and FG over Π1 formulas
    Dual,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Look for the smallest result
    Best,
    /// One pass of the three rewriting stages
    Rewrite,
}

#[derive(Serialize)]
struct Normalized {
    result: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
}

#[derive(Serialize)]
struct Step {
    rule: &'static str,
    result: String,
}

impl Normalize {
    pub(in crate::cli) fn run(&self, console: &Console) {
        self.batch.run(console, |job| self.answer(job));
    }

    fn options(&self) -> NormalizeOptions {
        NormalizeOptions {
            target: match self.to {
                Target::Delta2 => ltls_engine::Target::Delta2,
                Target::Normal => ltls_engine::Target::Normal,
                Target::Dual => ltls_engine::Target::Dual,
            },
            method: match self.method {
                Method::Best => ltls_engine::Method::Best,
                Method::Rewrite => ltls_engine::Method::Rewrite,
            },
            steps: self.steps,
            unary: false,
        }
    }

    fn answer(&self, Job { lowered, mut arena, budget, .. }: Job<'_>) -> Result<Normalized, Stop> {
        let normalized = normalize(&mut arena, lowered.root(), self.options(), &budget)?;
        // Each step prints the whole formula, so the limit is on their sum.
        let sizes = normalized.steps.iter().map(|step| arena.written_size(step.result));
        let limit = budget.limits().result_size;
        if sizes.fold(0, u64::saturating_add) > limit {
            return Err(Stop::ResultSize(limit));
        }
        let steps = normalized.steps.iter();
        let steps =
            steps.map(|step| Step { rule: step.rule.id(), result: arena.text(step.result) });
        Ok(Normalized {
            result: arena.text(normalized.result),
            steps: self.steps.then(|| steps.collect()),
        })
    }
}

impl Answer for Normalized {
    /// Steps are comments, so that the output can be read again.
    fn into_text(self, label: &str) -> String {
        let steps = self.steps.unwrap_or_default();
        let width = steps.iter().map(|step| step.rule.len()).max().unwrap_or(0);
        let mut text = String::new();
        for Step { rule, result } in steps {
            let _ = writeln!(text, "# {rule:width$}  {result}");
        }
        text + label + &self.result + "\n"
    }
}
