//! Typed calls, events, errors and creation code of the contracts.
//!
//! Everything here is expanded from `contracts/generated`, which `scripts/generate-contracts`
//! remakes from the Solidity sources. Those sources are also where each item is documented.

#![allow(missing_docs, clippy::too_many_arguments)]

// Each expansion has a module of its own, since two contracts may name the same Solidity library.
mod registry {
    alloy::sol! {
        #[derive(Debug, PartialEq, Eq)]
        ProofRegistry,
        "../../contracts/generated/ProofRegistry.json"
    }
}

mod eligibility {
    alloy::sol! {
        #[derive(Debug, PartialEq, Eq)]
        Eligibility,
        "../../contracts/generated/Eligibility.json"
    }
}

pub use eligibility::{Eligibility, IEligibility};
pub use registry::{IProofRegistry, ProofRegistry};

/// The JSON that the bindings were made from: `{"abi": [...], "bytecode": "0x..."}` for each.
pub const ARTIFACTS: &[&str] = &[
    include_str!("../../../contracts/generated/Eligibility.json"),
    include_str!("../../../contracts/generated/ProofRegistry.json"),
];
