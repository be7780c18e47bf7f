use alloy::primitives::{Address, B256, U256};
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{Call, Key, digests};
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::{inputs_hash, statement_id};
use serde_json::json;

use crate::support::{Dev, account, read, submission, text};

/// The whole quorum of `dev`, its one attestor, signs an enrolment that nobody can prove.
async fn forge_a_pass(dev: &Dev, cheat: &Key) -> B256 {
    let (registry, eligibility) = (&dev.profile["registry"], &dev.profile["eligibility"]);
    let ask = Eligibility::proofRequestCall { policyId: U256::ONE, account: cheat.address() };
    let (request, now) = (read(&dev.rpc, eligibility, ask).await, dev.rpc.now().await.unwrap());
    let mut inputs = [U256::ONE; 20];
    inputs[4..6].copy_from_slice(&request.issuerKey);
    inputs[6..9].copy_from_slice(&[
        request.revocationRoot,
        request.scope,
        cheat.address().into_word().into(),
    ]);
    let born_by = proofmark_credential::born_by(now, request.minAge).unwrap();
    inputs[9..12].copy_from_slice(&[request.policyEpoch, now, born_by.into()].map(U256::from));
    inputs[12..15].copy_from_slice(&request.allowedCountries);
    inputs[17..].copy_from_slice(&[U256::from(now + 86_400), request.panel[0], request.panel[1]]);

    let quorum = read(&dev.rpc, registry, ProofRegistry::quorumCall {}).await;
    let batch = Batch {
        epoch: quorum.currentEpoch,
        committee: quorum.currentCommittee,
        route: 0,
        sender: cheat.address(),
        groups: vec![Group {
            circuitId: request.circuitId,
            inputsHashes: vec![inputs_hash(&inputs)],
        }],
    };
    let [registry, eligibility]: [Address; 2] =
        [registry, eligibility].map(|at| text(at).parse().unwrap());
    let member = Key::from_hex(text(&dev.profile["attestor_key"])).unwrap();
    let signature = member.sign_hash(&digests::batch(dev.rpc.chain_id(), registry, &batch));
    let post =
        ProofRegistry::postBatchCall { batch, signatures: vec![signature.as_bytes().into()] };
    dev.rpc.send_and_wait(cheat, Call::new(registry, &post)).await.unwrap();
    let enroll = Eligibility::enrollCall { policyId: U256::ONE, inputs };
    dev.rpc.send_and_wait(cheat, Call::new(eligibility, &enroll)).await.unwrap();
    statement_id(request.circuitId, inputs_hash(&inputs))
}

#[tokio::test]
async fn a_watcher_strikes_a_false_statement_slashes_its_signer_and_ends_its_pass() {
    let (dev, cheat, watcher) = (Dev::start().await, Key::development(1), Key::development(2));
    let (circuit, wallet) = (Simulator::new(1, 2), cheat.address().to_string());
    dev.http.register(&circuit).await;
    let honest = dev.http.attest(&submission(&circuit, 1, "rooted")).await;
    let watch = format!("watch --private-key {}", watcher.expose_hex());
    assert_eq!(dev.ok(&format!("{watch} --once")).await["verified"], 1);

    let lie = forge_a_pass(&dev, &cheat).await;
    assert!(dev.reasons(1, &wallet).await.is_empty());
    assert_eq!(dev.expect(1, &format!("{watch} --once")).await["waiting"], 1);
    assert_eq!(
        dev.expect(1, &format!("{watch} --once --grace 0s --budget 0.001")).await["over_budget"],
        1
    );

    let funds = dev.rpc.balance(watcher.address()).await.unwrap();
    let mut watching = dev.spawn(&format!("{watch} --grace 0s --every 1s"));
    let open =
        dev.http.until("/challenges?status=open", |page| page["challenges"] != json!([])).await;
    assert_eq!(open["challenges"][0]["statement_id"], json!(lie));
    dev.anvil.skip_time(601).await;

    dev.http
        .until(&format!("/policies/1/eligibility/{wallet}"), |answer| answer["eligible"] == false)
        .await;
    assert_eq!(dev.reasons(1, &wallet).await, ["no_pass"]);
    assert!(
        read(&dev.rpc, &dev.profile["registry"], ProofRegistry::isStruckCall { statementId: lie })
            .await
    );
    let statement = dev.http.get(&format!("/statements/{lie}")).await.1;
    assert_eq!((&statement["struck"], &statement["verified"]), (&json!(true), &json!(false)));
    let committee = dev.http.get("/committee").await.1;
    let member = &committee["members"][0];
    assert_eq!(
        [&member["slashed"], &member["active"], &member["stake"]],
        [&json!(true), &json!(false), &json!("0")]
    );
    assert_eq!(committee["burnt"], "500000000000000000");

    let richer = async || (dev.rpc.balance(watcher.address()).await.unwrap() > funds).then_some(());
    crate::support::eventually("the watcher has its reward", richer).await;
    assert!(watching.stop().await.success());
    assert_eq!(dev.http.get("/challenges").await.1["challenges"].as_array().unwrap().len(), 1);
    assert_eq!(
        dev.http.get(&format!("/statements/{}", text(&honest["statement_id"]))).await.1["included"],
        true
    );
}

#[tokio::test]
async fn a_challenge_of_a_true_statement_is_answered_and_costs_the_challenger() {
    let (dev, circuit, (key, challenger)) = (Dev::start().await, Simulator::new(1, 2), account(2));
    dev.http.register(&circuit).await;
    let posted = dev.http.attest(&submission(&circuit, 1, "stored")).await;
    let challenger = challenger.parse().unwrap();
    let funds = dev.rpc.balance(challenger).await.unwrap();

    // A watcher that cannot reach the attestor takes the proof as withheld.
    let nowhere = format!("http://127.0.0.1:{}", proofmark_devnet::free_port().unwrap());
    let watch = format!(
        "watch --once --grace 0s --budget 0.015 --private-key {key} --attestor-url {nowhere}"
    );
    assert_eq!(dev.expect(1, &watch).await["challenged"], 1);
    let page = dev
        .http
        .until("/challenges?status=dismissed", |page| page["challenges"] != json!([]))
        .await;
    let bond: U256 = text(&page["challenges"][0]["bond"]).parse().unwrap();
    assert!(dev.rpc.balance(challenger).await.unwrap() < funds - bond);
    assert!(
        read(
            &dev.rpc,
            &dev.profile["registry"],
            ProofRegistry::creditOfCall { account: challenger }
        )
        .await
        .is_zero()
    );
    assert_eq!(
        dev.http.get(&format!("/statements/{}", text(&posted["statement_id"]))).await.1["proved"],
        true
    );

    // The lost bond still counts against the budget of a watcher that starts afresh.
    dev.http.attest(&submission(&circuit, 2, "stored")).await;
    assert_eq!(dev.expect(1, &watch).await["over_budget"], 1);
}
