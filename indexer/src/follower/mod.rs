//! Keeps the mirror level with the chain.
//!
//! A round starts from the cursor in Postgres and the head of one node. It unwinds what the chain has
//! dropped (`reorg`), or reads what it has gained (`fetch`) while `writer` commits it. Nothing
//! that matters outlives a round in memory, so any replica can take over between any two commits.

mod fetch;
mod logs;
mod node;
mod problem;
mod reorg;
mod span;
mod writer;

use std::time::{Duration, Instant};

use metrics::{counter, gauge};
use proofmark_chain::bindings::Eligibility;
use proofmark_chain::{BlockId, ErrorKind, Header, Rpc};
use proofmark_database::Lease;
use rand::Rng;
use sqlx::PgPool;
use tokio::sync::mpsc;
use tokio_util::sync::CancellationToken;
use tokio_util::task::AbortOnDropHandle;

use self::fetch::Fetcher;
use self::node::Node;
use self::problem::Problem;
use self::span::Span;
use self::writer::{Sighting, Writer};
use crate::block::Block;
use crate::config::{Config, Source};
use crate::store::{cursor, rows};
use crate::vouch::{Standing, unix_now};

/// Chunks that may wait for the writer. With their size, this bounds a backfill's memory.
const CHUNKS_AHEAD: usize = 2;
/// How often an unchanged head is written down as seen.
const CONFIRM_EVERY_SECS: f64 = 0.5;
const FIRST_BACKOFF: Duration = Duration::from_millis(100);
const LONGEST_BACKOFF: Duration = Duration::from_secs(5);

/// What following needs, on any replica.
#[derive(Clone)]
pub(crate) struct Follower {
    pub(crate) config: Config,
    pub(crate) pool: PgPool,
    pub(crate) rpc: Rpc,
    pub(crate) source: Source,
    pub(crate) first_block: u64,
}

/// When the next round is due.
enum Next {
    Now,
    AtNewHead,
}

impl Follower {
    /// Follows whenever this replica is elected, until `shutdown`.
    pub(crate) async fn run(self, shutdown: CancellationToken) {
        // One name for any chain: a schema holds one mirror, so it must have one writer.
        let name = "indexer".to_owned();
        proofmark_database::lead(self.pool.clone(), name, shutdown.clone(), |lease| {
            let (follower, shutdown) = (self.clone(), shutdown.clone());
            async move {
                let _leading = Leading::announce();
                shutdown.run_until_cancelled(follower.follow(&lease)).await;
            }
        })
        .await;
    }

    async fn follow(&self, lease: &Lease) {
        let poll = self.config.poll_interval(self.source.chain_id);
        let wakeups = self.rpc.new_heads();
        let mut span = Span::new(self.config.index_max_range);
        let (mut backoff, mut failed_at) = (FIRST_BACKOFF, None);
        loop {
            let mut cursor = None;
            match self.round(lease, &mut span, &mut cursor).await {
                Ok(Next::Now) => {}
                Ok(Next::AtNewHead) => {
                    backoff = FIRST_BACKOFF;
                    wakeups.wait(poll).await;
                }
                Err(Problem::Replaced) => return,
                Err(problem) => {
                    self.report(lease, &problem).await;
                    // A flaky node that still lets the cursor move is not one to back away from.
                    let stuck = std::mem::replace(&mut failed_at, cursor) == cursor;
                    backoff = if stuck { LONGEST_BACKOFF.min(backoff * 2) } else { FIRST_BACKOFF };
                    let wait = rand::thread_rng().gen_range(backoff / 2..=backoff);
                    tokio::time::sleep(wait.max(asked_to_wait(&problem))).await;
                }
            }
        }
    }

    /// Leaves in `started_at` the cursor that it found.
    async fn round(
        &self,
        lease: &Lease,
        span: &mut Span,
        started_at: &mut Option<Block>,
    ) -> Result<Next, Problem> {
        let Some(standing) = cursor::standing(&self.pool).await? else {
            let mut transaction = lease.begin().await?;
            cursor::bind(&mut transaction, &self.source).await?;
            transaction.commit().await?;
            return Ok(Next::Now);
        };
        if standing.source != self.source {
            return Err(Problem::OtherSource);
        }
        let node = Node { rpc: self.rpc.pinned(), addresses: self.source.addresses() };
        *started_at = standing.latest;
        let Some(cursor) = standing.latest else {
            return self.drop_anchor(lease, &node).await;
        };
        let at = Instant::now();
        let head = node.rpc.head().await?;
        if head.hash == cursor.hash {
            return self.rest(lease, &standing, cursor, at).await;
        }
        if head.parent_hash != cursor.hash {
            let kept = cursor::kept_blocks(&self.pool).await?;
            let window = self.config.index_reorg_window;
            let common = reorg::common_block(&node, &kept, head.number, window).await?;
            if common != cursor {
                return self.unwind(lease, cursor, common).await;
            }
        }
        self.catch_up(lease, &node, span, cursor, &head, at).await
    }

