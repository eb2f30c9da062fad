//! The language server: the only part that knows the protocol.
//!
//! One thread reads messages, applies edits and hands snapshots to the [`lanes`], where all the
//! computing is done.

mod actions;
mod automata;
mod capabilities;
mod checker;
mod configuration;
mod convert;
mod description;
mod documents;
mod errors;
mod examples;
mod export;
mod handlers;
mod lanes;
mod lenses;
mod positions;
mod progress;
mod publisher;
mod session;
mod steps;
mod target;
mod transport;
mod words;

use std::io;
use std::process::ExitCode;

use self::handlers::Handlers;
use self::transport::Ending;

/// Serves one client on standard input and output.
pub(crate) fn serve() -> ExitCode {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build();
    let runtime = runtime.expect("a runtime without I/O needs nothing from the system");
    match runtime.block_on(transport::serve(io::stdin(), io::stdout(), Handlers::new)) {
        Ending::AfterShutdown => ExitCode::SUCCESS,
        Ending::Abrupt => ExitCode::FAILURE,
    }
}
