//! The three routes, and what the registry's owner can do to them.

use alloy::primitives::U256;
use proofmark_attestor::repost;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_proofs::simulate::Simulator;
use serde_json::json;

use crate::chain::{Chain, eventually, inputs, owner, proof, prover};
use crate::client::{submission, with};
use crate::member::{Member, batches_of, quick};

#[tokio::test]
async fn each_rooted_statement_of_a_mixed_batch_has_a_path_that_the_registry_accepts() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, batches_of(5)).await;
    // The registry has this circuit's key, so the attestor needs no one to send it.
    let wide = |value: u64| chain.eligibility.prove(&[U256::from(value); 20]);
    let proofs = [proof(1), wide(2), proof(3), wide(4), proof(5)];
    attestor.submit_all(proofs.iter().map(|each| with(submission(each), "route", "rooted"))).await;

    for proof in &proofs {
        let path = serde_json::from_value(attestor.mined(proof).await["path"].take()).unwrap();
        let (circuit, hash) = (proof.proof.circuit_id(), proof.proof.inputs_hash());
        assert!(
            chain.call(abi::isIncludedCall { circuitId: circuit, inputsHash: hash, path }).await
        );
        assert!(!chain.is_verified(proof).await);
    }
    let batches = chain.events::<abi::BatchPosted>().await;
    assert_eq!((batches.len(), batches[0].groups.len()), (1, 2));
}

#[tokio::test]
async fn proved_statements_share_one_transaction_and_can_take_another_route_as_well() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let proofs = [proof(1), proof(2), proof(3)];
    attestor.submit_all(proofs.iter().map(|each| with(submission(each), "route", "proved"))).await;
    let tx_hash = attestor.mined(&proofs[0]).await["tx_hash"].take();
    for proof in &proofs {
        assert_eq!(attestor.mined(proof).await["tx_hash"], tx_hash);
        let (circuit, hash) = (proof.proof.circuit_id(), proof.proof.inputs_hash());
        assert!(chain.call(abi::isProvedCall { circuitId: circuit, inputsHash: hash }).await);
    }

    assert_eq!(attestor.submit_by("rooted", &proofs[0]).await.ok(202)["status"], "queued");
    assert_eq!(attestor.mined(&proofs[0]).await["path"], json!([]));
    assert_eq!(attestor.report(&proofs[0], "route=proved").await["tx_hash"], tx_hash);
}

#[tokio::test]
async fn a_raised_epoch_voids_at_once_and_statements_return_singly_or_in_bulk() {
    let chain = Chain::start().await;
    // Only a read made on demand can notice the raise in time.
    let config = proofmark_attestor::Config { registry_poll_ms: 60_000, ..quick() };
    let attestor = Member::start(&chain, config).await;
    let proofs = [proof(1), proof(2), proof(3), proof(4)];
    for (proof, route) in proofs.iter().zip(["stored", "stored", "rooted", "stored"]) {
        attestor.submit_by(route, proof).await.ok(202);
        attestor.mined(proof).await;
    }
    let [resubmitted, stored, rooted, tampered] = &proofs;

    chain.send(&owner(), abi::bumpEpochCall {}).await;
    assert_eq!(attestor.submit(resubmitted).await.ok(202)["status"], "queued");
    assert_eq!(attestor.mined(resubmitted).await["epoch"], 2);
    let report = attestor.report(rooted, "").await;
    assert_eq!((&report["status"], &report["reason"]), (&json!("voided"), &json!("epoch_raised")));
    assert!(report["path"].is_null());

    let url = &attestor.setup.database_url;
    sqlx::query("UPDATE attestor.statements SET proof = $1 WHERE statement_id = $2")
        .bind(prover().prove_false(&inputs(4)).proof.to_json())
        .bind(tampered.proof.statement_id().0)
        .execute(&sqlx::PgPool::connect(url).await.unwrap())
        .await
        .unwrap();
    let (rpc, registry) = (&chain.rpc, chain.deployment.registry);
    let other_circuit = Some(chain.deployment.circuit_id);
    assert_eq!(repost(url, rpc, registry, other_circuit).await.unwrap().queued, 0);
    let reposted = repost(url, rpc, registry, None).await.unwrap();
    assert_eq!((reposted.queued, reposted.refused), (2, vec![tampered.proof.statement_id()]));
    assert_eq!(attestor.mined(stored).await["epoch"], 2);
    assert_eq!(attestor.mined(rooted).await["route"], "rooted");
    assert!(chain.is_verified(stored).await && !chain.is_verified(tampered).await);
    assert_eq!(repost(url, rpc, registry, None).await.unwrap().queued, 0);

    chain.send(&owner(), abi::bumpEpochCall {}).await;
    assert_eq!(attestor.report(stored, "").await["status"], "voided");
}

#[tokio::test]
async fn a_retired_circuit_takes_no_more_proofs_and_does_not_sink_its_batch() {
    let chain = Chain::start().await;
    // The attestor learns of the retirement only when the registry refuses the batch.
    let config = proofmark_attestor::Config { registry_poll_ms: 60_000, ..batches_of(2) };
    let attestor = Member::start(&chain, config).await;
    let doomed = Simulator::new(2, 2);
    attestor.register(&doomed).await;
    let [early, late, too_late] = [1, 2, 3].map(|first| doomed.prove(&inputs(first)));
    attestor.submit_all([submission(&early), submission(&proof(1))]).await;
    attestor.mined(&early).await;

    attestor.submit(&late).await.ok(202);
    chain.send(&owner(), abi::retireCircuitCall { circuitId: doomed.circuit().id() }).await;
    attestor.submit(&proof(2)).await.ok(202);
    assert_eq!(attestor.reaches(&late, "voided").await["reason"], "circuit_retired");
    attestor.submit(&too_late).await.refused(409, "circuit_retired");
    attestor.submit(&proof(3)).await.ok(202);
    attestor.mined(&proof(2)).await;
    attestor.mined(&early).await;
    assert!(chain.is_verified(&proof(2)).await && chain.is_verified(&early).await);
}

#[tokio::test]
async fn a_retirement_is_noticed_from_the_logs_and_forgotten_when_it_is_reorged_away() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    attestor.submit(&proof(1)).await.ok(202);
    attestor.mined(&proof(1)).await;
    chain.send(&owner(), abi::retireCircuitCall { circuitId: prover().circuit().id() }).await;
    eventually("it was refused", async || attestor.submit(&proof(1)).await.status == 409).await;
    chain.control.reorg(1).await;
    eventually("it was taken", async || attestor.submit(&proof(2)).await.status == 202).await;
    attestor.mined(&proof(2)).await;
}
