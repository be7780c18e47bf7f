//! The random weights of a batch, split along the curve's endomorphism.

use ark_bn254::g1::Config;
use ark_bn254::{Fr, G1Affine, G1Projective};
use ark_ec::scalar_mul::glv::GLVConfig;
use ark_ff::{AdditiveGroup, Zero};
use rand::{CryptoRng, Rng};

/// The scalar `low + λ·high`, where λ is the cube root of one by which the endomorphism φ multiplies.
///
/// All 2^128 pairs are different scalars: a difference `a + λb = 0` needs r to divide
/// `a² - ab + b²`, which is below 2^130. So a weight has 128 random bits and costs 64 doublings.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Weight {
    low: u64,
    high: u64,
}

impl Weight {
    /// Never zero, which would leave its proof unchecked.
    pub(crate) fn random(rng: &mut (impl Rng + CryptoRng)) -> Self {
        let bits: u128 = rng.gen_range(1..=u128::MAX);
        Self { low: bits as u64, high: (bits >> 64) as u64 }
    }

    pub(crate) fn scalar(self) -> Fr {
        Fr::from(self.low) + Config::LAMBDA * Fr::from(self.high)
    }
}

/// The sum of each point times its weight, with the doublings shared.
pub(crate) fn combine(terms: impl IntoIterator<Item = (G1Affine, Weight)>) -> G1Projective {
    let tables: Vec<([G1Affine; 3], Weight)> = terms
        .into_iter()
        .map(|(point, weight)| {
            // 1 + λ + λ² = 0, so P + φ(P) is -φ²(P): the third entry needs no addition.
            let image = Config::endomorphism_affine(&point);
            ([point, image, -Config::endomorphism_affine(&image)], weight)
        })
        .collect();
    let mut sum = G1Projective::zero();
    for bit in (0..u64::BITS).rev() {
        sum.double_in_place();
        for (table, Weight { low, high }) in &tables {
            let digit = (low >> bit & 1) | (high >> bit & 1) << 1;
            if digit != 0 {
                sum += table[digit as usize - 1];
            }
        }
    }
    sum
}
