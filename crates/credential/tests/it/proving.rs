use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use alloy_primitives::U256;
use ark_bn254::{Bn254, Fq2, Fr, G1Affine, G2Affine};
use ark_ff::{BigInt, PrimeField};
use ark_groth16::{Groth16, VerifyingKey};
use proofmark_credential::*;
use serde_json::{Value, json};

use crate::scene::{Scene, date};

static PROVER: LazyLock<Prover> = LazyLock::new(|| Prover::development().expect("the key loads"));

fn exported_key() -> Value {
    serde_json::from_str(artifacts::DEVELOPMENT_VERIFICATION_KEY).expect("JSON")
}

fn word(value: &Value) -> U256 {
    value.as_str().and_then(|text| text.parse().ok()).expect("a decimal string")
}

fn element<F: PrimeField<BigInt = BigInt<4>>>(value: &Value) -> F {
    F::from_bigint(BigInt(word(value).into_limbs())).expect("a field element")
}

fn g1(point: &Value) -> G1Affine {
    G1Affine::new(element(&point[0]), element(&point[1]))
}

fn g2(point: &Value) -> G2Affine {
    let [x, y] = [0, 1].map(|i| Fq2::new(element(&point[i][0]), element(&point[i][1])));
    G2Affine::new(x, y)
}

/// ark-groth16's verdict, under the key that snarkjs exported.
fn arkworks_accepts(proof: &Value, inputs: &Value) -> bool {
    let key = exported_key();
    let key = VerifyingKey::<Bn254> {
        alpha_g1: g1(&key["vk_alpha_1"]),
        beta_g2: g2(&key["vk_beta_2"]),
        gamma_g2: g2(&key["vk_gamma_2"]),
        delta_g2: g2(&key["vk_delta_2"]),
        gamma_abc_g1: (0..=20).map(|i| g1(&key["IC"][i])).collect(),
    };
    let (a, b, c) = (g1(&proof["pi_a"]), g2(&proof["pi_b"]), g1(&proof["pi_c"]));
    let inputs: Vec<Fr> = (0..20).map(|i| element(&inputs[i])).collect();
    let key = ark_groth16::prepare_verifying_key(&key);
    Groth16::<Bn254>::verify_proof(&key, &ark_groth16::Proof { a, b, c }, &inputs) == Ok(true)
}

