//! The interface between [`Circuit`](crate::Circuit) and a proof system. A new system implements
//! these two traits in a module of its own, and gets a line in `detect`.

use std::any::Any;

use alloy_primitives::{B256, U256, hex};
use serde_json::Value;

use crate::file::Submission;
use crate::{Error, Format, System, Weakness};

/// A key that has been read, checked and prepared.
pub(crate) struct Loaded {
    pub(crate) system: System,
    pub(crate) format: Format,
    /// Covers everything that can change a verdict, and nothing else.
    pub(crate) key_hash: B256,
    pub(crate) input_count: usize,
    pub(crate) warnings: Vec<Weakness>,
    pub(crate) verifier: Box<dyn Verifier>,
}

/// Reads and judges the proofs of one key.
pub(crate) trait Verifier: Send + Sync {
    /// Makes every check but the final one, so that `verify` has only a verdict to give.
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error>;

    fn verify(&self, evidence: &dyn Evidence) -> bool;

    fn verify_batch(&self, batch: &[&dyn Evidence]) -> Vec<bool> {
        batch.iter().map(|evidence| self.verify(*evidence)).collect()
    }

    /// The key for the registry, if the contract would reach the same verdicts with it.
    fn evm_key(&self) -> Option<Vec<U256>> {
        None
    }

    /// The plain Groth16 key that it is or wraps, as snarkjs writes it.
    fn snarkjs_key(&self) -> Option<Value> {
        None
    }

    /// Whether a proof that failed could be true under a commitment hash other than the key's.
    fn may_hold_with_another_hash(&self, _evidence: &dyn Evidence) -> bool {
        false
    }
}

/// A well-formed proof together with its public inputs.
pub(crate) trait Evidence: Any + Send + Sync {
    /// The statement's words.
    fn inputs(&self) -> Vec<U256>;

    /// With the inputs, these bytes determine the verdict, whichever format brought them.
    fn canonical(&self) -> Vec<u8>;

    /// The proof in a form that [`Verifier::read`] takes back.
    fn to_json(&self) -> Value {
        hex::encode_prefixed(self.canonical()).into()
    }

    /// The inputs in a form that [`Verifier::read`] takes back.
    fn inputs_json(&self) -> Value {
        self.inputs().iter().map(U256::to_string).collect()
    }

    /// The plain Groth16 proof that it is or wraps.
    fn plain(&self) -> Option<&dyn Evidence> {
        None
    }

    /// The proof for the registry; see [`Verifier::evm_key`].
    fn evm_words(&self) -> Option<[U256; 8]> {
        None
    }
}

/// Recovers a system's own type of evidence.
pub(crate) fn downcast<T: Evidence>(evidence: &dyn Evidence) -> Option<&T> {
    (evidence as &dyn Any).downcast_ref()
}
