use alloy::primitives::{B256, U256};
use proofmark_chain::bindings::IProofRegistry::Evidence;
use proofmark_chain::bindings::ProofRegistry;
use serde_json::{from_value, json};

use crate::replica::{Replica, assert_has, column};
use crate::world::{ROOTED, STORED, World, hash, wallet};

fn inputs(seed: u64) -> [U256; 20] {
    [U256::from(seed); 20]
}

#[tokio::test]
async fn the_contract_accepts_every_served_merkle_path() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    for size in [1, 2, 7] {
        let hashes: Vec<B256> = (0..size).map(|leaf| hash(&inputs(size * 100 + leaf))).collect();
        let batch = world.post(ROOTED, &hashes).await;
        indexer.reach(&world).await;
        for hash in hashes {
            let statement = indexer.get(&format!("/statements/{}", world.statement_id(hash))).await;
            assert_has(
                &statement,
                json!({"included": true, "verified": false, "root": batch.root}),
            );
            let path = from_value(statement["path"].clone()).unwrap();
            let circuit = world.deployment.circuit_id;
            let check =
                ProofRegistry::isIncludedCall { circuitId: circuit, inputsHash: hash, path };
            assert!(world.ask_registry(check).await);
        }
        let listed =
            indexer.list(&format!("/statements?batch_id={}", batch.batchId), "statements").await;
        assert_eq!(listed.len() as u64, size);
    }
    let batches = indexer.list("/batches", "batches").await;
    assert_eq!(column(&batches, "statement_count"), json!([7, 2, 1]));
}

#[tokio::test]
async fn a_statement_takes_each_route_and_a_new_epoch_voids_them_all() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    let (inputs, other) = (inputs(1), hash(&inputs(2)));
    let path = format!("/statements/{}", world.statement_id(hash(&inputs)));
    world.post(STORED, &[hash(&inputs), other]).await;
    let stored = indexer.reach(&world).await.get(&path).await;
    assert_has(
        &stored,
        json!({"verified": true, "proved": false, "included": false, "path": null}),
    );

    world.post(ROOTED, &[hash(&inputs)]).await;
    world.prove(&inputs).await;
    let all = indexer.reach(&world).await.get(&path).await;
    assert_has(&all, json!({"verified": true, "proved": true, "included": true}));
    let postings = all["postings"].as_array().unwrap();
    assert_eq!(column(postings, "route"), json!(["proved", "rooted", "stored"]));

    let days = indexer.get("/stats/daily?days=3").await["days"].as_array().unwrap().clone();
    let total = |route| days.iter().map(|day| day[route].as_u64().unwrap()).sum::<u64>();
    assert_eq!(
        (days.len(), ["stored", "rooted", "proved", "batches"].map(total)),
        (3, [2, 1, 1, 2])
    );

    world.govern_registry(ProofRegistry::bumpEpochCall {}).await;
    let void = indexer.reach(&world).await.get(&path).await;
    assert_has(&void, json!({"verified": false, "proved": false, "included": false, "path": null}));
    assert_eq!(
        column(&indexer.list("/statements", "statements").await, "void"),
        json!(vec![true; 4])
    );
    indexer.assert_faithful(&world).await;
}

