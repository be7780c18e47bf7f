//! Groth16 on BN254 and BLS12-381.

mod bn254;
mod curve;
mod equation;
pub(crate) mod snarkjs;
mod soundness;

use alloy_primitives::{U256, keccak256};
use ark_groth16::VerifyingKey;
use serde_json::Value;

use self::curve::{Curve, point_bytes};
pub(crate) use self::equation::Instance;
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Object, Submission, element, to_word};
use crate::verifier::{Evidence, Loaded, Verifier, downcast};
use crate::{Error, Field, Format, System};

struct Plain<E: Curve> {
    key: VerifyingKey<E>,
    prepared: E::Prepared,
}

pub(crate) fn read_key(file: &Object<'_>) -> Parsed<Loaded> {
    let curve = file.get("curve").map(|name| name.string()).transpose()?;
    if curve.is_some_and(|name| ark_bls12_381::Bls12_381::is_called(&name)) {
        return load(snarkjs::key::<ark_bls12_381::Bls12_381>(file)?);
    }
    load(snarkjs::key::<ark_bn254::Bn254>(file)?)
}

pub(crate) fn load<E: Curve>(key: VerifyingKey<E>) -> Parsed<Loaded> {
    let input_count = key.gamma_abc_g1.len().checked_sub(1);
    Ok(Loaded {
        system: E::PLAIN,
        format: Format::Snarkjs,
        key_hash: keccak256(key_bytes(&key)),
        input_count: input_count.ok_or_else(|| Fault::malformed("IC is empty"))?,
        warnings: soundness::weaknesses(&key),
        verifier: Box::new(Plain::<E> { prepared: E::prepare(&key), key }),
    })
}

fn key_bytes<E: Curve>(key: &VerifyingKey<E>) -> Vec<u8> {
    let mut bytes = point_bytes(&key.alpha_g1);
    bytes.extend([key.beta_g2, key.gamma_g2, key.delta_g2].iter().flat_map(point_bytes));
    bytes.extend(key.gamma_abc_g1.iter().flat_map(point_bytes));
    bytes
}

fn evm_words<E: Curve>(bytes: &[u8]) -> Option<Vec<U256>> {
    (E::PLAIN == System::Groth16Bn254).then(|| bytes.chunks(32).map(U256::from_be_slice).collect())
}

impl<E: Curve> Verifier for Plain<E> {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        let json = |content: &Content<'_>| match content {
            Content::Json(json) => json
                .list()?
                .iter()
                .map(|it| it.element::<E::ScalarField>().map(|it| to_word(&it)))
                .collect(),
            Content::Binary(bytes) => {
                Err(Fault::unsupported(format!("{} bytes are not JSON", bytes.len())))
            }
        };
        let file =
            submission.labels.last().ok_or_else(|| Fault::malformed("it is not snarkjs JSON"));
        let proof = file.and_then(snarkjs::proof::<E>).blame(Field::Proof)?;
        let words = submission.inputs(self.key.gamma_abc_g1.len() - 1, json)?;
        let inputs = words
            .iter()
            .filter_map(|word| {
                element(num_bigint::BigUint::from_bytes_be(&word.to_be_bytes::<32>()))
            })
            .collect();
        Ok(Box::new(Instance { proof, inputs }))
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        downcast(evidence).is_some_and(|instance| E::verify(&self.prepared, instance))
    }

    fn verify_batch(&self, batch: &[&dyn Evidence]) -> Vec<bool> {
        match batch.iter().map(|evidence| downcast(*evidence)).collect::<Option<Vec<_>>>() {
            Some(instances) => E::verify_batch(&self.prepared, &instances),
            None => vec![false; batch.len()],
        }
    }

    fn evm_key(&self) -> Option<Vec<U256>> {
        evm_words::<E>(&key_bytes(&self.key))
    }
}

impl<E: Curve> Evidence for Instance<E> {
    fn inputs(&self) -> Vec<U256> {
        self.inputs.iter().map(to_word).collect()
    }

    fn canonical(&self) -> Vec<u8> {
        [point_bytes(&self.proof.a), point_bytes(&self.proof.b), point_bytes(&self.proof.c)]
            .concat()
    }

    fn to_json(&self) -> Value {
        snarkjs::write_proof(&self.proof)
    }

    fn evm_words(&self) -> Option<[U256; 8]> {
        evm_words::<E>(&self.canonical())?.try_into().ok()
    }
}
