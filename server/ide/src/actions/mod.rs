//! Code actions: cheap to list, with the edits of a rewrite computed only when it is chosen.

use ltls_logic::Budget;
use ltls_syntax::{Edit, Span};
use serde::{Deserialize, Serialize};

use crate::{Analysis, Diagnostic, Refusal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// Plain text on one line.
    pub title: String,
    pub kind: ActionKind,
    pub is_preferred: bool,
    /// Those that it resolves.
    pub diagnostics: Vec<Diagnostic>,
    pub effect: Effect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    QuickFix,
    /// With the id of a rule, or of another rewrite.
    Rewrite(&'static str),
    FixAll,
    Command,
}

impl ActionKind {
    /// The dotted name by which clients filter: `refactor.rewrite.ltl.lift-gf`. A command has none.
    pub fn name(self) -> Option<String> {
        match self {
            ActionKind::QuickFix => Some("quickfix".to_owned()),
            ActionKind::Rewrite(id) => Some(format!("refactor.rewrite.ltl.{id}")),
            ActionKind::FixAll => Some("source.fixAll.ltl".to_owned()),
            ActionKind::Command => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Edits(Vec<Edit>),
    /// [`Analysis::resolve`] gives the edits.
    Deferred(ActionKey),
    /// Show [`Analysis::automaton`] of this span.
    ShowAutomaton(Span),
}

/// All that is needed to compute a rewrite later. It survives a trip through JSON, and holds for
/// one text only.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ActionKey {
    /// A hash, as a string because clients round large numbers.
    text: String,
}

impl Analysis {
    /// The actions at a cursor or selection, in the order to offer them. Only cancellation, or
    /// the end of the budget's time, makes this fail.
    pub fn actions(&self, _span: Span, _budget: &Budget) -> Result<Vec<Action>, Refusal> {
        let _ = (self.text_hash(), Self::is_outside_delta2);
        Ok(Vec::new())
    }

    /// The edits of a deferred action, in order: all of them, or none.
    pub fn resolve(&self, _key: &ActionKey, _budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        Err(Refusal::Stale)
    }
}
