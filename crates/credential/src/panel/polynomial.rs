//! Shamir's sharing: a secret is a polynomial's value at 0, and member `i` holds its value at `i`.

use ark_ff::AdditiveGroup;
use taceo_ark_babyjubjub::EdwardsProjective;

use crate::Point;
use crate::point::Scalar;

/// The member's share. Coefficients run from the constant term up.
pub(super) fn evaluate(coefficients: &[Scalar], member: u8) -> Scalar {
    coefficients.iter().rfold(Scalar::ZERO, |sum, next| sum * Scalar::from(member) + next)
}

/// The member's share times the base point, from the coefficients times the base point.
pub(super) fn evaluate_committed(commitments: &[Point], member: u8) -> EdwardsProjective {
    let step = |sum: EdwardsProjective, next: &Point| sum * Scalar::from(member) + next.affine();
    commitments.iter().rfold(EdwardsProjective::ZERO, step)
}

/// The weight of `member`'s share when the distinct members of `quorum` rebuild the value at 0.
pub(super) fn lagrange_weight(member: u8, quorum: &[u8]) -> Scalar {
    let others = quorum.iter().filter(|other| **other != member).map(|other| Scalar::from(*other));
    others.map(|other| other / (other - Scalar::from(member))).product()
}
