//! Runs the Proofmark contracts in revm, for tests.
