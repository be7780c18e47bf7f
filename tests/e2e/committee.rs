use alloy::primitives::U256;
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::bindings::ProofRegistry;
use proofmark_chain::{Call, Key, Rpc, digests};
use proofmark_devnet::{Anvil, AnvilOptions, fresh_database};
use proofmark_proofs::simulate::Simulator;
use serde_json::json;

use crate::support::{Cli, Daemon, Http, account, read, submission, text};

/// An attestor process with its own key and database.
async fn member(cli: &Cli, index: usize, flags: &str) -> (Daemon, Http, String) {
    let database = format!("--database-url {}", fresh_database().await.unwrap());
    let made =
        cli.ok(&format!("api-key create test --scope sign,circuits,proofs {database}")).await;
    let key = format!("--private-key {}", account(index).0);
    let mut daemon =
        cli.spawn(&format!("serve attestor --listen 127.0.0.1:0 {key} {database} {flags}"));
    let (url, api_key) = (daemon.url().await, text(&made["api_key"]));
    let peer = format!("--peer {}", url.replace("//", &format!("//{api_key}@")));
    (daemon, Http::new(&url, api_key), peer)
}

#[tokio::test]
async fn two_of_three_keep_posting_with_one_killed_and_one_alone_cannot_lie() {
    let (node, cli) = (Anvil::start(&AnvilOptions::default()).unwrap(), Cli::new());
    let (owner, members) = (account(0).0, [1, 2, 3].map(|index| account(index).1).join(","));
    let deploy =
        format!("deploy --rpc-url {} --private-key {owner} --member {members}", node.url());
    let registry = cli.ok(&deploy).await["registry"].take();
    let (rpc, circuit) = (Rpc::connect(&[node.url()]).await.unwrap(), Simulator::new(1, 2));

    let (second, _, second_peer) = member(&cli, 2, "").await;
    let (_third, _, third_peer) = member(&cli, 3, "").await;
    let (_first, sender, _) =
        member(&cli, 1, &format!("{second_peer} {third_peer} --batch-wait-ms 50")).await;
    sender.register(&circuit).await;
    sender.attest(&submission(&circuit, 1, "stored")).await;
    drop(second);
    let posted = sender.attest(&submission(&circuit, 2, "stored")).await;
    let id = circuit.circuit().id();
    let is_verified = |hash| {
        read(&rpc, &registry, ProofRegistry::isVerifiedCall { circuitId: id, inputsHash: hash })
    };
    assert!(is_verified(text(&posted["inputs_hash"]).parse().unwrap()).await);

    // The killed member turns corrupt. The others refuse its proof, and its own signature is too few.
    let lie = circuit.prove_false(&[U256::from(3), U256::from(7)]);
    let body =
        json!({ "circuit_id": id, "proof": lie.proof_json, "public_inputs": lie.public_json });
    assert_eq!(sender.post("/proofs", &body).await.0, 422);
    let (corrupt, address) = (Key::development(2), text(&registry).parse().unwrap());
    let quorum = read(&rpc, &registry, ProofRegistry::quorumCall {}).await;
    let batch = Batch {
        epoch: quorum.currentEpoch,
        committee: quorum.currentCommittee,
        route: 0,
        sender: corrupt.address(),
        groups: vec![Group { circuitId: id, inputsHashes: vec![lie.proof.inputs_hash()] }],
    };
    let signature = corrupt.sign_hash(&digests::batch(rpc.chain_id(), address, &batch)).as_bytes();
    for (copies, refusal) in [(1, "TooFewSignatures"), (2, "SignersNotAscending")] {
        let call = ProofRegistry::postBatchCall {
            batch: batch.clone(),
            signatures: vec![signature.into(); copies],
        };
        let error = rpc.send_and_wait(&corrupt, Call::new(address, &call)).await.unwrap_err();
        assert_eq!(error.revert().unwrap().name.as_deref(), Some(refusal));
    }
    assert!(!is_verified(lie.proof.inputs_hash()).await);

    // Rotating the corrupt member out leaves honest history standing.
    let (newcomer_key, newcomer) = account(4);
    cli.ok(&format!("committee drop {} --private-key {owner}", corrupt.address())).await;
    cli.ok(&format!("committee propose {newcomer} --private-key {owner}")).await;
    assert_eq!(cli.run(&format!("committee join --private-key {newcomer_key}")).await.code, 2);
    proofmark_faults::Anvil::new(node.url()).skip_time(2 * 86_400).await;
    cli.ok(&format!("committee join --private-key {newcomer_key}")).await;
    assert!(
        cli.ok("registry show").await["members"].as_array().unwrap().contains(&json!(newcomer))
    );
    assert!(is_verified(text(&posted["inputs_hash"]).parse().unwrap()).await);
    sender.attest(&submission(&circuit, 4, "rooted")).await;
}