    /// Starts an empty mirror at the block before the first, whose hash will identify the chain.
    async fn drop_anchor(&self, lease: &Lease, node: &Node) -> Result<Next, Problem> {
        let ask = Eligibility::registryCall {};
        match node.rpc.call(self.source.eligibility, &ask, BlockId::latest()).await {
            Ok(registry) if registry == self.source.registry => {}
            Err(cause)
                if !matches!(cause.kind(), ErrorKind::Reverted(_) | ErrorKind::Malformed) =>
            {
                return Err(cause.into());
            }
            _ => return Err(Problem::WrongContracts),
        }
        let anchor = Block::from(&node.header(self.first_block.saturating_sub(1)).await?);
        let mut transaction = lease.begin().await?;
        if !cursor::anchor(&mut transaction, anchor).await? {
            return Err(Problem::CursorMoved);
        }
        transaction.commit().await?;
        Ok(Next::Now)
    }

    async fn rest(
        &self,
        lease: &Lease,
        standing: &Standing,
        head: Block,
        seen_at: Instant,
    ) -> Result<Next, Problem> {
        if standing.silence_secs.is_none_or(|silence| silence >= CONFIRM_EVERY_SECS) {
            let mut transaction = lease.begin().await?;
            if !cursor::confirm(&mut transaction, head, seen_at.elapsed()).await? {
                return Err(Problem::MissedDeployment);
            }
            transaction.commit().await?;
        }
        // It may be the node that has stalled and not the chain, so another is tried in good time.
        let max_age = self.config.max_head_age_secs(self.source.chain_id);
        if max_age.is_some_and(|max_age| unix_now().saturating_sub(head.timestamp) > max_age / 2) {
            self.rpc.rotate();
        }
        Ok(Next::AtNewHead)
    }

    async fn unwind(&self, lease: &Lease, cursor: Block, common: Block) -> Result<Next, Problem> {
        let mut transaction = lease.begin().await?;
        if !cursor::retreat(&mut transaction, cursor, common).await? {
            return Err(Problem::CursorMoved);
        }
        let retracted = rows::unwind(&mut transaction, common.number).await?;
        transaction.commit().await?;

        let depth = cursor.number - common.number;
        tracing::warn!(depth, block = common.number, retracted, "unwound a reorg");
        counter!("proofmark_indexer_reorgs_total").increment(1);
        counter!("proofmark_indexer_retractions_total").increment(retracted);
        gauge!("proofmark_indexer_last_reorg_depth").set(depth as f64);
        Ok(Next::Now)
    }

    async fn catch_up(
        &self,
        lease: &Lease,
        node: &Node,
        span: &mut Span,
        cursor: Block,
        head: &Header,
        at: Instant,
    ) -> Result<Next, Problem> {
        if head.number.saturating_sub(cursor.number) > self.config.index_max_lag {
            // Queries must learn of the lag even if not one of these blocks can be read.
            let mut transaction = lease.begin().await?;
            cursor::note_head(&mut transaction, head.number).await?;
            transaction.commit().await?;
        }
        let finalized = node.rpc.finalized(head.number, self.config.index_finality_depth).await?;
        let sighting = Sighting { head: head.into(), finalized: Block::from(&finalized), at };
        let window = self.config.index_reorg_window;
        let witness = rows::last_block_with_events(&self.pool).await?;

        let (chunks, receiver) = mpsc::channel(CHUNKS_AHEAD);
        let writer = Writer { lease: lease.clone(), source: self.source, window, cursor, sighting };
        let writer = AbortOnDropHandle::new(tokio::spawn(writer.run(receiver)));
        let fetcher = Fetcher { node, span, cursor, witness, chunks };
        let fetched = fetcher.run(head.number, window).await;
        writer.await??;
        fetched.map(|()| Next::AtNewHead)
    }

    async fn report(&self, lease: &Lease, problem: &Problem) {
        let code = problem.code();
        counter!("proofmark_indexer_problems_total", "code" => code).increment(1);
        if problem.discredits_mirror() {
            tracing::error!(code, %problem, "the indexer has stopped answering");
        } else {
            let cause = std::error::Error::source(problem).map(tracing::field::display);
            tracing::warn!(code, %problem, cause, "cannot follow the chain; trying again");
        }
        if problem.blames_node() {
            self.rpc.rotate();
        }
        let recorded = async {
            let mut transaction = lease.begin().await?;
            let (message, discredits) = (problem.to_string(), problem.discredits_mirror());
            cursor::note_problem(&mut transaction, code, &message, discredits).await?;
            Ok::<_, Problem>(transaction.commit().await?)
        };
        if let Err(failure) = recorded.await {
            tracing::warn!(%failure, "cannot record the problem");
        }
    }
}

fn asked_to_wait(problem: &Problem) -> Duration {
    match problem {
        Problem::Rpc(cause) => match cause.kind() {
            ErrorKind::Throttled { wait: Some(wait) } => Duration::from_secs(60).min(*wait),
            _ => Duration::ZERO,
        },
        _ => Duration::ZERO,
    }
}

/// Shows in a gauge that this replica leads, until it is dropped.
struct Leading;

impl Leading {
    fn announce() -> Self {
        gauge!("proofmark_indexer_leader").set(1);
        Self
    }
}

impl Drop for Leading {
    fn drop(&mut self) {
        gauge!("proofmark_indexer_leader").set(0);
    }
}
