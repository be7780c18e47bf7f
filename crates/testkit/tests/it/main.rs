//! The compiled contracts in revm: exact gas, the example dapps, and the two verifiers side by side.
#![allow(clippy::unwrap_used)]

mod agreement;
mod examples;
mod figures;
mod gas;

use alloy::primitives::U256;
use proofmark_proofs::simulate::Simulator;

#[test]
fn the_contract_and_rust_agree_on_proofs_and_their_mutations() {
    for (seed, count) in [(1, 0), (2, 1), (3, 8)] {
        let key = Simulator::new(seed, count);
        let inputs: Vec<U256> = (0..count).map(|n| U256::from(n * n)).collect();
        agreement::check(&key.circuit(), &key.prove(&inputs).proof, seed, 40);
    }
}
