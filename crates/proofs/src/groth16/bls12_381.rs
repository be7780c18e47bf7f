//! BLS12-381: one proof through ark-groth16, and many as one random combination.

use ark_bls12_381::{Bls12_381, Fr, G1Affine, G1Projective, g1, g2};
use ark_ec::pairing::Pairing;
use ark_ec::{CurveGroup, VariableBaseMSM};
use ark_ff::{Field, PrimeField, Zero};
use ark_groth16::{Groth16, PreparedVerifyingKey, Proof, VerifyingKey};
use rand::Rng;

use super::Instance;
use super::curve::{Curve, Group};
use crate::System;
use crate::error::Parsed;

type Prepared = PreparedVerifyingKey<Bls12_381>;

/// Below this size, a combination saves less than its failure would cost.
const SMALLEST_BATCH: usize = 3;

impl Group for g1::Config {}
impl Group for g2::Config {}

impl Curve for Bls12_381 {
    type G1Config = g1::Config;
    type G2Config = g2::Config;
    type Prepared = Prepared;
    type Checked = Proof<Self>;

    const NAME: &'static str = "BLS12-381";
    const SNARKJS_NAME: &'static str = "bls12381";
    const ALIASES: &'static [&'static str] = &["bls12381"];
    const PLAIN: System = System::Groth16Bls12381;
    const COMMITTED: System = System::Groth16Bsb22Bls12381;

    fn prepare(key: &VerifyingKey<Self>) -> Parsed<Prepared> {
        Ok(ark_groth16::prepare_verifying_key(key))
    }

    fn check(proof: Proof<Self>) -> Option<Proof<Self>> {
        Group::in_subgroup(&proof.b).then_some(proof)
    }

    fn points(proof: &Proof<Self>) -> &Proof<Self> {
        proof
    }

    fn verify(key: &Prepared, instance: &Instance<Self>) -> bool {
        fits(key, instance)
            && Groth16::<Self>::verify_proof(key, &instance.proof, &instance.inputs)
                .unwrap_or(false)
    }

    fn verify_batch(key: &Prepared, batch: &[&Instance<Self>]) -> Vec<bool> {
        if batch.len() < SMALLEST_BATCH {
            return batch.iter().map(|instance| Self::verify(key, instance)).collect();
        }
        if batch.iter().all(|instance| fits(key, instance)) && all_hold(key, batch) {
            return vec![true; batch.len()];
        }
        let (left, right) = batch.split_at(batch.len() / 2);
        [Self::verify_batch(key, left), Self::verify_batch(key, right)].concat()
    }
}

/// ark-groth16 does not compare the counts: it drops what is left over on either side.
fn fits(key: &Prepared, instance: &Instance<Bls12_381>) -> bool {
    instance.inputs.len() + 1 == key.vk.gamma_abc_g1.len()
}

/// The weights are drawn after the proofs are fixed, so false proofs cancel with a chance of 2⁻¹²⁸.
fn all_hold(key: &Prepared, batch: &[&Instance<Bls12_381>]) -> bool {
    let mut random = rand::thread_rng();
    let weights: Vec<Fr> = batch.iter().map(|_| random.r#gen::<u128>().into()).collect();

    let mut ic_weights = vec![Fr::zero(); key.vk.gamma_abc_g1.len()];
    for (instance, weight) in batch.iter().zip(&weights) {
        ic_weights[0] += weight;
        for (sum, input) in ic_weights[1..].iter_mut().zip(&instance.inputs) {
            *sum += *input * weight;
        }
    }
    let c_points: Vec<G1Affine> = batch.iter().map(|instance| instance.proof.c).collect();

    let mut left: Vec<G1Projective> =
        batch.iter().zip(&weights).map(|(it, w)| it.proof.a * w).collect();
    left.push(G1Projective::msm_unchecked(&key.vk.gamma_abc_g1, &ic_weights));
    left.push(G1Projective::msm_unchecked(&c_points, &weights));
    let right = batch.iter().map(|instance| instance.proof.b.into());
    let right = right.chain([key.gamma_g2_neg_pc.clone(), key.delta_g2_neg_pc.clone()]);

    let product = Bls12_381::multi_miller_loop(G1Projective::normalize_batch(&left), right);
    Bls12_381::final_exponentiation(product)
        .is_some_and(|it| it.0 == key.alpha_g1_beta_g2.pow(ic_weights[0].into_bigint()))
}
