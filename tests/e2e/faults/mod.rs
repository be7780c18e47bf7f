//! The two promises of the services, under faults: every proof that got a 202 ends up on chain, paid
//! for once; and the indexer agrees with the canonical chain, or says that it cannot answer.

mod cluster;
mod load;
mod storm;

use std::time::Instant;

use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

use self::cluster::Cluster;
use self::load::Load;
use self::storm::Blow;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// By default each kind of fault strikes once. `scripts/fault-test` runs the long form.
#[tokio::test(flavor = "multi_thread")]
async fn a_storm_of_faults_loses_nothing_and_pays_for_nothing_twice() {
    let (seed, proofs) = (setting("FAULT_SEED", 1), setting("FAULT_PROOFS", 300));
    let faults = setting("FAULT_COUNT", Blow::ALL.len() as u64);
    let (started, mut rng) = (Instant::now(), StdRng::seed_from_u64(seed));
    let mut cluster = Cluster::start(seed).await;
    let load = Load::start(&cluster);

    let mut deck = Vec::new();
    for fault in 1..=faults {
        if deck.is_empty() {
            deck = Blow::ALL.to_vec();
            deck.shuffle(&mut rng);
        }
        // The proofs are let out a share at a time, so that every fault meets work in progress.
        load.allow(proofs * fault / faults);
        deck.pop().unwrap().strike(&mut cluster, &mut rng).await;
        cluster.revive();
    }

    let accepted = load.finish().await;
    assert_eq!(accepted.statements.len() as u64, proofs);
    let transactions = cluster.check_promises(&accepted.statements).await;
    println!(
        "seed {seed}: {proofs} proofs, {faults} faults, {} requests spoiled, {} submissions repeated, \
         {} indexer answers compared, {transactions} transactions, {} blocks, {:.0?}",
        cluster.proxy.injected(),
        accepted.repeats,
        accepted.answers_compared,
        cluster.anvil.block_number().await,
        started.elapsed()
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn killing_both_leaders_under_load_loses_nothing() {
    let mut cluster = Cluster::start(2).await;
    let load = Load::start(&cluster);
    load.allow(400);
    load.wait_for(150).await;
    for replicas in [&mut cluster.attestors, &mut cluster.indexers] {
        let leads =
            |replica: &cluster::Replica| replica.daemon.as_ref().unwrap().log().contains("elected");
        assert!(leads(&replicas[0]), "the first replica was started alone, and so leads");
        replicas[0].daemon = None;
    }
    let accepted = load.finish().await;
    assert_eq!(accepted.statements.len(), 400);
    cluster.check_promises(&accepted.statements).await;
}
