//! Random formulas and an independent evaluator, for tests.
