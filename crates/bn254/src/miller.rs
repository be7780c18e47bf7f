//! A product of optimal ate pairings, with one accumulator and so one squaring a step for all pairs.
//!
//! The final exponentiation removes any factor from Fq2, so each line is scaled to have a constant term
//! of one. Multiplying by such a line takes 10 products in Fq2 where a general line takes 13.

use ark_bn254::{Bn254, Config, Fq, Fq2, Fq12, Fq12Config, G1Projective, G2Affine};
use ark_ec::AffineRepr;
use ark_ec::bn::{BnConfig, G2Prepared};
use ark_ec::pairing::{MillerLoopOutput, Pairing};
use ark_ff::{AdditiveGroup, Field, Fp12Config, Zero, batch_inversion};

use crate::subgroup::psi_affine;

/// From this many fresh pairs on, one shared inversion a step is cheaper than projective coordinates.
const AFFINE_FROM: usize = 8;

/// One step of the loop, by what it adds to the running point T.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Step {
    Double,
    AddQ,
    SubtractQ,
    AddPsiQ,
    SubtractPsiSquaredQ,
}

/// The steps in the order of arkworks' prepared coefficients: the digits of 6x + 2, then two more.
fn steps() -> impl Iterator<Item = Step> {
    let digits = Config::ATE_LOOP_COUNT.iter().rev().skip(1);
    digits
        .flat_map(|digit| match digit {
            1 => &[Step::Double, Step::AddQ][..],
            -1 => &[Step::Double, Step::SubtractQ],
            _ => &[Step::Double],
        })
        .copied()
        .chain([Step::AddPsiQ, Step::SubtractPsiSquaredQ])
}

/// The line whose value at the G1 point (x, y) is `1 + at_x·(x/y)·w + constant·(1/y)·w³`.
#[derive(Debug, Clone, Copy)]
struct Line {
    at_x: Fq2,
    constant: Fq2,
}

/// A finite G1 point, as lines want it.
#[derive(Debug, Clone, Copy)]
struct Evaluation {
    x_over_y: Fq,
    one_over_y: Fq,
}

/// The line of every step for one point of G2, and none for infinity.
#[derive(Debug, Clone)]
pub(crate) struct Lines(Vec<Line>);

impl Lines {
    pub(crate) fn new(q: G2Affine) -> Self {
        let coefficients = G2Prepared::<Config>::from(q).ell_coeffs;
        let mut scales: Vec<Fq2> = coefficients.iter().map(|line| line.0).collect();
        invert_all(&mut scales);
        let scaled = coefficients.iter().zip(scales).map(|((_, at_x, constant), scale)| Line {
            at_x: *at_x * scale,
            constant: *constant * scale,
        });
        Self(scaled.collect())
    }
}

/// The product of `e(P, Q)` over all pairs. Every Q must be in G2.
pub(crate) fn pairing_product(
    fresh: &[(G1Projective, G2Affine)],
    prepared: &[(G1Projective, &Lines)],
) -> Fq12 {
    // A pair with infinity on either side contributes one.
    let mut fresh: Vec<_> = fresh.iter().filter(|(p, q)| !p.is_zero() && !q.is_zero()).collect();
    let few = if fresh.len() < AFFINE_FROM { std::mem::take(&mut fresh) } else { Vec::new() };
    let few: Vec<_> = few.into_iter().map(|(p, q)| (*p, Lines::new(*q))).collect();
    let prepared: Vec<_> = (prepared.iter().copied())
        .chain(few.iter().map(|(p, lines)| (*p, lines)))
        .filter(|(p, lines)| !p.is_zero() && !lines.0.is_empty())
        .collect();

    let points =
        evaluations(fresh.iter().map(|pair| &pair.0).chain(prepared.iter().map(|pair| &pair.0)));
    let (fresh_points, prepared_points) = points.split_at(fresh.len());
    let mut walks: Vec<Walk> = fresh.iter().map(|(_, q)| Walk { q: *q, x: q.x, y: q.y }).collect();
    let mut runs: Vec<Fq2> = Vec::with_capacity(walks.len());

    let mut f = Fq12::ONE;
    for (index, step) in steps().enumerate() {
        if step == Step::Double {
            f.square_in_place();
        }
        runs.clear();
        runs.extend(walks.iter().map(|walk| walk.run(step)));
        invert_all(&mut runs);
        for ((walk, inverse_run), point) in walks.iter_mut().zip(&runs).zip(fresh_points) {
            multiply(&mut f, walk.advance(step, inverse_run), point);
        }
        for ((_, lines), point) in prepared.iter().zip(prepared_points) {
            multiply(&mut f, lines.0[index], point);
        }
    }
    // A line with a constant term of one is not zero, so neither is f. Zero would read as false.
    Bn254::final_exponentiation(MillerLoopOutput(f)).map_or(Fq12::ZERO, |result| result.0)
}

