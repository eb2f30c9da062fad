//! An entry that others imply may still be needed, because the sections are owed on different terms.

use ltls_syntax::{Item, SectionKind};

/// Whether `reason` holds in every case where `entry` counts.
pub(crate) fn may_stand_in(reason: Item<'_>, entry: Item<'_>) -> bool {
    let Some(tlsf) = entry.specification().tlsf() else { return true };
    let reason = tlsf.section_of(reason).kind;
    match tlsf.section_of(entry).kind {
        SectionKind::Initially => reason == SectionKind::Initially,
        SectionKind::Preset => matches!(reason, SectionKind::Initially | SectionKind::Preset),
        // Under strict semantics these count step by step, and not only where they always hold.
        kind if kind.is_invariant() => tlsf.invariants_are_plain(),
        _ => true,
    }
}
