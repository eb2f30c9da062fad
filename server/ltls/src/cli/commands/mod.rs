pub(super) mod check;
pub(super) mod classify;
pub(super) mod completions;
pub(super) mod fmt;
pub(super) mod normalize;
pub(super) mod translate;
