//! Verifies proofs and posts their statements to the registry.
