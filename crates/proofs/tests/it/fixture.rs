//! Groth16 keys with a known trapdoor, and writers that share no code with the crate's readers.

use alloy_primitives::U256;
use ark_ec::pairing::Pairing;
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::{BigInteger, Field, PrimeField, UniformRand};
use ark_groth16::{Proof, VerifyingKey};
use ark_serialize::{CanonicalSerialize, Compress};
use proofmark_proofs::{Circuit, Error, ErrorKind, KeyOptions};
use rand::SeedableRng;
use rand::rngs::StdRng;
use serde_json::{Value, json};

pub(crate) struct Trapdoor<E: Pairing> {
    pub(crate) key: VerifyingKey<E>,
    secrets: Vec<E::ScalarField>,
}

pub(crate) fn times<P: AffineRepr>(scalar: P::ScalarField) -> P {
    (P::generator() * scalar).into_affine()
}

impl<E: Pairing> Trapdoor<E> {
    pub(crate) fn new(inputs: usize) -> Self {
        let mut random = StdRng::seed_from_u64(inputs as u64);
        let secrets: Vec<_> = (0..inputs + 7).map(|_| E::ScalarField::rand(&mut random)).collect();
        let key = VerifyingKey {
            alpha_g1: times(secrets[0]),
            beta_g2: times(secrets[1]),
            gamma_g2: times(secrets[2]),
            delta_g2: times(secrets[3]),
            gamma_abc_g1: secrets[6..].iter().copied().map(times).collect(),
        };
        Self { key, secrets }
    }

    pub(crate) fn prove(&self, inputs: &[E::ScalarField]) -> Proof<E> {
        self.prove_adding(inputs, 0u8.into())
    }

    /// A proof for a verifier that adds `extra` times the generator to L.
    pub(crate) fn prove_adding(
        &self,
        inputs: &[E::ScalarField],
        extra: E::ScalarField,
    ) -> Proof<E> {
        let [alpha, beta, gamma, delta, a, b, constant, ref ic @ ..] = self.secrets[..] else {
            unreachable!()
        };
        let l = inputs.iter().zip(ic).fold(constant + extra, |sum, (x, k)| sum + *x * k);
        Proof { a: times(a), b: times(b), c: times((a * b - alpha * beta - l * gamma) / delta) }
    }
}

pub(crate) fn words(numbers: &[u64]) -> Vec<U256> {
    numbers.iter().copied().map(U256::from).collect()
}

pub(crate) fn bytes(json: &Value) -> Vec<u8> {
    json.to_string().into_bytes()
}

pub(crate) fn read(key: &[u8]) -> Circuit {
    Circuit::read(key, &KeyOptions::default()).unwrap()
}

pub(crate) fn holds(circuit: &Circuit, proof: &[u8], inputs: &[u8]) -> bool {
    circuit.read_proof(proof, Some(inputs)).is_ok_and(|proof| circuit.verify(&proof))
}

/// Asserts the kind of an error, and a phrase of its text, which starts with the field at fault.
#[track_caller]
pub(crate) fn refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, phrase: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == kind && error.to_string().contains(phrase),
        "{:?}: {error}",
        error.kind()
    );
}

fn coordinates<P: AffineRepr>(point: &P) -> [Vec<<P::BaseField as Field>::BasePrimeField>; 2] {
    let (x, y) = point.xy().unwrap_or_default();
    [x, y].map(|it| it.to_base_prime_field_elements().collect())
}

pub(crate) fn snarkjs_point<P: AffineRepr>(point: &P) -> Value {
    let write = |parts: &Vec<_>| match parts.iter().map(ToString::to_string).collect::<Vec<_>>() {
        one if one.len() == 1 => json!(one[0]),
        two => json!(two),
    };
    coordinates(point).iter().map(write).collect()
}

