use std::io;
use std::sync::Arc;

use annotate_snippets::Level;
use clap::Args;
use clap::builder::PossibleValuesParser;
use ltls_ide::{Analysis, ClassDiagnostics, Code, Diagnostic, Settings, Severity};

use crate::cli::console::{Console, Report, Status};
use crate::cli::excerpt::{Excerpts, Message, renderer_for};
use crate::cli::files::{File, Files};

/// Print the editor's diagnostics, but for the class hints
#[derive(Args)]
pub(in crate::cli) struct Check {
    /// Make diagnostics with this code errors; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = deniable_codes())]
    deny: Vec<String>,
    #[command(flatten)]
    files: Files,
}

fn deniable_codes() -> PossibleValuesParser {
    Code::ALL.iter().filter(|&&code| code != Code::Class).map(|code| code.name()).into()
}

impl Check {
    pub(in crate::cli) fn run(&self, console: &Console) {
        let settings = Settings { class_diagnostics: ClassDiagnostics::Off, ..Settings::default() };
        let renderer = renderer_for(&io::stdout());
        self.files.run(console, |File { source, specification, .. }| {
            let analysis = Analysis::new(Arc::new(specification), settings);
            let name = source.name();
            let excerpts = Excerpts::new(&name, analysis.specification().text(), 0);
            let mut report = Report::default();
            for mut diagnostic in analysis.diagnostics() {
                if self.deny.iter().any(|code| code == diagnostic.code.name()) {
                    diagnostic.severity = Severity::Error;
                }
                // What was not analysed has not passed.
                if diagnostic.severity == Severity::Error || diagnostic.code == Code::Limit {
                    report.status = Status::Faulty;
                }
                report.stdout += &excerpts.render(&renderer, message(&diagnostic));
            }
            report
        });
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
