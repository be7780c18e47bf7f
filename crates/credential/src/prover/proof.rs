use alloy_primitives::U256;
use ark_bn254::{Bn254, G1Affine, G2Affine};
use ark_groth16::VerifyingKey;
use serde_json::{Value, json};

use crate::field::{decimal, word};
use crate::statement::PUBLIC_INPUTS;

/// A Groth16 proof of an eligibility [`Statement`](crate::Statement). All of it may be published.
#[derive(Debug, Clone, PartialEq)]
pub struct Proof {
    pub(super) points: ark_groth16::Proof<Bn254>,
    pub(super) inputs: [U256; PUBLIC_INPUTS],
}

impl Proof {
    /// The public inputs, in the circuit's order.
    pub fn inputs(&self) -> [U256; PUBLIC_INPUTS] {
        self.inputs
    }

    /// snarkjs's `proof.json`.
    pub fn to_snarkjs(&self) -> Value {
        json!({
            "pi_a": g1_json(&self.points.a),
            "pi_b": g2_json(&self.points.b),
            "pi_c": g1_json(&self.points.c),
            "protocol": "groth16",
            "curve": "bn128",
        })
    }

    /// snarkjs's `public.json`.
    pub fn public_signals(&self) -> Value {
        self.inputs.iter().map(U256::to_string).collect()
    }

    /// A, B and C as the pairing precompile takes them: in B, the imaginary halves come first.
    pub fn evm_words(&self) -> [U256; 8] {
        let ark_groth16::Proof { a, b, c } = &self.points;
        [a.x, a.y, b.x.c1, b.x.c0, b.y.c1, b.y.c0, c.x, c.y].map(word)
    }
}

pub(super) fn verification_key_json(key: &VerifyingKey<Bn254>) -> Value {
    json!({
        "protocol": "groth16",
        "curve": "bn128",
        "nPublic": PUBLIC_INPUTS,
        "vk_alpha_1": g1_json(&key.alpha_g1),
        "vk_beta_2": g2_json(&key.beta_g2),
        "vk_gamma_2": g2_json(&key.gamma_g2),
        "vk_delta_2": g2_json(&key.delta_g2),
        "IC": key.gamma_abc_g1.iter().map(g1_json).collect::<Value>(),
    })
}

fn g1_json(point: &G1Affine) -> Value {
    json!([decimal(point.x), decimal(point.y), "1"])
}

fn g2_json(point: &G2Affine) -> Value {
    let [x, y] = [point.x, point.y].map(|half| [decimal(half.c0), decimal(half.c1)]);
    json!([x, y, ["1", "0"]])
}
