//! This replica's view of the registry's epoch and committee.
//!
//! One task reads it, at intervals and on demand. Requests that must not act on an old epoch share
//! its next read, so no number of them asks more of the node than a few reads a second.

use std::sync::Arc;
use std::time::Duration;

use alloy::primitives::{Address, B256};
use alloy::sol_types::SolCall;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{BlockId, Header, Rpc, RpcError};
use tokio::sync::{Notify, watch};
use tokio::time::{Instant, sleep, timeout};

const SHORTEST_PAUSE: Duration = Duration::from_millis(50);
/// A lower head is taken for a lagging node's, until it has lasted long enough to be a reorg.
const LOWER_HEAD_PATIENCE: Duration = Duration::from_secs(10);

/// The registry at one block.
#[derive(Debug)]
pub(crate) struct View {
    pub(crate) block: u64,
    pub(crate) hash: B256,
    pub(crate) epoch: u64,
    pub(crate) committee: u64,
    pub(crate) threshold: usize,
    pub(crate) members: Vec<Address>,
}

#[derive(Clone)]
struct Reading {
    view: Arc<View>,
    /// When the last attempt began.
    began: Instant,
    problem: Option<String>,
}

pub(crate) struct Registry {
    pub(crate) rpc: Rpc,
    pub(crate) address: Address,
    latest: watch::Sender<Reading>,
    wanted: Notify,
}

impl Registry {
    pub(crate) async fn open(rpc: Rpc, address: Address) -> Result<Self, RpcError> {
        let began = Instant::now();
        let view = Arc::new(read(&rpc, address, rpc.head().await?).await?);
        let latest = watch::Sender::new(Reading { view, began, problem: None });
        Ok(Self { rpc, address, latest, wanted: Notify::new() })
    }

    pub(crate) fn last_seen(&self) -> Arc<View> {
        self.latest.borrow().view.clone()
    }

    /// Why the last read failed, if it did.
    pub(crate) fn problem(&self) -> Option<String> {
        self.latest.borrow().problem.clone()
    }

    /// A view whose reading began after this call, unless that fails or takes too long.
    pub(crate) async fn fresh(&self, patience: Duration) -> Option<Arc<View>> {
        let asked = Instant::now();
        let mut readings = self.latest.subscribe();
        self.wanted.notify_one();
        let next = readings.wait_for(|reading| reading.began >= asked);
        let reading = timeout(patience, next).await.ok()?.ok()?;
        reading.problem.is_none().then(|| reading.view.clone())
    }

    pub(crate) async fn call<C: SolCall + Sync>(
        &self,
        call: &C,
        view: &View,
    ) -> Result<C::Return, RpcError> {
        self.rpc.call(self.address, call, BlockId::hash(view.hash)).await
    }

    /// Keeps the view up to date, for ever.
    pub(crate) async fn follow(&self, every: Duration) {
        let mut head_stood_at = Instant::now();
        loop {
            sleep(SHORTEST_PAUSE).await;
            timeout(every.saturating_sub(SHORTEST_PAUSE), self.wanted.notified()).await.ok();
            let began = Instant::now();
            let (view, problem) = match self.next_view(&mut head_stood_at).await {
                Ok(view) => (view, None),
                Err(error) => (self.last_seen(), Some(error.to_string())),
            };
            if let (Some(problem), None) = (&problem, self.problem()) {
                tracing::warn!(problem, "cannot read the registry");
            }
            metrics::gauge!("proofmark_attestor_epoch").set(view.epoch as f64);
            self.latest.send_replace(Reading { view, began, problem });
        }
    }

    async fn next_view(&self, head_stood_at: &mut Instant) -> Result<Arc<View>, RpcError> {
        let (known, head) = (self.last_seen(), self.rpc.head().await?);
        if head.number < known.block && head_stood_at.elapsed() < LOWER_HEAD_PATIENCE {
            self.rpc.rotate();
            return Ok(known);
        }
        let unchanged = head.hash == known.hash;
        let view =
            if unchanged { known } else { Arc::new(read(&self.rpc, self.address, head).await?) };
        *head_stood_at = Instant::now();
        Ok(view)
    }
}

async fn read(rpc: &Rpc, registry: Address, head: Header) -> Result<View, RpcError> {
    let at = BlockId::hash(head.hash);
    let (epoch, committee, threshold, members) = tokio::try_join!(
        rpc.call(registry, &abi::epochCall {}, at),
        rpc.call(registry, &abi::committeeCall {}, at),
        rpc.call(registry, &abi::thresholdCall {}, at),
        rpc.call(registry, &abi::membersCall {}, at),
    )?;
    let (block, hash) = (head.number, head.hash);
    Ok(View { block, hash, epoch, committee, threshold: threshold as usize, members })
}
