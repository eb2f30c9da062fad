//! The tree-sitter grammars of `.ltl` and `.tlsf` files.

#![allow(unsafe_code)]

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_ltl() -> *const ();
    fn tree_sitter_tlsf() -> *const ();
}

// SAFETY: the function is the one that tree-sitter generated for this grammar.
pub const LANGUAGE_LTL: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_ltl) };

// SAFETY: as above.
pub const LANGUAGE_TLSF: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_tlsf) };
