//! Random histories, after each step of which the indexer must say what the contract says.

use std::collections::BTreeSet;

use alloy::primitives::U256;
use proofmark_chain::bindings::IEligibility::Terms;
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{Key, SendError};
use proofmark_faults::{Fault, FaultProxy};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::replica::{Replica, assert_has, config};
use crate::world::{Claim, DAY, World, terms, wallet};

const WALLETS: usize = 4;
const HOLDERS: u64 = 3;
const REASONS: [&str; 8] = [
    "no_pass",
    "expired",
    "revoked",
    "stale_epoch",
    "age_not_proved",
    "country_not_proved",
    "age_denied",
    "country_denied",
];

#[derive(Debug, Clone, Copy)]
enum Step {
    /// By chance also a renewal, a move, or another holder on the same wallet.
    Enroll,
    Renew,
    Move,
    Burn,
    Revoke,
    Override {
        flag: u8,
        value: u8,
    },
    ChangeTerms,
    BumpPolicy,
    BumpRegistry,
    Strike,
    SkipTime,
    Reorg,
}

/// Each round takes all of these, in a random order.
const ROUND: [Step; 23] = {
    use Step::*;
    [
        Enroll,
        Enroll,
        Enroll,
        Enroll,
        Enroll,
        Renew,
        Move,
        Burn,
        Revoke,
        Revoke,
        Override { flag: 0, value: 0 },
        Override { flag: 0, value: 1 },
        Override { flag: 0, value: 2 },
        Override { flag: 1, value: 0 },
        Override { flag: 1, value: 1 },
        Override { flag: 1, value: 2 },
        ChangeTerms,
        BumpPolicy,
        BumpRegistry,
        Strike,
        SkipTime,
        Reorg,
        Reorg,
    ]
};

struct Story {
    world: World,
    random: StdRng,
    /// No reorg goes below this block.
    floor: u64,
}

/// A step may be one that the contract refuses, which must then change nothing.
fn unless_refused<T>(outcome: Result<T, SendError>) -> Option<T> {
    outcome.map_err(|error| assert!(error.revert().is_some(), "{error}")).ok()
}

impl Story {
    async fn take(&mut self, step: Step) {
        let (world, random) = (&self.world, &mut self.random);
        let policy = U256::from(if random.gen_bool(0.8) { 1 } else { 2 });
        let mut claim = Claim {
            policy,
            nullifier: random.gen_range(1..=HOLDERS),
            age: random.gen_bool(0.75),
            country: random.gen_bool(0.75),
            lifetime: *[DAY / 2, 20 * DAY].choose(random).unwrap(),
        };
        let nullifier = U256::from(claim.nullifier);
        let anyone = wallet(random.gen_range(0..WALLETS));
        let standing = world.ask(Eligibility::standingOfCall { policyId: policy, nullifier }).await;
        let holder = (0..WALLETS).map(wallet).find(|key| key.address() == standing.account);
        let holder = holder.unwrap_or(anyone.clone());
        let enroll = async |key, claim| world.enroll_on_word_of(&world.member, key, claim).await;
        match step {
            Step::Enroll => drop(unless_refused(enroll(&anyone, claim).await)),
            Step::Renew => drop(unless_refused(enroll(&holder, claim).await)),
            Step::Move => {
                let other = (0..WALLETS).map(wallet).find(|key| key.address() != holder.address());
                unless_refused(
                    world.enroll_on_word_of(&world.member, &other.unwrap(), claim).await,
                );
            }
            Step::Burn => {
                unless_refused(
                    world.send(&holder, Eligibility::burnCall { policyId: policy }).await,
                );
            }
            Step::Revoke => {
                match standing.revoked {
                    true => {
                        world
                            .govern(Eligibility::reinstateCall { policyId: policy, nullifier })
                            .await
                    }
                    false => {
                        world.govern(Eligibility::revokeCall { policyId: policy, nullifier }).await
                    }
                };
            }
            Step::Override { flag, value } => {
                let call =
                    Eligibility::setOverrideCall { policyId: policy, nullifier, flag, value };
                world.govern(call).await;
            }
            Step::ChangeTerms => {
                let terms = Terms { minAge: random.gen_range(16..22), ..terms() };
                world.govern(Eligibility::setTermsCall { policyId: policy, terms }).await;
            }
            Step::BumpPolicy => {
                drop(world.govern(Eligibility::bumpEpochCall { policyId: policy }).await)
            }
            Step::BumpRegistry => {
                drop(world.govern_registry(ProofRegistry::bumpEpochCall {}).await)
            }
            Step::Strike => {
                // A strike ejects the signer, so one is seated for the purpose.
                let liar = Key::random();
                world.seat(&liar).await;
                claim.nullifier += HOLDERS;
                let batch = world.enroll_on_word_of(&liar, &anyone, claim).await.unwrap();
                world.strike(&batch).await;
                if random.gen_bool(0.7) {
                    let id = world.statement_id(batch.groups[0].inputsHashes[0]);
                    let account = anyone.address();
                    let end = Eligibility::endStruckPassCall {
                        policyId: policy,
                        account,
                        statementId: id,
                    };
                    world.govern(end).await;
                }
            }
            Step::SkipTime => world.anvil.skip_time(random.gen_range(DAY / 4..DAY)).await,
            Step::Reorg => {
                world.anvil.mine(1).await;
                let room = world.anvil.block_number().await - self.floor;
                world.anvil.reorg(random.gen_range(1..=room.min(8))).await;
            }
        }
    }

