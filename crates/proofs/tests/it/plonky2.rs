//! Proofs from Plonky2's own prover.

use std::sync::Arc;

use plonky2::field::goldilocks_field::GoldilocksField as F;
use plonky2::field::types::{Field, Field64};
use plonky2::iop::witness::{PartialWitness, WitnessWrite};
use plonky2::plonk::circuit_builder::CircuitBuilder;
use plonky2::plonk::circuit_data::CircuitConfig;
use plonky2::plonk::config::{GenericConfig, KeccakGoldilocksConfig, PoseidonGoldilocksConfig};
use plonky2::util::serialization::DefaultGateSerializer;
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed, Unsound, Unsupported};
use proofmark_proofs::{Circuit, KeyOptions, System};

use crate::fixture::{holds, read, refused, words};

pub(crate) struct Files {
    verifier_only: Vec<u8>,
    common: Vec<u8>,
    pub(crate) proof: Vec<u8>,
}

impl Files {
    pub(crate) fn key(&self) -> Vec<u8> {
        [&self.verifier_only[..], &self.common].concat()
    }
}

/// Proves that 9 is a square, and that a table maps its root to 0.
pub(crate) fn prove<C: GenericConfig<2, F = F>>(queries: usize) -> Files {
    let mut config =
        CircuitConfig { security_bits: 1, ..CircuitConfig::standard_recursion_config() };
    config.fri_config.num_query_rounds = queries;
    config.fri_config.proof_of_work_bits = 2;
    let mut builder = CircuitBuilder::<F, 2>::new(config);
    let root = builder.add_virtual_target();
    let table = builder.add_lookup_table_from_pairs(Arc::new(vec![(2, 1), (3, 0)]));
    let outputs = [builder.square(root), builder.add_lookup_from_index(root, table)];
    builder.register_public_inputs(&outputs);
    let data = builder.build::<C>();
    let mut witness = PartialWitness::new();
    witness.set_target(root, F::from_canonical_u8(3)).unwrap();
    Files {
        verifier_only: data.verifier_only.to_bytes().unwrap(),
        common: data.common.to_bytes(&DefaultGateSerializer).unwrap(),
        proof: data.prove(witness).unwrap().to_bytes(),
    }
}

#[test]
fn both_hashes_verify_with_files_joined_or_apart() {
    for files in [prove::<PoseidonGoldilocksConfig>(28), prove::<KeccakGoldilocksConfig>(28)] {
        let circuit = read(&files.key());
        let apart = KeyOptions { common: Some(files.common.clone()), ..KeyOptions::default() };
        assert_eq!(Circuit::read(&files.verifier_only, &apart).unwrap().id(), circuit.id());
        assert_eq!((circuit.system(), circuit.require_sound()), (System::Plonky2, Ok(())));
        refused(Circuit::read(&files.verifier_only, &KeyOptions::default()), Ambiguous, "--common");

        let proof = circuit.read_proof(&files.proof, None).unwrap();
        assert!(circuit.verify(&proof));
        assert_eq!(proof.inputs(), words(&[9, 0]));
        let (bare, inputs) = files.proof.split_at(files.proof.len() - 24);
        assert!(
            holds(&circuit, bare, inputs) && holds(&circuit, proof.to_json().as_bytes(), b"[9, 0]")
        );
        assert!(!circuit.verify(&circuit.read_proof(bare, Some(b"[9, 1]")).unwrap()));
    }
}

#[test]
fn what_the_library_would_overlook_is_refused() {
    let files = prove::<PoseidonGoldilocksConfig>(2);
    let (circuit, end) = (read(&files.key()), files.proof.len());
    let with_order_at = |at: usize| {
        let mut proof = files.proof.clone();
        proof[at..at + 8].copy_from_slice(&F::ORDER.to_le_bytes());
        circuit.read_proof(&proof, None)
    };
    refused(with_order_at(end - 8), Malformed, "input 1 is not below");
    refused(with_order_at(end - 32), Malformed, "not below");
    refused(circuit.read_proof(&files.proof[..end - 24], Some(b"[9]")), Malformed, "expects 2");
    refused(circuit.read_proof(&[&files.proof[..], &[0]].concat(), None), Malformed, "left over");
    refused(circuit.require_sound(), Unsound, "only 8 bits");
}

#[test]
fn no_size_in_a_key_is_trusted() {
    let files = prove::<PoseidonGoldilocksConfig>(2);
    let key = files.key();
    let (id, mut custom_gates) = (read(&key).id(), 0);
    for at in files.verifier_only.len()..key.len() {
        let mut changed = key.clone();
        changed[at] ^= 0x40;
        match Circuit::read(&changed, &KeyOptions::default()) {
            Ok(circuit) => assert_ne!(circuit.id(), id, "byte {at}"),
            Err(error) => {
                assert!(
                    !error.to_string().contains("do not fit together"),
                    "byte {at} caused a panic"
                );
                custom_gates += usize::from(error.kind() == Unsupported);
            }
        }
    }
    assert!(custom_gates > 0);
}
