//! The Groth16 equation, e(A, B) = e(α, β) · e(L, γ) · e(C, δ), for one proof and for many.

use ark_ec::pairing::Pairing;
use ark_ec::{CurveGroup, VariableBaseMSM};
use ark_ff::{Field, PrimeField, Zero};
use ark_groth16::{Groth16, PreparedVerifyingKey, Proof};
use rand::Rng;

/// A proof whose points are in their subgroups, and its inputs.
#[derive(Clone)]
pub(crate) struct Instance<E: Pairing> {
    pub(crate) proof: Proof<E>,
    pub(crate) inputs: Vec<E::ScalarField>,
}

/// At this size, halving a failed batch costs more than checking its members.
const SMALLEST_BATCH: usize = 3;

pub(super) fn verify<E: Pairing>(key: &PreparedVerifyingKey<E>, instance: &Instance<E>) -> bool {
    // ark-groth16 does not compare the counts: it drops what is left over on either side.
    fits(key, instance)
        && Groth16::<E>::verify_proof(key, &instance.proof, &instance.inputs).unwrap_or(false)
}

pub(super) fn verify_batch<E: Pairing>(
    key: &PreparedVerifyingKey<E>,
    batch: &[&Instance<E>],
) -> Vec<bool> {
    if batch.len() < SMALLEST_BATCH {
        return batch.iter().map(|instance| verify(key, instance)).collect();
    }
    if batch.iter().all(|instance| fits(key, instance)) && all_hold(key, batch) {
        return vec![true; batch.len()];
    }
    let (left, right) = batch.split_at(batch.len() / 2);
    [verify_batch(key, left), verify_batch(key, right)].concat()
}

fn fits<E: Pairing>(key: &PreparedVerifyingKey<E>, instance: &Instance<E>) -> bool {
    instance.inputs.len() + 1 == key.vk.gamma_abc_g1.len()
}

/// Checks a random combination of the equations. The weights are drawn after the proofs are
/// fixed, so false proofs cancel with a chance of 2⁻¹²⁸.
fn all_hold<E: Pairing>(key: &PreparedVerifyingKey<E>, batch: &[&Instance<E>]) -> bool {
    let mut random = rand::thread_rng();
    let weights: Vec<E::ScalarField> =
        batch.iter().map(|_| random.r#gen::<u128>().into()).collect();

    let mut ic_weights = vec![E::ScalarField::zero(); key.vk.gamma_abc_g1.len()];
    for (instance, weight) in batch.iter().zip(&weights) {
        ic_weights[0] += weight;
        for (sum, input) in ic_weights[1..].iter_mut().zip(&instance.inputs) {
            *sum += *input * weight;
        }
    }
    let c_points: Vec<E::G1Affine> = batch.iter().map(|instance| instance.proof.c).collect();

    let mut left: Vec<E::G1> = batch.iter().zip(&weights).map(|(it, w)| it.proof.a * w).collect();
    left.push(E::G1::msm_unchecked(&key.vk.gamma_abc_g1, &ic_weights));
    left.push(E::G1::msm_unchecked(&c_points, &weights));
    let right = batch.iter().map(|instance| E::G2Prepared::from(instance.proof.b));
    let right = right.chain([key.gamma_g2_neg_pc.clone(), key.delta_g2_neg_pc.clone()]);

    let product =
        E::final_exponentiation(E::multi_miller_loop(E::G1::normalize_batch(&left), right));
    product.is_some_and(|it| it.0 == key.alpha_g1_beta_g2.pow(ic_weights[0].into_bigint()))
}
