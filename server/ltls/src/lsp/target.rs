//! What every command is about: a range in one version of a document.

use ltls_ide::Refusal;
use ltls_logic::Budget;
use ltls_syntax::Span;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Range, Url};

use super::documents::Snapshot;
use super::lanes::Lane;
use super::session::Session;

#[derive(Serialize, Deserialize)]
pub(super) struct Target {
    pub(super) uri: Url,
    pub(super) range: Range,
    /// The version that `range` is meant for.
    pub(super) version: Option<i32>,
}

impl Target {
    /// Like [`Session::compute`], and refused if the document has another version.
    pub(super) async fn compute<T: Send + 'static>(
        &self,
        session: &Session,
        lane: &Lane,
        job: impl FnOnce(&Snapshot, Span, &Budget) -> std::result::Result<T, Refusal> + Send + 'static,
    ) -> Result<T> {
        session.require_version(&self.uri, self.version)?;
        let range = self.range;
        let job = move |snapshot: &Snapshot, budget| {
            job(snapshot, snapshot.positions().span(range), &budget)
        };
        session.compute(lane, &self.uri, job).await
    }
}
