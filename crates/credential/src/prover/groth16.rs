//! The prover's equations (Groth 2016, section 3.2), with circom's reduction from R1CS to QAP.
//!
//! ark-groth16's own prover needs the matrix C, which a zkey lacks, and runs on one core unless a
//! feature is switched on for every user of arkworks in the program.

use ark_bn254::{Bn254, Fr, G1Projective, G2Projective};
use ark_ec::{CurveGroup, VariableBaseMSM};
use ark_ff::{AdditiveGroup, FftField};
use ark_groth16::Proof;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use rayon::prelude::*;
use zeroize::Zeroizing;

use super::zkey::ProvingKey;
use crate::field;

/// The witness has a value for each wire of the key. `None` if the key's domain is too large.
pub(super) fn prove(key: &ProvingKey, witness: &[Fr]) -> Option<Proof<Bn254>> {
    let private = &witness[witness.len() - key.private.len()..];
    let g1 = msm::<G1Projective>;
    let ((b_g2, b_g1), (h, (a, private))) = rayon::join(
        || rayon::join(|| msm::<G2Projective>(&key.b_g2, witness), || g1(&key.b_g1, witness)),
        || {
            rayon::join(
                || quotient(key, witness).map(|quotient| g1(&key.h, &quotient)),
                || rayon::join(|| g1(&key.a, witness), || g1(&key.private, private)),
            )
        },
    );

    // These two blind the proof; they are all that makes it zero-knowledge.
    let blinding = Zeroizing::new([field::random_nonzero::<Fr>(), field::random_nonzero()]);
    let [r, s] = &*blinding;
    let a = a + key.vk.alpha_g1 + key.delta_g1 * r;
    let b = b_g2 + key.vk.beta_g2 + key.vk.delta_g2 * s;
    // The paper's C has r * (B + s * delta) - r * s * delta, of which r * B is left.
    let c = private + h? + a * s + (b_g1 + key.beta_g1) * r;
    Some(Proof { a: a.into_affine(), b: b.into_affine(), c: c.into_affine() })
}

/// A * B - C at the odd roots of unity of twice the domain. snarkjs's H points are made for these
/// values, with the division by the vanishing polynomial already in them.
fn quotient(key: &ProvingKey, witness: &[Fr]) -> Option<Zeroizing<Vec<Fr>>> {
    let size = key.h.len();
    let domain = Radix2EvaluationDomain::<Fr>::new(size)?;
    let odd_roots = domain.get_coset(Fr::get_root_of_unity(2 * size as u64)?)?;

    let mut rows = Zeroizing::new([(); 3].map(|()| vec![Fr::ZERO; size]));
    for entry in &key.coefficients {
        rows[entry.matrix][entry.row] += entry.value * witness[entry.wire];
    }
    let [a, b, c] = &mut *rows;
    for (c, (a, b)) in c.iter_mut().zip(a.iter().zip(b.iter())) {
        *c = *a * b;
    }
    rows.par_iter_mut().for_each(|values| {
        domain.ifft_in_place(values);
        odd_roots.fft_in_place(values);
    });
    let [a, b, c] = &*rows;
    Some(Zeroizing::new(a.iter().zip(b).zip(c).map(|((a, b), c)| *a * b - c).collect()))
}

/// Five of these run at once, and a long one costs less per point than a short one. So one is
/// split only when there are cores to spare.
fn msm<G: VariableBaseMSM<ScalarField = Fr>>(bases: &[G::MulBase], scalars: &[Fr]) -> G {
    let pieces = rayon::current_num_threads().div_ceil(2);
    let length = bases.len().div_ceil(pieces).max(1);
    let pieces = bases.par_chunks(length).zip(scalars.par_chunks(length));
    pieces.map(|(bases, scalars)| G::msm_unchecked(bases, scalars)).sum()
}
