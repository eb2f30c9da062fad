//! The command that gives the exact class of a selection, and a word for and against it.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use super::errors::parse_argument;
use super::session::Session;
use super::target::Target;

pub(super) const EXAMPLES: &str = "ltl.examples";

pub(super) async fn examples(session: &Session, argument: Value) -> Result<Value> {
    let target: Target = parse_argument(argument)?;
    let answer = target.compute(session, &session.lanes.automata, |snapshot, span, budget| {
        let mut evidence = json!(snapshot.analysis.evidence(span, budget)?);
        evidence["version"] = snapshot.version.into();
        Ok(evidence)
    });
    answer.await
}
