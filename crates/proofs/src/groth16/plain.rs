//! Groth16 with nothing added.

use alloy_primitives::{B256, U256, keccak256};
use ark_groth16::VerifyingKey;
use serde_json::Value;

use super::curve::{Curve, point_bytes};
use super::{Dialect, Instance, check_point_count, inputs, reader, snarkjs, soundness};
use crate::error::{Blame, Parsed};
use crate::file::{Submission, to_word};
use crate::verifier::{Evidence, Loaded, Verifier, downcast};
use crate::{Error, Field, Format, System, Weakness};

/// A prepared key. The systems that are built on Groth16 each hold one.
pub(crate) struct Plain<E: Curve> {
    pub(crate) key: VerifyingKey<E>,
    pub(crate) format: Format,
    prepared: E::Prepared,
}

impl<E: Curve> Plain<E> {
    pub(crate) fn new(key: VerifyingKey<E>, format: Format) -> Parsed<Self> {
        check_point_count(key.gamma_abc_g1.len())?;
        Ok(Self { prepared: E::prepare(&key)?, key, format })
    }

    pub(crate) fn load(self) -> Loaded {
        Loaded {
            system: E::PLAIN,
            format: self.format,
            key_hash: self.key_hash(),
            input_count: self.input_count(),
            warnings: self.weaknesses(),
            verifier: Box::new(self),
        }
    }

    pub(crate) fn input_count(&self) -> usize {
        self.key.gamma_abc_g1.len() - 1
    }

    pub(crate) fn key_hash(&self) -> B256 {
        keccak256(self.key_bytes())
    }

    pub(crate) fn weaknesses(&self) -> Vec<Weakness> {
        soundness::weaknesses(&self.key)
    }

    pub(crate) fn holds(&self, instance: &Instance<E>) -> bool {
        E::verify(&self.prepared, instance)
    }

    pub(super) fn read_inputs(
        &self,
        submission: &Submission<'_>,
        dialect: Dialect,
        expected: usize,
    ) -> Result<Vec<E::ScalarField>, Error> {
        submission.inputs(expected, |file| inputs::read(file, dialect, self.format))
    }

    fn key_bytes(&self) -> Vec<u8> {
        let key = &self.key;
        let mut bytes = point_bytes(&key.alpha_g1);
        bytes.extend([key.beta_g2, key.gamma_g2, key.delta_g2].iter().flat_map(point_bytes));
        bytes.extend(key.gamma_abc_g1.iter().flat_map(point_bytes));
        bytes
    }
}

fn evm_words<E: Curve>(bytes: &[u8]) -> Option<Vec<U256>> {
    (E::PLAIN == System::Groth16Bn254).then(|| bytes.chunks(32).map(U256::from_be_slice).collect())
}

impl<E: Curve> Verifier for Plain<E> {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        let file = reader::proof::<E>(submission).blame(Field::Proof)?;
        file.commitments.check_count(0).blame(Field::Proof)?;
        let inputs = self.read_inputs(submission, file.dialect, self.input_count())?;
        Ok(Box::new(Instance::<E> { proof: file.points, inputs }))
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        evidence.plain().and_then(downcast).is_some_and(|instance| self.holds(instance))
    }

    fn verify_batch(&self, batch: &[&dyn Evidence]) -> Vec<bool> {
        let instances = batch.iter().map(|evidence| evidence.plain().and_then(downcast));
        match instances.collect::<Option<Vec<_>>>() {
            Some(instances) => E::verify_batch(&self.prepared, &instances),
            None => vec![false; batch.len()],
        }
    }

    fn evm_key(&self) -> Option<Vec<U256>> {
        evm_words::<E>(&self.key_bytes())
    }

    fn snarkjs_key(&self) -> Option<Value> {
        Some(snarkjs::write_key(&self.key))
    }
}

impl<E: Curve> Evidence for Instance<E> {
    fn inputs(&self) -> Vec<U256> {
        self.inputs.iter().map(to_word).collect()
    }

    fn canonical(&self) -> Vec<u8> {
        let proof = E::points(&self.proof);
        [point_bytes(&proof.a), point_bytes(&proof.b), point_bytes(&proof.c)].concat()
    }

    fn to_json(&self) -> Value {
        snarkjs::write_proof(E::points(&self.proof))
    }

    fn evm_words(&self) -> Option<[U256; 8]> {
        evm_words::<E>(&self.canonical())?.try_into().ok()
    }

    fn plain(&self) -> Option<&dyn Evidence> {
        Some(self)
    }
}
