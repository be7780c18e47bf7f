//! The loop of the replica that holds an account's lease.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::{Duration, Instant};

use alloy::eips::{BlockId, BlockNumHash};
use alloy::primitives::{Address, B256, U256};
use proofmark_database::{Lease, LeaseError};
use sqlx::PgPool;
use tokio::sync::Notify;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use super::budget::Budget;
use super::flights::Delivery;
use super::store::accounts::{self, Backlog};
use super::store::nonces::{self, Flight};
use super::{JobId, Problem, SenderConfig};
use crate::fees::Market;
use crate::{Header, Key, Rpc, RpcError};

/// The pause after progress. It doubles up to the polling interval, so fast chains feel fast.
const SHORTEST_PAUSE: Duration = Duration::from_millis(10);
const IDLE_PAUSE: Duration = Duration::from_secs(5);
const REPORT_EVERY: Duration = Duration::from_secs(30);
/// How long shutdown waits for a round. Cutting one short is as safe as a crash.
const GRACE: Duration = Duration::from_secs(3);

/// What every term of leadership starts from.
#[derive(Clone)]
pub(super) struct Setting {
    pub account: Address,
    pub key: Key,
    pub rpc: Rpc,
    pub config: SenderConfig,
    pub pool: PgPool,
}

/// Why a round ended early. The next starts again from the database.
#[derive(Debug, thiserror::Error)]
pub(super) enum Halt {
    #[error(transparent)]
    Rpc(#[from] RpcError),
    #[error(transparent)]
    Lease(#[from] LeaseError),
    #[error(transparent)]
    Database(#[from] sqlx::Error),
    #[error(
        "its head is block {head}, but we have seen block {seen}; if it is not catching up but was \
         reset, start again with an empty database"
    )]
    Lagging { head: u64, seen: u64 },
    #[error("{0}")]
    OtherChain(String),
}

/// The chain as one round sees it.
pub(super) struct View {
    pub head: Header,
    /// How many nonces the account had used at `head`.
    pub used_nonces: u64,
    pub market: Market,
    pub budget: Budget,
}

/// One term. Its memory only saves requests and times retries; the database holds every fact.
pub(super) struct Leader {
    pub setting: Setting,
    pub lease: Lease,
    /// A head whose chain holds every job that is recorded as mined.
    pub trusted: Option<BlockNumHash>,
    /// Whether the head or the mined jobs changed since jobs were last confirmed and finalized.
    pub needs_promotion: bool,
    /// A head, and the final height under it.
    pub finality: Option<(B256, u64)>,
    pub behind_since: Option<Instant>,
    pub gap_since: Option<(u64, Instant)>,
    pub deliveries: HashMap<B256, Delivery>,
    /// Waiting jobs whose two simulations disagree, and since when.
    pub doubts: HashMap<JobId, Instant>,
    pub contracts: HashSet<Address>,
    /// Whether this round moved a job, so that the next may find more to do.
    pub progressed: bool,
    problems: Vec<Problem>,
    backlog: Backlog,
    failing_since: Option<Instant>,
    reported: Option<(Vec<Problem>, Instant)>,
}

impl Leader {
    pub(super) fn new(setting: Setting, lease: Lease) -> Self {
        Self {
            setting,
            lease,
            trusted: None,
            needs_promotion: true,
            finality: None,
            behind_since: None,
            gap_since: None,
            deliveries: HashMap::new(),
            doubts: HashMap::new(),
            contracts: HashSet::new(),
            progressed: false,
            problems: Vec::new(),
            backlog: Backlog::default(),
            failing_since: None,
            reported: None,
        }
    }

    pub(super) async fn run(mut self, enqueued: Arc<Notify>, shutdown: CancellationToken) {
        let heads = self.setting.rpc.new_heads();
        let poll = self.setting.config.poll();
        let mut pause = poll;
        loop {
            tokio::select! {
                () = self.round_and_report() => {}
                () = async { shutdown.cancelled().await; sleep(GRACE).await } => return,
            }
            let is_failing = self.failing_since.is_some();
            let is_idle = self.backlog == Backlog::default() && self.problems.is_empty();
            pause = match (is_failing, self.progressed, is_idle) {
                (false, true, _) => SHORTEST_PAUSE,
                (false, false, true) => IDLE_PAUSE.min(poll * 5),
                _ => poll.min(pause * 2),
            };
            // A failing node or database is not helped by being asked again at every wake-up.
            tokio::select! {
                () = shutdown.cancelled() => return,
                () = sleep(pause) => {}
                () = enqueued.notified(), if !is_failing => {}
                () = heads.wait(pause), if !is_failing && !is_idle => {}
            }
        }
    }

