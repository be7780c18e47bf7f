//! The hashes that name circuits and statements, as the contracts compute them.

use alloy_primitives::{B256, Keccak256, U256, keccak256};

/// `keccak256(abi.encode(system, keyHash))`.
pub fn circuit_id(system: B256, key_hash: B256) -> B256 {
    keccak256([system.0, key_hash.0].as_flattened())
}

/// The keccak of the inputs as 32-byte big-endian words.
pub fn inputs_hash(inputs: &[U256]) -> B256 {
    let mut hasher = Keccak256::new();
    for input in inputs {
        hasher.update(input.to_be_bytes::<32>());
    }
    hasher.finalize()
}

/// `keccak256(circuitId ‖ inputsHash)`.
pub fn statement_id(circuit_id: B256, inputs_hash: B256) -> B256 {
    keccak256([circuit_id.0, inputs_hash.0].as_flattened())
}
