//! What is accepted, what is refused, and what is paid for.

use alloy::primitives::{U256, uint};
use futures_util::future::join_all;
use proofmark_chain::bindings::ProofRegistry as abi;
use serde_json::{Value, json};

use crate::chain::{Chain, eventually, inputs, proof, prover};
use crate::client::{parse, submission, with};
use crate::member::{Member, batches_of, quick};

const SCALAR_ORDER: U256 =
    uint!(21888242871839275222246405745257275088548364400416034343698204186575808495617_U256);
const BASE_ORDER: U256 =
    uint!(21888242871839275222246405745257275088696311157297823662689037894645226208583_U256);

fn change(number: &mut Value, how: impl Fn(U256) -> U256) {
    *number = how(number.as_str().unwrap().parse().unwrap()).to_string().into();
}

#[tokio::test]
async fn an_accepted_proof_is_verified_on_chain_and_its_status_follows_the_blocks() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let again = attestor.register(&prover()).await;
    assert_eq!(again["circuit_id"], json!(prover().circuit().id()));

    let proof = proof(5);
    let (id, hash) = (proof.proof.statement_id(), proof.proof.inputs_hash());
    let accepted = attestor.submit(&proof).await.ok(202);
    assert_eq!(accepted, json!({"statement_id": id, "inputs_hash": hash, "status": "queued"}));

    let report = attestor.mined(&proof).await;
    assert!(chain.is_verified(&proof).await);
    assert_eq!((&report["status"], &report["route"]), (&json!("posted"), &json!("stored")));
    assert_eq!(report["public_inputs"], json!(["5", "0"]));
    let tx_hash = serde_json::from_value(report["tx_hash"].clone()).unwrap();
    let receipt = chain.rpc.receipt(tx_hash).await.unwrap().unwrap();
    let batches = receipt.events::<abi::BatchPosted>(chain.deployment.registry);
    assert_eq!(report["batch_id"], json!(batches[0].batchId));
    let circuit = prover().circuit();
    let served = circuit.read_proof(report["proof"].to_string().as_bytes(), None).unwrap();
    assert!(circuit.verify(&served) && served.statement_id() == id);

    chain.control.mine(1).await;
    attestor.reaches(&proof, "confirmed").await;
    chain.control.mine(70).await;
    attestor.reaches(&proof, "finalized").await;
    attestor.get("/readyz").await.ok(200);
    let metrics = attestor.get("/metrics").await.ok(200);
    assert!(metrics.as_str().unwrap().contains("proofmark_attestor_batches_total"));
    assert_eq!(chain.events::<abi::CircuitRegistered>().await.len(), 2);
}

#[tokio::test]
async fn an_unusable_proof_is_a_400_and_a_false_one_a_422_and_neither_is_posted() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let good = submission(&proof(5));
    let refusal = async |body: Value, field: &str| {
        let error = attestor.post("proofs", body).await.refused(400, "malformed_input");
        assert_eq!(error["details"]["field"], field, "{error}");
        error["message"].as_str().unwrap().to_owned()
    };

    for (wrong, count) in [(json!(["5"]), "1"), (json!(["5", "0", "99"]), "3")] {
        let message = refusal(with(good.clone(), "public_inputs", wrong), "public_inputs").await;
        assert!(message.contains('2') && message.contains(count), "{message}");
    }
    let aliased = (SCALAR_ORDER + U256::from(5)).to_string();
    for wrong in [json!([aliased, "0"]), json!(["-5", "0"]), json!([5.0, 0]), json!([1e21, 0])] {
        refusal(with(good.clone(), "public_inputs", wrong), "public_inputs").await;
    }
    for step in [U256::ONE, BASE_ORDER] {
        let mut moved = good.clone();
        change(&mut moved["proof"]["pi_a"][1], |y| y + step);
        refusal(moved, "proof").await;
    }
    let mut swapped = good.clone();
    (0..2).for_each(|at| swapped["proof"]["pi_b"][at].as_array_mut().unwrap().reverse());
    assert!(refusal(swapped, "proof").await.contains("calldata"));

    let changed = with(good.clone(), "public_inputs", json!(["6", "0"]));
    attestor.post("proofs", changed).await.refused(422, "invalid_proof");
    attestor
        .post("proofs", with(good.clone(), "rout", "proved"))
        .await
        .refused(400, "invalid_field");
    let unknown = with(good, "circuit_id", format!("0x{}", "11".repeat(32)));
    attestor.post("proofs", unknown).await.refused(404, "unknown_circuit");
    for first in [5, 6] {
        let path = format!("proofs/{}", proof(first).proof.statement_id());
        attestor.get(&path).await.refused(404, "unknown_statement");
    }

    let later = proof(7);
    attestor.submit(&later).await.ok(202);
    attestor.mined(&later).await;
    assert_eq!(chain.posted().await, [later.proof.inputs_hash()]);
}

