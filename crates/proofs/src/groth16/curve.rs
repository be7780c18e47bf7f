//! The two curves, and the checks that every point passes on its way in.

use ark_ec::pairing::Pairing;
use ark_ec::short_weierstrass::{Affine, SWCurveConfig};
use ark_ec::{AffineRepr, CurveConfig};
use ark_ff::{BigInteger, Field, PrimeField, Zero};
use ark_groth16::{Proof, VerifyingKey};

use super::Instance;
use crate::System;
use crate::error::Parsed;

/// A pairing-friendly curve, and its way of checking the Groth16 equation.
pub(crate) trait Curve:
    Pairing<G1Affine = Affine<Self::G1Config>, G2Affine = Affine<Self::G2Config>>
{
    type G1Config: Group;
    type G2Config: Group;
    type Prepared: Send + Sync;
    /// A proof whose points are all in their subgroups.
    type Checked: Clone + Send + Sync;

    const NAME: &'static str;
    const SNARKJS_NAME: &'static str;
    /// Names for the curve, in lower case and without punctuation.
    const ALIASES: &'static [&'static str];
    const PLAIN: System;
    const COMMITTED: System;

    fn prepare(key: &VerifyingKey<Self>) -> Parsed<Self::Prepared>;
    /// `None` if B is outside its subgroup; readers have made every other check.
    fn check(proof: Proof<Self>) -> Option<Self::Checked>;
    fn points(proof: &Self::Checked) -> &Proof<Self>;
    fn verify(key: &Self::Prepared, instance: &Instance<Self>) -> bool;
    fn verify_batch(key: &Self::Prepared, batch: &[&Instance<Self>]) -> Vec<bool>;

    fn is_called(name: &str) -> bool {
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
        Self::ALIASES.contains(&plain.to_ascii_lowercase().as_str())
    }
}

/// G1 or G2 of a curve.
pub(crate) trait Group: SWCurveConfig {
    fn in_subgroup(point: &Affine<Self>) -> bool {
        point.is_in_correct_subgroup_assuming_on_curve()
    }
}

/// The prime field beneath a group's coordinates.
pub(crate) type Base<G> = <<G as CurveConfig>::BaseField as Field>::BasePrimeField;

/// A point, or the rest of a sentence that says why there is none.
pub(super) type Decoded<G> = Result<Affine<G>, &'static str>;

pub(super) fn point<G: Group>(x: G::BaseField, y: G::BaseField) -> Decoded<G> {
    on_curve(x, y).and_then(in_subgroup)
}

/// As [`point`], for formats that write infinity as all zeros.
pub(super) fn point_or_zero<G: Group>(x: G::BaseField, y: G::BaseField) -> Decoded<G> {
    if x.is_zero() && y.is_zero() { Ok(Affine::identity()) } else { point(x, y) }
}

pub(super) fn on_curve<G: Group>(x: G::BaseField, y: G::BaseField) -> Decoded<G> {
    let lies_on_curve = |x: G::BaseField, y: G::BaseField| {
        // arkworks takes (0, 0) for infinity, which only some formats mean by it.
        !(x.is_zero() && y.is_zero()) && Affine::<G>::new_unchecked(x, y).is_on_curve()
    };
    if lies_on_curve(x, y) {
        return Ok(Affine::new_unchecked(x, y));
    }
    Err(match (swap_halves(x), swap_halves(y)) {
        (Some(x), Some(y)) if lies_on_curve(x, y) => {
            "is not on the curve, but would be with the halves of each coordinate swapped; \
             Solidity calldata orders them c1, c0 and JSON files c0, c1"
        }
        _ => "is not on the curve",
    })
}

pub(super) const OUTSIDE_SUBGROUP: &str = "is not in the prime-order subgroup";

pub(super) fn in_subgroup<G: Group>(point: Affine<G>) -> Decoded<G> {
    if G::in_subgroup(&point) { Ok(point) } else { Err(OUTSIDE_SUBGROUP) }
}

fn swap_halves<F: Field>(coordinate: F) -> Option<F> {
    F::from_base_prime_field_elems(high_first(&coordinate))
}

/// A coordinate's parts in the EVM's order: c1 before c0.
fn high_first<F: Field>(coordinate: &F) -> Vec<F::BasePrimeField> {
    let mut parts: Vec<_> = coordinate.to_base_prime_field_elements().collect();
    parts.reverse();
    parts
}

/// x then y in the EVM's order, with zeros for infinity.
fn coordinates<G: Group>(point: &Affine<G>) -> Vec<Base<G>> {
    let (x, y) = point.xy().unwrap_or_default();
    [high_first(&x), high_first(&y)].concat()
}

/// [`coordinates`] as big-endian bytes.
pub(crate) fn point_bytes<G: Group>(point: &Affine<G>) -> Vec<u8> {
    coordinates(point).iter().flat_map(|part| part.into_bigint().to_bytes_be()).collect()
}
