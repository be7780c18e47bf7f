//! The on-chain and Rust verifiers on other people's snarkjs proofs, from `PROOFMARK_CORPUS`.
#![allow(clippy::unwrap_used)]

#[path = "it/agreement.rs"]
mod agreement;

use std::fs;
use std::path::Path;

use alloy::primitives::U256;
use proofmark_proofs::{Circuit, KeyOptions};
use proofmark_testkit::Kit;
use serde_json::Value;

#[test]
fn both_verifiers_give_each_case_its_verdict() {
    let corpus = std::env::var("PROOFMARK_CORPUS").expect("PROOFMARK_CORPUS names the corpus");
    let index = fs::read_to_string(Path::new(&corpus).join("index.tsv")).unwrap();
    let rows = index.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let (mut valid, mut invalid, mut unsound) = (0, 0, 0);
    for row in rows.filter(|row| row[1..3] == ["snarkjs", "bn254"]) {
        println!("{}", row[0]);
        let file = |name: &str| fs::read(Path::new(&corpus).join(row[0]).join(name)).unwrap();
        let circuit = Circuit::read(&file("vk.json"), &KeyOptions::default()).unwrap();
        let proof = circuit.read_proof(&file("proof.json"), Some(&file("public.json")));
        let mut kit = Kit::new();
        let registered = agreement::register(&mut kit, &circuit);
        if circuit.require_sound().is_err() {
            assert_eq!(registered.unwrap_err().name(), Some("GammaEqualsDelta"));
            unsound += 1;
        } else if row[8] == "valid" {
            agreement::check(&circuit, &proof.unwrap(), valid, 24);
            valid += 1;
        } else {
            registered.unwrap();
            assert!(!proof.is_ok_and(|proof| circuit.verify(&proof)));
            let proof: Value = serde_json::from_slice(&file("proof.json")).unwrap();
            let words =
                ["a/0", "a/1", "b/0/1", "b/0/0", "b/1/1", "b/1/0", "c/0", "c/1"].map(|at| {
                    proof.pointer(&format!("/pi_{at}")).unwrap().as_str().unwrap().parse().unwrap()
                });
            let inputs: Vec<U256> = serde_json::from_slice(&file("public.json")).unwrap();
            assert!(!agreement::on_chain(&kit, &circuit, words, &inputs));
            invalid += 1;
        }
    }
    assert!(valid > 0 && invalid > 0 && unsound > 0, "{valid} {invalid} {unsound}");
}
