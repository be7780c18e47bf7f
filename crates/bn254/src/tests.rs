//! Every fast path against arkworks' plain one.

use ark_bn254::{Bn254, Config, Fq, Fq2, Fr, G1Affine, G1Projective, G2Affine, G2Projective, g2};
use ark_ec::bn::BnConfig;
use ark_ec::pairing::Pairing;
use ark_ec::{AffineRepr, CurveConfig, CurveGroup};
use ark_ff::{AdditiveGroup, Field, PrimeField, UniformRand, Zero};
use ark_groth16::{Groth16, Proof, VerifyingKey, prepare_verifying_key};
use num_bigint::{BigInt, BigUint};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::fixed_base::{self, FixedBase};
use crate::miller::{Lines, pairing_product};
use crate::weight::{self, Weight};
use crate::{CheckedProof, PointError, PreparedKey, subgroup};

type Claim = (Proof<Bn254>, Vec<Fr>);

fn g1(log: Fr) -> G1Affine {
    (G1Affine::generator() * log).into_affine()
}

fn g2(log: Fr) -> G2Affine {
    (G2Affine::generator() * log).into_affine()
}

/// A key whose logarithms are known, so that it can prove anything.
struct Trapdoor {
    rng: StdRng,
    logs: [Fr; 4],
    ic: Vec<Fr>,
}

impl Trapdoor {
    fn new(seed: u64, inputs: usize) -> Self {
        let mut rng = StdRng::seed_from_u64(seed);
        let logs = [(); 4].map(|()| Fr::rand(&mut rng));
        Self { logs, ic: (0..=inputs).map(|_| Fr::rand(&mut rng)).collect(), rng }
    }

    fn key(&self) -> VerifyingKey<Bn254> {
        let [alpha, beta, gamma, delta] = self.logs;
        VerifyingKey {
            alpha_g1: g1(alpha),
            beta_g2: g2(beta),
            gamma_g2: g2(gamma),
            delta_g2: g2(delta),
            gamma_abc_g1: self.ic.iter().copied().map(g1).collect(),
        }
    }

    fn prove(&mut self) -> Claim {
        let [a, b] = [(); 2].map(|()| Fr::rand(&mut self.rng));
        self.prove_with(a, b)
    }

    fn prove_with(&mut self, a: Fr, b: Fr) -> Claim {
        let [alpha, beta, gamma, delta] = self.logs;
        let mut input = || [Fr::ZERO, -Fr::ONE, Fr::rand(&mut self.rng)][self.rng.gen_range(0..3)];
        let inputs: Vec<Fr> = self.ic[1..].iter().map(|_| input()).collect();
        let l = self.ic[0] + inputs.iter().zip(&self.ic[1..]).map(|(x, k)| *x * k).sum::<Fr>();
        let c = (a * b - alpha * beta - l * gamma) / delta;
        (Proof { a: g1(a), b: g2(b), c: g1(c) }, inputs)
    }

    /// The batch's verdicts, once they are seen to equal the single path's and ark-groth16's.
    fn verdicts(&self, claims: &[Claim]) -> Vec<bool> {
        let (ours, theirs) =
            (PreparedKey::new(&self.key()).unwrap(), prepare_verifying_key(&self.key()));
        let checked: Vec<_> =
            claims.iter().map(|c| CheckedProof::new(c.0.clone()).unwrap()).collect();
        let batch: Vec<_> = checked.iter().zip(claims).map(|(p, c)| (p, &c.1[..])).collect();
        let verdicts = ours.verify_batch(&batch);
        for ((proof, inputs), verdict) in batch.iter().zip(&verdicts) {
            let expected = Groth16::<Bn254>::verify_proof(&theirs, proof.points(), inputs).unwrap();
            assert_eq!((ours.verify(proof, inputs), *verdict), (expected, expected));
        }
        verdicts
    }
}

#[test]
fn false_proofs_are_found_wherever_they_are() {
    for (seed, size, false_share) in
        [(1, 0, 0.), (2, 1, 1.), (3, 2, 0.5), (4, 7, 0.), (5, 40, 0.), (6, 40, 0.1), (7, 19, 1.)]
    {
        let mut trapdoor = Trapdoor::new(seed, 3);
        let mut claims: Vec<Claim> = (0..size).map(|_| trapdoor.prove()).collect();
        let truth: Vec<bool> = (0..size).map(|_| !trapdoor.rng.gen_bool(false_share)).collect();
        for ((proof, inputs), _) in claims.iter_mut().zip(&truth).filter(|(_, truth)| !**truth) {
            match trapdoor.rng.gen_range(0..6) {
                0 => proof.a = -proof.a,
                1 => proof.b = -proof.b,
                2 => proof.c = proof.a,
                3 => proof.a = G1Affine::zero(),
                4 => proof.b = G2Affine::zero(),
                _ => inputs[2] += Fr::ONE,
            }
        }
        assert_eq!(trapdoor.verdicts(&claims), truth);
    }
}

#[test]
fn two_errors_that_cancel_are_both_refused() {
    let mut trapdoor = Trapdoor::new(8, 1);
    let mut claims = [trapdoor.prove(), trapdoor.prove(), trapdoor.prove()];
    claims[0].0.c = (claims[0].0.c + G1Affine::generator()).into_affine();
    claims[2].0.c = (claims[2].0.c - G1Affine::generator()).into_affine();
    assert_eq!(trapdoor.verdicts(&claims), [false, true, false]);
}

#[test]
fn repeats_infinity_and_a_key_without_inputs_verify() {
    let mut trapdoor = Trapdoor::new(9, 0);
    let mut claims = vec![trapdoor.prove(); 10];
    claims.extend([trapdoor.prove_with(Fr::ZERO, Fr::ONE), trapdoor.prove_with(Fr::ONE, Fr::ZERO)]);
    assert_eq!(trapdoor.verdicts(&claims), [true; 12]);
}

