use proofmark_devnet::AnvilOptions;
use proofmark_faults::FaultProxy;
use serde_json::json;

use crate::replica::{Replica, column, config};
use crate::world::{World, claim, wallet};

#[tokio::test]
async fn reorged_enrolment_is_no_longer_eligible_and_its_events_are_retracted() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    world.enroll(&wallet(0), claim(7)).await;
    assert_eq!(indexer.reach(&world).await.verdict(wallet(0).address()).await["eligible"], true);
    let before = indexer.events_after(0).await;
    let last = before.len() as u64;

    world.anvil.reorg(2).await;
    world.enroll(&wallet(1), claim(8)).await;
    indexer.assert_faithful(&world).await;
    assert_eq!(indexer.verdict(wallet(0).address()).await["reasons"], json!(["no_pass"]));

    let after = indexer.events_after(0).await;
    let (old, new) = after.split_at(before.len());
    assert_eq!(old, before);
    assert_eq!(column(&after, "id"), json!((1..=last + 4).collect::<Vec<_>>()));
    assert_eq!(column(new, "type"), json!(["retracted", "retracted", "batch_posted", "enrolled"]));
    assert_eq!(column(new, "retracts"), json!([last, last - 1, null, null]));
    assert_eq!(new[0]["data"], json!({"type": "enrolled", "data": old[old.len() - 1]["data"]}));
}

#[tokio::test]
async fn a_reorg_between_the_header_and_its_logs_is_noticed() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let indexer = Replica::through(&world, &proxy.url(), config()).await;
    world.enroll(&wallet(0), claim(7)).await;
    indexer.reach(&world).await;
    let database = indexer.stop().await;

    world.revoke(7).await;
    let (anvil, (done, reorged)) = (world.anvil.clone(), tokio::sync::oneshot::channel());
    proxy.before("eth_getLogs", async move {
        anvil.reorg(1).await;
        done.send(()).unwrap();
    });
    let indexer = Replica::start(&database, &proxy.url(), world.contracts(), config()).await;
    reorged.await.unwrap();
    indexer.assert_faithful(&world).await;
    assert_eq!(indexer.verdict(wallet(0).address()).await["eligible"], true);
}

#[tokio::test]
async fn a_reorg_of_64_blocks_while_stopped_is_unwound_at_the_start() {
    let world = World::start().await;
    world.enroll(&wallet(0), claim(7)).await;
    world.revoke(7).await;
    world.anvil.mine(63).await;
    let indexer = Replica::of(&world).await;
    assert_eq!(indexer.reach(&world).await.verdict(wallet(0).address()).await["eligible"], false);
    let database = indexer.stop().await;

    world.anvil.reorg(64).await;
    let indexer = Replica::start(&database, &world.node.url(), world.contracts(), config()).await;
    indexer.assert_faithful(&world).await;
    assert_eq!(indexer.verdict(wallet(0).address()).await["eligible"], true);
}

#[tokio::test]
async fn a_reorg_deeper_than_the_window_stops_answers_until_a_reset() {
    let world = World::start().await;
    let mut narrow = config();
    narrow.index_reorg_window = 4;
    let indexer = Replica::through(&world, &world.node.url(), narrow).await;
    world.enroll(&wallet(0), claim(7)).await;
    world.anvil.mine(6).await;
    let seen = indexer.reach(&world).await.events_after(0).await.len() as u64;

    world.anvil.reorg(7).await;
    assert!(indexer.refuses_with("deep_reorg").await.contains("proofmark index reset"));

    proofmark_indexer::reset(&indexer.database).await.unwrap();
    indexer.assert_faithful(&world).await;
    let events = indexer.events_after(seen).await;
    assert_eq!((&events[0]["type"], &events[0]["id"]), (&json!("reset"), &json!(seen + 1)));
}

#[tokio::test]
async fn a_fresh_chain_under_an_old_database_stops_answers_until_a_reset() {
    let old = World::start().await;
    old.enroll(&wallet(0), claim(7)).await;
    let indexer = Replica::of(&old).await;
    indexer.reach(&old).await;
    let database = indexer.stop().await;

    let args = vec!["--timestamp".to_owned(), "1700000000".to_owned()];
    let fresh = World::start_with(AnvilOptions { args, ..Default::default() }).await;
    assert_eq!(fresh.contracts(), old.contracts());
    let indexer = Replica::start(&database, &fresh.node.url(), fresh.contracts(), config()).await;
    let (status, _) =
        indexer.try_get(&format!("/policies/1/eligibility/{}", wallet(0).address())).await;
    assert_eq!(status, 503, "not even the first request gets the old chain's yes");
    assert!(indexer.refuses_with("fresh_chain").await.contains("proofmark index reset"));
    assert_eq!(indexer.try_get("/policies").await.0, 503);

    proofmark_indexer::reset(&database).await.unwrap();
    let verdict = indexer.reach(&fresh).await.verdict(wallet(0).address()).await;
    assert_eq!(verdict["reasons"], json!(["no_pass"]));
}

#[tokio::test]
async fn a_local_node_restarted_from_its_saved_state_is_the_same_chain() {
    let folder = tempfile::tempdir().unwrap();
    let options = AnvilOptions { state: Some(folder.path().join("state")), ..Default::default() };
    let mut world = World::start_with(options.clone()).await;
    world.enroll(&wallet(0), claim(7)).await;
    let indexer = Replica::of(&world).await;
    let seen = indexer.reach(&world).await.events_after(0).await.len() as u64;

    let port = world.node.port();
    drop(world.node);
    world.node = proofmark_devnet::Anvil::start(&AnvilOptions { port, ..options }).unwrap();
    world.anvil = proofmark_faults::Anvil::new(world.node.url());
    world.revoke(7).await;
    indexer.assert_faithful(&world).await;
    assert_eq!(column(&indexer.events_after(seen).await, "type"), json!(["pass_revoked"]));
}
