mod json;
mod sarif;

use std::io;
use std::sync::Arc;

use annotate_snippets::Level;
use clap::Args;
use clap::builder::PossibleValuesParser;
use ltls_ide::{Analysis, ClassDiagnostics, Code, Diagnostic, LimitSettings, Settings, Severity};
use ltls_logic::{Cancel, with_deep_stack};
use ltls_syntax::Specification;

use crate::cli::console::{Console, Report, Status};
use crate::cli::excerpt::{Excerpts, Message, renderer_for};
use crate::cli::files::{File, Files};

/// Print the editor's diagnostics, but for the class hints
#[derive(Args)]
pub(in crate::cli) struct Check {
    /// Make diagnostics with this code errors; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = deniable_codes())]
    deny: Vec<String>,
    /// Print one JSON object a line for each diagnostic
    #[arg(long)]
    json: bool,
    /// Print one SARIF 2.1.0 log
    #[arg(long, conflicts_with = "json")]
    sarif: bool,
    /// Millions of steps for one check of meaning; 0 turns those checks off
    #[arg(long, value_name = "MILLIONS", value_parser = amount)]
    #[arg(default_value_t = LimitSettings::default().check_work)]
    check_work: f64,
    #[command(flatten)]
    files: Files,
}

fn deniable_codes() -> PossibleValuesParser {
    Code::ALL.iter().filter(|&&code| code != Code::Class).map(|code| code.name()).into()
}

fn amount(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&amount| amount >= 0.0).ok_or("expected a number, 0 or more")
}

impl Check {
    pub(in crate::cli) fn run(&self, console: &Console) {
        let (renderer, log) = (renderer_for(&io::stdout()), sarif::Log::default());
        self.files.run(console, |File { source, specification, .. }| {
            let (name, specification) = (source.name(), Arc::new(specification));
            let found = with_deep_stack(|| self.diagnostics(specification.clone()));
            let excerpts = Excerpts::new(&name, specification.text(), 0);
            let stdout = if self.sarif {
                log.add(source.path(), &excerpts, &found);
                String::new()
            } else if self.json {
                found.iter().map(|found| json::line(&name, &excerpts, found)).collect()
            } else {
                found.iter().map(|found| excerpts.render(&renderer, message(found))).collect()
            };
            let fails = found.iter().any(|found| self.fails(found));
            let status = if fails { Status::Faulty } else { Status::Answered };
            Report { status, ..Report::result(stdout) }
        });
        if self.sarif {
            console.print(Report::result(log.finish()));
        }
    }

    fn diagnostics(&self, specification: Arc<Specification>) -> Vec<Diagnostic> {
        let limits = LimitSettings { check_work: self.check_work, ..LimitSettings::default() };
        let settings =
            Settings { class_diagnostics: ClassDiagnostics::Off, limits, ..Settings::default() };
        let analysis = Analysis::new(specification, settings);
        analysis.check(&Cancel::default()).expect("nothing cancels it");
        let mut found = analysis.diagnostics();
        for diagnostic in &mut found {
            if self.is_error(diagnostic.code) {
                diagnostic.severity = Severity::Error;
            }
            if diagnostic.code == Code::Limit {
                diagnostic.message = without_settings(&diagnostic.message);
            }
        }
        found
    }

    fn is_error(&self, code: Code) -> bool {
        code.severity() == Severity::Error || self.deny.iter().any(|denied| denied == code.name())
    }

    /// What was not analysed has not passed, unless nothing that it might hold is an error.
    fn fails(&self, Diagnostic { code, severity, undecided, .. }: &Diagnostic) -> bool {
        let may_hide_error = undecided.is_empty() || undecided.iter().any(|&c| self.is_error(c));
        *severity == Severity::Error || (*code == Code::Limit && may_hide_error)
    }
}

/// The editor's settings do not reach the command line.
fn without_settings(message: &str) -> String {
    match message.rsplit_once("; the setting `ltl.limits.") {
        Some((start, rest)) if rest.starts_with("checkWork") => {
            format!("{start}; `--check-work` raises it")
        }
        Some((start, _)) => start.to_owned(),
        None => message.to_owned(),
    }
}

fn message(diagnostic: &Diagnostic) -> Message<'_> {
    Message {
        level: match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information => Level::INFO,
            Severity::Hint => Level::NOTE,
        },
        code: diagnostic.code.name(),
        text: &diagnostic.message,
        span: diagnostic.span,
        related: &diagnostic.related,
        help: diagnostic.fixes.iter().map(|fix| fix.title.as_str()).collect(),
    }
}
