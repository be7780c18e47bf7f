use proofmark_faults::{Fault, FaultProxy, Wording};
use proofmark_indexer::Config;
use serde_json::json;

use crate::replica::{Replica, config, eventually};
use crate::world::{World, claim, wallet};

/// Reads all but the last four blocks by range.
fn by_range() -> Config {
    let mut config = config();
    config.index_reorg_window = 4;
    config
}

/// Stops answering after two seconds without the chain.
fn impatient() -> Config {
    let mut config = config();
    config.index_max_silence_secs = 2;
    config
}

/// A chain of about fifty blocks, whose events lie between stretches of none.
async fn history() -> (World, FaultProxy) {
    let world = World::start().await;
    for index in 0..2 {
        world.enroll(&wallet(index), claim(index as u64 + 1)).await;
        world.anvil.mine(18).await;
    }
    world.revoke(1).await;
    world.prove(&[alloy::primitives::U256::ONE; 20]).await;
    world.anvil.mine(6).await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    (world, proxy)
}

async fn injected(proxy: &FaultProxy, more: u64) {
    let wanted = proxy.injected() + more;
    let look = async || (proxy.injected() >= wanted).then_some(()).ok_or("too few".to_owned());
    eventually("faults", look).await;
}

#[tokio::test]
async fn a_range_limit_is_found_however_it_is_worded() {
    let (world, proxy) = history().await;
    let reference = Replica::of(&world).await;
    let expected =
        proofmark_indexer::digest(&reference.reach(&world).await.database).await.unwrap();
    let mut database = proofmark_devnet::fresh_database().await.unwrap();
    for wording in Wording::ALL {
        let before = proxy.injected();
        proxy.always(Fault::RangeLimit { blocks: 5, wording });
        let indexer = Replica::start(&database, &proxy.url(), world.contracts(), by_range()).await;
        indexer.reach(&world).await;
        database = indexer.stop().await;
        assert!(proxy.injected() > before);
        assert_eq!(proofmark_indexer::digest(&database).await.unwrap(), expected, "{wording:?}");
        proofmark_indexer::reset(&database).await.unwrap();
    }
}

#[tokio::test]
async fn a_node_that_refuses_even_one_block_fails_visibly() {
    let (world, proxy) = history().await;
    proxy.always(Fault::RangeLimit { blocks: 0, wording: Wording::Unknown });
    let indexer = Replica::through(&world, &proxy.url(), by_range()).await;
    assert!(indexer.refuses_with("rpc_failing").await.contains("single block"));
    proxy.clear();
    indexer.assert_faithful(&world).await;
}

#[tokio::test]
async fn logs_from_a_lagging_node_lose_no_event() {
    let (world, proxy) = history().await;
    proxy.always(Fault::LaggingLogs { blocks: 12 });
    let indexer = Replica::through(&world, &proxy.url(), by_range()).await;
    indexer.refuses_with("rpc_failing").await;
    let reached = indexer.get("/status").await["block"]["number"].as_u64().unwrap();
    assert!(reached <= world.anvil.block_number().await - 12);
    proxy.clear();
    indexer.assert_faithful(&world).await;
}

#[tokio::test]
async fn empty_replies_lose_no_event_at_the_tip_or_in_a_range() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let indexer = Replica::through(&world, &proxy.url(), by_range()).await;
    indexer.reach(&world).await;
    proxy.always(Fault::EmptyLogs);
    world.enroll(&wallet(0), claim(7)).await;
    assert_eq!(indexer.reach(&world).await.verdict(wallet(0).address()).await["eligible"], true);
    let database = indexer.stop().await;

    world.revoke(7).await;
    world.anvil.mine(40).await;
    let indexer = Replica::start(&database, &proxy.url(), world.contracts(), by_range()).await;
    indexer.refuses_with("rpc_inconsistent").await;
    proxy.clear();
    indexer.assert_faithful(&world).await;
}

#[tokio::test]
async fn copies_collapse_conflicts_are_fetched_again_and_throttling_passes() {
    let (world, proxy) = history().await;
    proxy.always(Fault::DuplicateLogs);
    proxy.times(Fault::ConflictingLogs, 3);
    let indexer = Replica::through(&world, &proxy.url(), by_range()).await;
    proxy.times(Fault::Throttle, 3);
    indexer.assert_faithful(&world).await;

    proxy.times(Fault::ConflictingLogs, 2);
    world.revoke(2).await;
    indexer.assert_faithful(&world).await;
}

#[tokio::test]
async fn a_node_that_falls_behind_does_not_bring_back_a_revoked_pass() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let indexer = Replica::through(&world, &proxy.url(), impatient()).await;
    world.enroll(&wallet(0), claim(7)).await;
    world.revoke(7).await;
    let head = world.anvil.block_number().await;
    indexer.reach(&world).await;

    proxy.always(Fault::Lag { blocks: 1 });
    indexer.refuses_with("node_behind").await;
    assert_eq!(indexer.get("/status").await["block"]["number"], head);
}

#[tokio::test]
async fn an_outage_stops_answers_and_an_idle_chain_does_not() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let url = format!("{}/v2/secret-key", proxy.url());
    let indexer = Replica::through(&world, &url, impatient()).await;
    indexer.reach(&world).await;

    proxy.always(Fault::Outage);
    assert!(!indexer.refuses_with("rpc_failing").await.contains("secret-key"));
    assert_eq!(indexer.fetch("/readyz").await.0, 503);

    // No block has been mined for longer than the limit, and yet it answers again.
    proxy.clear();
    indexer.reach(&world).await;
}

#[tokio::test]
async fn a_second_url_takes_over_from_one_that_fails() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let urls = format!("{},{}", proxy.url(), world.node.url());
    let indexer = Replica::through(&world, &urls, config()).await;
    indexer.reach(&world).await;
    proxy.always(Fault::Outage);
    injected(&proxy, 1).await;
    world.enroll(&wallet(0), claim(7)).await;
    assert_eq!(indexer.reach(&world).await.verdict(wallet(0).address()).await["eligible"], true);
}

#[tokio::test]
async fn without_a_finalized_tag_the_configured_depth_is_used() {
    let (world, proxy) = history().await;
    proxy.always(Fault::NoFinalizedTag);
    let mut config = config();
    config.index_finality_depth = 10;
    let indexer = Replica::through(&world, &proxy.url(), config).await;
    let path = format!("/policies/1/eligibility/{}?at=finalized", wallet(0).address());
    let verdict = indexer.reach(&world).await.get(&path).await;
    assert_eq!(verdict["block"]["number"], world.anvil.block_number().await - 10);
    assert_eq!(verdict["reasons"], json!([]));
}

#[tokio::test]
async fn a_subscription_wakes_the_follower_long_before_its_next_poll() {
    let world = World::start().await;
    let mut config = config();
    config.index_poll_ms = Some(3_600_000);
    config.index_max_silence_secs = 7_200;
    let indexer = Replica::through(&world, &world.node.ws_url(), config).await;
    let first = indexer.reach(&world).await.get("/status").await["head"].clone();
    // A block mined before the subscription is in place wakes nobody, so more are mined.
    eventually("a later block", async || {
        world.anvil.mine(1).await;
        let status = indexer.get("/status").await;
        (status["head"] != first).then_some(()).ok_or(status.to_string())
    })
    .await;
}
