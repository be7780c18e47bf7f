//! Multi-scalar multiplication over the points of a key, which never change.

use ark_bn254::{Fr, G1Affine, G1Projective};
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::{AdditiveGroup, BigInteger, PrimeField, Zero};

/// Signed digits are odd and below 2^(WINDOW - 1), with at least WINDOW - 1 zeros between them.
const WINDOW: usize = 6;
const MULTIPLES: usize = 1 << (WINDOW - 2);
/// A scalar is cut into this many spans, each with a table of its own, so that they share doublings.
const SPANS: usize = 4;
const SPAN_BITS: usize = 256 / SPANS;

/// The odd multiples of `2^(64 s) P` for each span s: 4 KiB a point.
#[derive(Debug, Clone)]
pub(crate) struct FixedBase(Vec<G1Affine>);

impl FixedBase {
    pub(crate) fn new(point: &G1Affine) -> Self {
        let mut table = Vec::with_capacity(SPANS * MULTIPLES);
        let mut base = point.into_group();
        for _ in 0..SPANS {
            let step = base.double();
            table
                .extend(std::iter::successors(Some(base), |odd| Some(*odd + step)).take(MULTIPLES));
            for _ in 0..SPAN_BITS {
                base.double_in_place();
            }
        }
        Self(G1Projective::normalize_batch(&table))
    }

    fn multiple(&self, span: usize, digit: i64) -> G1Affine {
        let point = self.0[span * MULTIPLES + digit.unsigned_abs() as usize / 2];
        if digit < 0 { -point } else { point }
    }
}

/// The sum of each base times its scalar, with 64 doublings in all.
pub(crate) fn combine<'a>(terms: impl IntoIterator<Item = (&'a FixedBase, Fr)>) -> G1Projective {
    let mut columns = [G1Projective::zero(); SPAN_BITS];
    for (base, scalar) in terms {
        let digits = scalar.into_bigint().find_wnaf(WINDOW).expect("the window is in range");
        for (bit, digit) in digits.into_iter().enumerate().filter(|(_, digit)| *digit != 0) {
            columns[bit % SPAN_BITS] += base.multiple(bit / SPAN_BITS, digit);
        }
    }
    columns.iter().rev().fold(G1Projective::zero(), |sum, column| sum.double() + column)
}
