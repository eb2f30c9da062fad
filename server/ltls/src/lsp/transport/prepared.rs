//! Results that are encoded where they are computed.
//!
//! tower-lsp turns a handler's result into a JSON tree, on the thread that reads messages. For the
//! outline of a large file that takes seconds and hundreds of megabytes. So a handler returns
//! `None` to tower-lsp, and hands the finished text straight to the transport.

use std::cell::Cell;
use std::marker::PhantomData;

use serde::Serialize;

use super::Encoded;

tokio::task_local! {
    static DELIVERED: Cell<Option<Encoded>>;
}

pub(crate) struct Prepared<T>(Encoded, PhantomData<fn() -> T>);

impl<T: Serialize> Prepared<T> {
    pub(crate) fn new(result: Option<T>) -> Prepared<T> {
        Prepared(Encoded::of(&result), PhantomData)
    }

    /// Makes this the result of the request that is being handled. The handler must return what
    /// this returns.
    pub(crate) fn deliver(self) -> Option<T> {
        DELIVERED.with(|slot| slot.set(Some(self.0)));
        None
    }
}

/// Runs a handler, and also gives the result that it delivered, if any.
pub(super) async fn collect<F: Future>(handler: F) -> (F::Output, Option<Encoded>) {
    DELIVERED.scope(Cell::new(None), async { (handler.await, DELIVERED.with(Cell::take)) }).await
}
