//! Other people's proofs, from `PROOFMARK_CORPUS`, through the command line and the attestor.
#![allow(clippy::unwrap_used)]

#[allow(dead_code, unused_imports, reason = "these tests need only a part of it")]
#[path = "e2e/support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};

use proofmark_chain::bindings::ProofRegistry::isVerifiedCall;
use serde_json::{Value, json};
use support::{Dev, read, text};

fn case(name: &str) -> PathBuf {
    Path::new(&std::env::var("PROOFMARK_CORPUS").expect("PROOFMARK_CORPUS names the corpus"))
        .join(name)
}

async fn is_verified(dev: &Dev, report: &Value) -> bool {
    let [circuit, inputs] =
        ["circuit_id", "inputs_hash"].map(|member| text(&report[member]).parse().unwrap());
    read(
        &dev.rpc,
        &dev.profile["registry"],
        isVerifiedCall { circuitId: circuit, inputsHash: inputs },
    )
    .await
}

#[tokio::test]
async fn a_proof_with_83_inputs_is_attested_and_with_one_changed_is_not() {
    let dev = Dev::start().await;
    let file = |name: &str| {
        fs::read_to_string(case("snarkjs/iden3-query-v3").join(name))
            .unwrap()
            .parse::<Value>()
            .unwrap()
    };
    let circuit =
        dev.http.post("/circuits", &json!({ "key": file("vk.json") })).await.1["circuit_id"].take();
    let body = json!({ "circuit_id": circuit, "proof": file("proof.json"), "public_inputs": file("public.json") });

    let mut changed = body.clone();
    changed["public_inputs"][82] = json!("12345");
    let (status, refusal) = dev.http.post("/proofs", &changed).await;
    assert_eq!((status, &refusal["error"]["code"]), (422, &json!("invalid_proof")));
    assert!(is_verified(&dev, &dev.http.attest(&body).await).await);
    let page = dev.http.until("/statements", |page| page["statements"] != json!([])).await;
    assert_eq!(page["statements"].as_array().unwrap().len(), 1);
}

#[tokio::test]
async fn a_case_of_each_system_goes_from_its_files_to_the_registry() {
    let dev = Dev::start().await;
    let mut cases = vec![
        ("arkworks/sui-compressed-bn254", ""),
        ("gnark-bin/bellman-bls12381", ""),
        ("gnark-bin/light-raw-commitment", "--commitment-hash default"),
        ("gnark-json/brevis-commitment-keccak", "--commitment-hash keccak256"),
        ("halo2-kzg/electron-keccak", "--transcript keccak"),
        ("halo2-kzg/electron-poseidon", "--transcript poseidon"),
        ("risc0/v3", ""),
        ("snarkjs/old-wasmsnark", ""),
        ("sp1/v6", ""),
    ];
    if cfg!(feature = "plonky2") {
        cases.push(("plonky2/zkverify-keccak", ""));
        cases.push(("plonky2/electron-poseidon", ""));
    }
    for (name, options) in cases {
        let mut flags = options.to_owned();
        for entry in fs::read_dir(case(name)).unwrap() {
            let path = entry.unwrap().path();
            let part = path.file_stem().unwrap().to_str().unwrap().replace("vk", "key");
            fs::copy(&path, dev.path(&part)).unwrap();
            flags += &format!(" --{part} {part}");
        }
        dev.ok(&format!("verify {flags}")).await;
        let common = if flags.contains("--common") { "--common common" } else { "" };
        dev.ok(&format!("circuit register key {options} {common}")).await;
        let id = dev.ok(&format!("proof submit {flags}")).await["statement_id"].take();
        let report = dev
            .http
            .until(&format!("/proofs/{}?wait=30", text(&id)), |r| r["status"] != "queued")
            .await;
        assert!(is_verified(&dev, &report).await, "{name}");
    }
}
