//! What committee members and wallets sign, as EIP-712 digests.
//!
//! They are computed here and never asked of a node, which could then choose what a key signs.

use alloy::primitives::{Address, B256};
use alloy::sol_types::{SolStruct, eip712_domain};
use proofmark_bindings::IProofRegistry::Batch;

pub use typed::Consent;

#[allow(missing_docs)]
mod typed {
    alloy::sol! {
        /// A wallet's agreement to one enrolment, which anyone may then relay.
        #[derive(Debug, PartialEq, Eq)]
        struct Consent {
            uint256 policyId;
            address account;
            bytes32 statementId;
            uint256 nonce;
            uint256 deadline;
        }
    }
}

/// What a member signs to attest a batch; equal to the registry's `hashBatch`.
pub fn batch(chain_id: u64, registry: Address, batch: &Batch) -> B256 {
    batch.eip712_signing_hash(&eip712_domain! {
        name: "ProofRegistry",
        version: "1",
        chain_id: chain_id,
        verifying_contract: registry,
    })
}

/// What a wallet signs to be enrolled; equal to the eligibility contract's `hashConsent`.
pub fn consent(chain_id: u64, eligibility: Address, consent: &Consent) -> B256 {
    consent.eip712_signing_hash(&eip712_domain! {
        name: "Eligibility",
        version: "1",
        chain_id: chain_id,
        verifying_contract: eligibility,
    })
}
