//! Alternating and deterministic automata over symbolic alphabets.
