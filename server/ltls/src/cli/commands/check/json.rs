//! Diagnostics as JSON, one object a line.

use ltls_ide::Diagnostic;
use ltls_syntax::Span;
use serde_json::{Value, json};

use crate::cli::excerpt::Excerpts;

pub(super) fn line(file: &str, excerpts: &Excerpts<'_>, diagnostic: &Diagnostic) -> String {
    let related = diagnostic.related.iter().map(|(span, note)| placed(excerpts, *span, note));
    let mut object = placed(excerpts, diagnostic.span, &diagnostic.message);
    object["file"] = file.into();
    object["code"] = diagnostic.code.name().into();
    object["severity"] = diagnostic.severity.name().into();
    object["related"] = related.collect();
    format!("{object}\n")
}

fn placed(excerpts: &Excerpts<'_>, span: Span, message: &str) -> Value {
    let [(line, column), (end_line, end_column)] =
        [span.start, span.end].map(|at| excerpts.place(at));
    json!({
        "line": line,
        "column": column,
        "endLine": end_line,
        "endColumn": end_column,
        "message": message,
    })
}
