//! Seeded damage to good files: nothing panics, and nothing false becomes true.

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use proofmark_proofs::{Circuit, Error, KeyOptions, Transcript, inspect};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::fixture::bytes;
use crate::{commitments, formats, halo2};

const ROUNDS: usize = 24;

fn damage(file: &[u8], random: &mut StdRng) -> Vec<u8> {
    let mut file = file.to_vec();
    let at = random.gen_range(0..file.len());
    let end = file.len().min(at + random.gen_range(1..40));
    match random.gen_range(0..6) {
        0 => file[at] ^= 1 << random.gen_range(0..8),
        1 => file[at] = *b"0189-.e\"[]{},".choose(random).unwrap(),
        2 => file[at..end].fill(*[0, 0xff].choose(random).unwrap()),
        3 => file.truncate(at),
        4 => drop(file.drain(at..end)),
        _ => file.extend_from_within(at..end),
    }
    file
}

/// A panic is contained, so it shows as this message.
fn without_panic<T>(result: Result<T, Error>) -> Option<T> {
    result.inspect_err(|error| assert!(!error.to_string().contains("do not fit together"))).ok()
}

fn withstands_damage(key: &[u8], options: &KeyOptions, proof: &[u8], inputs: &[u8], seed: u64) {
    let mut random = StdRng::seed_from_u64(seed);
    let circuit = Circuit::read(key, options).unwrap();
    let original = circuit.read_proof(proof, Some(inputs)).unwrap();
    assert!(circuit.verify(&original));
    for _ in 0..ROUNDS {
        let [bad_key, bad_proof, bad_inputs] =
            [key, proof, inputs].map(|file| damage(file, &mut random));
        for (proof, inputs) in [(&bad_proof[..], inputs), (proof, &bad_inputs[..])] {
            if let Some(read) = without_panic(circuit.read_proof(proof, Some(inputs))) {
                assert_eq!(
                    circuit.verify(&read),
                    read.digest() == original.digest(),
                    "seed {seed}"
                );
            }
        }
        if let Some(other) = without_panic(Circuit::read(&bad_key, options)) {
            assert!(!inspect(&bad_key).is_empty(), "seed {seed}");
            assert_eq!(other.verify(&original), other.id() == circuit.id(), "seed {seed}");
        }
    }
}

#[test]
fn damaged_groth16_files_verify_only_if_they_mean_the_same() {
    for files in [formats::files::<Bn254>(), formats::files::<Bls12_381>()] {
        for (seed, ((_, key), (proof, inputs))) in
            (0..).zip(files.keys.iter().zip(files.proofs.iter().cycle()))
        {
            withstands_damage(key, &KeyOptions::default(), proof, inputs, seed);
        }
    }
}

#[test]
fn damaged_commitments_verify_only_if_they_mean_the_same() {
    let files = commitments::committed::<Bn254>(2, false, commitments::HASHES[0].1);
    for (seed, (key, proof)) in (0..).zip(files.keys.iter().cycle().zip(&files.proofs)) {
        withstands_damage(key, &KeyOptions::default(), proof, b"[5]", seed);
    }
}

#[test]
fn damaged_halo2_files_verify_only_if_they_mean_the_same() {
    for (seed, transcript) in (0..).zip([Transcript::Keccak, Transcript::Poseidon]) {
        let (proof, inputs) = halo2::shplonk(transcript);
        withstands_damage(
            &bytes(&halo2::SETUP.key),
            &halo2::options(Some(transcript)),
            &proof,
            &inputs,
            seed,
        );
    }
}

#[cfg(feature = "plonky2")]
#[test]
fn damaged_plonky2_files_verify_only_if_they_mean_the_same() {
    let files = crate::plonky2::prove::<::plonky2::plonk::config::PoseidonGoldilocksConfig>(4);
    withstands_damage(&files.key(), &KeyOptions::default(), &files.proof, b"[9, 0]", 0);
}
