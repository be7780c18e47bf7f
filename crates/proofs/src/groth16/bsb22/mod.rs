//! Groth16 with gnark's commitments (Belling, Soleimanian and Bégassat, 2022).
//!
//! The prover commits to part of the witness, and the hash of each commitment enters the circuit as
//! one more input. Those inputs belong to the proof, so they are no part of the statement.

mod key;

use alloy_primitives::{U256, keccak256};
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::{One, PrimeField, Zero};
use sha2::{Digest, Sha256};

pub(crate) use self::key::{CommitmentKey, Pedersen};
use super::curve::Curve;
use super::encoding::raw_bytes;
use super::{Instance, Plain, reader};
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Submission, to_word};
use crate::verifier::{Evidence, Loaded, Verifier, downcast};
use crate::{CommitmentHash, Error, Field};

/// A proof's commitments, and the proof that the prover can open them.
#[derive(Clone)]
pub(crate) struct Commitments<E: Curve> {
    pub(super) points: Vec<E::G1Affine>,
    pub(super) knowledge: E::G1Affine,
}

impl<E: Curve> Default for Commitments<E> {
    fn default() -> Self {
        Self { points: Vec::new(), knowledge: E::G1Affine::identity() }
    }
}

impl<E: Curve> Commitments<E> {
    pub(super) fn check_count(&self, expected: usize) -> Parsed<()> {
        match self.points.len() {
            0 if !self.knowledge.is_zero() => {
                Err(Fault::malformed("it has a proof of knowledge, but no commitment"))
            }
            found if found != expected => Err(Fault::malformed(format!(
                "the key expects {expected} commitments, but the proof has {found}"
            ))),
            _ => Ok(()),
        }
    }
}

struct Bsb22<E: Curve> {
    plain: Plain<E>,
    key: CommitmentKey<E>,
    hash: CommitmentHash,
}

struct Committed<E: Curve> {
    instance: Instance<E>,
    commitments: Commitments<E>,
}

pub(super) fn load<E: Curve>(
    plain: Plain<E>,
    key: CommitmentKey<E>,
    hash: CommitmentHash,
) -> Loaded {
    let parts = [plain.key_hash(), keccak256(key.to_bytes()), keccak256(hash.as_str())];
    let verifier = Bsb22 { plain, key, hash };
    Loaded {
        system: E::COMMITTED,
        format: verifier.plain.format,
        key_hash: keccak256(parts.concat()),
        input_count: verifier.input_count(),
        warnings: [verifier.plain.weaknesses(), verifier.key.weaknesses()].concat(),
        verifier: Box::new(verifier),
    }
}

impl<E: Curve> Bsb22<E> {
    fn input_count(&self) -> usize {
        self.plain.input_count() - self.key.committed.len()
    }

    /// The inputs, followed by the hash of each commitment.
    fn all_inputs(&self, proof: &Committed<E>) -> Vec<E::ScalarField> {
        let mut inputs = proof.instance.inputs.clone();
        for (point, covered) in proof.commitments.points.iter().zip(&self.key.committed) {
            let mut message = raw_bytes(point);
            message.extend(covered.iter().flat_map(|index| scalar_bytes(&inputs[*index])));
            inputs.push(match self.hash {
                CommitmentHash::Default => hash_to_field(b"bsb22-commitment", &message),
                CommitmentHash::Keccak256 => reduce(keccak256(&message).as_slice()),
                CommitmentHash::Sha256 => reduce(&Sha256::digest(&message)),
            });
        }
        inputs
    }

    fn knows_openings(&self, commitments: &Commitments<E>, hashes: &[E::ScalarField]) -> bool {
        let seed: Vec<u8> = hashes.iter().flat_map(scalar_bytes).collect();
        let challenge: E::ScalarField = if self.key.old_folding {
            reduce(&Sha256::new().chain_update("r").chain_update(&seed).finalize())
        } else {
            hash_to_field(b"G16-BSB22", &seed)
        };
        let mut weight = E::ScalarField::one();
        let mut left = vec![commitments.knowledge];
        for point in &commitments.points {
            left.push(point.mul_bigint(weight.into_bigint()).into_affine());
            weight *= challenge;
        }
        let right = [self.key.with_knowledge].into_iter().chain(self.key.with_commitment.clone());
        E::final_exponentiation(E::multi_miller_loop(left, right)).is_some_and(|it| it.is_zero())
    }

