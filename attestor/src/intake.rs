//! From a verified statement to a durable place in the queue.
//!
//! Requests hand their statements to one writer, which commits all that gathered during its last
//! commit in a single query. An idle writer commits at once.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use proofmark_proofs::Circuit;
use proofmark_service::{ApiError, Caller};
use sqlx::PgPool;
use tokio::sync::{mpsc, oneshot};

use crate::Attestor;
use crate::circuits::is_checkable;
use crate::error::chain_unavailable;
use crate::statement::{Route, Stage};
use crate::store::queue::{self, Admission, Entry};

const REQUESTS_PER_COMMIT: usize = 256;
const EPOCH_PATIENCE: Duration = Duration::from_secs(10);
const FULL_RETRY: Duration = Duration::from_secs(5);

struct Write {
    entries: Vec<Entry>,
    epoch: u64,
    reply: oneshot::Sender<Result<Vec<Admission>, ApiError>>,
}

pub(crate) struct Intake {
    writer: mpsc::Sender<Write>,
    /// Counted now and then in the database, and raised in between by what this replica adds.
    pub(crate) depth: AtomicU64,
}

impl Intake {
    /// The writer lives as long as this, so requests that outlast a shutdown signal still commit.
    pub(crate) fn start(pool: PgPool) -> Self {
        let (writer, writes) = mpsc::channel(4 * REQUESTS_PER_COMMIT);
        tokio::spawn(write(pool, writes));
        Self { writer, depth: AtomicU64::new(0) }
    }
}

async fn write(pool: PgPool, mut writes: mpsc::Receiver<Write>) {
    let mut group = Vec::new();
    while writes.recv_many(&mut group, REQUESTS_PER_COMMIT).await > 0 {
        let entries: Vec<&Entry> = group.iter().flat_map(|write| &write.entries).collect();
        let epoch = group.iter().map(|write| write.epoch).max().unwrap_or_default();
        let admitted = queue::admit(&pool, &entries, epoch).await;
        let mut admitted = admitted.map(Vec::into_iter).map_err(ApiError::from);
        for Write { entries, reply, .. } in group.drain(..) {
            let share = admitted.as_mut().map(|rest| rest.take(entries.len()).collect());
            reply.send(share.map_err(|error| error.clone())).ok();
        }
    }
}

/// Refuses, before any work is spent on it, what could not be queued or could never be posted.
pub(crate) fn screen(attestor: &Attestor, circuit: &Circuit, route: Route) -> Result<(), ApiError> {
    if route == Route::Proved && !is_checkable(circuit) {
        let system = circuit.system().as_str();
        let message = format!("The registry cannot check {system} proofs. Use another route.");
        return Err(ApiError::bad_request("route_unavailable", message).field("route"));
    }
    if route != Route::Proved && !attestor.committee.can_reach(&attestor.registry.last_seen()) {
        let message = "This attestor does not know enough committee members to get a batch signed.";
        let hint = "Use the proved route, or the committee's sender. Its operator sets --peer.";
        return Err(ApiError::unavailable("no_quorum", message).hint(hint));
    }
    if attestor.intake.depth.load(Ordering::Relaxed) >= attestor.config.max_queue {
        let message = "Too many statements are waiting for the chain. Try again.";
        return Err(ApiError::unavailable("queue_full", message).retry_after(FULL_RETRY));
    }
    Ok(())
}

/// Queues the entries. An `Ok` is the promise that the statement will be, or is, on chain.
pub(crate) async fn accept(
    attestor: &Attestor,
    caller: &Caller,
    entries: Vec<Entry>,
) -> Result<Vec<Result<Stage, ApiError>>, ApiError> {
    let mut epoch = attestor.registry.last_seen().epoch;
    loop {
        let admissions = commit(attestor, caller, entries.clone(), epoch).await?;
        // "Already there" holds only for the epoch that is current now, so that is worth a read.
        let mut is_current = true;
        if admissions.iter().any(|admission| admission.batched.is_some()) {
            match attestor.registry.fresh(EPOCH_PATIENCE).await {
                Some(view) if view.epoch > epoch => {
                    epoch = view.epoch;
                    continue;
                }
                view => is_current = view.is_some(),
            }
        }
        let answer = |admission: &Admission| match admission.batched {
            Some(_) if !is_current => Err(chain_unavailable()),
            _ => promise(admission),
        };
        return Ok(admissions.iter().map(answer).collect());
    }
}

pub(crate) fn promise(admission: &Admission) -> Result<Stage, ApiError> {
    if admission.retired {
        let message = "The registry's owner has retired this circuit, so it takes no more proofs.";
        return Err(ApiError::conflict("circuit_retired", message).field("circuit_id"));
    }
    if admission.struck {
        let message = "This statement was struck. Only the proved route can lift a strike.";
        return Err(ApiError::conflict("statement_struck", message).field("route"));
    }
    Ok(admission.batched.unwrap_or(Stage::Queued))
}

async fn commit(
    attestor: &Attestor,
    caller: &Caller,
    entries: Vec<Entry>,
    epoch: u64,
) -> Result<Vec<Admission>, ApiError> {
    let admissions = if caller.gas_per_day.is_some() {
        commit_within_quota(&attestor.pool, caller, &entries, epoch).await?
    } else {
        let (reply, committed) = oneshot::channel();
        let write = Write { entries, epoch, reply };
        attestor.intake.writer.send(write).await.map_err(ApiError::internal)?;
        committed.await.map_err(ApiError::internal)??
    };
    let added = admissions.iter().filter(|admission| admission.added).count() as u64;
    if added > 0 {
        attestor.intake.depth.fetch_add(added, Ordering::Relaxed);
        attestor.work.send_replace(());
    }
    Ok(admissions)
}

/// In a transaction of its own, since a quota that runs out must undo no other client's write.
async fn commit_within_quota(
    pool: &PgPool,
    caller: &Caller,
    entries: &[Entry],
    epoch: u64,
) -> Result<Vec<Admission>, ApiError> {
    let mut transaction = pool.begin().await?;
    let all: Vec<&Entry> = entries.iter().collect();
    let admissions = queue::admit(&mut *transaction, &all, epoch).await?;
    let mut counted = HashSet::new();
    let gas = std::iter::zip(entries, &admissions)
        .filter(|(entry, admission)| admission.added && counted.insert(entry.key()))
        .map(|(entry, _)| entry.route.gas(entry.statement.inputs.len()))
        .sum();
    if gas > 0 {
        caller.charge_gas(&mut transaction, gas).await?;
    }
    transaction.commit().await?;
    Ok(admissions)
}
