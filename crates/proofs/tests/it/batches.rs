//! A batch gives each proof the verdict that it would get alone.

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use ark_ec::pairing::Pairing;
use proofmark_proofs::simulate::Simulator;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::fixture::*;

/// The verdicts of a batch in which proof i is off by `errors[i]`.
fn verdicts<E: Pairing>(errors: &[i8]) -> Vec<bool> {
    let trapdoor = Trapdoor::<E>::new(1);
    let circuit = read(&arkworks(&trapdoor.key, false));
    let prove = |(input, error): (u64, &i8)| {
        let proof = trapdoor.prove_adding(&[input.into()], (*error).into());
        circuit
            .read_proof(&bytes(&snarkjs_proof(&proof)), Some(format!("[{input}]").as_bytes()))
            .unwrap()
    };
    let proofs: Vec<_> = (0..).zip(errors).map(prove).collect();
    circuit.verify_batch(&proofs.iter().collect::<Vec<_>>())
}

#[test]
fn false_proofs_whose_errors_cancel_are_both_refused() {
    for verdicts in [verdicts::<Bn254>, verdicts::<Bls12_381>] {
        assert_eq!(verdicts(&[0, 1, -1, 0]), [true, false, false, true]);
    }
}

#[test]
fn false_proofs_are_isolated_wherever_they_lie() {
    let mut random = StdRng::seed_from_u64(1);
    for (size, share) in [(0, 0.0), (1, 1.0), (9, 0.0), (9, 1.0), (17, 0.1), (24, 0.5)] {
        let errors: Vec<i8> = (0..size).map(|_| random.gen_bool(share).into()).collect();
        let expected: Vec<bool> = errors.iter().map(|error| *error == 0).collect();
        assert_eq!(verdicts::<Bn254>(&errors), expected);
        assert_eq!(verdicts::<Bls12_381>(&errors), expected);
    }
}

#[test]
fn proofs_of_one_statement_each_get_their_own_verdict() {
    let (simulator, inputs) = (Simulator::new(1, 2), words(&[5, 0]));
    let (valid, again) = (simulator.prove(&inputs).proof, simulator.prove_with(&inputs, 1).proof);
    let invalid = simulator.prove_false(&inputs).proof;
    let foreign = Simulator::new(2, 2).prove(&inputs).proof;
    let verdicts =
        simulator.circuit().verify_batch(&[&invalid, &foreign, &valid, &again, &invalid]);
    assert_eq!(verdicts, [false, false, true, true, false]);
    assert!(!simulator.circuit().verify(&foreign));
    assert_eq!(valid.statement_id(), invalid.statement_id());
    assert!(valid.digest() != invalid.digest() && valid.digest() != again.digest());
}
