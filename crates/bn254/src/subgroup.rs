//! Membership of G2, by the endomorphism ψ.

use ark_bn254::{Config, G2Affine, G2Projective};
use ark_ec::AffineRepr;
use ark_ec::bn::BnConfig;
use ark_ff::biginteger::arithmetic::find_naf;
use ark_ff::{AdditiveGroup, Zero};

/// Whether a point of the twist has order r: `[x+1]Q + ψ([x]Q) + ψ²([x]Q) = ψ³([2x]Q)`.
///
/// This is the test of Dai, Lin, Zhao and Zhou (ePrint 2022/348). It multiplies by the curve's 63-bit
/// parameter x, where arkworks multiplies by 6x². `the_subgroup_test_admits_g2_alone` proves it exact.
pub(crate) fn contains(q: &G2Affine) -> bool {
    let mut xq = G2Projective::zero();
    for digit in find_naf(Config::X).into_iter().rev() {
        xq.double_in_place();
        match digit {
            1 => xq += q,
            -1 => xq -= q,
            _ => {}
        }
    }
    let once = psi(xq);
    let twice = psi(once);
    xq + q + once + twice == psi(twice).double()
}

/// ψ (untwist, Frobenius, twist), which multiplies a point of G2 by the field's characteristic.
fn psi(mut q: G2Projective) -> G2Projective {
    *q.x.conjugate_in_place() *= Config::TWIST_MUL_BY_Q_X;
    *q.y.conjugate_in_place() *= Config::TWIST_MUL_BY_Q_Y;
    q.z.conjugate_in_place();
    q
}

/// ψ of a finite affine point. It leaves z at one, so there is nothing to invert.
pub(crate) fn psi_affine(q: &G2Affine) -> G2Affine {
    let image = psi(q.into_group());
    G2Affine::new_unchecked(image.x, image.y)
}
