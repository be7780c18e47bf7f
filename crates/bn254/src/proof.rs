//! Proofs whose points are known to be in their groups.

use ark_bn254::{Bn254, G1Affine, G2Affine};
use ark_groth16::Proof;

use crate::subgroup;

/// A point that no honest prover or set-up makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum PointError {
    /// The named point does not satisfy its curve's equation.
    #[error("point {0} is not on the curve")]
    OffCurve(&'static str),
    /// The named point is on the twist, but outside G2.
    #[error("point {0} is not in the prime-order subgroup")]
    OffSubgroup(&'static str),
}

/// A proof that is well formed, and may still be false. The fast paths are sound for no other.
#[derive(Debug, Clone, PartialEq)]
pub struct CheckedProof(Proof<Bn254>);

impl CheckedProof {
    /// Checks A, B and C.
    pub fn new(proof: Proof<Bn254>) -> Result<Self, PointError> {
        check_g1("A", &proof.a)?;
        check_g1("C", &proof.c)?;
        check_g2("B", &proof.b)?;
        Ok(Self(proof))
    }

    /// Its points.
    pub fn points(&self) -> &Proof<Bn254> {
        &self.0
    }
}

/// G1 is the whole curve, so there is no subgroup to test.
pub(crate) fn check_g1(name: &'static str, point: &G1Affine) -> Result<(), PointError> {
    point.is_on_curve().then_some(()).ok_or(PointError::OffCurve(name))
}

pub(crate) fn check_g2(name: &'static str, point: &G2Affine) -> Result<(), PointError> {
    point.is_on_curve().then_some(()).ok_or(PointError::OffCurve(name))?;
    subgroup::contains(point).then_some(()).ok_or(PointError::OffSubgroup(name))
}
