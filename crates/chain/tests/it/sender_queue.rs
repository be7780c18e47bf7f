//! What a queue's owner can count on, and the operator's limits.

use alloy::primitives::{Address, B256, U256};
use proofmark_chain::bindings::ProofRegistry;
use proofmark_chain::sender::{self, JobOptions, JobState, SenderConfig};
use proofmark_chain::{BlockId, Call};
use proofmark_faults::Fault;

use crate::stack::{GWEI, QUEUE, Stack, brisk, key, problem, ready};

async fn refusal(stack: &Stack, id: i64) -> String {
    match stack.reaches(id, |state| matches!(state, JobState::Refused(_))).await {
        JobState::Refused(why) => why.name.unwrap(),
        _ => unreachable!(),
    }
}

#[tokio::test]
async fn a_job_is_mined_then_confirmed_then_finalized() {
    let stack = Stack::start().await;
    let _sender = stack.sender(SenderConfig { confirmations: 3, ..brisk() }).await;
    let before = stack.node.truth.balance(key().address()).await.unwrap();
    let payment = stack.pay().await;
    let mined = stack.mined(payment.id).await;
    let spent = before - stack.node.truth.balance(key().address()).await.unwrap();
    assert_eq!((mined.gas_used, mined.fee + U256::from(1_000)), (21_000, spent));

    for (blocks, expected) in [
        (1, JobState::Mined(mined.clone())),
        (1, JobState::Confirmed(mined.clone())),
        (61, JobState::Confirmed(mined.clone())),
        (1, JobState::Finalized(mined.clone())),
    ] {
        stack.node.anvil.mine(blocks).await;
        stack.node.rounds(2).await;
        assert_eq!(stack.state(payment.id).await, expected);
    }
}

#[tokio::test]
async fn jobs_and_their_changes_follow_the_caller_s_transaction() {
    let stack = Stack::start().await;
    let sender = stack.sender(brisk()).await;
    let mut abandoned = stack.pool.begin().await.unwrap();
    let call = Call::transfer(Address::ZERO, U256::ZERO);
    sender::enqueue(&mut abandoned, sender.address(), QUEUE, &call).await.unwrap();
    abandoned.rollback().await.unwrap();
    let payment = stack.pay().await;
    let mined = JobState::Mined(stack.mined(payment.id).await);
    assert_eq!(stack.node.nonce(BlockId::latest()).await, 1);

    let (mut one, mut other) =
        (stack.pool.begin().await.unwrap(), stack.pool.begin().await.unwrap());
    assert_eq!(sender::changes(&mut one, "another queue", 9).await.unwrap(), []);
    assert_eq!(sender::changes(&mut one, QUEUE, 9).await.unwrap()[0].state, mined);
    assert_eq!(sender::changes(&mut other, QUEUE, 9).await.unwrap(), []);
    one.rollback().await.unwrap();
    assert_eq!(sender::changes(&mut other, QUEUE, 9).await.unwrap()[0].state, mined);
    other.commit().await.unwrap();

    let connection = &mut stack.pool.acquire().await.unwrap();
    assert_eq!(sender::changes(connection, QUEUE, 9).await.unwrap(), []);
    stack.node.proxy.always(Fault::DropTransactions);
    stack.node.anvil.reorg(1).await;
    let pending = stack.pending(payment.id).await;
    assert_eq!(sender::changes(connection, QUEUE, 9).await.unwrap()[0].state, pending);
}

#[tokio::test]
async fn refused_jobs_take_no_nonce_and_the_others_go_through() {
    let stack = Stack::start().await;
    let registry = stack.node.registry(Address::repeat_byte(1)).await;
    let plain = JobOptions::default();
    let first = stack.pay().await;
    let reverting =
        stack.enqueue(&Call::new(registry, &ProofRegistry::bumpEpochCall {}), plain).await;
    let read = Call::new(registry, &ProofRegistry::epochCall {});
    let greedy = stack.enqueue(&read, JobOptions { gas_ceiling: Some(21_000), ..plain }).await;
    let huge = stack.enqueue(&Call::create(vec![0; 200_000]), plain).await;
    let astray = stack.enqueue(&Call { to: Some(Address::repeat_byte(2)), ..read }, plain).await;
    let last = stack.pay().await;

    let sender = stack.sender(brisk()).await;
    assert_eq!(refusal(&stack, reverting).await, "OwnableUnauthorizedAccount");
    assert_eq!(refusal(&stack, greedy).await, "GasAboveCeiling");
    assert_eq!(refusal(&stack, huge).await, "TooLarge");
    assert!(problem(&sender, "stuck").await.contains("there is no contract at"));
    stack.assert_paid_once(&[first, last]).await;
    assert_eq!(stack.node.nonce(BlockId::latest()).await, 2);

    let connection = &mut stack.pool.acquire().await.unwrap();
    assert!(!sender::cancel(connection, last.id).await.unwrap());
    assert!(sender::cancel(connection, astray).await.unwrap());
    assert_eq!(refusal(&stack, astray).await, "Cancelled");
    ready(&sender).await;
}