/// The running point T = (x, y) of one Q, in affine coordinates.
///
/// No run is ever zero: Q has prime order r, and T is a multiple of it that is at no step congruent to
/// plus or minus the multiple being added. Those multiples are the same for every Q.
struct Walk {
    q: G2Affine,
    x: Fq2,
    y: Fq2,
}

impl Walk {
    /// The point that `step` adds, unless that is T itself.
    fn addend(&self, step: Step) -> Option<G2Affine> {
        match step {
            Step::Double => None,
            Step::AddQ => Some(self.q),
            Step::SubtractQ => Some(-self.q),
            Step::AddPsiQ => Some(psi_affine(&self.q)),
            Step::SubtractPsiSquaredQ => Some(-psi_affine(&psi_affine(&self.q))),
        }
    }

    /// The denominator of the step's slope.
    fn run(&self, step: Step) -> Fq2 {
        self.addend(step).map_or_else(|| self.y.double(), |other| other.x - self.x)
    }

    fn advance(&mut self, step: Step, inverse_run: &Fq2) -> Line {
        let (rise, other_x) = match self.addend(step) {
            Some(other) => (other.y - self.y, other.x),
            None => {
                let square = self.x.square();
                (square.double() + square, self.x)
            }
        };
        let slope = rise * inverse_run;
        let constant = slope * self.x - self.y;
        self.x = slope.square() - self.x - other_x;
        self.y = constant - slope * self.x;
        Line { at_x: -slope, constant }
    }
}

/// With `f = f0 + f1·w` and the line `1 + s·w`, the product is `(f0 + f1·s·w²) + (f1 + f0·s)·w`.
fn multiply(f: &mut Fq12, mut s: Line, point: &Evaluation) {
    s.at_x.mul_assign_by_fp(&point.x_over_y);
    s.constant.mul_assign_by_fp(&point.one_over_y);
    let (mut f0_s, mut f1_s) = (f.c0, f.c1);
    f0_s.mul_by_01(&s.at_x, &s.constant);
    f1_s.mul_by_01(&s.at_x, &s.constant);
    f.c0 += Fq12Config::mul_fp6_by_nonresidue_in_place(&mut f1_s);
    f.c1 += f0_s;
}

/// In Jacobian coordinates x/y is XZ/Y and 1/y is Z³/Y. Y is not zero, as G1 has odd order.
fn evaluations<'a>(points: impl Iterator<Item = &'a G1Projective> + Clone) -> Vec<Evaluation> {
    let mut inverses: Vec<Fq> = points.clone().map(|point| point.y).collect();
    batch_inversion(&mut inverses);
    let evaluate = |(point, inverse): (&G1Projective, Fq)| {
        let z_over_y = point.z * inverse;
        Evaluation { x_over_y: point.x * z_over_y, one_over_y: point.z.square() * z_over_y }
    };
    points.zip(inverses).map(evaluate).collect()
}

/// Inverts through the norms, so that the shared inversion runs in Fq and not in Fq2.
fn invert_all(values: &mut [Fq2]) {
    if values.is_empty() {
        return;
    }
    let mut norms: Vec<Fq> = values.iter().map(Fq2::norm).collect();
    batch_inversion(&mut norms);
    for (value, inverse_norm) in values.iter_mut().zip(&norms) {
        value.conjugate_in_place().mul_assign_by_fp(inverse_norm);
    }
}
