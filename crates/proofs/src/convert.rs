//! Writes Groth16 keys and proofs in the forms that other tools take.
//!
//! For SP1 from version 6 and RISC Zero, the result is the plain Groth16 proof within, with its
//! five inputs. That is another circuit, whose user must check those inputs.

use alloy_primitives::U256;
use serde_json::{Value, json};

use crate::error::Fault;
use crate::groth16::calldata;
use crate::verifier::Evidence;
use crate::{Circuit, Error, Field, Proof};

/// The key as snarkjs's `verification_key.json`.
pub fn snarkjs_key(circuit: &Circuit) -> Result<String, Error> {
    let key = circuit.verifier().snarkjs_key().ok_or_else(|| not_plain(Field::Key))?;
    Ok(format!("{key:#}"))
}

/// The key of which these are the [`Circuit::evm_key`], as snarkjs JSON; `None` if they are too few
/// or end in half a point. The points are checked when that JSON is read.
pub fn snarkjs_key_of_words(words: &[U256]) -> Option<String> {
    let words: Vec<String> = words.iter().map(U256::to_string).collect();
    let (fixed, inputs) = words.split_at_checked(14).filter(|_| words.len().is_multiple_of(2))?;
    let g1 = |at: &[String]| json!([at[0], at[1], "1"]);
    let g2 = |at: &[String]| json!([[at[1], at[0]], [at[3], at[2]], ["1", "0"]]);
    let points: Vec<Value> = inputs.chunks_exact(2).map(g1).collect();
    let key = json!({
        "protocol": "groth16",
        "curve": "bn128",
        "nPublic": points.len().checked_sub(1)?,
        "vk_alpha_1": g1(fixed),
        "vk_beta_2": g2(&fixed[2..]),
        "vk_gamma_2": g2(&fixed[6..]),
        "vk_delta_2": g2(&fixed[10..]),
        "IC": points,
    });
    Some(key.to_string())
}

/// The proof as snarkjs's `proof.json`.
pub fn snarkjs_proof(proof: &Proof) -> Result<String, Error> {
    Ok(format!("{:#}", plain(proof)?.to_json()))
}

/// The proof's inputs as snarkjs's `public.json`.
pub fn snarkjs_inputs(proof: &Proof) -> Result<String, Error> {
    let inputs: Value = plain(proof)?.inputs().iter().map(U256::to_string).collect();
    Ok(format!("{inputs:#}"))
}

/// The four arguments of a Solidity verifier's `verifyProof`, as snarkjs prints them.
pub fn calldata(proof: &Proof) -> Result<String, Error> {
    plain(proof).map(calldata::write)
}

fn plain(proof: &Proof) -> Result<&dyn Evidence, Error> {
    proof.evidence().plain().ok_or_else(|| not_plain(Field::Proof))
}

fn not_plain(field: Field) -> Error {
    Fault::unsupported(
        "only Groth16 without commitments can be written as snarkjs JSON or calldata",
    )
    .at(field)
}
