//! `verify`, `inspect`, `convert`, `circuit` and `proof`.

use std::fs;

use alloy::primitives::{B256, U256};
use proofmark_proofs::simulate::Simulator;
use serde_json::json;

use crate::support::{Cli, Dev, text};

const FILES: &str = "--key key.json --proof proof.json --public public.json";

/// A key, a proof of `public.json`, inputs that it does not prove, and a forgeable key.
fn write_files(cli: &Cli) -> Simulator {
    let simulator = Simulator::new(5, 1);
    let made = simulator.prove(&[U256::from(33)]);
    let mut weak: serde_json::Value = simulator.key_json().parse().unwrap();
    weak["vk_delta_2"] = weak["vk_gamma_2"].clone();
    for (name, content) in [
        ("key.json", simulator.key_json()),
        ("proof.json", made.proof_json),
        ("public.json", made.public_json),
        ("other.json", "[34]".into()),
        ("weak.json", weak.to_string()),
    ] {
        fs::write(cli.path(name), content).unwrap();
    }
    simulator
}

#[tokio::test]
async fn verify_tells_true_false_and_unusable_apart() {
    let cli = Cli::new();
    let id = json!(write_files(&cli).circuit().id());
    assert_eq!(cli.ok(&format!("verify {FILES}")).await["circuit_id"], id);
    assert_eq!(cli.ok("inspect key.json").await["circuit"]["circuit_id"], id);
    let other = cli.expect(1, "verify --key key.json --proof proof.json --public other.json").await;
    assert_eq!(other["valid"], false);
    cli.refused("verify --key proof.json --proof key.json --public public.json", "wrong order")
        .await;
    let weak =
        cli.expect(1, "verify --key weak.json --proof proof.json --public public.json").await;
    assert_eq!(weak["warnings"][0]["code"], "gamma_equals_delta");
}

#[tokio::test]
async fn converted_files_verify_and_replace_nothing() {
    let cli = Cli::new();
    write_files(&cli);
    cli.ok(&format!("convert {FILES} --to snarkjs --out out")).await;
    cli.ok(&format!("convert {FILES} --to calldata --out out")).await;
    let key = "--key out/verification_key.json";
    cli.ok(&format!("verify {key} --proof out/proof.json --public out/public.json")).await;
    cli.ok(&format!("verify {key} --proof out/calldata.txt")).await;
    cli.refused(&format!("convert {FILES} --out ."), "already exists").await;
}

#[tokio::test]
async fn a_circuit_takes_true_proofs_from_registration_to_retirement() {
    let dev = Dev::start().await;
    write_files(&dev);
    dev.refused(&format!("proof submit {FILES}"), "circuit register").await;
    dev.refused("circuit register weak.json", "gamma equals delta").await;
    let id = dev.ok("circuit register key.json").await["circuit_id"].take();
    let by_id = format!("proof submit --circuit {} --proof proof.json", text(&id));

    dev.expect(1, &format!("{by_id} --public other.json")).await;
    let posted = dev.ok(&format!("{by_id} --public public.json --wait 300")).await;
    let status = dev.ok(&format!("proof status {}", text(&posted["statement_id"]))).await;
    assert!(status["tx_hash"].is_string(), "{status}");
    dev.expect(1, &format!("proof status {}", B256::ZERO)).await;

    let retired = dev.ok(&format!("circuit retire {}", text(&id))).await;
    assert!(retired["tx_hash"].is_string(), "{retired}");
}
