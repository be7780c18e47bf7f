//! What the benchmark needs of the inside. It is no part of the public interface.

use std::error::Error;
use std::time::{Duration, Instant};

use proofmark_proofs::Circuit;
use proofmark_proofs::simulate::Simulated;
use serde_json::value::RawValue;

use crate::Config;
use crate::verify::{Claim, Client, Verifier};

/// The time that `POST /verify` spends on the proofs, one by one and without HTTP: at first sight,
/// and then again.
pub async fn time_verdicts(
    circuit: &Circuit,
    proofs: &[Simulated],
) -> Result<[Duration; 2], Box<dyn Error>> {
    let verifier = Verifier::start(&Config::default(), b"benchmark")?;
    let mut passes = [Duration::ZERO; 2];
    for pass in &mut passes {
        let started = Instant::now();
        for each in proofs {
            let proof = RawValue::from_string(each.proof_json.clone())?;
            let inputs = Some(RawValue::from_string(each.public_json.clone())?);
            let claim = Claim { circuit: circuit.clone(), proof, inputs };
            if !verifier.is_true(Client::Key(0), claim).await? {
                return Err("a true proof was refused".into());
            }
        }
        *pass = started.elapsed();
    }
    Ok(passes)
}