    fn pairing_holds(&self, proof: &Committed<E>, inputs: &[E::ScalarField]) -> bool {
        let (key, points) = (&self.plain.key, E::points(&proof.instance.proof));
        let mut l = key.gamma_abc_g1[0].into_group();
        for (point, input) in key.gamma_abc_g1[1..].iter().zip(inputs) {
            l += point.mul_bigint(input.into_bigint());
        }
        for point in &proof.commitments.points {
            l += point;
        }
        let left = [-points.a, key.alpha_g1, l.into_affine(), points.c];
        let right = [points.b, key.beta_g2, key.gamma_g2, key.delta_g2];
        E::final_exponentiation(E::multi_miller_loop(left, right)).is_some_and(|it| it.is_zero())
    }
}

impl<E: Curve> Verifier for Bsb22<E> {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        let file = reader::proof::<E>(submission).blame(Field::Proof)?;
        file.commitments.check_count(self.key.committed.len()).blame(Field::Proof)?;
        let inputs = self.plain.read_inputs(submission, file.dialect, self.input_count())?;
        let instance = Instance { proof: file.points, inputs };
        Ok(Box::new(Committed { instance, commitments: file.commitments }))
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        downcast::<Committed<E>>(evidence).is_some_and(|proof| {
            let inputs = self.all_inputs(proof);
            self.knows_openings(&proof.commitments, &inputs[self.input_count()..])
                && self.pairing_holds(proof, &inputs)
        })
    }

    fn may_hold_with_another_hash(&self, evidence: &dyn Evidence) -> bool {
        // With one commitment, the proof of knowledge does not depend on the hash.
        downcast::<Committed<E>>(evidence).is_some_and(|proof| {
            proof.commitments.points.len() > 1 || self.knows_openings(&proof.commitments, &[])
        })
    }
}

impl<E: Curve> Evidence for Committed<E> {
    fn inputs(&self) -> Vec<U256> {
        self.instance.inputs()
    }

    /// gnark's Solidity layout.
    fn canonical(&self) -> Vec<u8> {
        let (proof, commitments) = (E::points(&self.instance.proof), &self.commitments);
        let mut bytes = [raw_bytes(&proof.a), raw_bytes(&proof.b), raw_bytes(&proof.c)].concat();
        bytes.extend(commitments.points.iter().chain([&commitments.knowledge]).flat_map(raw_bytes));
        bytes
    }
}

fn scalar_bytes<F: PrimeField>(scalar: &F) -> [u8; 32] {
    to_word(scalar).to_be_bytes()
}

fn reduce<F: PrimeField>(digest: &[u8]) -> F {
    F::from_be_bytes_mod_order(digest)
}

/// RFC 9380's `hash_to_field` with `expand_message_xmd` over SHA-256, for one 48-byte element.
/// arkworks' version pads with the element's length in place of the hash's block, and so differs.
fn hash_to_field<F: PrimeField>(tag: &[u8], message: &[u8]) -> F {
    const LENGTH: u8 = 48;
    let hash = |parts: &[&[u8]]| -> [u8; 32] {
        Sha256::digest([&parts.concat(), tag, &[tag.len() as u8]].concat()).into()
    };
    let b0 = hash(&[&[0; 64], message, &[0, LENGTH, 0]]);
    let b1 = hash(&[&b0, &[1]]);
    let mixed: [u8; 32] = std::array::from_fn(|index| b0[index] ^ b1[index]);
    reduce(&[b1, hash(&[&mixed, &[2]])].concat()[..LENGTH.into()])
}
