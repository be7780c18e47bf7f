//! Times this crate beside `ark-groth16` on the same proofs, and prints microseconds a proof as JSON.
//!
//! Usage: `verify_speed [RUNS]`. Both sides start from affine points and a prepared key, and both
//! check that every point is on its curve and in its subgroup. Each figure is the best of the runs.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use ark_bn254::{Bn254, Fr, G1Affine, G2Affine};
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::{Field, UniformRand};
use ark_groth16::{Groth16, PreparedVerifyingKey, Proof, VerifyingKey, prepare_verifying_key};
use proofmark_bn254::{CheckedProof, PreparedKey};
use rand::SeedableRng;
use rand::rngs::StdRng;

const INPUTS: usize = 8;
const BATCH: usize = 256;
/// One in a hundred, rounded up, and far apart, which makes the search for them longest.
const FEW_FALSE: [usize; 3] = [41, 127, 213];

#[derive(Clone)]
struct Claim {
    proof: Proof<Bn254>,
    inputs: Vec<Fr>,
    is_true: bool,
}

fn g1(log: Fr) -> G1Affine {
    (G1Affine::generator() * log).into_affine()
}

fn g2(log: Fr) -> G2Affine {
    (G2Affine::generator() * log).into_affine()
}

/// A key, and true proofs of random full-width inputs, made with its trapdoor.
fn simulate() -> (VerifyingKey<Bn254>, Vec<Claim>) {
    let mut rng = StdRng::seed_from_u64(1);
    let mut random = || Fr::rand(&mut rng);
    let [alpha, beta, gamma, delta] = [(); 4].map(|()| random());
    let ic: Vec<Fr> = (0..=INPUTS).map(|_| random()).collect();
    let key = VerifyingKey {
        alpha_g1: g1(alpha),
        beta_g2: g2(beta),
        gamma_g2: g2(gamma),
        delta_g2: g2(delta),
        gamma_abc_g1: ic.iter().copied().map(g1).collect(),
    };
    let mut claims = Vec::new();
    for _ in 0..BATCH {
        let (a, b) = (random(), random());
        let inputs: Vec<Fr> = (0..INPUTS).map(|_| random()).collect();
        let l = ic[0] + inputs.iter().zip(&ic[1..]).map(|(x, k)| *x * k).sum::<Fr>();
        let c = (a * b - alpha * beta - l * gamma) / delta;
        claims.push(Claim { proof: Proof { a: g1(a), b: g2(b), c: g1(c) }, inputs, is_true: true });
    }
    (key, claims)
}

fn falsify(claims: &[Claim], positions: impl IntoIterator<Item = usize>) -> Vec<Claim> {
    let mut claims = claims.to_vec();
    for position in positions {
        claims[position].inputs[0] += Fr::ONE;
        claims[position].is_true = false;
    }
    claims
}

fn ark_unchecked(key: &PreparedVerifyingKey<Bn254>, claim: &Claim) -> bool {
    matches!(Groth16::<Bn254>::verify_proof(key, &claim.proof, &claim.inputs), Ok(true))
}

/// With the checks that arkworks makes when it deserialises a proof.
fn ark(key: &PreparedVerifyingKey<Bn254>, claim: &Claim) -> bool {
    let Proof { a, b, c } = &claim.proof;
    [a, c].iter().all(|p| p.is_on_curve() && p.is_in_correct_subgroup_assuming_on_curve())
        && b.is_on_curve()
        && b.is_in_correct_subgroup_assuming_on_curve()
        && ark_unchecked(key, claim)
}

fn ark_on_two_threads(key: &PreparedVerifyingKey<Bn254>, claims: &[Claim]) -> Vec<bool> {
    let (left, right) = claims.split_at(claims.len() / 2);
    std::thread::scope(|scope| {
        let other = scope.spawn(|| one_by_one(right, |claim| ark(key, claim)));
        let mut verdicts = one_by_one(left, |claim| ark(key, claim));
        verdicts.extend(other.join().expect("verifying does not panic"));
        verdicts
    })
}

fn check(claim: &Claim) -> CheckedProof {
    CheckedProof::new(claim.proof.clone()).expect("multiples of a generator are in its subgroup")
}

fn single(key: &PreparedKey, claim: &Claim) -> bool {
    key.verify(&check(claim), &claim.inputs)
}

fn batch(key: &PreparedKey, claims: &[Claim]) -> Vec<bool> {
    let proofs: Vec<CheckedProof> = claims.iter().map(check).collect();
    let pairs: Vec<(&CheckedProof, &[Fr])> =
        proofs.iter().zip(claims).map(|(proof, claim)| (proof, claim.inputs.as_slice())).collect();
    key.verify_batch(&pairs)
}

fn one_by_one(claims: &[Claim], verify: impl Fn(&Claim) -> bool) -> Vec<bool> {
    claims.iter().map(verify).collect()
}

/// Microseconds a proof. A wrong verdict ends the benchmark.
fn time(claims: &[Claim], verify: impl Fn(&[Claim]) -> Vec<bool>) -> f64 {
    let start = Instant::now();
    let verdicts = verify(black_box(claims));
    let elapsed = start.elapsed();
    assert!(verdicts.into_iter().eq(claims.iter().map(|claim| claim.is_true)), "a wrong verdict");
    elapsed.as_secs_f64() * 1e6 / claims.len() as f64
}

fn main() -> Result<(), Box<dyn Error>> {
    let runs: u32 = std::env::args().nth(1).map_or(Ok(5), |runs| runs.parse())?;
    let (key, all_true) = simulate();
    let (few_false, all_false) = (falsify(&all_true, FEW_FALSE), falsify(&all_true, 0..BATCH));
    let (ours, theirs) = (PreparedKey::new(&key)?, prepare_verifying_key(&key));

    // The cases take turns, so that a slow spell of the machine falls on all of them.
    let run = || {
        [
            ("ark", time(&all_true, |all| one_by_one(all, |c| ark(&theirs, c)))),
            (
                "ark_unchecked",
                time(&all_true, |all| one_by_one(all, |c| ark_unchecked(&theirs, c))),
            ),
            ("ark_two_threads", time(&all_true, |all| ark_on_two_threads(&theirs, all))),
            ("single", time(&all_true, |all| one_by_one(all, |c| single(&ours, c)))),
            ("batch", time(&all_true, |all| batch(&ours, all))),
            ("batch_few_false", time(&few_false, |all| batch(&ours, all))),
            ("batch_all_false", time(&all_false, |all| batch(&ours, all))),
        ]
    };
    let mut best = run();
    for _ in 1..runs {
        for (kept, new) in best.iter_mut().zip(run()) {
            kept.1 = f64::min(kept.1, new.1);
        }
    }
    let fields = best.map(|(name, micros)| format!("\"{name}\": {micros:.1}"));
    println!("{{{}}}", fields.join(", "));
    Ok(())
}
