//! Publishes the diagnostics of each document's newest revision.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use tokio::sync::watch;
use tower_lsp::lsp_types::notification::{PublishDiagnostics, ShowMessage};
use tower_lsp::lsp_types::{MessageType, PublishDiagnosticsParams, ShowMessageParams, Url};

use super::convert;
use super::documents::{Revision, Snapshot};
use super::lanes::Lanes;
use super::transport::{Encoded, Outbox};
use crate::panics::Panic;

/// Runs until the document is closed. Revisions that are overtaken are skipped.
pub(super) async fn follow(
    mut revisions: watch::Receiver<Revision>,
    lanes: Arc<Lanes>,
    outbox: Outbox,
) {
    revisions.mark_changed();
    while revisions.changed().await.is_ok() {
        let revision = revisions.borrow_and_update().clone();
        let analysed = revision.await;
        let is_newest = || matches!(revisions.has_changed(), Ok(false));
        let message = match analysed {
            Ok(_) if !is_newest() => continue,
            Ok(snapshot) => lanes.analysis.run(move |_| diagnostics(&snapshot)).await,
            Err(panic) => Err(panic),
        };
        if is_newest() {
            outbox.send(message.unwrap_or_else(apology));
        }
    }
}

pub(super) fn withdrawal(uri: Url) -> Encoded {
    Encoded::notification::<PublishDiagnostics>(PublishDiagnosticsParams::new(
        uri,
        Vec::new(),
        None,
    ))
}

fn diagnostics(snapshot: &Snapshot) -> Encoded {
    #[derive(Serialize)]
    struct Params<'a> {
        uri: &'a Url,
        version: i32,
        #[serde(serialize_with = "one_by_one")]
        diagnostics: &'a Snapshot,
    }
    fn one_by_one<S: Serializer>(snapshot: &Snapshot, serializer: S) -> Result<S::Ok, S::Error> {
        let found = snapshot.analysis.diagnostics().into_iter();
        serializer.collect_seq(found.map(|diagnostic| convert::diagnostic(snapshot, diagnostic)))
    }
    let params = Params { uri: &snapshot.uri, version: snapshot.version, diagnostics: snapshot };
    Encoded::notification::<PublishDiagnostics>(params)
}

fn apology(panic: Panic) -> Encoded {
    let params = ShowMessageParams { typ: MessageType::ERROR, message: panic.to_string() };
    Encoded::notification::<ShowMessage>(params)
}
