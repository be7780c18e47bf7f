//! The threads that read and verify proofs, away from the async runtime.
//!
//! No thread ever waits for a batch to fill: it takes what gathered while it was busy.

use std::collections::HashMap;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use alloy::primitives::B256;
use metrics::counter;
use proofmark_proofs::Proof;
use proofmark_service::ApiError;
use tokio::sync::oneshot;

use super::cache::{Key, Verdicts};
use super::lanes::{Client, Cost, Full, Lanes};
use super::{Claim, Verdict};
use crate::error::{Error, unusable};
use crate::statement::Statement;

/// What a waiting job holds besides its text.
const JOB_BYTES: usize = 2048;
/// Other systems take about this many times a Groth16 proof, and gain nothing from batches.
const SLOW_SYSTEM_EFFORT: usize = 32;

pub(super) struct Job {
    pub(super) key: Key,
    pub(super) claim: Claim,
    /// The cached verdict. A true proof must still be read, to learn its statement.
    pub(super) known: Option<bool>,
}

struct State {
    lanes: Lanes<Job>,
    /// Everyone who waits for each job, so that identical requests share one verification.
    waiting: HashMap<Key, Vec<oneshot::Sender<Verdict>>>,
    idle: usize,
    closed: bool,
}

struct Inner {
    state: Mutex<State>,
    work: Condvar,
    verdicts: Arc<Verdicts>,
}

pub(super) struct Pool(Arc<Inner>);

impl Pool {
    pub(super) fn start(threads: usize, verdicts: &Arc<Verdicts>) -> Result<Self, Error> {
        let state = State { lanes: Lanes::new(), waiting: HashMap::new(), idle: 0, closed: false };
        let (state, work, verdicts) = (Mutex::new(state), Condvar::new(), verdicts.clone());
        let pool = Self(Arc::new(Inner { state, work, verdicts }));
        let threads = NonZero::new(threads).or_else(|| thread::available_parallelism().ok());
        for _ in 0..threads.map_or(1, NonZero::get) {
            let inner = pool.0.clone();
            let spawned = thread::Builder::new().name("verify".into()).spawn(move || inner.serve());
            spawned.map_err(|cause| Error::Setup(format!("cannot start a thread: {cause}")))?;
        }
        Ok(pool)
    }

    pub(super) async fn run(
        &self,
        client: Client,
        jobs: Vec<Job>,
    ) -> Result<Vec<Verdict>, ApiError> {
        let mut verdicts = Vec::with_capacity(jobs.len());
        for reply in self.enqueue(client, jobs)? {
            verdicts.push(reply.await.unwrap_or_else(|_| Err(panicked())));
        }
        Ok(verdicts)
    }

    fn enqueue(
        &self,
        client: Client,
        jobs: Vec<Job>,
    ) -> Result<Vec<oneshot::Receiver<Verdict>>, ApiError> {
        let bytes = jobs.iter().map(|job| job.cost().bytes).sum();
        let mut state = self.0.lock();
        state.lanes.room_for(client, bytes).map_err(busy)?;
        let mut replies = Vec::with_capacity(jobs.len());
        for job in jobs {
            let (reply, receiver) = oneshot::channel();
            replies.push(receiver);
            if job.known == Some(false) {
                reply.send(Ok(None)).ok();
            } else if let Some(others) = state.waiting.get_mut(&job.key) {
                others.push(reply);
            } else {
                state.waiting.insert(job.key, vec![reply]);
                state.lanes.push(client, job.cost(), job);
            }
        }
        if state.idle > 0 {
            self.0.work.notify_one();
        }
        Ok(replies)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.0.lock().closed = true;
        self.0.work.notify_all();
    }
}

