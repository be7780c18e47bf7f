//! Test keys whose trapdoor is known, for making valid BN254 proofs of any inputs quickly.
//!
//! This is the simulator from Groth16's zero-knowledge argument: a verifier cannot tell its proofs
//! from a prover's. Anyone who knows the seed can prove anything, so such a key is for tests and
//! benchmarks only.

use alloy_primitives::{U256, keccak256};
use ark_bn254::{Bn254, Fr, G1Affine, G1Projective, G2Affine, G2Projective};
use ark_ec::{CurveGroup, PrimeGroup};
use ark_ff::PrimeField;
use ark_groth16::VerifyingKey;
use serde_json::Value;

use crate::file::to_word;
use crate::groth16::{Instance, Plain, check, snarkjs};
use crate::{Circuit, Format, Proof, inputs_hash};

/// A Groth16 key together with its trapdoor.
#[derive(Clone, Debug)]
pub struct Simulator {
    seed: u64,
    alpha_beta: Fr,
    gamma: Fr,
    delta: Fr,
    ic: Vec<Fr>,
    key_json: String,
    circuit: Circuit,
}

/// A simulated proof, as snarkjs's files and already read.
#[derive(Clone, Debug)]
pub struct Simulated {
    /// What snarkjs calls `proof.json`.
    pub proof_json: String,
    /// What snarkjs calls `public.json`.
    pub public_json: String,
    /// The two as the simulator's circuit reads them.
    pub proof: Proof,
}

impl Simulator {
    /// The same arguments always give the same key.
    pub fn new(seed: u64, input_count: usize) -> Self {
        let secret = |index: usize| scalar(seed, format!("key {input_count} {index}"));
        let [alpha, beta, gamma, delta] = [0, 1, 2, 3].map(secret);
        let ic: Vec<Fr> = (4..=4 + input_count).map(secret).collect();
        let key = VerifyingKey::<Bn254> {
            alpha_g1: g1(alpha),
            beta_g2: g2(beta),
            gamma_g2: g2(gamma),
            delta_g2: g2(delta),
            gamma_abc_g1: ic.iter().copied().map(g1).collect(),
        };
        let key_json = snarkjs::write_key(&key).to_string();
        let plain = Plain::new(key, Format::Snarkjs).expect("too many inputs for a key");
        let circuit = Circuit::new(plain.load());
        Self { seed, alpha_beta: alpha * beta, gamma, delta, ic, key_json, circuit }
    }

    /// What snarkjs calls `verification_key.json`.
    pub fn key_json(&self) -> String {
        self.key_json.clone()
    }

    /// The key, already read.
    pub fn circuit(&self) -> Circuit {
        self.circuit.clone()
    }

    /// A valid proof of these inputs.
    ///
    /// # Panics
    /// If there are too few or too many inputs, or one is not below the field's order.
    pub fn prove(&self, inputs: &[U256]) -> Simulated {
        self.prove_with(inputs, 0)
    }

    /// As [`prove`](Self::prove); each nonce gives another proof of the same statement.
    pub fn prove_with(&self, inputs: &[U256], nonce: u64) -> Simulated {
        self.simulate(inputs, nonce, Fr::from(0))
    }

    /// As [`prove`](Self::prove), but the proof, though well formed, is false.
    pub fn prove_false(&self, inputs: &[U256]) -> Simulated {
        self.simulate(inputs, 0, Fr::from(1))
    }

    fn simulate(&self, words: &[U256], nonce: u64, error: Fr) -> Simulated {
        assert_eq!(words.len() + 1, self.ic.len(), "the key has another number of inputs");
        let inputs: Vec<Fr> = words
            .iter()
            .map(|word| Fr::from_be_bytes_mod_order(&word.to_be_bytes::<32>()))
            .collect();
        assert!(inputs.iter().map(to_word).eq(words.iter().copied()), "an input is out of range");

        let statement = inputs_hash(words);
        let [a, b] =
            ["a", "b"].map(|name| scalar(self.seed, format!("{name} {statement} {nonce}")));
        let l = self.ic[0] + inputs.iter().zip(&self.ic[1..]).map(|(x, k)| *x * k).sum::<Fr>();
        let c = (a * b - self.alpha_beta - l * self.gamma) / self.delta + error;
        let proof = ark_groth16::Proof::<Bn254> { a: g1(a), b: g2(b), c: g1(c) };
        let checked = check(proof.clone()).expect("multiples of a generator are in its subgroup");
        Simulated {
            proof_json: snarkjs::write_proof(&proof).to_string(),
            public_json: words.iter().map(U256::to_string).collect::<Value>().to_string(),
            proof: Proof::new(
                self.circuit.id(),
                Box::new(Instance::<Bn254> { proof: checked, inputs }),
            ),
        }
    }
}

fn scalar(seed: u64, label: String) -> Fr {
    Fr::from_be_bytes_mod_order(keccak256(format!("proofmark simulator {seed} {label}")).as_slice())
}

fn g1(scalar: Fr) -> G1Affine {
    (G1Projective::generator() * scalar).into_affine()
}

fn g2(scalar: Fr) -> G2Affine {
    (G2Projective::generator() * scalar).into_affine()
}
