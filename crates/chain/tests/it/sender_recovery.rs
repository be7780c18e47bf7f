//! The sender after a crash, a pause, a restore or a change of chain.

use std::sync::mpsc;

use proofmark_chain::BlockId;
use proofmark_chain::sender::{JobState, Sender};
use proofmark_devnet::AnvilOptions;
use proofmark_faults::{Fault, FaultProxy};
use tokio::sync::oneshot;

use crate::stack::{GWEI, Node, Stack, brisk, connect, eventually, key, problem};

/// A sender on a thread of its own that freezes, lease renewal and all, while one of its requests
/// is on the way to the node.
struct Frozen {
    proxy: FaultProxy,
    /// Sending wakes it; dropping this kills it where it stands.
    wake: mpsc::Sender<()>,
}

impl Frozen {
    async fn at(method: &str, stack: &Stack, fault: Option<Fault>) -> Self {
        let proxy = FaultProxy::start(stack.node.process.url(), 0).await;
        fault.into_iter().for_each(|fault| proxy.always(fault));
        let (freeze, must_freeze) = oneshot::channel::<oneshot::Sender<()>>();
        let (tell_test, is_frozen) = oneshot::channel();
        proxy.before(method, async move {
            let (tell_hook, has_stopped) = oneshot::channel();
            freeze.send(tell_hook).unwrap();
            has_stopped.await.unwrap();
            tell_test.send(()).unwrap();
        });
        let (wake, woken) = mpsc::channel();
        let (url, database_url) = (proxy.url(), stack.database_url.clone());
        std::thread::spawn(move || {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
            runtime.unwrap().block_on(async {
                let rpc = connect(&[url]).await;
                let _sender = Sender::start(&database_url, rpc, key(), brisk()).await.unwrap();
                must_freeze.await.unwrap().send(()).unwrap();
                if woken.recv().is_ok() {
                    tokio::task::spawn_blocking(move || woken.recv()).await.unwrap().unwrap_err();
                }
            });
        });
        is_frozen.await.unwrap();
        // Spares the test the wait for the lease to run out.
        let expire = sqlx::query("UPDATE election.leases SET expires_at = now()");
        expire.execute(&stack.pool).await.unwrap();
        Self { proxy, wake }
    }
}

#[tokio::test]
async fn a_death_before_during_or_after_the_broadcast_loses_and_repeats_nothing() {
    let stack = Stack::start().await;
    let mut payments = Vec::new();
    for (method, fault, was_stored) in [
        ("eth_estimateGas", None, false),
        ("eth_sendRawTransaction", Some(Fault::DropTransactions), true),
        ("eth_sendRawTransaction", None, true),
        ("eth_getTransactionReceipt", None, true),
    ] {
        let payment = stack.pay().await;
        let frozen = Frozen::at(method, &stack, fault).await;
        assert_eq!(stack.attempts(payment.id).await, i64::from(was_stored), "{method}");
        drop(frozen.wake);
        let successor = stack.sender(brisk()).await;
        stack.mined(payment.id).await;
        successor.shutdown().await;
        payments.push(payment);
    }
    let _sender = stack.sender(brisk()).await;
    stack.assert_paid_once(&payments).await;
    assert_eq!(stack.node.nonce(BlockId::latest()).await, 4);
}

#[tokio::test]
async fn a_former_leader_that_wakes_up_sends_nothing() {
    let stack = Stack::start().await;
    let first = stack.pay().await;
    let former = Frozen::at("eth_estimateGas", &stack, None).await;
    let _successor = stack.sender(brisk()).await;
    stack.mined(first.id).await;

    former.wake.send(()).unwrap();
    stack.assert_paid_once(&[first, stack.pay().await]).await;
    assert_eq!(former.proxy.calls("eth_sendRawTransaction"), 0);
}

#[tokio::test]
async fn a_restored_backup_adopts_what_was_sent_after_it() {
    let stack = Stack::start().await;
    let run = async |sql: &'static str| sqlx::raw_sql(sql).execute(&stack.pool).await.unwrap();
    stack.node.proxy.always(Fault::DropTransactions);
    let sender = stack.sender(brisk()).await;
    let old = stack.pay().await;
    stack.pending(old.id).await;
    run("CREATE TABLE jobs AS TABLE sender.jobs; CREATE TABLE attempts AS TABLE sender.attempts")
        .await;

    stack.node.anvil.spike_base_fee(100 * GWEI).await;
    eventually("a bump", async || (stack.attempts(old.id).await > 1).then_some(())).await;
    stack.node.proxy.clear();
    let bumped = stack.mined(old.id).await;
    stack.mined(stack.pay().await.id).await;
    sender.shutdown().await;
    run("DELETE FROM sender.jobs;
         INSERT INTO sender.jobs OVERRIDING SYSTEM VALUE TABLE jobs;
         INSERT INTO sender.attempts TABLE attempts")
    .await;

    let _sender = stack.sender(brisk()).await;
    let new = stack.pay().await;
    stack.assert_paid_once(&[new, old]).await;
    assert_eq!(stack.state(old.id).await, JobState::Finalized(bumped));
}

#[tokio::test]
async fn nothing_is_sent_to_a_fresh_chain_under_an_old_database() {
    let mut stack = Stack::start().await;
    let sender = stack.sender(brisk()).await;
    stack.mined(stack.pay().await.id).await;
    sender.shutdown().await;

    let args = ["--timestamp", "1700000000"].map(String::from).to_vec();
    stack.node = Node::start_with(AnvilOptions { args, ..AnvilOptions::default() }).await;
    let sender = stack.sender(brisk()).await;
    stack.pay().await;
    assert!(problem(&sender, "other_chain").await.contains("an empty database"));
    stack.node.rounds(3).await;
    assert_eq!(stack.node.proxy.calls("eth_sendRawTransaction"), 0);
}

#[tokio::test]
async fn sending_stops_when_a_final_block_is_replaced() {
    let stack = Stack::start().await;
    let sender = stack.sender(brisk()).await;
    stack.assert_paid_once(&[stack.pay().await]).await;
    stack.node.anvil.reorg(stack.node.anvil.block_number().await).await;
    assert!(problem(&sender, "other_chain").await.contains("which was final"));
}

#[tokio::test]
async fn broken_database_connections_are_outlived() {
    let stack = Stack::start().await;
    let _sender = stack.sender(brisk()).await;
    let first = stack.pay().await;
    stack.mined(first.id).await;
    let mut ours = stack.pool.acquire().await.unwrap();
    let cut = "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity
               WHERE datname = current_database() AND pid <> pg_backend_pid()";
    sqlx::raw_sql(cut).execute(&mut *ours).await.unwrap();
    let stack = Stack {
        pool: proofmark_database::connect(&stack.database_url, "public", 3).await.unwrap(),
        ..stack
    };
    stack.assert_paid_once(&[first, stack.pay().await]).await;
}
