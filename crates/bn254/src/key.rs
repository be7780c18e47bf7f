//! A verification key, prepared once and used for many proofs.

use ark_bn254::{Bn254, Fq12, Fr};
use ark_ec::AffineRepr;
use ark_ff::Field;
use ark_groth16::VerifyingKey;

use crate::fixed_base::{self, FixedBase};
use crate::miller::{Lines, pairing_product};
use crate::proof::{check_g1, check_g2};
use crate::{CheckedProof, PointError};

/// A key with its tables. The G2 points are negated, so that a true proof's pairings cancel.
#[derive(Debug, Clone)]
pub struct PreparedKey {
    pub(crate) alpha: FixedBase,
    pub(crate) minus_beta: Lines,
    pub(crate) minus_gamma: Lines,
    pub(crate) minus_delta: Lines,
    /// The constant's point, then one for each input.
    pub(crate) ic: Vec<FixedBase>,
    alpha_beta: Fq12,
}

impl PreparedKey {
    /// Checks the key's points and builds its tables.
    pub fn new(key: &VerifyingKey<Bn254>) -> Result<Self, PointError> {
        check_g1("alpha", &key.alpha_g1)?;
        check_g2("beta", &key.beta_g2)?;
        check_g2("gamma", &key.gamma_g2)?;
        check_g2("delta", &key.delta_g2)?;
        key.gamma_abc_g1.iter().try_for_each(|point| check_g1("IC", point))?;
        Ok(Self {
            alpha: FixedBase::new(&key.alpha_g1),
            minus_beta: Lines::new(-key.beta_g2),
            minus_gamma: Lines::new(-key.gamma_g2),
            minus_delta: Lines::new(-key.delta_g2),
            ic: key.gamma_abc_g1.iter().map(FixedBase::new).collect(),
            alpha_beta: pairing_product(&[(key.alpha_g1.into_group(), key.beta_g2)], &[]),
        })
    }

    /// Whether `e(A, B) = e(alpha, beta) · e(L, gamma) · e(C, delta)`, with as many inputs as the key has.
    pub fn verify(&self, proof: &CheckedProof, inputs: &[Fr]) -> bool {
        if !self.takes(inputs) {
            return false;
        }
        let proof = proof.points();
        let scalars = std::iter::once(Fr::ONE).chain(inputs.iter().copied());
        let l = fixed_base::combine(self.ic.iter().zip(scalars));
        let prepared = [(l, &self.minus_gamma), (proof.c.into_group(), &self.minus_delta)];
        pairing_product(&[(proof.a.into_group(), proof.b)], &prepared) == self.alpha_beta
    }

    pub(crate) fn takes(&self, inputs: &[Fr]) -> bool {
        inputs.len() + 1 == self.ic.len()
    }
}
