//! Files as people save and send them read like clean ones.

use alloy_primitives::hex;
use ark_bn254::Bn254;
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed};
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::{KeyOptions, verify_files};
use serde_json::{Value, json};

use crate::fixture::*;
use crate::formats::files;

fn resaved(file: &[u8]) -> Vec<Vec<u8>> {
    let text = match serde_json::from_slice::<Value>(file) {
        Ok(json) => format!("{json:#}\n"),
        Err(_) => format!("{}\n", hex::encode_upper_prefixed(file)),
    };
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into_bytes(),
        bytes(&json!(text)),
        bytes(&json!(hex::encode_prefixed(file))),
    ]
}

#[test]
fn encoding_quoting_and_hex_change_nothing() {
    let files = files::<Bn254>();
    let circuit = read(&files.keys[0].1);
    for key in files.keys.iter().flat_map(|(_, key)| resaved(key)) {
        assert_eq!(read(&key).id(), circuit.id());
    }
    for (proof, inputs) in &files.proofs {
        for (proof, inputs) in resaved(proof).iter().zip(resaved(inputs)) {
            assert!(holds(&circuit, proof, &inputs));
        }
    }
}

#[test]
fn inputs_may_lie_in_or_beside_the_proof() {
    let simulator = Simulator::new(3, 2);
    let made = simulator.prove(&words(&[255, 1]));
    let (key, proof) = (simulator.key_json(), &made.proof_json);
    let bundle = format!(r#"{{"vk": {key}, "proof": {proof}, "publicSignals": ["0xFF", " 1 "]}}"#);
    let inside = proof.replacen('{', r#"{"public_signals": [255, "01"],"#, 1);
    let flat = json!(made.proof.evm_words().unwrap()).to_string();
    for (key, proof, inputs) in [
        (&bundle, &bundle, None),
        (&key, &inside, None),
        (&key, proof, Some(bundle.as_bytes())),
        (&key, &flat, Some(made.public_json.as_bytes())),
    ] {
        let verdict =
            verify_files(key.as_bytes(), proof.as_bytes(), inputs, &KeyOptions::default()).unwrap();
        assert!(verdict.valid);
        assert_eq!(verdict.proof.digest(), made.proof.digest());
    }
}

#[test]
fn what_cannot_be_read_with_certainty_gets_advice() {
    let simulator = Simulator::new(3, 1);
    let (circuit, proof) = (simulator.circuit(), simulator.prove(&words(&[33])).proof_json);
    let with = |inputs: &[u8]| circuit.read_proof(proof.as_bytes(), Some(inputs));
    refused(with(b"33"), Ambiguous, "decimal or hex");
    refused(with(br#"{"a": 33}"#), Malformed, "not the circuit's input file");
    refused(with(br#"["33",]"#), Malformed, "public inputs: the file is not valid JSON");
    refused(with(b"[33],[34]"), Malformed, "public inputs");
    refused(
        circuit.read_proof(br#"{"a": [1, 2], "b": [], "c": []}"#, None),
        Ambiguous,
        "order within b",
    );
}
