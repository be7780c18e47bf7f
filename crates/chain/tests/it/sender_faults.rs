//! The sender against a node and a chain that misbehave.

use alloy::primitives::{Address, U256};
use proofmark_chain::sender::{JobState, SenderConfig};
use proofmark_chain::{BlockId, Call};
use proofmark_faults::Fault;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use serde_json::json;

use crate::stack::{GWEI, Stack, brisk, eventually, key, problem, ready};

async fn use_the_key_elsewhere(stack: &Stack) {
    let call = Call::transfer(Address::ZERO, U256::from(1));
    stack.node.truth.send_and_wait(&key(), call).await.unwrap();
}

#[tokio::test]
async fn rejected_dropped_and_unacknowledged_sends_leave_no_gap() {
    let stack = Stack::start().await;
    let _sender = stack.sender(brisk()).await;
    let mut payments = Vec::new();
    for fault in [Fault::RejectTransactions, Fault::DropTransactions, Fault::LoseSendReplies] {
        stack.node.proxy.times(fault, 1);
        payments.extend([stack.pay().await, stack.pay().await]);
        stack.mined(payments.last().unwrap().id).await;
    }
    stack.assert_paid_once(&payments).await;
    assert_eq!((stack.node.nonce(BlockId::latest()).await, stack.node.proxy.injected()), (6, 3));
}

#[tokio::test]
async fn a_missing_receipt_is_never_taken_for_a_lost_transaction() {
    let stack = Stack::start().await;
    stack.node.proxy.always(Fault::NullReceipts);
    let sender = stack.sender(brisk()).await;
    let payment = stack.pay().await;
    stack.node.pooled(1).await;
    stack.node.anvil.mine(70).await;
    assert!(problem(&sender, "stuck").await.contains("has no receipt"));
    stack.node.proxy.clear();
    stack.assert_paid_once(&[payment]).await;
}

#[tokio::test]
async fn a_fee_spike_is_outbid() {
    let stack = Stack::start().await;
    stack.node.anvil.automine(false).await;
    let _sender = stack.sender(brisk()).await;
    let payment = stack.pay().await;
    stack.node.pooled(1).await;
    stack.node.anvil.spike_base_fee(100 * GWEI).await;
    stack.node.rounds(3).await;
    stack.node.anvil.mine(1).await;
    assert!(stack.mined(payment.id).await.fee > U256::from(21_000 * 50 * GWEI));
    stack.assert_paid_once(&[payment]).await;
}

#[tokio::test]
async fn an_earlier_attempt_is_recognised_when_it_is_the_one_mined() {
    let stack = Stack::start().await;
    stack.node.proxy.always(Fault::DropTransactions);
    let _sender = stack.sender(brisk()).await;
    let payment = stack.pay().await;
    let first = stack.pending(payment.id).await;
    stack.node.rounds(2).await;
    stack.node.anvil.mine(1).await;
    eventually("a bump", async || (stack.attempts(payment.id).await > 1).then_some(())).await;

    let raw = sqlx::query_scalar("SELECT encode(raw, 'hex') FROM sender.attempts ORDER BY max_fee");
    let raw: String = raw.fetch_one(&stack.pool).await.unwrap();
    stack.node.anvil.request("eth_sendRawTransaction", json!([format!("0x{raw}")])).await;
    assert_eq!(JobState::Pending { tx_hash: stack.mined(payment.id).await.tx_hash }, first);
}

#[tokio::test]
async fn a_chain_without_base_fee_or_finalized_tag_gets_legacy_transactions_and_the_depth() {
    let stack = Stack::start().await;
    stack.node.proxy.always(Fault::NoBaseFee);
    stack.node.proxy.always(Fault::NoFinalizedTag);
    let _sender = stack.sender(SenderConfig { send_finality_depth: 5, ..brisk() }).await;
    let payment = stack.pay().await;
    let mined = stack.mined(payment.id).await;
    for (blocks, expected) in
        [(4, JobState::Confirmed(mined.clone())), (1, JobState::Finalized(mined))]
    {
        stack.node.anvil.mine(blocks).await;
        stack.node.rounds(2).await;
        assert_eq!(stack.state(payment.id).await, expected);
    }
}