pub(crate) fn snarkjs_key<E: Pairing>(key: &VerifyingKey<E>) -> Value {
    json!({
        "vk_alpha_1": snarkjs_point(&key.alpha_g1),
        "vk_beta_2": snarkjs_point(&key.beta_g2),
        "vk_gamma_2": snarkjs_point(&key.gamma_g2),
        "vk_delta_2": snarkjs_point(&key.delta_g2),
        "IC": key.gamma_abc_g1.iter().map(snarkjs_point).collect::<Value>(),
    })
}

pub(crate) fn snarkjs_proof<E: Pairing>(proof: &Proof<E>) -> Value {
    json!({"pi_a": snarkjs_point(&proof.a), "pi_b": snarkjs_point(&proof.b), "pi_c": snarkjs_point(&proof.c)})
}

pub(crate) fn gnark_point<P: AffineRepr>(point: &P) -> Value {
    let plain = snarkjs_point(point);
    let write =
        |it: &Value| if it.is_array() { json!({"A0": it[0], "A1": it[1]}) } else { it.clone() };
    json!({"X": write(&plain[0]), "Y": write(&plain[1])})
}

pub(crate) fn gnark_json_key<E: Pairing>(key: &VerifyingKey<E>) -> Value {
    json!({
        "G1": {"Alpha": gnark_point(&key.alpha_g1), "K": key.gamma_abc_g1.iter().map(gnark_point).collect::<Value>()},
        "G2": {"Beta": gnark_point(&key.beta_g2), "Delta": gnark_point(&key.delta_g2), "Gamma": gnark_point(&key.gamma_g2)},
        "PublicAndCommitmentCommitted": null,
    })
}

pub(crate) fn gnark_json_proof<E: Pairing>(proof: &Proof<E>) -> Value {
    json!({"Ar": gnark_point(&proof.a), "Bs": gnark_point(&proof.b), "Krs": gnark_point(&proof.c), "CommitmentPok": {"X": 0, "Y": 0}})
}

pub(crate) fn gnark<P: AffineRepr>(point: &P, compressed: bool) -> Vec<u8> {
    let [x, y] = coordinates(point).map(|parts| {
        parts.iter().rev().flat_map(|it| it.into_bigint().to_bytes_be()).collect::<Vec<u8>>()
    });
    let is_bls = x.len() % 48 == 0;
    let mut bytes = if compressed { x } else { [x, y].concat() };
    bytes[0] |= match (is_bls, compressed, point.y().map(|y| y > -y)) {
        (true, true, None) | (false, true, Some(true)) => 0xc0,
        (true, false, None) | (false, true, None) => 0x40,
        (true, true, Some(true)) => 0xa0,
        (_, true, Some(false)) => 0x80,
        (_, false, _) => 0,
    };
    bytes
}

/// The part that all of gnark's key layouts share.
pub(crate) fn gnark_key<E: Pairing>(key: &VerifyingKey<E>, compressed: bool) -> Vec<u8> {
    let (g1, g2) =
        (|it| gnark::<E::G1Affine>(it, compressed), |it| gnark::<E::G2Affine>(it, compressed));
    let alpha = || g1(&key.alpha_g1);
    let count = (key.gamma_abc_g1.len() as u32).to_be_bytes().to_vec();
    let head =
        [alpha(), alpha(), g2(&key.beta_g2), g2(&key.gamma_g2), alpha(), g2(&key.delta_g2), count];
    head.into_iter().chain(key.gamma_abc_g1.iter().map(g1)).flatten().collect()
}

pub(crate) fn gnark_proof<E: Pairing>(proof: &Proof<E>, compressed: bool) -> Vec<u8> {
    [gnark(&proof.a, compressed), gnark(&proof.b, compressed), gnark(&proof.c, compressed)].concat()
}

pub(crate) fn big_endian<F: PrimeField>(scalars: &[F]) -> Vec<u8> {
    scalars.iter().flat_map(|it| it.into_bigint().to_bytes_be()).collect()
}

pub(crate) fn arkworks(value: &impl CanonicalSerialize, compressed: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    value
        .serialize_with_mode(&mut bytes, if compressed { Compress::Yes } else { Compress::No })
        .unwrap();
    bytes
}
