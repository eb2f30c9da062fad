//! The lines of `--json`.

use serde::Serialize;

use super::console::{Report, Status};
use super::failure::Failure;

#[derive(Serialize)]
struct Record<'a, A> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(flatten)]
    answer: Option<A>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Failure>,
}

pub(super) fn record<A: Serialize>(
    file: Option<&str>,
    line: usize,
    name: Option<&str>,
    outcome: Result<A, Failure>,
) -> Report {
    let (answer, error, status) = match outcome {
        Ok(answer) => (Some(answer), None, Status::Answered),
        Err(failure) => (None, Some(failure), Status::Faulty),
    };
    let json = serde_json::to_string(&Record { file, line, name, answer, error });
    Report { status, ..Report::result(json.expect("answers have only string keys") + "\n") }
}
