//! From text to specifications with source spans, and back.