impl Inner {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self) {
        while let Some(turn) = self.next_turn() {
            let (clients, jobs): (Vec<Client>, Vec<Job>) = turn.into_iter().unzip();
            let verdicts = catch_unwind(AssertUnwindSafe(|| self.verify(&jobs)))
                .unwrap_or_else(|_| vec![Err(panicked()); jobs.len()]);
            let mut replies = Vec::with_capacity(jobs.len());
            let mut state = self.lock();
            for ((client, job), verdict) in clients.into_iter().zip(&jobs).zip(verdicts) {
                if let Ok(statement) = &verdict {
                    state.lanes.record(client, statement.is_some());
                }
                replies.push((state.waiting.remove(&job.key).unwrap_or_default(), verdict));
            }
            drop(state);
            for (waiters, verdict) in replies {
                for waiter in waiters {
                    waiter.send(verdict.clone()).ok();
                }
            }
        }
    }

    fn next_turn(&self) -> Option<Vec<(Client, Job)>> {
        let mut state = self.lock();
        state.idle += 1;
        let nothing_to_do = |state: &mut State| state.lanes.is_empty() && !state.closed;
        state = self.work.wait_while(state, nothing_to_do).unwrap_or_else(PoisonError::into_inner);
        state.idle -= 1;
        let idle = state.idle;
        let turn = state.lanes.next_turn(idle);
        if !state.lanes.is_empty() {
            self.work.notify_one();
        }
        (!state.closed).then_some(turn)
    }

    fn verify(&self, jobs: &[Job]) -> Vec<Verdict> {
        let proofs: Vec<Result<Proof, ApiError>> = jobs.iter().map(Job::read).collect();
        // A twin of a job may have finished since its look-up.
        let mut truths: Vec<Option<bool>> =
            jobs.iter().map(|job| job.known.or_else(|| self.verdicts.peek(&job.key))).collect();

        let mut by_circuit: HashMap<B256, (Vec<usize>, Vec<&Proof>)> = HashMap::new();
        for (at, proof) in proofs.iter().enumerate() {
            if let (Ok(proof), None) = (proof, truths[at]) {
                let (places, group) = by_circuit.entry(proof.circuit_id()).or_default();
                places.push(at);
                group.push(proof);
            }
        }
        for (places, group) in by_circuit.into_values() {
            let found = jobs[places[0]].claim.circuit.verify_batch(&group);
            count(&found);
            self.verdicts.record(places.iter().map(|at| jobs[*at].key).zip(found.iter().copied()));
            for (at, truth) in places.into_iter().zip(found) {
                truths[at] = Some(truth);
            }
        }
        let verdict = |(proof, truth): (Result<Proof, ApiError>, Option<bool>)| {
            proof.map(|proof| (truth == Some(true)).then(|| Arc::new(Statement::of(&proof))))
        };
        proofs.into_iter().zip(truths).map(verdict).collect()
    }
}

impl Job {
    fn read(&self) -> Result<Proof, ApiError> {
        let Claim { circuit, proof, inputs } = &self.claim;
        let inputs = inputs.as_ref().map(|inputs| inputs.get().as_bytes());
        circuit.read_proof(proof.get().as_bytes(), inputs).map_err(|error| unusable(&error))
    }

    fn cost(&self) -> Cost {
        let Claim { circuit, proof, inputs } = &self.claim;
        let bytes =
            JOB_BYTES + proof.get().len() + inputs.as_ref().map_or(0, |raw| raw.get().len());
        let is_groth16 = circuit.system().as_str().starts_with("groth16");
        Cost { bytes, effort: if is_groth16 { 1 } else { SLOW_SYSTEM_EFFORT } }
    }
}

fn count(verdicts: &[bool]) {
    let true_ones = verdicts.iter().filter(|verdict| **verdict).count();
    counter!("proofmark_attestor_verification_batches_total").increment(1);
    for (verdict, count) in [("true", true_ones), ("false", verdicts.len() - true_ones)] {
        counter!("proofmark_attestor_verifications_total", "verdict" => verdict)
            .increment(count as u64);
    }
}

fn busy(full: Full) -> ApiError {
    match full {
        Full::Lane => ApiError::too_many(
            "too_many_pending",
            "Too many of your proofs are waiting to be verified. Wait for their answers.",
        ),
        Full::Everything => {
            ApiError::unavailable("verifier_busy", "The attestor is at its capacity. Try again.")
        }
    }
}

fn panicked() -> ApiError {
    ApiError::internal("a verification thread panicked")
}
