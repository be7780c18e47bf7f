//! Prints the microseconds of a fresh verdict and of a cached one, for a proof of 8 inputs.

use alloy::primitives::{U256, keccak256};
use proofmark_proofs::simulate::{Simulated, Simulator};

const PROOFS: u32 = 500;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let prover = Simulator::new(1, 8);
    // Full-width inputs, since small ones would make verification cheaper than it is.
    let input = |seed: u32| U256::from_be_slice(&keccak256(seed.to_be_bytes())[..31]);
    let prove =
        |index: u32| prover.prove(&(8 * index..8 * index + 8).map(input).collect::<Vec<_>>());
    let proofs: Vec<Simulated> = (0..PROOFS).map(prove).collect();
    let passes = proofmark_attestor::bench::time_verdicts(&prover.circuit(), &proofs).await?;
    let [fresh, cached] = passes.map(|pass| pass.as_secs_f64() * 1e6 / f64::from(PROOFS));
    println!("{}", serde_json::json!({"fresh_us": fresh, "cached_us": cached}));
    Ok(())
}
