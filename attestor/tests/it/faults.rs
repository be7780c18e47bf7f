//! Every 202 ends on chain, once.

use alloy::primitives::U256;
use futures_util::future::join_all;
use proofmark_attestor::{Config, Setup, backlog};
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_devnet::Postgres;
use proofmark_faults::{Fault, FaultProxy};

use crate::chain::{Chain, eventually, member_key, owner, proof, prover};
use crate::member::{Member, batches_of, quick, setup};

/// An attestor whose circuit is in the registry, and the proxy through which it sees the chain.
async fn proxied(chain: &Chain) -> (Member, FaultProxy) {
    let proxy = FaultProxy::start(&chain.node.url(), 1).await;
    let attestor = Member::behind(chain, proxy.url(), quick()).await;
    attestor.submit(&proof(0)).await.ok(202);
    attestor.mined(&proof(0)).await;
    (attestor, proxy)
}

async fn until_broadcast(proxy: &FaultProxy, before: u64) {
    eventually("it was sent", async || proxy.calls("eth_sendRawTransaction") > before).await;
}

#[tokio::test]
async fn a_reorged_statement_goes_back_to_queued_and_is_posted_again() {
    let chain = Chain::start().await;
    let (attestor, proxy) = proxied(&chain).await;
    chain.control.mine(1).await;
    attestor.reaches(&proof(0), "confirmed").await;

    proxy.always(Fault::DropTransactions);
    // This takes the circuit's registration with it.
    chain.control.reorg(3).await;
    assert!(attestor.reaches(&proof(0), "queued").await["tx_hash"].is_null());
    assert!(!chain.is_verified(&proof(0)).await);

    proxy.clear();
    attestor.mined(&proof(0)).await;
    assert_eq!(chain.posted().await, [proof(0).proof.inputs_hash()]);
}

#[tokio::test]
async fn a_batch_that_a_new_epoch_or_committee_overtakes_is_signed_again() {
    let chain = Chain::with_committee(1, 2).await;
    let (attestor, proxy) = proxied(&chain).await;
    for first in [1, 2] {
        proxy.always(Fault::DropTransactions);
        let sent = proxy.calls("eth_sendRawTransaction");
        attestor.submit(&proof(first)).await.ok(202);
        until_broadcast(&proxy, sent).await;
        match first {
            1 => chain.send(&owner(), abi::bumpEpochCall {}).await,
            _ => {
                chain.send(&owner(), abi::dropMemberCall { member: member_key(2).address() }).await
            }
        };
        proxy.clear();
        assert_eq!(attestor.mined(&proof(first)).await["epoch"], 2);
        assert!(chain.is_verified(&proof(first)).await);
    }
    assert_eq!(chain.posted().await, [0, 1, 2].map(|first| proof(first).proof.inputs_hash()));
}

#[tokio::test]
async fn a_proved_batch_counts_for_the_epoch_in_which_it_lands() {
    let chain = Chain::start().await;
    let (attestor, proxy) = proxied(&chain).await;
    proxy.always(Fault::DropTransactions);
    let sent = proxy.calls("eth_sendRawTransaction");
    attestor.submit_by("proved", &proof(1)).await.ok(202);
    until_broadcast(&proxy, sent).await;
    chain.send(&owner(), abi::bumpEpochCall {}).await;
    proxy.clear();
    assert_eq!(attestor.reaches(&proof(1), "posted").await["epoch"], 2);
}

#[tokio::test]
async fn without_a_node_or_without_funds_proofs_wait_and_readiness_says_why() {
    let chain = Chain::start().await;
    let (attestor, proxy) = proxied(&chain).await;
    proxy.always(Fault::Outage);
    attestor.unready_because("rpc").await;
    attestor.submit(&proof(1)).await.ok(202);
    // Whether this one is still on chain cannot be known.
    attestor.submit(&proof(0)).await.refused(503, "chain_unavailable");

    chain.control.set_balance(member_key(1).address(), U256::ZERO).await;
    proxy.clear();
    attestor.unready_because("balance").await;
    assert_eq!(attestor.report(&proof(1), "wait=1").await["status"], "queued");
    chain.control.set_balance(member_key(1).address(), U256::from(10u64.pow(18))).await;
    attestor.mined(&proof(1)).await;
}

