//! Many proofs of one key in one equation, and the search for the false ones.
//!
//! Each proof has an error in the pairing group, which is one exactly when the proof is true. The
//! residue of some proofs is the product of their errors, each raised to its secret weight. With a false
//! proof among them it is one with a chance of 2^-128; the search looks at fewer than 2n residues.

use ark_bn254::{Fq12, Fr, G1Affine, G1Projective, G2Affine};
use ark_ff::{AdditiveGroup, One};

use crate::miller::pairing_product;
use crate::weight::{self, Weight};
use crate::{CheckedProof, PreparedKey, fixed_base};

struct Weighted<'a> {
    /// Its place among the verdicts.
    position: usize,
    weight: Weight,
    /// A times the weight, and B.
    pair: (G1Projective, G2Affine),
    c: G1Affine,
    inputs: &'a [Fr],
}

impl PreparedKey {
    /// The verdict of [`Self::verify`] for each proof, in order, at a fraction of the cost.
    pub fn verify_batch(&self, claims: &[(&CheckedProof, &[Fr])]) -> Vec<bool> {
        if let [(proof, inputs)] = claims {
            return vec![self.verify(proof, inputs)];
        }
        let mut rng = rand::thread_rng();
        let batch: Vec<Weighted> = (claims.iter().enumerate())
            .filter(|(_, (_, inputs))| self.takes(inputs))
            .map(|(position, (proof, inputs))| {
                let (proof, weight) = (proof.points(), Weight::random(&mut rng));
                let pair = (weight::combine([(proof.a, weight)]), proof.b);
                Weighted { position, weight, pair, c: proof.c, inputs }
            })
            .collect();
        let mut verdicts = vec![false; claims.len()];
        if !batch.is_empty() {
            self.accept_true(&batch, self.residue(&batch), &mut verdicts);
        }
        verdicts
    }

    fn accept_true(&self, batch: &[Weighted], residue: Fq12, verdicts: &mut [bool]) {
        if residue.is_one() {
            batch.iter().for_each(|proof| verdicts[proof.position] = true);
        } else if batch.len() > 1 {
            let (left, right) = batch.split_at(batch.len() / 2);
            let mut left_residue = self.residue(left);
            self.accept_true(left, left_residue, verdicts);
            // The other half's residue is the quotient, and in this group a conjugate is an inverse.
            self.accept_true(right, residue * *left_residue.conjugate_in_place(), verdicts);
        }
    }

    fn residue(&self, batch: &[Weighted]) -> Fq12 {
        // The weights move onto the inputs, so each point of the key is multiplied only once.
        let mut scalars = vec![Fr::ZERO; self.ic.len()];
        for proof in batch {
            let weight = proof.weight.scalar();
            scalars[0] += weight;
            for (sum, input) in scalars[1..].iter_mut().zip(proof.inputs) {
                *sum += weight * input;
            }
        }
        let alpha = fixed_base::combine([(&self.alpha, scalars[0])]);
        let l = fixed_base::combine(self.ic.iter().zip(scalars));
        let c = weight::combine(batch.iter().map(|proof| (proof.c, proof.weight)));
        let pairs: Vec<_> = batch.iter().map(|proof| proof.pair).collect();
        let prepared = [(alpha, &self.minus_beta), (l, &self.minus_gamma), (c, &self.minus_delta)];
        pairing_product(&pairs, &prepared)
    }
}
