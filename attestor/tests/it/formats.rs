//! Files that are not snarkjs JSON, and a system that the registry cannot check.

use alloy::primitives::Bytes;
use ark_bls12_381::{Fr, G1Affine, G2Affine};
use ark_ec::{AffineRepr, CurveGroup};
use ark_serialize::CanonicalSerialize;
use proofmark_attestor::Config;
use proofmark_chain::bindings::ProofRegistry as abi;
use serde_json::{Value, from_value, json};

use crate::chain::{Chain, eventually, proof, prover};
use crate::client::with;
use crate::committee::as_peer;
use crate::member::{Member, quick, setup};

fn binary(value: impl CanonicalSerialize) -> Bytes {
    let mut bytes = Vec::new();
    value.serialize_compressed(&mut bytes).unwrap();
    bytes.into()
}

/// A key and a proof for one input, as arkworks writes them, made from known logarithms.
fn bls12_381(input: u64) -> (Bytes, Bytes) {
    let g1 = |log: Fr| (G1Affine::generator() * log).into_affine();
    let g2 = |log: Fr| (G2Affine::generator() * log).into_affine();
    let [alpha, beta, gamma, delta, k0, k1, a, b] = [2, 3, 5, 7, 11, 13, 17, 19].map(Fr::from);
    let c = (a * b - alpha * beta - gamma * (k0 + k1 * Fr::from(input))) / delta;
    let key = (g1(alpha), g2(beta), g2(gamma), g2(delta), vec![g1(k0), g1(k1)]);
    (binary(key), binary((g1(a), g2(b), g1(c))))
}

#[tokio::test]
async fn binary_files_of_another_curve_pass_a_committee_whose_member_lacked_the_key() {
    let chain = Chain::with_committee(2, 2).await;
    let signer = Member::serve(setup(&chain, 2).await, quick()).await;
    let config = Config { peers: vec![as_peer(&signer).await], ..quick() };
    let sender = Member::serve(setup(&chain, 1).await, config).await;
    let (key, proof) = bls12_381(5);
    let circuit = sender.post("circuits", json!({"key": key})).await.ok(200);
    assert_eq!(circuit["system"], "groth16-bls12-381");
    let named = sender.post("circuits", json!({"key": key, "format": "arkworks"})).await.ok(200);
    assert_eq!(named, circuit);
    let misnamed = sender.post("circuits", json!({"key": key, "format": "snarkjs"})).await;
    assert_eq!(
        (misnamed.status, &misnamed.body["error"]["details"]["field"]),
        (400, &json!("key"))
    );

    let body = json!({"circuit_id": circuit["circuit_id"], "proof": proof, "public_inputs": ["5"]});
    let changed = |name: &str, value: Value| with(body.clone(), name, value);
    sender
        .post("proofs", changed("route", "proved".into()))
        .await
        .refused(400, "route_unavailable");
    sender
        .post("proofs", changed("public_inputs", json!(["6"])))
        .await
        .refused(422, "invalid_proof");
    let accepted = sender.post("proofs", &body).await.ok(202);
    let check = abi::isVerifiedCall {
        circuitId: from_value(circuit["circuit_id"].clone()).unwrap(),
        inputsHash: from_value(accepted["inputs_hash"].clone()).unwrap(),
    };
    eventually("it was verified", async || chain.call(check.clone()).await).await;

    // With no API key, and from the member that only signed, a watcher gets all that it needs.
    let watcher = signer.anonymous();
    let key = watcher.get(&format!("circuits/{}/key", check.circuitId)).await.ok(200);
    let path = format!("proofs/{}/evidence", accepted["statement_id"].as_str().unwrap());
    let claim = with(key, "proof", watcher.get(&path).await.ok(200)["proof"].take());
    assert_eq!(sender.post("verify", claim).await.ok(200), json!({"valid": true}));
}

#[tokio::test]
async fn a_file_gives_the_same_ids_as_json_as_text_and_as_the_hex_of_utf_16() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let utf_16 = |text: &str| {
        let units = [0xfeff].into_iter().chain(text.encode_utf16());
        json!(units.flat_map(u16::to_le_bytes).collect::<Bytes>())
    };
    let (proof, id) = (proof(5), prover().circuit().id());
    for file in [|text: &str| json!(text), utf_16] {
        let circuit = attestor.post("circuits", json!({"key": file(&prover().key_json())})).await;
        assert_eq!(circuit.ok(200)["circuit_id"], json!(id));
        let (body, inputs) = (file(&proof.proof_json), file(&proof.public_json));
        let body = json!({"circuit_id": id, "proof": body, "public_inputs": inputs});
        let accepted = attestor.post("proofs", body).await.ok(202);
        assert_eq!(accepted["statement_id"], json!(proof.proof.statement_id()));
    }
}
