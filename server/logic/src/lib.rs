//! Formulas, their classes, and the rewrites that keep their meaning.
