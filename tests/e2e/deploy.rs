use alloy::primitives::U256;
use alloy::signers::local::PrivateKeySigner;
use proofmark_devnet::{Anvil, AnvilOptions};

use crate::support::{Cli, account};

#[tokio::test]
async fn off_a_local_chain_development_keys_are_refused_and_a_keystore_deploys() {
    let node = Anvil::start(&AnvilOptions { chain_id: Some(4242), ..Default::default() }).unwrap();
    let (cli, rpc) = (Cli::new(), node.url());
    let (signer, _) = PrivateKeySigner::new_keystore(
        cli.path(""),
        &mut rand::thread_rng(),
        "hunter2",
        Some("key.json"),
    )
    .unwrap();
    std::fs::write(cli.path("password"), "hunter2\n").unwrap();
    proofmark_faults::Anvil::new(&rpc)
        .set_balance(signer.address(), U256::from(10u128.pow(19)))
        .await;

    let deploy = format!("deploy --profile real.json --rpc-url {rpc}");
    let keystore = "--keystore key.json --password-file password";
    cli.refused(&format!("{deploy} {keystore}"), "--insecure-development-key").await;
    let deploy = format!("{deploy} --insecure-development-key");
    cli.refused(&format!("{deploy} --private-key {}", account(0).0), "development").await;
    cli.refused(&format!("{deploy} {keystore} --member {}", account(1).1), "development").await;
    cli.refused(
        &format!("dev --port 0 --rpc-url {rpc} --database-url postgres://unused"),
        "not a local one",
    )
    .await;

    // The flag beats the key in the environment.
    let mut command = cli.command(&format!("{deploy} {keystore}"));
    command.env("PROOFMARK_PRIVATE_KEY", account(0).0);
    let ran = Cli::finish(command).await;
    assert_eq!(ran.code, 0, "{ran:?}");
    assert_eq!(
        cli.ok("registry show --profile real.json").await["owner"],
        signer.address().to_string()
    );
    cli.refused(&format!("{deploy} {keystore}"), "already has a deployment").await;

    let report = cli.expect(1, "doctor --profile real.json").await;
    let failed =
        report["checks"].as_array().unwrap().iter().filter(|check| check["status"] == "failed");
    assert_eq!(failed.map(|check| &check["check"]).collect::<Vec<_>>(), ["circuit"]);
}

#[tokio::test]
async fn a_key_inside_a_url_reaches_no_message() {
    let (cli, port) = (Cli::new(), proofmark_devnet::free_port().unwrap());
    let (wallet, rpc) =
        (account(1).1, format!("http://user:s3cret@127.0.0.1:{port}/v2/s3cret?key=s3cret"));
    let contracts = format!("--rpc-url {rpc} --registry {wallet} --eligibility {wallet}");
    for line in [
        format!("check {wallet} --policy 1 {contracts}"),
        format!("doctor {contracts} --database-url postgres://user:s3cret@127.0.0.1:{port}/db"),
        format!("serve indexer --listen 127.0.0.1:0 --log trace {contracts}"),
    ] {
        let ran = cli.run(&line).await;
        let output = format!("{}{}", ran.stdout, ran.stderr);
        assert!(
            ran.code != 0 && output.contains(&port.to_string()) && !output.contains("s3cret"),
            "{ran:?}"
        );
    }
}

#[tokio::test]
async fn a_missing_setting_or_a_profile_from_the_future_is_named() {
    let cli = Cli::new();
    cli.refused("policy show 1", "PROOFMARK_ELIGIBILITY").await;
    cli.refused("policy show 1 --profile absent.json", "absent.json").await;
    std::fs::write(cli.path("next.json"), r#"{"version": 2}"#).unwrap();
    cli.refused("policy show 1 --profile next.json", "upgrade proofmark").await;
}