#[tokio::test]
async fn a_job_is_not_refused_for_lack_of_an_earlier_one_that_is_still_pending() {
    let stack = Stack::start().await;
    let registry = stack.node.registry(key().address()).await;
    let (system, key_hash) = (B256::repeat_byte(1), B256::repeat_byte(2));
    let register = ProofRegistry::registerCircuitCall::from((system, key_hash));
    let retire = ProofRegistry::retireCircuitCall {
        circuitId: proofmark_proofs::circuit_id(system, key_hash),
    };
    stack.node.proxy.always(Fault::DropTransactions);
    let first = stack.enqueue(&Call::new(registry, &register), JobOptions::default()).await;
    let second = stack.enqueue(&Call::new(registry, &retire), JobOptions::default()).await;
    let _sender = stack.sender(brisk()).await;
    stack.pending(first).await;
    stack.node.rounds(3).await;
    stack.node.proxy.clear();
    assert!(stack.mined(second).await.success);
}

#[tokio::test]
async fn several_transactions_fly_at_once_up_to_the_limit() {
    let stack = Stack::start().await;
    stack.node.anvil.automine(false).await;
    let _sender = stack.sender(SenderConfig { max_in_flight: 3, ..brisk() }).await;
    let payments = [stack.pay().await, stack.pay().await, stack.pay().await, stack.pay().await];
    stack.node.pooled(3).await;
    stack.node.rounds(2).await;
    assert_eq!(stack.state(payments[3].id).await, JobState::Waiting);
    stack.assert_paid_once(&payments).await;
}

#[tokio::test]
async fn a_dry_account_is_reported_by_every_replica_and_the_queue_waits() {
    let stack = Stack::start().await;
    stack.node.anvil.set_balance(key().address(), U256::from(GWEI)).await;
    let config = SenderConfig { min_balance_eth: 0.0, ..brisk() };
    let replicas = [stack.sender(config.clone()).await, stack.sender(config).await];
    let payment = stack.pay().await;
    for replica in &replicas {
        assert!(problem(replica, "balance").await.contains("holds 0.000000001 ETH"));
    }
    assert_eq!(stack.state(payment.id).await, JobState::Waiting);
    stack.node.anvil.set_balance(key().address(), U256::from(GWEI * GWEI)).await;
    stack.assert_paid_once(&[payment]).await;
    ready(&replicas[0]).await;
}

#[tokio::test]
async fn nothing_is_offered_above_the_fee_ceiling() {
    let stack = Stack::start().await;
    stack.node.anvil.spike_base_fee(100 * GWEI).await;
    let sender = stack.sender(SenderConfig { max_fee_gwei: 50.0, ..brisk() }).await;
    let payment = stack.pay().await;
    problem(&sender, "fee_ceiling").await;
    assert_eq!(stack.state(payment.id).await, JobState::Waiting);
    stack.node.anvil.mine(6).await;
    let hash = stack.mined(payment.id).await.tx_hash;
    let sent =
        stack.node.anvil.request("eth_getTransactionByHash", serde_json::json!([hash])).await;
    assert_eq!(sent["maxFeePerGas"], format!("{:#x}", 50 * GWEI));
    ready(&sender).await;
}

#[tokio::test]
async fn the_daily_cap_holds_all_but_urgent_jobs_until_a_day_has_passed() {
    let stack = Stack::start().await;
    // A first payment may cost 26,250 gas at 3 gwei, and does cost 21,000 at 2.
    let sender = stack.sender(SenderConfig { daily_spend_cap_eth: Some(0.0001), ..brisk() }).await;
    let (first, second) = (stack.pay().await, stack.pay().await);
    stack.mined(first.id).await;
    let urgent = JobOptions { urgent: true, ..JobOptions::default() };
    stack.mined(stack.enqueue(&Call::transfer(Address::ZERO, U256::ZERO), urgent).await).await;
    problem(&sender, "daily_cap").await;
    assert_eq!(stack.state(second.id).await, JobState::Waiting);

    let age = sqlx::query("UPDATE sender.jobs SET charged_at = charged_at - interval '25 hours'");
    age.execute(&stack.pool).await.unwrap();
    stack.mined(second.id).await;
    ready(&sender).await;
}

#[tokio::test]
async fn an_urgent_job_is_not_held_up_behind_one_that_the_cap_keeps_underpriced() {
    let stack = Stack::start().await;
    stack.node.anvil.automine(false).await;
    let config = SenderConfig { daily_spend_cap_eth: Some(0.0001), max_in_flight: 1, ..brisk() };
    let (sender, ordinary) = (stack.sender(config).await, stack.pay().await);
    stack.pending(ordinary.id).await;
    stack.node.anvil.spike_base_fee(100 * GWEI).await;
    problem(&sender, "daily_cap").await;

    let urgent = JobOptions { urgent: true, ..JobOptions::default() };
    let urgent = stack.enqueue(&Call::transfer(Address::ZERO, U256::ZERO), urgent).await;
    stack.pending(urgent).await;
    let outbid = async || (stack.attempts(ordinary.id).await > 1).then_some(());
    crate::stack::eventually("the job in the way is outbid", outbid).await;
    stack.node.pooled(2).await;
    stack.node.anvil.mine(1).await;
    stack.mined(urgent).await;
}