#[tokio::test]
async fn jobs_in_a_lost_block_go_back_and_are_mined_again() {
    let stack = Stack::start().await;
    let _sender = stack.sender(brisk()).await;
    let kept = stack.pay().await;
    let untouched = stack.mined(kept.id).await;
    let lost = stack.pay().await;
    for shorten in [false, true] {
        let height = stack.mined(lost.id).await.block_number;
        stack.node.anvil.mine(3).await;
        stack.reaches(lost.id, |state| matches!(state, JobState::Confirmed(_))).await;
        stack.node.proxy.always(Fault::DropTransactions);
        let depth = stack.node.anvil.block_number().await - height + 1;
        match shorten {
            true => stack.node.anvil.rollback(depth).await,
            false => stack.node.anvil.reorg(depth).await,
        }
        stack.pending(lost.id).await;
        assert_eq!(stack.state(kept.id).await.inclusion(), Some(&untouched));
        stack.node.proxy.clear();
    }
    stack.assert_paid_once(&[kept, lost]).await;
}

#[tokio::test]
async fn a_node_that_lags_for_a_moment_moves_no_job_back() {
    let stack = Stack::start().await;
    let _sender = stack.sender(SenderConfig { send_poll_ms: 10_000, ..brisk() }).await;
    let payment = stack.pay().await;
    let mined = stack.mined(payment.id).await;
    stack.node.proxy.always(Fault::Lag { blocks: 1 });
    stack.node.rounds(2).await;
    assert_eq!(stack.state(payment.id).await, JobState::Mined(mined));
}

#[tokio::test]
async fn a_lasting_outage_is_reported_and_outlived() {
    let stack = Stack::start().await;
    let sender = stack.sender(brisk()).await;
    stack.node.proxy.always(Fault::Outage);
    let payment = stack.pay().await;
    assert!(problem(&sender, "rpc").await.contains("HTTP 503"));
    stack.node.proxy.clear();
    stack.mined(payment.id).await;
    ready(&sender).await;
}

#[tokio::test]
async fn a_job_whose_nonce_was_taken_gets_another_once_that_is_final() {
    let stack = Stack::start().await;
    stack.node.proxy.always(Fault::DropTransactions);
    let _sender = stack.sender(brisk()).await;
    let displaced = stack.pay().await;
    stack.pending(displaced.id).await;
    use_the_key_elsewhere(&stack).await;
    stack.node.proxy.clear();

    let later = stack.pay().await;
    stack.mined(later.id).await;
    assert!(matches!(stack.state(displaced.id).await, JobState::Pending { .. }));
    stack.node.anvil.mine(64).await;
    stack.assert_paid_once(&[displaced, later]).await;
}

#[tokio::test]
async fn the_gap_left_by_a_stranger_s_lost_transaction_is_closed() {
    let stack = Stack::start().await;
    use_the_key_elsewhere(&stack).await;
    let _sender = stack.sender(brisk()).await;
    let payment = stack.pay().await;
    stack.mined(payment.id).await;
    stack.node.anvil.reorg(2).await;
    stack.assert_paid_once(&[payment]).await;
    assert_eq!(stack.node.nonce(BlockId::latest()).await, 2);
}

#[tokio::test]
async fn every_job_is_carried_out_once_through_a_seeded_storm() {
    let stack = Stack::start().await;
    let (anvil, proxy) = (&stack.node.anvil, &stack.node.proxy);
    anvil.automine(false).await;
    anvil.mine(8).await;
    let mut replicas = vec![stack.sender(brisk()).await, stack.sender(brisk()).await];
    for (fault, probability) in [
        (Fault::Throttle, 0.05),
        (Fault::Outage, 0.05),
        (Fault::Lag { blocks: 2 }, 0.1),
        (Fault::NullReceipts, 0.3),
        (Fault::DropTransactions, 0.2),
        (Fault::RejectTransactions, 0.1),
        (Fault::LoseSendReplies, 0.2),
    ] {
        proxy.set(fault, probability);
    }
    let mut random = StdRng::seed_from_u64(3);
    let mut payments = Vec::new();
    for _ in 0..40 {
        payments.push(stack.pay().await);
        stack.node.rounds(0).await;
        match random.gen_range(0..10) {
            0 | 1 => anvil.reorg(random.gen_range(1..=6)).await,
            2 => anvil.spike_base_fee(random.gen_range(5..50) * GWEI).await,
            3 => anvil.drop_pending().await,
            4 => {
                replicas.remove(0).shutdown().await;
                replicas.push(stack.sender(brisk()).await);
            }
            _ => anvil.mine(1).await,
        }
    }
    stack.assert_paid_once(&payments).await;
    assert_eq!(stack.node.nonce(BlockId::latest()).await, 40);
}
