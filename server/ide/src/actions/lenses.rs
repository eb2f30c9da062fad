//! The actions that stand above a formula.

use ltls_syntax::{ItemKind, Span};

use super::{Action, ActionKind, Effect};
use crate::Analysis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// The start of its formula's item.
    pub offset: usize,
    pub action: Action,
}

/// A file with more is generated, and clients ask for all lenses after each edit.
const MOST_FORMULAS: usize = 1_000;

impl Analysis {
    /// "Show DRW" on each formula that states something temporal, and "Normalize to Δ2" on those
    /// outside that class. A definition gets them only if it is outside.
    pub fn lenses(&self) -> Vec<Lens> {
        if !self.settings().code_lens {
            return Vec::new();
        }
        let worthy = self.specification().items().filter(|item| {
            let is_temporal = self.has_past(item.root())
                || self.levels(item.root()).is_some_and(|levels| levels.delta > 0);
            self.is_outside_delta2(item.root())
                || (is_temporal && item.kind() != ItemKind::Definition)
        });
        let lenses = worthy.take(MOST_FORMULAS).flat_map(|item| {
            let offset = item.span().start;
            let show = Effect::ShowAutomaton(Span::empty(offset));
            let show = Action::new("Show DRW", ActionKind::Command, show);
            let actions = [show].into_iter().chain(self.offer_normalize(&[item], Vec::new()));
            actions.map(move |action| Lens { offset, action })
        });
        lenses.collect()
    }
}
