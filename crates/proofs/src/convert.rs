//! Writes Groth16 keys and proofs in the forms that other tools take.
//!
//! For SP1 from version 6 and RISC Zero, the result is the plain Groth16 proof within, with its
//! five inputs. That is another circuit, whose user must check those inputs.

use alloy_primitives::U256;
use serde_json::Value;

use crate::error::Fault;
use crate::groth16::calldata;
use crate::verifier::Evidence;
use crate::{Circuit, Error, Field, Proof};

/// The key as snarkjs's `verification_key.json`.
pub fn snarkjs_key(circuit: &Circuit) -> Result<String, Error> {
    let key = circuit.verifier().snarkjs_key().ok_or_else(|| not_plain(Field::Key))?;
    Ok(format!("{key:#}"))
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