#[test]
fn too_few_or_too_many_inputs_are_false() {
    let mut trapdoor = Trapdoor::new(10, 2);
    let key = PreparedKey::new(&trapdoor.key()).unwrap();
    let (proof, inputs) =
        std::iter::repeat_with(|| trapdoor.prove()).find(|c| c.1[1].is_zero()).unwrap();
    let (proof, long) = (CheckedProof::new(proof).unwrap(), [&inputs[..], &[Fr::ONE]].concat());
    let claims = [(&proof, &inputs[..1]), (&proof, &inputs[..]), (&proof, &long[..])];
    assert_eq!(key.verify_batch(&claims), [false, true, false]);
    assert_eq!(claims.map(|(proof, inputs)| key.verify(proof, inputs)), [false, true, false]);
}

#[test]
fn pairing_products_equal_arkworks() {
    let rng = &mut StdRng::seed_from_u64(11);
    for count in [1, 8, 9, 20] {
        let pairs: Vec<_> =
            (0..count).map(|_| (G1Projective::rand(rng), G2Affine::rand(rng))).collect();
        let expected = Bn254::multi_pairing(pairs.iter().map(|p| p.0), pairs.iter().map(|p| p.1));
        let lines = Lines::new(pairs[0].1);
        assert_eq!(pairing_product(&pairs[1..], &[(pairs[0].0, &lines)]), expected.0);
    }
}

#[test]
fn multiplications_equal_arkworks() {
    let rng = &mut StdRng::seed_from_u64(12);
    for point in [G1Affine::rand(rng), G1Affine::zero()] {
        let table = FixedBase::new(&point);
        let edges = [Fr::ZERO, Fr::ONE, -Fr::ONE, u64::MAX.into(), u128::MAX.into()];
        for scalar in edges.into_iter().chain([(); 50].map(|()| Fr::rand(rng))) {
            assert_eq!(fixed_base::combine([(&table, scalar)]), point * scalar);
            let weight = Weight::random(rng);
            assert_eq!(weight::combine([(point, weight)]), point * weight.scalar());
        }
    }
}

fn cofactor() -> BigUint {
    g2::Config::COFACTOR.iter().rev().fold(BigUint::ZERO, |high, limb| (high << 64) + limb)
}

#[test]
fn points_outside_g2_are_refused_whatever_their_order() {
    let mut trapdoor = Trapdoor::new(13, 0);
    let (proof, _) = trapdoor.prove();
    let rng = &mut trapdoor.rng;
    let on_twist =
        std::iter::repeat_with(|| G2Affine::get_point_from_x_unchecked(Fq2::rand(rng), true));
    for point in on_twist.flatten().take(5) {
        let mut strays = vec![point.into_group()];
        for prime in [10_069u64, 5_864_401, 1_875_725_156_269] {
            assert!((cofactor() % prime).is_zero());
            let rest = cofactor() / prime * BigUint::from(Fr::MODULUS);
            let small: G2Projective = point.mul_bigint(rest.to_u64_digits());
            strays.extend([small, small + proof.b]);
        }
        for b in G2Projective::normalize_batch(&strays) {
            assert!(!b.is_in_correct_subgroup_assuming_on_curve());
            let refused = CheckedProof::new(Proof { b, ..proof.clone() });
            assert_eq!(refused, Err(PointError::OffSubgroup("B")));
        }
        assert!(subgroup::contains(&point.mul_by_cofactor()));
    }
}

#[test]
fn points_off_their_curve_are_refused_by_name() {
    let mut trapdoor = Trapdoor::new(14, 1);
    let (proof, _) = trapdoor.prove();
    let (p, q) =
        (G1Affine::new_unchecked(Fq::ONE, Fq::ONE), G2Affine::new_unchecked(Fq2::ONE, Fq2::ONE));
    let refusal = |proof| CheckedProof::new(proof).unwrap_err();
    assert_eq!(refusal(Proof { a: p, ..proof.clone() }), PointError::OffCurve("A"));
    assert_eq!(refusal(Proof { b: q, ..proof.clone() }), PointError::OffCurve("B"));
    assert_eq!(refusal(Proof { c: p, ..proof }), PointError::OffCurve("C"));
    let key = VerifyingKey { delta_g2: q, ..trapdoor.key() };
    assert_eq!(PreparedKey::new(&key).unwrap_err(), PointError::OffCurve("delta"));
}

/// The test asks whether the endomorphism `x + 1 + xψ + xψ² - 2xψ³` kills a point. The order of such a
/// point divides the endomorphism's norm, so it is enough that the norm is prime to the cofactor.
#[test]
fn the_subgroup_test_admits_g2_alone() {
    let (x, p) = (BigInt::from(Config::X[0]), BigInt::from(BigUint::from(Fq::MODULUS)));
    let r = BigInt::from(BigUint::from(Fr::MODULUS));
    let trace: BigInt = &p + 1 - &r;
    // Horner's rule on a + bψ, with ψ² = trace·ψ - p.
    let coefficients: [BigInt; 4] = [-2 * &x, x.clone(), x.clone(), &x + 1];
    let (a, b) = coefficients
        .into_iter()
        .fold((BigInt::ZERO, BigInt::ZERO), |(a, b), next| (next - &b * &p, a + b * &trace));
    let norm = &a * &a + &a * &b * &trace + &b * &b * &p;
    assert!((&norm % r).is_zero());
    assert!(norm.modinv(&cofactor().into()).is_some());
}