    /// Returns the reasons that it met, with "eligible" for none.
    async fn compare(&self, indexer: &Replica, context: &str) -> BTreeSet<&'static str> {
        let addresses: Vec<_> = (0..WALLETS).map(|index| wallet(index).address()).collect();
        let mut met = BTreeSet::new();
        indexer.reach(&self.world).await;
        for policy in [1, 2] {
            let path = format!("/policies/{policy}/eligibility");
            let (status, answer) = indexer.post(&path, json!({"addresses": addresses})).await;
            assert_eq!(status, 200, "{context}: {answer}");
            for (index, &account) in addresses.iter().enumerate() {
                let pass = Eligibility::passOfCall { policyId: U256::from(policy), account };
                let pass = self.world.ask(pass).await;
                let reasons = (0..8).filter(|bit| pass.reasons.bit(*bit)).map(|bit| REASONS[bit]);
                let reasons: Vec<&str> = reasons.collect();
                println!("{context}, policy {policy}, wallet {index}");
                assert_has(
                    &answer["results"][index],
                    json!({
                        "eligible": pass.eligible, "age_ok": pass.ageOk,
                        "country_ok": pass.countryOk, "reasons": reasons,
                    }),
                );
                met.extend(reasons.into_iter().chain(pass.eligible.then_some("eligible")));
            }
        }
        met
    }
}

/// What a consumer of the feed holds once it has applied every retraction.
fn surviving(feed: Vec<Value>) -> Vec<Value> {
    let mut held: Vec<Value> = Vec::new();
    for (id, event) in (1..).zip(feed) {
        assert_eq!(event["id"], id);
        match event["retracts"].as_u64() {
            Some(retracted) => assert_eq!(held.pop().unwrap()["id"], retracted),
            None => held.push(event),
        }
    }
    held.iter_mut().for_each(|event| event["id"] = Value::Null);
    held
}

async fn tell(seed: u64, faults: &[(Fault, f64)]) -> BTreeSet<&'static str> {
    let world = World::start().await;
    world.govern(Eligibility::createPolicyCall { terms: terms() }).await;
    // With the chain ahead of the clock, both sides judge expiry at the same time.
    world.anvil.skip_time(DAY).await;
    let proxy = FaultProxy::start(world.node.url(), seed).await;
    let indexer = Replica::through(&world, &proxy.url(), config()).await;
    faults.iter().for_each(|(fault, probability)| proxy.set(*fault, *probability));

    let floor = world.anvil.block_number().await;
    let mut story = Story { world, random: StdRng::seed_from_u64(seed), floor };
    let mut met = BTreeSet::new();
    for round in 0..2 {
        let mut steps = ROUND;
        steps.shuffle(&mut story.random);
        for step in steps {
            story.take(step).await;
            let context = format!("seed {seed}, round {round}, after {step:?}");
            met.extend(story.compare(&indexer, &context).await);
        }
    }
    indexer.assert_faithful(&story.world).await;
    let fresh = Replica::of(&story.world).await;
    let fresh = fresh.reach(&story.world).await.events_after(0).await;
    assert_eq!(surviving(indexer.events_after(0).await), surviving(fresh));
    met
}

#[tokio::test]
async fn the_indexer_says_what_the_contract_says_after_any_history() {
    let mut met = tell(1, &[]).await;
    met.extend(tell(2, &[]).await);
    assert_eq!(met, REASONS.into_iter().chain(["eligible"]).collect(), "the seeds miss a verdict");
}

#[tokio::test]
async fn it_does_so_through_a_node_that_misbehaves() {
    let faults = [
        (Fault::Lag { blocks: 3 }, 0.05),
        (Fault::LaggingLogs { blocks: 2 }, 0.1),
        (Fault::EmptyLogs, 0.2),
        (Fault::DuplicateLogs, 0.2),
        (Fault::ConflictingLogs, 0.1),
        (Fault::Outage, 0.05),
    ];
    assert!(tell(3, &faults).await.contains("eligible"));
}