/// Runs snarkjs in `folder`, and returns what it printed if it succeeded.
fn snarkjs(folder: &Path, arguments: &str) -> Option<String> {
    let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../node_modules/.bin/snarkjs");
    let output = Command::new(program).current_dir(folder).args(arguments.split(' ')).output();
    let output = output.expect("snarkjs is installed; run npm ci");
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

#[test]
fn snarkjs_accepts_our_proof_and_writes_the_same_evm_words() {
    let mut stages = Vec::new();
    let proof = PROVER.prove(&Scene::new().prepared(), |stage| stages.push(stage)).unwrap();
    assert_eq!(stages, [Stage::Witness, Stage::Proof, Stage::Check]);

    let folder = tempfile::tempdir().unwrap();
    let write = |name, json: Value| std::fs::write(folder.path().join(name), json.to_string());
    write("key.json", PROVER.verification_key_json()).unwrap();
    write("proof.json", proof.to_snarkjs()).unwrap();
    write("public.json", proof.public_signals()).unwrap();
    let verdict = snarkjs(folder.path(), "groth16 verify key.json public.json proof.json");
    assert!(verdict.unwrap().contains("OK"));

    let calldata = snarkjs(folder.path(), "zkey export soliditycalldata public.json proof.json");
    let calldata = calldata.unwrap();
    let words = calldata.split('"').filter(|part| part.starts_with("0x"));
    let words: Vec<U256> = words.map(|hex| hex.parse().unwrap()).collect();
    assert_eq!(words, [&proof.evm_words()[..], &proof.inputs()].concat());
}

#[test]
fn arkworks_accepts_the_proof_that_snarkjs_makes_from_our_inputs() {
    let prepared = Scene::new().prepared();
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    std::fs::write(path("input.json"), prepared.circuit_inputs()).unwrap();
    std::fs::write(path("c.wasm"), artifacts::WASM).unwrap();
    std::fs::write(path("c.zkey"), artifacts::DEVELOPMENT_ZKEY).unwrap();
    snarkjs(folder.path(), "groth16 fullprove input.json c.wasm c.zkey proof.json public.json")
        .unwrap();

    let [proof, inputs] = ["proof.json", "public.json"]
        .map(|name| serde_json::from_slice::<Value>(&std::fs::read(path(name)).unwrap()).unwrap());
    assert_eq!(inputs, json!(prepared.statement().inputs().map(|input| input.to_string())));
    assert!(arkworks_accepts(&proof, &inputs));
}

#[test]
fn proof_is_bound_to_every_public_input() {
    // A partial pass of an old holder, with a panel, from the middle of a revocation list.
    let mut scene = Scene::with(|claims| {
        claims.born = date("1948-02-29");
        claims.country = "ZW".parse().unwrap();
        claims.serial = Serial::new(55).unwrap();
    });
    let revoked = (1..40).map(|n| Serial::new(2 * n).unwrap());
    scene.revocations = RevocationList::new(revoked).unwrap();
    scene.policy.panel = Some(IssuerKey::generate().public());
    let proof = PROVER.prove(&scene.prepared(), |_| {}).unwrap();
    assert!(arkworks_accepts(&proof.to_snarkjs(), &proof.public_signals()));

    for (index, input) in proof.inputs().into_iter().enumerate() {
        let mut inputs = proof.public_signals();
        inputs[index] = json!((input + U256::ONE).to_string());
        assert!(!arkworks_accepts(&proof.to_snarkjs(), &inputs), "input {index}");
    }
}

#[test]
fn two_proofs_of_one_witness_share_no_point() {
    let prepared = Scene::new().prepared();
    let [first, second] = [(); 2].map(|()| PROVER.prove(&prepared, |_| {}).unwrap().evm_words());
    assert!(first.iter().all(|word| !second.contains(word)));
}

#[test]
fn verification_key_is_the_one_that_snarkjs_exports() {
    let mut exported = exported_key();
    exported.as_object_mut().unwrap().remove("vk_alphabeta_12");
    assert_eq!(PROVER.verification_key_json(), exported);
    assert!(PROVER.is_development());
}

/// Where a field of the header starts, counted from the number of wires.
fn header_offset(key: &[u8], offset: usize) -> usize {
    let order = U256::from_limbs(Fr::MODULUS.0).to_le_bytes::<32>();
    key.windows(32).position(|window| window == order).expect("a header") + 32 + offset
}

#[test]
fn damaged_key_is_an_error_and_never_a_panic() {
    let key = artifacts::DEVELOPMENT_ZKEY;
    let refusal = |bytes: &[u8]| Prover::from_zkey(bytes).unwrap_err().to_string();
    assert!(refusal(artifacts::WASM).contains("not a snarkjs .zkey"));
    for length in [4, 30, 700, key.len() / 2, key.len() - 1] {
        assert!(refusal(&key[..length]).contains("cut short"), "{length}");
    }
    // The counts of wires, inputs and rows, and then a coordinate of alpha.
    for offset in [0, 4, 8, 12] {
        let mut damaged = key.to_vec();
        damaged[header_offset(key, offset)..][..4].fill(0xff);
        assert!(refusal(&damaged).contains("damaged"), "{offset}");
    }
}

#[test]
fn key_that_is_forgeable_or_inconsistent_yields_no_proof() {
    let key = artifacts::DEVELOPMENT_ZKEY;
    let [beta, gamma, delta] = [140, 268, 460].map(|offset| header_offset(key, offset));
    let with_delta_from = |source: usize| {
        let mut changed = key.to_vec();
        changed.copy_within(source..source + 128, delta);
        Prover::from_zkey(&changed)
    };
    assert!(with_delta_from(gamma).unwrap_err().to_string().contains("can be forged"));

    let inconsistent = with_delta_from(beta).unwrap();
    assert!(!inconsistent.is_development());
    let outcome = inconsistent.prove(&Scene::new().prepared(), |_| {});
    assert!(matches!(outcome, Err(Error::ProvingKey(_))));
}
