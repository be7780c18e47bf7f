//! A proof and inputs against fixed Groth16 and zkVM keys. With no key to prepare, it runs far
//! faster than `files`.
#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use proofmark_fuzz::{check_round_trip, split};
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::{Circuit, KeyOptions};

static CIRCUITS: LazyLock<[Circuit; 3]> = LazyLock::new(|| {
    let zero = format!("\"0x{}\"", "00".repeat(32));
    let risc0 = format!(r#"{{"control_root": {zero}, "bn254_control_id": {zero}}}"#);
    let sp1 = format!(r#"{{"vk_root": {zero}}}"#);
    [(2, None), (5, Some(risc0)), (5, Some(sp1))].map(|(inputs, common)| {
        let options =
            KeyOptions { common: common.map(String::into_bytes), ..KeyOptions::default() };
        Circuit::read(Simulator::new(0, inputs).key_json().as_bytes(), &options)
            .expect("a good key")
    })
});

fuzz_target!(|input: &[u8]| {
    let [proof, inputs] = split(input);
    for circuit in CIRCUITS.iter() {
        if let Ok(proof) = circuit.read_proof(proof.unwrap_or_default(), inputs) {
            check_round_trip(circuit, &proof);
        }
    }
});
