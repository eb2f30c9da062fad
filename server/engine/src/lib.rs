//! Searches and decisions that combine rewrites with automata.
