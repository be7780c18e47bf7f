//! SP1 and RISC Zero statements bind the program and its output.

use alloy_primitives::{B256, U256};
use ark_bn254::{Bn254, Fr};
use ark_ff::PrimeField;
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed};
use proofmark_proofs::{Circuit, Format, KeyOptions, System, verify_files};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::fixture::*;

const PROGRAM: B256 = B256::repeat_byte(1);
const ROOT: B256 = B256::repeat_byte(2);
const OTHER: B256 = B256::repeat_byte(3);

fn sha256(bytes: impl AsRef<[u8]>) -> B256 {
    B256::new(Sha256::digest(bytes).into())
}

fn masked(mut digest: B256) -> B256 {
    digest[0] &= 0x1f;
    digest
}

fn common(file: Value) -> KeyOptions {
    KeyOptions { common: Some(bytes(&file)), ..KeyOptions::default() }
}

fn sp1_claim(program: B256, values: &str) -> Vec<u8> {
    bytes(&json!({"vkey": program, "publicValues": values}))
}

/// A key file, and a proof of `PROGRAM`, `digest` and the words of a later release.
fn sp1(digest: B256, preamble: &[B256]) -> (Vec<u8>, Vec<u8>) {
    let words = [&[PROGRAM, masked(digest)], preamble].concat();
    let inputs: Vec<Fr> = words.iter().map(|word| Fr::from_be_bytes_mod_order(&word.0)).collect();
    let trapdoor = Trapdoor::<Bn254>::new(inputs.len());
    let key = gnark_key(&trapdoor.key, true);
    let proof =
        [&sha256(&key)[..4], &preamble.concat(), &gnark_proof(&trapdoor.prove(&inputs), false)]
            .concat();
    (key, proof)
}

#[test]
fn early_sp1_is_plain_groth16_of_program_and_output() {
    for digest in [sha256([0xab]), B256::new(blake3::hash(&[0xab]).into())] {
        let (key, file) = sp1(digest, &[]);
        let circuit = read(&key);
        let proof = circuit.read_proof(&file, Some(&sp1_claim(PROGRAM, "0xab"))).unwrap();
        assert!(circuit.verify(&proof) && proof.evm_words().is_some());
        assert_eq!(circuit.system(), System::Groth16Bn254);
        assert_eq!(proof.inputs(), [PROGRAM, masked(digest)].map(|it| U256::from_be_bytes(it.0)));
        assert!(!holds(&circuit, &file, &sp1_claim(PROGRAM, "0xac")));
        assert!(!holds(&circuit, &file, &sp1_claim(OTHER, "0xab")));
    }
}

#[test]
fn an_sp1_proof_for_another_release_says_so() {
    let (key, mut proof) = sp1(sha256([]), &[]);
    proof[0] ^= 1;
    refused(read(&key).read_proof(&proof, Some(&sp1_claim(PROGRAM, "0x"))), Malformed, "release");
}

#[test]
fn later_sp1_also_checks_exit_code_and_root() {
    let claim = sp1_claim(PROGRAM, "0xab");
    let verify = |preamble: [B256; 3], root: B256| {
        let (key, proof) = sp1(sha256([0xab]), &preamble);
        verify_files(&key, &proof, Some(&claim), &common(json!({"vk_root": root})))
    };
    let verdict = verify([B256::ZERO, ROOT, B256::ZERO], ROOT).unwrap();
    assert!(
        verdict.valid && verdict.circuit.evm_key().is_none() && verdict.proof.evm_words().is_none()
    );
    assert_eq!((verdict.circuit.system(), verdict.circuit.input_count()), (System::Sp1Groth16, 2));

    let with_nonce = verify([B256::ZERO, ROOT, OTHER], ROOT).unwrap();
    assert!(
        with_nonce.valid && holds(&verdict.circuit, with_nonce.proof.to_json().as_bytes(), &claim)
    );
    assert_eq!(with_nonce.proof.statement_id(), verdict.proof.statement_id());
    assert_ne!(
        verify([B256::ZERO, OTHER, B256::ZERO], OTHER).unwrap().circuit.id(),
        verdict.circuit.id()
    );

    // The pairing holds for both of these.
    refused(verify([B256::with_last_byte(1), ROOT, B256::ZERO], ROOT), Malformed, "exit code");
    refused(verify([B256::ZERO, OTHER, B256::ZERO], ROOT), Malformed, "recursion root");

    let options = KeyOptions { format: Some(Format::Sp1), ..KeyOptions::default() };
    refused(Circuit::read(&sp1(ROOT, &[ROOT; 3]).0, &options), Ambiguous, "vk_root");
}

fn tagged(tag: &str, digests: &[B256], zero_words: usize) -> B256 {
    sha256(
        [&sha256(tag)[..], &digests.concat(), &vec![0; 4 * zero_words], &[digests.len() as u8, 0]]
            .concat(),
    )
}

#[test]
fn a_risc0_statement_is_image_id_and_journal_digest() {
    let (image, journal, control_id) = (B256::repeat_byte(0xff), sha256([0xab]), PROGRAM);
    let output = tagged("risc0.Output", &[journal, B256::ZERO], 0);
    let halted = tagged("risc0.SystemState", &[B256::ZERO], 1);
    let run = tagged("risc0.ReceiptClaim", &[B256::ZERO, image, halted, output], 2);
    let mut inputs: Vec<Fr> =
        [ROOT, run].concat().chunks(16).map(Fr::from_le_bytes_mod_order).collect();
    inputs.push(Fr::from_be_bytes_mod_order(&control_id.0));
    let trapdoor = Trapdoor::<Bn254>::new(5);
    let (key, seal) =
        (bytes(&snarkjs_key(&trapdoor.key)), gnark_proof(&trapdoor.prove(&inputs), false));
    let under = |root: B256| {
        Circuit::read(&key, &common(json!({"control_root": root, "bn254_control_id": control_id})))
            .unwrap()
    };
    let claim = |image: B256, journal: &str| bytes(&json!({"image_id": image, "journal": journal}));

    let circuit = under(ROOT);
    let proof = circuit.read_proof(&seal, Some(&claim(image, "0xab"))).unwrap();
    assert!(circuit.verify(&proof) && circuit.evm_key().is_none() && proof.evm_words().is_none());
    assert_eq!(circuit.system(), System::Risc0Groth16);
    assert_eq!(proof.inputs(), [image, journal].map(|it| U256::from_be_bytes(it.0)));
    assert!(holds(
        &circuit,
        proof.to_json().as_bytes(),
        &bytes(&json!({"imageId": image, "journalDigest": journal}))
    ));

    assert!(
        !holds(&circuit, &seal, &claim(image, "0xac"))
            && !holds(&circuit, &seal, &claim(OTHER, "0xab"))
    );
    assert!(
        under(OTHER).id() != circuit.id() && !holds(&under(OTHER), &seal, &claim(image, "0xab"))
    );

    let misrouted = [&[0; 4], &seal[..]].concat();
    refused(
        circuit.read_proof(&misrouted, Some(&claim(image, "0xab"))),
        Malformed,
        "starts with 00000000",
    );
    refused(
        verify_files(&key, &misrouted, Some(&claim(image, "0xab")), &KeyOptions::default()),
        Ambiguous,
        "--common",
    );
}
