//! Why a formula has no answer.

use ltls_logic::Stop;
use ltls_syntax::{Code, Item, Problem, Span, Unlowered};
use serde::Serialize;

use crate::panics::Panic;

/// The `error` of `--json`.
#[derive(Debug, Serialize)]
pub(super) struct Failure {
    pub(super) kind: &'static str,
    pub(super) message: String,
    /// The place within the formula, if one is to blame.
    #[serde(skip)]
    pub(super) span: Option<Span>,
    #[serde(skip)]
    pub(super) help: Option<String>,
}

impl Failure {
    pub(super) fn new(kind: &'static str, message: impl ToString) -> Failure {
        Failure { kind, message: message.to_string(), span: None, help: None }
    }

    pub(super) fn unlowered(item: Item<'_>, reason: Unlowered) -> Failure {
        match (reason, item.errors().into_iter().next()) {
            (Unlowered::Stopped(stop), _) => stop.into(),
            (_, Some(problem)) => problem.into(),
            (reason, None) => Failure::new(Code::Syntax.name(), reason),
        }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Failure {
        Failure {
            span: Some(problem.span),
            help: problem.fixes.into_iter().next().map(|fix| fix.title),
            ..Failure::new(problem.code.name(), problem.message)
        }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        let (kind, flag) = match stop {
            Stop::Timeout => ("timeout", Some("--timeout")),
            Stop::Unsupported(_) => ("unsupported", None),
            Stop::ResultSize(_) => ("limit", Some("--max-size")),
            Stop::States(_) => ("limit", Some("--max-states")),
            Stop::Memory(_) => ("limit", Some("--max-memory")),
            _ => ("limit", None),
        };
        match flag {
            Some(flag) => Failure::new(kind, format_args!("{stop}; {flag} raises it")),
            None => Failure::new(kind, stop),
        }
    }
}

impl From<Panic> for Failure {
    fn from(panic: Panic) -> Failure {
        Failure::new("internal", panic)
    }
}
