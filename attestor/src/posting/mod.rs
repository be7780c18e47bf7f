//! The leader's way from the queue to the transaction sender.
//!
//! A batch, its statements' places in it and its transaction are written in one fenced database
//! transaction. So a statement is either still waiting or in exactly one batch, whenever we die.

mod plan;
mod registration;

use std::time::Duration;

use alloy::primitives::{B256, U256, keccak256};
use alloy::sol_types::SolValue;
use futures_util::future::join_all;
use metrics::counter;
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{Call, merkle, sender};
use proofmark_database::Lease;

use self::plan::Plan;
use crate::committee::NoQuorum;
use crate::error::Error;
use crate::registry::View;
use crate::statement::Route;
use crate::store::batches::{self, NewBatch};
use crate::store::queue::{self, Waiting};
use crate::store::{BATCH_JOBS, deployment, statements};
use crate::{Attestor, pace};

/// How soon work that another replica queued is noticed.
const IDLE: Duration = Duration::from_millis(500);
/// Batches of one route that are not yet in a block. Beyond it the queue grows, and with it batches.
const MAX_IN_FLIGHT: usize = 8;
const VIEW_PATIENCE: Duration = Duration::from_secs(10);

pub(crate) async fn run(attestor: &Attestor, lease: &Lease) {
    // Routes go apart, so that a committee that does not answer leaves the proved route open.
    let routes = Route::ALL.map(|route| async move {
        let mut poster = Poster { attestor, lease, route, troubled: true };
        let mut wake = attestor.work.subscribe();
        loop {
            pace::after(route.as_str(), poster.step().await, &mut wake).await;
        }
    });
    tokio::join!(join_all(routes), registration::run(attestor, lease));
}

struct Poster<'a> {
    attestor: &'a Attestor,
    lease: &'a Lease,
    route: Route,
    /// Whether a problem may stand in the database, be it one that an earlier leader wrote.
    troubled: bool,
}