#[tokio::test]
async fn a_bare_number_beyond_a_float_is_read_exactly() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let big = "36893488147419103233";
    let proof = prover().prove(&[U256::from(9_007_199_254_740_993_u64), big.parse().unwrap()]);
    let body = format!(
        r#"{{"circuit_id": "{}", "proof": {}, "public_inputs": [9007199254740993, {big}]}}"#,
        proof.proof.circuit_id(),
        proof.proof_json,
    );
    let hash = json!(proof.proof.inputs_hash());
    assert_eq!(attestor.post("proofs", &body).await.ok(202)["inputs_hash"], hash);
    let batch = attestor.post("proofs/batch", format!(r#"{{"proofs": [{body}]}}"#)).await.ok(200);
    assert_eq!(batch["results"][0]["inputs_hash"], hash);
}

#[tokio::test]
async fn a_forgeable_key_is_warned_of_and_never_registered() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let key = parse(&prover().key_json());
    let forgeable = with(key.clone(), "vk_delta_2", key["vk_gamma_2"].clone());
    let mut unbound = key.clone();
    unbound["IC"][1] = json!(["0", "1", "0"]);
    for (weak, name) in [(&forgeable, "gamma"), (&unbound, "infinity")] {
        let error =
            attestor.post("circuits", json!({"key": weak})).await.refused(400, "unsound_key");
        assert!(error["message"].as_str().unwrap().contains(name), "{error}");
    }

    let claim = with(submission(&proof(5)), "circuit_id", Value::Null);
    let verdict = attestor.post("verify", with(claim.clone(), "key", forgeable)).await.ok(200);
    assert!(verdict["warnings"][0].as_str().unwrap().contains("gamma"));
    let verdict = attestor.post("verify", with(claim.clone(), "key", key)).await.ok(200);
    assert_eq!(verdict, json!({"valid": true}));
    attestor.post("verify", claim).await.refused(400, "invalid_field");
    let path = format!("proofs/{}", proof(5).proof.statement_id());
    attestor.get(&path).await.refused(404, "unknown_statement");
}

#[tokio::test]
async fn one_statement_is_paid_for_once_whatever_proofs_of_it_arrive_and_when() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    let first = proof(5);
    let mut negated = submission(&first);
    change(&mut negated["proof"]["pi_a"][1], |y| BASE_ORDER - y);
    (0..2).for_each(|at| change(&mut negated["proof"]["pi_b"][1][at], |y| BASE_ORDER - y));
    let others = (1..12).map(|nonce| submission(&prover().prove_with(&inputs(5), nonce)));
    let bodies: Vec<Value> = others.chain([submission(&first), negated.clone()]).collect();
    for reply in join_all(bodies.iter().map(|body| attestor.post("proofs", body))).await {
        assert_eq!(reply.ok(202)["statement_id"], json!(first.proof.statement_id()));
    }
    attestor.mined(&first).await;
    assert_eq!(attestor.post("proofs", negated).await.ok(202)["status"], "posted");

    let later = proof(6);
    attestor.submit(&later).await.ok(202);
    attestor.mined(&later).await;
    assert_eq!(chain.posted().await, [first.proof.inputs_hash(), later.proof.inputs_hash()]);
}

#[tokio::test]
async fn each_proof_gets_its_own_verdict_whatever_is_cached_or_queued() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, batches_of(100)).await;
    let (true_one, false_one) = (proof(5), prover().prove_false(&inputs(5)));
    for _ in 0..2 {
        attestor.submit(&false_one).await.refused(422, "invalid_proof");
        attestor.submit(&true_one).await.ok(202);
        for (proof, valid) in [(&false_one, false), (&true_one, true)] {
            assert_eq!(attestor.post("verify", submission(proof)).await.ok(200)["valid"], valid);
        }
    }
}

#[tokio::test]
async fn the_operator_clears_the_verdicts_that_replicas_share() {
    let (chain, redis) = (Chain::start().await, proofmark_devnet::Redis::start().unwrap());
    let config = proofmark_attestor::Config { redis_url: Some(redis.url().into()), ..quick() };
    let attestor = Member::start(&chain, config).await;
    let mut connection = redis::Client::open(redis.url()).unwrap().get_connection().unwrap();
    // An entry's name changes only with its generation, so a new name is a new verification.
    let (mut input, url) = (0, &attestor.setup.database_url);
    let mut entries_after = async |input: u64| {
        assert_eq!(attestor.post("verify", submission(&proof(input))).await.ok(200)["valid"], true);
        redis::cmd("DBSIZE").query::<u64>(&mut connection).unwrap()
    };
    for scope in [Some(prover().circuit().id()), None] {
        input += 1;
        let before = entries_after(input).await;
        eventually("it was verified again after each clearing", async || {
            proofmark_attestor::clear_verdicts(url, scope).await.unwrap();
            entries_after(input).await > before + 2
        })
        .await;
    }
}

#[tokio::test]
async fn a_batch_is_answered_in_order_and_false_proofs_whose_errors_cancel_are_both_refused() {
    let chain = Chain::start().await;
    let config = proofmark_attestor::Config { verify_threads: 1, ..batches_of(2) };
    let attestor = Member::start(&chain, config).await;
    // With equal weights, two proofs that have traded their C pass together.
    let (mut left, mut right) = (submission(&proof(2)), submission(&proof(3)));
    std::mem::swap(&mut left["proof"]["pi_c"], &mut right["proof"]["pi_c"]);
    let (first, last) = (proof(1), proof(4));
    let bodies = [submission(&first), left, json!({"proof": 1}), right, submission(&last)];

    let results = attestor.submit_all(bodies).await;
    let codes: Vec<_> = results.iter().map(|result| result["error"]["code"].as_str()).collect();
    let invalid = Some("invalid_proof");
    assert_eq!(codes, [None, invalid, Some("invalid_field"), invalid, None]);
    assert_eq!(results[0]["statement_id"], json!(first.proof.statement_id()));
    assert_eq!(results[4]["statement_id"], json!(last.proof.statement_id()));
    // It is full, and so leaves although it will never be old.
    assert_eq!(attestor.mined(&first).await["tx_hash"], attestor.mined(&last).await["tx_hash"]);
    assert_eq!(chain.posted().await.len(), 2);
}