#[tokio::test]
async fn a_chain_that_makes_no_blocks_shows_in_readiness() {
    let chain = Chain::start().await;
    let (attestor, _proxy) = proxied(&chain).await;
    chain.control.automine(false).await;
    attestor.submit(&proof(1)).await.ok(202);
    let url = &attestor.setup.database_url;
    eventually("it had a batch", async || backlog(url).await.unwrap().in_flight == 1).await;
    let age = sqlx::query("UPDATE attestor.batches SET created_at = now() - interval '1 hour'");
    age.execute(&sqlx::PgPool::connect(url).await.unwrap()).await.unwrap();
    attestor.unready_because("stalled").await;
}

#[tokio::test]
async fn replicas_share_one_queue_and_carry_on_when_the_leader_stops() {
    let chain = Chain::start().await;
    let config = Config { batch_size: 4, ..quick() };
    let leader = Member::start(&chain, config.clone()).await;
    let follower = Member::serve(leader.setup.clone(), config).await;
    let proofs: Vec<_> = (0..30).map(proof).collect();
    let to_both =
        proofs[..20].iter().flat_map(|proof| [leader.submit(proof), follower.submit(proof)]);
    assert!(join_all(to_both).await.iter().all(|reply| reply.status == 202));
    leader.stop().await;
    for proof in &proofs[10..] {
        follower.submit(proof).await.ok(202);
    }

    join_all(proofs.iter().map(|proof| follower.mined(proof))).await;
    let mut expected: Vec<_> = proofs.iter().map(|proof| proof.proof.inputs_hash()).collect();
    let mut posted = chain.posted().await;
    expected.sort();
    posted.sort();
    assert_eq!(posted, expected);
}

#[tokio::test]
async fn what_got_a_202_outlives_a_crash_of_postgres_and_a_change_of_signing_key() {
    let chain = Chain::with_committee(1, 2).await;
    let mut postgres = Postgres::temporary().unwrap();
    let first = Setup { database_url: postgres.url(), ..setup(&chain, 1).await };
    let attestor = Member::serve(first, batches_of(100)).await;
    attestor.register(&prover()).await;
    attestor.submit(&proof(1)).await.ok(202);

    postgres.crash().unwrap();
    attestor.submit(&proof(2)).await.refused(503, "database_unavailable");
    postgres.restart().unwrap();
    assert_eq!(backlog(&postgres.url()).await.unwrap().waiting, 1);

    let second = Setup { key: member_key(2), ..attestor.stop().await };
    Member::serve(second, quick()).await.mined(&proof(1)).await;
    assert_eq!(chain.posted().await, [proof(1).proof.inputs_hash()]);
}

#[tokio::test]
async fn a_batch_that_another_sender_has_posted_is_adopted_and_not_paid_for_again() {
    let chain = Chain::with_committee(1, 2).await;
    let first = Member::start(&chain, quick()).await;
    first.submit(&proof(1)).await.ok(202);
    let batch_id = first.mined(&proof(1)).await["batch_id"].take();
    first.stop().await;

    let second = Member::serve(setup(&chain, 2).await, quick()).await;
    second.submit(&proof(1)).await.ok(202);
    let report = second.mined(&proof(1)).await;
    assert!(report["batch_id"] == batch_id && report["tx_hash"].is_null(), "{report}");
    assert_eq!(chain.transactions_of(&member_key(2)).await, 0);

    chain.control.reorg(1).await;
    eventually("it was posted again", async || chain.is_verified(&proof(1)).await).await;
    assert_eq!(chain.transactions_of(&member_key(2)).await, 1);
}

#[tokio::test]
async fn a_database_serves_only_the_chain_that_it_has_recorded() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, quick()).await;
    attestor.submit(&proof(1)).await.ok(202);
    attestor.mined(&proof(1)).await;
    chain.control.mine(70).await;
    attestor.reaches(&proof(1), "finalized").await;
    let old = attestor.stop().await;

    let fresh = Chain::start().await;
    assert_eq!(fresh.deployment.registry, old.registry);
    let moved = Setup { rpc: fresh.rpc.clone(), ..old };
    let error = proofmark_attestor::start(quick(), moved).await.err().unwrap().to_string();
    assert!(error.contains("lacks a batch") && error.contains("empty database"), "{error}");
}