    async fn round(&mut self) -> Result<(), Halt> {
        let Setting { account, rpc, pool, config, .. } = self.setting.clone();
        let (head, balance) = tokio::try_join!(rpc.head(), rpc.balance(account))?;
        self.gauge("proofmark_sender_balance_ether", f64::from(balance) / 1e18);
        if balance < config.min_balance() {
            self.note(Problem::Balance { account, balance, needed: config.min_balance() });
        }
        self.follow(&head).await?;

        self.backlog = accounts::backlog(&pool, account).await?;
        self.gauge("proofmark_sender_waiting_jobs", self.backlog.waiting as f64);
        self.gauge("proofmark_sender_pending_jobs", self.backlog.pending as f64);
        if self.backlog.waiting + self.backlog.pending == 0 {
            return self.promote(&head).await;
        }
        let used_nonces = rpc.nonce(account, BlockId::number(head.number)).await?;
        let flights = nonces::flights(&pool, account).await?;
        let flights = self.settle(flights, &head, used_nonces).await?;
        self.promote(&head).await?;
        if flights.is_empty() && self.backlog.waiting == 0 {
            return Ok(());
        }
        let mut view = self.view(head, used_nonces, balance, &flights).await?;
        self.push(&flights, &mut view).await?;
        self.admit(&flights, &mut view).await
    }

    async fn view(
        &self,
        head: Header,
        used_nonces: u64,
        balance: U256,
        flights: &[Flight],
    ) -> Result<View, Halt> {
        let Setting { account, rpc, pool, config, .. } = &self.setting;
        let reserved = (flights.iter().filter(|flight| flight.newest.terms.nonce >= used_nonces))
            .map(|flight| flight.newest.terms.worst_case().saturating_add(flight.order.call.value))
            .fold(U256::ZERO, U256::saturating_add);
        let allowance = match config.daily_cap() {
            Some(cap) => Some(cap.saturating_sub(accounts::spent_in_a_day(pool, *account).await?)),
            None => None,
        };
        let budget = Budget {
            account: *account,
            balance,
            reserved,
            floor: self.setting.config.min_balance(),
            allowance,
        };
        Ok(View { market: Market::read(rpc, &head).await?, head, used_nonces, budget })
    }

    async fn round_and_report(&mut self) {
        let earlier = std::mem::take(&mut self.problems);
        self.progressed = false;
        match self.round().await {
            Ok(()) => self.failing_since = None,
            Err(halt) => self.explain(halt, earlier),
        }
        if let Err(error) = self.report().await {
            tracing::debug!(%error, "cannot store the sender's report");
        }
    }

    fn explain(&mut self, halt: Halt, earlier: Vec<Problem>) {
        tracing::debug!(%halt, "the sender's round ended early");
        let failing_for = self.failing_since.get_or_insert_with(Instant::now).elapsed();
        let is_lasting = failing_for >= self.setting.config.patience();
        let cause = halt.to_string();
        match halt {
            Halt::OtherChain(_) => self.note(Problem::OtherChain { cause }),
            Halt::Rpc(_) | Halt::Lagging { .. } if is_lasting => self.note(Problem::Rpc { cause }),
            Halt::Lease(_) | Halt::Database(_) if is_lasting => {
                self.note(Problem::Database { cause });
            }
            _ => {}
        }
        // A round that did not finish has not shown any problem to be over.
        earlier.into_iter().for_each(|problem| self.note(problem));
    }

    fn publish_problems(&self) {
        for code in Problem::CODES {
            let has = |problems: &[Problem]| problems.iter().any(|found| found.code() == code);
            let account = self.setting.account.to_string();
            metrics::gauge!("proofmark_sender_problem", "account" => account, "code" => code)
                .set(u8::from(has(&self.problems)));
        }
    }

    async fn report(&mut self) -> Result<(), Halt> {
        self.publish_problems();
        let known = match &self.reported {
            Some((known, at)) if *known == self.problems && at.elapsed() < REPORT_EVERY => {
                return Ok(());
            }
            Some((known, _)) => known.as_slice(),
            None => &[],
        };
        for problem in &self.problems {
            if !known.iter().any(|known| known.code() == problem.code()) {
                tracing::warn!(account = %self.setting.account, code = problem.code(), "{problem}");
            }
        }
        let mut transaction = self.lease.begin().await?;
        accounts::report(&mut transaction, self.setting.account, &self.problems).await?;
        transaction.commit().await?;
        self.reported = Some((self.problems.clone(), Instant::now()));
        Ok(())
    }

    /// Keeps the first problem of each kind.
    pub(super) fn note(&mut self, problem: Problem) {
        if !self.problems.iter().any(|known| known.code() == problem.code()) {
            self.problems.push(problem);
        }
    }

    pub(super) fn count(&mut self, event: &'static str, jobs: u64) {
        self.progressed = true;
        let account = self.setting.account.to_string();
        metrics::counter!("proofmark_sender_events_total", "account" => account, "event" => event)
            .increment(jobs);
    }

    fn gauge(&self, name: &'static str, value: f64) {
        metrics::gauge!(name, "account" => self.setting.account.to_string()).set(value);
    }
}

/// Gauges describe the account only while this replica leads; left alone, an old alarm would ring on.
impl Drop for Leader {
    fn drop(&mut self) {
        self.problems.clear();
        self.publish_problems();
        self.gauge("proofmark_sender_balance_ether", f64::NAN);
        self.gauge("proofmark_sender_waiting_jobs", 0.0);
        self.gauge("proofmark_sender_pending_jobs", 0.0);
    }
}