impl Poster<'_> {
    /// Returns how long there is nothing to do.
    async fn step(&mut self) -> Result<Duration, Error> {
        let Attestor { pool, config, registry, .. } = self.attestor;
        let epoch = registry.last_seen().epoch;
        let front = queue::front(pool, self.route, epoch, config.batch_size).await?;
        let chosen = match plan::next_batch(&front, self.route, config) {
            Plan::Nothing => return self.clear_problem().await.map(|()| IDLE),
            Plan::Wait(left) => return Ok(left.min(IDLE)),
            Plan::Post(chosen) => chosen,
        };
        if !self.has_room().await? {
            return Ok(IDLE);
        }
        let Some(view) = registry.fresh(VIEW_PATIENCE).await else { return Ok(IDLE) };
        if view.epoch != epoch {
            return Ok(Duration::ZERO);
        }
        let repeats = ids(front.iter().filter(|entry| entry.repeated));
        if !repeats.is_empty() {
            let mut transaction = self.lease.begin().await?;
            queue::drop_repeats(&mut transaction, &repeats, epoch).await?;
            transaction.commit().await?;
            return Ok(Duration::ZERO);
        }
        match self.route.signed_as() {
            Some(route) => self.post_signed(&chosen, route, &view).await,
            None => self.post_proved(&chosen, &view).await,
        }
    }

    /// Also takes back what waits for a signing key that is no longer ours.
    async fn has_room(&self) -> Result<bool, Error> {
        let mut ours = 0;
        for (route, account, job) in batches::in_flight(&self.attestor.pool).await? {
            if route == self.route && account == self.attestor.key.address() {
                ours += 1;
            } else if route == self.route {
                let mut transaction = self.lease.begin().await?;
                sender::cancel(&mut transaction, job).await?;
                transaction.commit().await?;
            }
        }
        Ok(ours < MAX_IN_FLIGHT)
    }

    async fn post_signed(
        &mut self,
        chosen: &[&Waiting],
        route: u8,
        view: &View,
    ) -> Result<Duration, Error> {
        let Attestor { key, registry, committee, .. } = self.attestor;
        let group = |entries: &[&Waiting]| Group {
            circuitId: entries[0].circuit_id,
            inputsHashes: entries.iter().map(|entry| entry.inputs_hash).collect(),
        };
        let groups = chosen.chunk_by(|a, b| a.circuit_id == b.circuit_id).map(group).collect();
        let (epoch, sender) = (view.epoch, key.address());
        let batch = Batch { epoch, committee: view.committee, route, sender, groups };
        let leaves: Vec<B256> = chosen.iter().map(|entry| entry.statement_id).collect();
        let signatures = match committee.gather(self.attestor, &batch, &leaves, view).await? {
            Ok(signatures) => signatures,
            Err(failure) => return self.report(&failure, chosen).await,
        };
        let batch_id = keccak256((epoch, U256::from(route), merkle::root(&leaves)).abi_encode());
        let call = Call::new(registry.address, &abi::postBatchCall { batch, signatures });
        self.hand_over(chosen, epoch, Some(batch_id), &call).await
    }

    async fn post_proved(&mut self, chosen: &[&Waiting], view: &View) -> Result<Duration, Error> {
        let Attestor { pool, registry, circuits, .. } = self.attestor;
        let leaves: Vec<B256> = chosen.iter().map(|entry| entry.statement_id).collect();
        let statements = statements::get_all(pool, &leaves).await?;
        let circuit_id = chosen[0].circuit_id;
        let proofs = circuits.evm_proofs(circuit_id, &statements).await?;
        let inputs = statements.into_iter().map(|statement| statement.inputs).collect();
        let call = abi::proveBatchCall { circuitId: circuit_id, proofs, inputs };
        self.hand_over(chosen, view.epoch, None, &Call::new(registry.address, &call)).await
    }

    async fn hand_over(
        &mut self,
        chosen: &[&Waiting],
        epoch: u64,
        batch_id: Option<B256>,
        call: &Call,
    ) -> Result<Duration, Error> {
        let (route, account) = (self.route, self.attestor.key.address());
        let postings = &ids(chosen.iter().copied());
        let mut transaction = self.lease.begin().await?;
        let job = sender::enqueue(&mut transaction, account, BATCH_JOBS, call).await?;
        let batch = NewBatch { route, epoch, batch_id, job, account, postings };
        if batches::insert(&mut transaction, batch).await? {
            transaction.commit().await?;
            let route = route.as_str();
            tracing::info!(route, epoch, job, statements = chosen.len(), "made a batch");
            counter!("proofmark_attestor_batches_total", "route" => route).increment(1);
            counter!("proofmark_attestor_batched_statements_total", "route" => route)
                .increment(chosen.len() as u64);
        }
        self.clear_problem().await.map(|()| Duration::ZERO)
    }

    async fn report(&mut self, failure: &NoQuorum, chosen: &[&Waiting]) -> Result<Duration, Error> {
        tracing::warn!(route = self.route.as_str(), %failure, "no quorum");
        counter!("proofmark_attestor_quorum_failures_total").increment(1);
        self.troubled = true;
        let mut transaction = self.lease.begin().await?;
        deployment::set_problem(&mut transaction, self.route, Some(&failure.to_string())).await?;
        if failure.content_refused {
            queue::set_back(&mut transaction, &ids(chosen.iter().copied())).await?;
        }
        transaction.commit().await?;
        // New submissions must not wake us early: they change nothing about the committee.
        tokio::time::sleep(IDLE).await;
        Ok(IDLE)
    }

    async fn clear_problem(&mut self) -> Result<(), Error> {
        if self.troubled {
            let mut transaction = self.lease.begin().await?;
            deployment::set_problem(&mut transaction, self.route, None).await?;
            transaction.commit().await?;
            self.troubled = false;
        }
        Ok(())
    }
}

fn ids<'a>(entries: impl Iterator<Item = &'a Waiting>) -> Vec<i64> {
    entries.map(|entry| entry.id).collect()
}
