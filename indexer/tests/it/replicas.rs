use proofmark_devnet::{Postgres, fresh_database};
use proofmark_faults::FaultProxy;
use proofmark_indexer::Config;
use serde_json::json;

use crate::replica::{Replica, column, config, eventually};
use crate::world::{World, claim, wallet};

fn query_only() -> Config {
    let mut config = config();
    config.index_query_only = true;
    config
}

#[tokio::test]
async fn one_of_two_replicas_follows_and_the_other_takes_over() {
    let world = World::start().await;
    let first = Replica::of(&world).await;
    first.reach(&world).await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let second = Replica::start(&first.database, &proxy.url(), world.contracts(), config()).await;
    world.enroll(&wallet(0), claim(7)).await;
    assert_eq!(second.reach(&world).await.verdict(wallet(0).address()).await["eligible"], true);

    first.stop().await;
    world.revoke(7).await;
    second.assert_faithful(&world).await;
    assert!(proxy.calls("eth_getLogs") > 0);
    let events = second.events_after(0).await;
    assert_eq!(column(&events, "id"), json!((1..=events.len()).collect::<Vec<_>>()));
}

#[tokio::test]
async fn a_former_leader_that_wakes_up_writes_nothing_twice() {
    let world = World::start().await;
    let proxy = FaultProxy::start(world.node.url(), 1).await;
    let first = Replica::through(&world, &proxy.url(), config()).await;
    first.reach(&world).await;
    let (held, holding) = tokio::sync::oneshot::channel();
    let (release, released) = tokio::sync::oneshot::channel();
    proxy.before("eth_getLogs", async move {
        held.send(()).unwrap();
        released.await.unwrap()
    });
    world.revoke(7).await;
    holding.await.unwrap();

    // The leader is in mid-round when its term ends, as after a long pause.
    let second =
        Replica::start(&first.database, &world.node.url(), world.contracts(), config()).await;
    let pool = sqlx::PgPool::connect(&first.database).await.unwrap();
    let depose = "UPDATE election.leases SET term = term + 1, expires_at = now()";
    sqlx::query(depose).execute(&pool).await.unwrap();
    release.send(()).unwrap();

    second.assert_faithful(&world).await;
    let types = column(&first.events_after(0).await, "type").to_string();
    assert_eq!(types.matches("pass_revoked").count(), 1);
}

#[tokio::test]
async fn a_query_replica_answers_only_while_some_follower_is_alive() {
    let world = World::start().await;
    let (database, url) = (fresh_database().await.unwrap(), world.node.url());
    let mut impatient = query_only();
    impatient.index_max_silence_secs = 2;
    let reader = Replica::start(&database, &url, world.contracts(), impatient).await;
    reader.refuses_with("catching_up").await;
    assert_eq!(reader.try_get("/policies").await.1["error"]["code"], "catching_up");

    let follower = Replica::start(&database, &url, world.contracts(), config()).await;
    reader.reach(&world).await;
    follower.stop().await;
    reader.refuses_with("stale").await;
}

#[tokio::test]
async fn a_standby_answers_and_a_crash_of_the_primary_loses_nothing() {
    let world = World::start().await;
    let mut primary = Postgres::temporary().unwrap();
    let standby = primary.standby().unwrap();
    let follower =
        Replica::start(&primary.url(), &world.node.url(), world.contracts(), config()).await;
    let reader =
        Replica::start(&standby.url(), &world.node.url(), world.contracts(), query_only()).await;
    world.enroll(&wallet(0), claim(7)).await;
    assert_eq!(reader.reach(&world).await.verdict(wallet(0).address()).await["eligible"], true);
    assert_eq!(reader.list("/policies/1/passes", "passes").await.len(), 1);

    primary.crash().unwrap();
    world.revoke(7).await;
    primary.restart().unwrap();
    follower.assert_faithful(&world).await;
    eventually("the revocation on the standby", async || {
        let (_, body) =
            reader.try_get(&format!("/policies/1/eligibility/{}", wallet(0).address())).await;
        (body["reasons"] == json!(["revoked"])).then_some(()).ok_or(body.to_string())
    })
    .await;
}
