//! Members with keys and databases of their own.

use std::net::SocketAddr;

use alloy::primitives::B256;
use axum::{Json, Router};
use proofmark_attestor::{Config, SecretUrl};
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_proofs::simulate::Simulated;
use proofmark_service::{KeyTerms, Scope};
use serde_json::{Value, json};
use tokio::net::TcpListener;

use crate::chain::{Chain, inputs, member_key, proof, prover};
use crate::client::{parse, with};
use crate::member::{Member, quick, setup};

pub(crate) async fn as_peer(member: &Member) -> SecretUrl {
    let terms = KeyTerms { scopes: vec![Scope::Sign], ..KeyTerms::unrestricted("sender") };
    let key = member.client_with(terms).await.api_key.unwrap();
    format!("http://{key}@{}", member.address).into()
}

fn peer_at(address: SocketAddr) -> SecretUrl {
    format!("http://pm_unused@{address}").into()
}

/// A member that signs, with its real key, something other than the batch.
async fn corrupt_member(number: usize) -> SecretUrl {
    let signature = member_key(number).sign_hash(&B256::ZERO).to_string();
    let app = Router::new().fallback(async move || Json(json!({"signature": signature})));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let peer = peer_at(listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, app).into_future());
    peer
}

async fn last_signers(chain: &Chain) -> Vec<usize> {
    let signers = chain.events::<abi::BatchPosted>().await.pop().unwrap().signers;
    (1..=4).filter(|number| signers.contains(&member_key(*number).address())).collect()
}

#[tokio::test]
async fn two_of_three_post_with_one_down_and_wait_with_two_down() {
    let chain = Chain::with_committee(2, 3).await;
    let second = Member::serve(setup(&chain, 2).await, quick()).await;
    let third = Member::serve(setup(&chain, 3).await, quick()).await;
    let peers = vec![as_peer(&second).await, as_peer(&third).await];
    let sender = Member::start(&chain, Config { peers, ..quick() }).await;
    sender.submit(&proof(1)).await.ok(202);
    sender.mined(&proof(1)).await;
    assert_eq!(last_signers(&chain).await.len(), 2);

    let second = second.stop().await;
    sender.submit_by("rooted", &proof(2)).await.ok(202);
    sender.mined(&proof(2)).await;
    assert_eq!(last_signers(&chain).await, [1, 3]);
    third
        .anonymous()
        .get(&format!("proofs/{}/evidence", proof(2).proof.statement_id()))
        .await
        .ok(200);
    // It knows no peers, so it could not keep the promise of a 202.
    third.submit(&proof(9)).await.refused(503, "no_quorum");

    third.stop().await;
    sender.submit(&proof(3)).await.ok(202);
    sender.unready_because("1 of the 2 signatures").await;
    sender.submit_by("proved", &proof(4)).await.ok(202);
    sender.mined(&proof(4)).await;
    assert!(!chain.is_verified(&proof(3)).await);

    let second = Member::serve(second, quick()).await;
    let config = Config { peers: vec![as_peer(&second).await], ..quick() };
    let sender = Member::serve(sender.stop().await, config).await;
    sender.mined(&proof(3)).await;
    assert_eq!(last_signers(&chain).await, [1, 2]);
    sender.get("/readyz").await.ok(200);
}

#[tokio::test]
async fn a_lying_member_and_a_silent_one_do_not_stop_a_quorum() {
    let chain = Chain::with_committee(2, 4).await;
    let silent = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let honest = Member::serve(setup(&chain, 4).await, quick()).await;
    let peers = vec![
        corrupt_member(2).await,
        peer_at(silent.local_addr().unwrap()),
        as_peer(&honest).await,
    ];
    // Longer than the test's patience, so waiting for the silent one would fail it.
    let config = Config { peers, peer_timeout_ms: 3_600_000, ..quick() };
    let sender = Member::start(&chain, config).await;
    sender.submit(&proof(1)).await.ok(202);
    sender.mined(&proof(1)).await;
    assert_eq!(last_signers(&chain).await, [1, 4]);
}

#[tokio::test]
async fn a_corrupt_sender_gets_no_signature_for_a_false_statement_or_another_epoch() {
    let chain = Chain::with_committee(2, 3).await;
    let honest = Member::serve(setup(&chain, 2).await, quick()).await;
    let key = prover().circuit().evm_key().unwrap();
    chain.send(&member_key(1), abi::registerGroth16Call { key }).await;
    let committee = chain.call(abi::committeeCall {}).await;
    let request = |proofs: &[Simulated]| {
        let proofs: Vec<Value> = proofs.iter().map(|each| parse(&each.proof.to_json())).collect();
        json!({
            "chain_id": chain.rpc.chain_id(), "registry": chain.deployment.registry, "epoch": 1,
            "committee": committee, "route": "stored", "sender": member_key(1).address(),
            "groups": [{"circuit_id": prover().circuit().id(), "proofs": proofs}],
        })
    };
    let ask = async |request: Value| honest.post("committee/signatures", request).await;

    ask(request(&[proof(1), prover().prove_false(&inputs(2))])).await.refused(422, "invalid_proof");
    let good = request(&[proof(1)]);
    ask(with(good.clone(), "epoch", 2)).await.refused(409, "stale_batch");
    ask(with(good.clone(), "committee", committee + 1)).await.refused(409, "stale_batch");
    ask(with(good.clone(), "chain_id", 1)).await.refused(409, "wrong_registry");
    ask(request(&[])).await.refused(400, "invalid_batch_size");
    assert_eq!(ask(good).await.ok(200)["signer"], member_key(2).address().to_string());
}
