//! The eligibility circuit's key, both as a prover and as the registry knows it.

use std::path::Path;

use alloy::primitives::U256;
use anyhow::Context;
use proofmark_credential::Prover;
use proofmark_proofs::{Circuit, KeyOptions};

use crate::files;

pub(crate) struct EligibilityKey {
    pub(crate) prover: Prover,
    pub(crate) circuit: Circuit,
}

impl EligibilityKey {
    /// A ceremony's key, or the development key that is built in.
    pub(crate) fn load(zkey: Option<&Path>) -> anyhow::Result<Self> {
        let prover = match zkey {
            Some(path) => files::load(path, "the proving key", Prover::from_zkey)?,
            None => Prover::development()?,
        };
        let json = prover.verification_key_json().to_string();
        let circuit = Circuit::read(json.as_bytes(), &KeyOptions::default())?;
        circuit.require_sound()?;
        Ok(Self { prover, circuit })
    }

    /// The verification key as the registry takes it.
    pub(crate) fn words(&self) -> anyhow::Result<Vec<U256>> {
        self.circuit.evm_key().context("the proving key is not for Groth16 on BN254")
    }
}
