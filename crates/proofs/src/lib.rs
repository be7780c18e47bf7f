//! Reads and verifies zero-knowledge proofs.