#[tokio::test]
async fn served_evidence_strikes_a_statement_and_a_proof_lifts_the_strike() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    let batch = world.post(ROOTED, &[1, 2, 3].map(|seed| hash(&inputs(seed)))).await;
    let id = world.statement_id(hash(&inputs(2)));
    let evidence = format!("/batches/{}/statements/{id}", batch.batchId);
    let evidence = indexer.reach(&world).await.get(&evidence).await;
    let withheld = world
        .challenge_with(Evidence {
            epoch: evidence["epoch"].as_u64().unwrap(),
            route: ROOTED,
            circuitId: from_value(evidence["circuit_id"].clone()).unwrap(),
            inputsHash: from_value(evidence["inputs_hash"].clone()).unwrap(),
            path: from_value(evidence["path"].clone()).unwrap(),
            signers: from_value(evidence["signers"].clone()).unwrap(),
        })
        .await;
    let answer = ProofRegistry::answerCall {
        challengeId: world.challenge(&batch).await,
        circuitId: world.deployment.circuit_id,
        proof: world.simulator.prove(&inputs(1)).proof.evm_words().unwrap(),
        inputs: inputs(1).to_vec(),
    };
    world.pay_registry(&world.member, answer, U256::ZERO).await;
    let open = indexer.reach(&world).await.list("/challenges?status=open", "challenges").await;
    assert_eq!(column(&open, "challenge_id"), json!([withheld]));

    world.anvil.skip_time(601).await;
    world.govern_registry(ProofRegistry::resolveCall { challengeId: withheld }).await;
    indexer.assert_faithful(&world).await;
    let challenges = indexer.list("/challenges", "challenges").await;
    assert_eq!(column(&challenges, "status"), json!(["dismissed", "upheld"]));
    let struck = indexer.get(&format!("/statements/{id}")).await;
    assert_has(&struck, json!({"struck": true, "included": false, "path": null}));
    let committee = indexer.get("/committee").await;
    assert_has(&committee["members"][0], json!({"active": false, "slashed": true, "stake": "0"}));

    world.prove(&inputs(2)).await;
    let lifted = indexer.reach(&world).await.get(&format!("/statements/{id}")).await;
    assert_has(&lifted, json!({"struck": false, "included": true, "proved": true}));
}

#[tokio::test]
async fn the_committee_is_mirrored_through_every_change() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    let (second, hopeful, heir) = (wallet(0), wallet(1).address(), wallet(2));
    world.seat(&second).await;
    world.govern_registry(ProofRegistry::setThresholdCall { newThreshold: 2 }).await;
    world.govern_registry(ProofRegistry::setThresholdCall { newThreshold: 1 }).await;
    world.govern_registry(ProofRegistry::proposeMemberCall { member: hopeful }).await;
    world.govern_registry(ProofRegistry::transferOwnershipCall { newOwner: heir.address() }).await;
    world.pay_registry(&second, ProofRegistry::resignCall {}, U256::ZERO).await;
    indexer.assert_faithful(&world).await;
    let committee = indexer.get("/committee").await;
    assert_has(&committee, json!({"threshold": 2, "proposed_threshold": 1}));
    assert_eq!(
        column(committee["members"].as_array().unwrap(), "active"),
        json!([true, false, false])
    );

    world.anvil.skip_time(7_201).await;
    world.govern_registry(ProofRegistry::applyThresholdCall {}).await;
    world.govern_registry(ProofRegistry::dropMemberCall { member: hopeful }).await;
    world.pay_registry(&second, ProofRegistry::releaseStakeCall {}, U256::ZERO).await;
    world.pay_registry(&second, ProofRegistry::withdrawCall { to: hopeful }, U256::ZERO).await;
    world.pay_registry(&heir, ProofRegistry::acceptOwnershipCall {}, U256::ZERO).await;
    indexer.assert_faithful(&world).await;
    let types = column(&indexer.events_after(0).await, "type").to_string();
    assert!(types.contains(r#""stake_released","credited","withdrawn""#), "{types}");
}

#[tokio::test]
async fn a_circuit_with_any_bytes_for_a_name_does_not_stop_the_indexer() {
    let world = World::start().await;
    let odd = B256::right_padding_from(b"\0\xff\t\\.\n");
    let names = [B256::right_padding_from(br#"a\N"'b"#), odd];
    for system in names {
        world.govern_registry(ProofRegistry::registerCircuitCall { system, keyHash: odd }).await;
    }
    let circuit = world.deployment.circuit_id;
    world.govern_registry(ProofRegistry::retireCircuitCall { circuitId: circuit }).await;
    let indexer = Replica::of(&world).await;
    let circuits = indexer.reach(&world).await.list("/circuits", "circuits").await;
    assert_eq!(column(&circuits, "system"), json!(["groth16-bn254", r#"a\N"'b"#, odd]));
    assert_eq!(column(&circuits, "input_count"), json!([20, null, null]));
    assert_eq!(column(&circuits, "retired"), json!([true, false, false]));
}
