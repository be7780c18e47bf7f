//! A node behind a fault proxy, and a database beside it.

use std::time::{Duration, Instant};

use alloy::primitives::{Address, U256};
use proofmark_chain::sender::{self, Inclusion, JobId, JobOptions, JobState, Sender, SenderConfig};
use proofmark_chain::{BlockId, Call, DeployPlan, Key, RetryPolicy, Rpc, RpcOptions};
use proofmark_devnet::AnvilOptions;
use proofmark_faults::{Anvil, FaultProxy};
use sqlx::PgPool;

pub(crate) const GWEI: u128 = 1_000_000_000;
pub(crate) const QUEUE: &str = "test";
const PAYMENT: U256 = U256::from_limbs([1_000, 0, 0, 0]);

pub(crate) fn key() -> Key {
    Key::development(1)
}

pub(crate) fn brisk() -> SenderConfig {
    SenderConfig { send_poll_ms: 50, bump_after_secs: 1, ..SenderConfig::default() }
}

pub(crate) async fn connect(urls: &[String]) -> Rpc {
    let retry = RetryPolicy { first_wait: Duration::from_millis(5), ..RetryPolicy::default() };
    Rpc::connect_with(urls, RpcOptions { retry, timeout: Duration::from_secs(60) }).await.unwrap()
}

pub(crate) async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(120);
    loop {
        if let Some(found) = look().await {
            return found;
        }
        assert!(Instant::now() < deadline, "never happened: {what}");
        tokio::time::sleep(Duration::from_millis(25)).await;
    }
}

pub(crate) async fn problem(sender: &Sender, code: &str) -> String {
    let find = async || sender.problems().await.into_iter().find(|found| found.code() == code);
    eventually(code, find).await.to_string()
}

pub(crate) async fn ready(sender: &Sender) {
    eventually("readiness", async || sender.problems().await.is_empty().then_some(())).await;
}

pub(crate) struct Node {
    pub process: proofmark_devnet::Anvil,
    pub anvil: Anvil,
    pub proxy: FaultProxy,
    /// Through the proxy.
    pub rpc: Rpc,
    /// Past the proxy.
    pub truth: Rpc,
}

impl Node {
    pub(crate) async fn start() -> Self {
        Self::start_with(AnvilOptions::default()).await
    }

    pub(crate) async fn start_with(options: AnvilOptions) -> Self {
        let process = proofmark_devnet::Anvil::start(&options).unwrap();
        let proxy = FaultProxy::start(process.url(), 7).await;
        let (rpc, truth) = (connect(&[proxy.url()]).await, connect(&[process.url()]).await);
        Self { anvil: Anvil::new(process.url()), process, proxy, rpc, truth }
    }

    /// Deploys a registry, whose constructor logs events.
    pub(crate) async fn registry(&self, owner: Address) -> Address {
        let (plan, deployer) = (DeployPlan::development(owner, owner, vec![]), Key::development(0));
        proofmark_chain::deploy_registry(&self.truth, &deployer, &plan).await.unwrap().0
    }

    pub(crate) async fn nonce(&self, block: BlockId) -> u64 {
        self.truth.nonce(key().address(), block).await.unwrap()
    }

    pub(crate) async fn pooled(&self, count: u64) {
        let look = async || (self.nonce(BlockId::pending()).await == count).then_some(());
        eventually("transactions in the pool", look).await;
    }

    /// Waits until the sender has had every chance to do what it must not.
    pub(crate) async fn rounds(&self, count: u64) {
        let target = self.proxy.calls("eth_getBalance") + count;
        let look = async || (self.proxy.calls("eth_getBalance") > target).then_some(());
        eventually("more rounds", look).await;
    }
}

/// A job that pays an address of its own, whose balance so counts how often it was carried out.
#[derive(Clone, Copy)]
pub(crate) struct Payment {
    pub id: JobId,
    pub to: Address,
}

pub(crate) struct Stack {
    pub node: Node,
    pub database_url: String,
    pub pool: PgPool,
}

impl Stack {
    pub(crate) async fn start() -> Self {
        let database_url = proofmark_devnet::fresh_database().await.unwrap();
        sender::migrate(&database_url).await.unwrap();
        let pool = proofmark_database::connect(&database_url, "public", 3).await.unwrap();
        Self { node: Node::start().await, database_url, pool }
    }

    pub(crate) async fn sender(&self, config: SenderConfig) -> Sender {
        Sender::start(&self.database_url, self.node.rpc.clone(), key(), config).await.unwrap()
    }

    pub(crate) async fn enqueue(&self, call: &Call, options: JobOptions) -> JobId {
        let connection = &mut self.pool.acquire().await.unwrap();
        sender::enqueue_with(connection, key().address(), QUEUE, call, options).await.unwrap()
    }

    pub(crate) async fn pay(&self) -> Payment {
        let to = Key::random().address();
        Payment { id: self.enqueue(&Call::transfer(to, PAYMENT), JobOptions::default()).await, to }
    }

    pub(crate) async fn state(&self, id: JobId) -> JobState {
        sender::job(&self.pool, id).await.unwrap().unwrap().state
    }

    pub(crate) async fn reaches(&self, id: JobId, wanted: fn(&JobState) -> bool) -> JobState {
        eventually("a job's state", async || Some(self.state(id).await).filter(wanted)).await
    }

    pub(crate) async fn pending(&self, id: JobId) -> JobState {
        self.reaches(id, |state| matches!(state, JobState::Pending { .. })).await
    }

    pub(crate) async fn mined(&self, id: JobId) -> Inclusion {
        self.reaches(id, |state| state.inclusion().is_some()).await.inclusion().unwrap().clone()
    }

    pub(crate) async fn attempts(&self, id: JobId) -> i64 {
        let count = sqlx::query_scalar("SELECT count(*) FROM sender.attempts WHERE job_id = $1");
        count.bind(id).fetch_one(&self.pool).await.unwrap()
    }

    /// Mines until every payment is final, then checks each against the chain itself.
    pub(crate) async fn assert_paid_once(&self, payments: &[Payment]) {
        for payment in payments {
            let inclusion = eventually("finality", async || match self.state(payment.id).await {
                JobState::Finalized(inclusion) => Some(inclusion),
                JobState::Confirmed(_) => {
                    self.node.anvil.mine(33).await;
                    None
                }
                _ => {
                    self.node.anvil.mine(1).await;
                    None
                }
            });
            let inclusion = inclusion.await;
            let receipt = self.node.truth.receipt(inclusion.tx_hash).await.unwrap().unwrap();
            assert_eq!((receipt.block_hash, receipt.success), (inclusion.block_hash, true));
        }
        for payment in payments {
            assert_eq!(self.node.truth.balance(payment.to).await.unwrap(), PAYMENT);
        }
    }
}
