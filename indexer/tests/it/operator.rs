use proofmark_devnet::fresh_database;
use proofmark_indexer::{Contracts, Error, audit, digest};
use serde_json::json;

use crate::replica::{Replica, config};
use crate::world::{World, claim, wallet};

#[tokio::test]
async fn audit_and_digest_expose_a_lost_revocation() {
    let world = World::start().await;
    world.enroll(&wallet(0), claim(7)).await;
    world.revoke(7).await;
    let indexer = Replica::of(&world).await;
    let database = &indexer.reach(&world).await.database;
    let sound = audit(database, &world.rpc).await.unwrap();
    assert!(sound.agrees(), "{sound}");
    assert_eq!(["pass", "policy", "statement"].map(|kind| sound.checked[kind]), [1, 1, 1]);
    let before = digest(database).await.unwrap();

    let pool = sqlx::PgPool::connect(database).await.unwrap();
    sqlx::query("DELETE FROM indexer.bans").execute(&pool).await.unwrap();
    let damaged = audit(database, &world.rpc).await.unwrap();
    let difference = &damaged.differences[0];
    assert!(!damaged.agrees());
    assert_eq!((difference.field.as_str(), &difference.chain), ("eligible", &json!(false)));
    assert_ne!(digest(database).await.unwrap(), before);

    proofmark_indexer::reset(database).await.unwrap();
    assert_eq!(digest(&indexer.reach(&world).await.database).await.unwrap(), before);
}

#[tokio::test]
async fn a_mirror_of_the_wrong_thing_is_never_answered_from() {
    let world = World::start().await;
    let (right, url) = (world.contracts(), world.node.url());
    let database = fresh_database().await.unwrap();
    assert!(matches!(digest(&database).await, Err(Error::NothingIndexed)));

    let late = Contracts { first_block: right.first_block + 1, ..right };
    let indexer = Replica::start(&database, &url, late, config()).await;
    assert!(indexer.refuses_with("wrong_deployment").await.contains("first block"));
    indexer.stop().await;

    let other = Contracts { eligibility: wallet(0).address(), ..right };
    let refused = proofmark_indexer::start(config(), &database, world.rpc.clone(), other).await;
    assert!(matches!(refused, Err(Error::OtherDeployment { .. })));

    proofmark_indexer::reset(&database).await.unwrap();
    let indexer = Replica::start(&database, &url, other, config()).await;
    assert!(indexer.refuses_with("wrong_deployment").await.contains("no contract"));
}
