//! Groth16 proving from the files that snarkjs uses: [`witness`] runs circom's WebAssembly, with
//! help from [`native`]; [`zkey`] reads the key, [`groth16`] does the algebra, and [`proof`] writes
//! the result.

mod groth16;
mod native;
mod proof;
mod witness;
mod zkey;

use std::fmt;

use ark_bn254::Bn254;
use ark_groth16::{Groth16, PreparedVerifyingKey};
use serde_json::Value;

pub use self::proof::Proof;
use self::witness::WitnessGenerator;
use self::zkey::ProvingKey;
use crate::statement::PUBLIC_INPUTS;
use crate::{Error, Prepared, artifacts};

const OTHER_CIRCUIT: Error =
    Error::ProvingKey("it is damaged, or was not made for this version of the eligibility circuit");

/// The step that proving has reached. Each is reported as it begins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Computing every signal of the circuit.
    Witness,
    /// Computing the proof.
    Proof,
    /// Verifying the proof before handing it over.
    Check,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Witness => "computing the witness",
            Self::Proof => "proving",
            Self::Check => "checking the proof",
        })
    }
}

/// A loaded proving key. One serves any number of proofs, from any thread.
pub struct Prover {
    generator: WitnessGenerator,
    key: ProvingKey,
    verifier: PreparedVerifyingKey<Bn254>,
}

impl Prover {
    /// Loads the embedded [development key](artifacts::DEVELOPMENT_ZKEY).
    pub fn development() -> Result<Self, Error> {
        Self::from_zkey(artifacts::DEVELOPMENT_ZKEY)
    }

    /// Loads the `.zkey` file of a ceremony for the eligibility circuit.
    ///
    /// This catches a damaged or mistaken file. Only `snarkjs zkey verify` shows that a key was
    /// made honestly, which the privacy of a proof depends on.
    pub fn from_zkey(bytes: &[u8]) -> Result<Self, Error> {
        let (generator, key) = rayon::join(WitnessGenerator::new, || ProvingKey::read(bytes));
        let (generator, key) = (generator?, key?);
        if key.vk.gamma_abc_g1.len() != PUBLIC_INPUTS + 1 {
            return Err(OTHER_CIRCUIT);
        }
        if key.vk.gamma_g2 == key.vk.delta_g2 {
            return Err(Error::ProvingKey(
                "nobody has contributed to it, so its proofs can be forged; \
                 run `snarkjs zkey contribute`",
            ));
        }
        Ok(Self { generator, verifier: ark_groth16::prepare_verifying_key(&key.vk), key })
    }

    /// The verification key, in snarkjs's JSON.
    pub fn verification_key_json(&self) -> Value {
        proof::verification_key_json(&self.key.vk)
    }

    /// Whether this is the development key, however it was loaded.
    pub fn is_development(&self) -> bool {
        let delta = &self.verification_key_json()["vk_delta_2"];
        serde_json::from_str::<Value>(artifacts::DEVELOPMENT_VERIFICATION_KEY)
            .is_ok_and(|development| development["vk_delta_2"] == *delta)
    }

    /// Proves on all cores, and blocks until done. The proof is verified before it is returned.
    pub fn prove(
        &self,
        prepared: &Prepared,
        mut progress: impl FnMut(Stage),
    ) -> Result<Proof, Error> {
        progress(Stage::Witness);
        let witness = self.generator.run(&prepared.signals)?;
        if witness.len() != self.key.a.len() {
            return Err(OTHER_CIRCUIT);
        }

        progress(Stage::Proof);
        let points = groth16::prove(&self.key, &witness).ok_or(OTHER_CIRCUIT)?;

        // The key's G2 points are not checked for their subgroup, which would take longer than
        // proving. Checking the one point that leaves here does as well.
        progress(Stage::Check);
        let inputs = &witness[1..=PUBLIC_INPUTS];
        let valid = points.b.is_in_correct_subgroup_assuming_on_curve()
            && Groth16::<Bn254>::verify_proof(&self.verifier, &points, inputs).unwrap_or(false);
        valid.then(|| Proof { points, inputs: prepared.statement().inputs() }).ok_or(OTHER_CIRCUIT)
    }
}

impl fmt::Debug for Prover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prover").finish_non_exhaustive()
    }
}
