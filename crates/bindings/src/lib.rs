//! Typed interfaces and bytecode of the Proofmark contracts.
