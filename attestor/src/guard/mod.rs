//! The leader's watch over what others do in the registry.
//!
//! Logs, read by `scan`, only say where to look. What is acted on is always the contract's state at
//! the head, read again with every block until a reorg can no longer change it.

mod batches;
mod scan;

use std::time::Duration;

use alloy::primitives::B256;
use metrics::{counter, gauge};
use proofmark_chain::Call;
use proofmark_chain::bindings::IProofRegistry::Challenge;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::sender::{self, JobOptions};
use proofmark_database::Lease;

use self::scan::Scanner;
use crate::error::Error;
use crate::registry::View;
use crate::statement::Outcome;
use crate::store::circuits::{self, State};
use crate::store::notices::{self, Kind, Notice};
use crate::store::{OTHER_JOBS, statements};
use crate::{Attestor, pace};

/// `IProofRegistry.ChallengeStatus.Open`.
const OPEN: u8 = 1;

pub(crate) async fn run(attestor: &Attestor, lease: &Lease) {
    let mut guard = Guard { attestor, lease, scanner: Scanner::new(), reviewed: B256::ZERO };
    let never = tokio::sync::watch::Sender::new(());
    let mut wake = never.subscribe();
    loop {
        pace::after("guard", guard.step().await, &mut wake).await;
    }
}

struct Guard<'a> {
    attestor: &'a Attestor,
    lease: &'a Lease,
    scanner: Scanner,
    /// The last head at which nothing was left to do.
    reviewed: B256,
}

impl Guard<'_> {
    async fn step(&mut self) -> Result<Duration, Error> {
        let Attestor { registry, config, finality_depth, .. } = self.attestor;
        let pause = Duration::from_millis(config.registry_poll_ms);
        let view = registry.last_seen();
        if view.hash != self.reviewed {
            let finalized = registry.rpc.finalized(view.block, *finality_depth).await?.number;
            // A node that refuses logs must not keep us from the challenges that we know of.
            let scanned = self.scanner.advance(self.attestor, self.lease, &view, finalized).await;
            let against_us = self.review_all(&view, finalized).await?;
            if !scanned? {
                return Ok(Duration::ZERO);
            }
            let call = abi::memberOfCall { account: self.attestor.key.address() };
            let open = registry.call(&call, &view).await?.openChallenges;
            gauge!("proofmark_attestor_open_challenges").set(open);
            // The contract's own count shows when a node has kept a challenge's log from us.
            self.scanner.look_back(open > against_us);
            if open == 0 {
                self.reviewed = view.hash;
            }
        }
        batches::follow(self.attestor, self.lease, &view).await?;
        Ok(pause)
    }

    /// Returns how many of the known challenges are open and put our stake at risk.
    async fn review_all(&self, view: &View, finalized: u64) -> Result<u32, Error> {
        let notices = notices::all(&self.attestor.pool).await?;
        let (mut against_us, mut failure) = (0, None);
        for notice in &notices {
            match self.review(notice, view).await {
                Ok(is_against_us) => against_us += u32::from(is_against_us),
                Err(error) => failure = Some(error),
            }
        }
        if let Some(error) = failure {
            return Err(error);
        }
        if !notices.is_empty() {
            let mut transaction = self.lease.begin().await?;
            notices::drop_final(&mut transaction, finalized).await?;
            transaction.commit().await?;
        }
        Ok(against_us)
    }

    async fn review(&self, notice: &Notice, view: &View) -> Result<bool, Error> {
        let (registry, subject) = (&self.attestor.registry, notice.subject);
        let quiet_since = notice.quiet_since.or(i64::try_from(view.block).ok());
        let mut transaction;
        match notice.kind {
            Kind::Challenge => {
                let call = abi::challengeOfCall { challengeId: subject };
                let challenge = registry.call(&call, view).await?;
                if challenge.status == OPEN {
                    self.answer(notice, &challenge).await?;
                    return Ok(challenge.signers.contains(&self.attestor.key.address()));
                }
                transaction = self.lease.begin().await?;
            }
            Kind::Strike => {
                let struck =
                    registry.call(&abi::isStruckCall { statementId: subject }, view).await?;
                transaction = self.lease.begin().await?;
                notices::set_struck(&mut transaction, subject, struck).await?;
            }
            Kind::Retirement => {
                let circuit =
                    registry.call(&abi::circuitOfCall { circuitId: subject }, view).await?;
                let state = if circuit.retired { State::Retired } else { State::Unsure };
                transaction = self.lease.begin().await?;
                circuits::set_state(&mut transaction, subject, state).await?;
            }
        }
        if notice.quiet_since.is_none() {
            notices::update(&mut transaction, &Notice { quiet_since, ..notice.clone() }).await?;
        }
        transaction.commit().await?;
        Ok(false)
    }

    /// Proves the statement on chain, unless that is under way, too late, or we have no proof.
    async fn answer(&self, notice: &Notice, challenge: &Challenge) -> Result<(), Error> {
        let mut next = Notice { quiet_since: None, ..notice.clone() };
        let call = self.answering_call(notice, challenge).await?;
        if call.is_none() && next == *notice {
            return Ok(());
        }
        let mut transaction = self.lease.begin().await?;
        if let Some(call) = call {
            let account = self.attestor.key.address();
            let urgent = JobOptions { urgent: true, gas_ceiling: None };
            let job = sender::enqueue_with(&mut transaction, account, OTHER_JOBS, &call, urgent);
            next.job_id = Some(job.await?);
            tracing::warn!(challenge_id = %notice.subject, "answering a challenge");
            counter!("proofmark_attestor_answers_total").increment(1);
        }
        notices::update(&mut transaction, &next).await?;
        Ok(transaction.commit().await?)
    }

    async fn answering_call(
        &self,
        notice: &Notice,
        challenge: &Challenge,
    ) -> Result<Option<Call>, Error> {
        let Attestor { pool, registry, circuits, key, .. } = self.attestor;
        if let Some(job) = notice.job_id
            && let Some(job) = sender::job(pool, job).await?
            && job.account == key.address()
            && Outcome::of(&job.state).is_under_way()
        {
            return Ok(None);
        }
        let Some(statement) = statements::get(pool, challenge.statementId).await? else {
            return Ok(None);
        };
        if registry.rpc.now().await? > challenge.deadline.to::<u64>() {
            return Ok(None);
        }
        let circuit_id = statement.circuit_id;
        let mut proofs = circuits.evm_proofs(circuit_id, std::slice::from_ref(&statement)).await?;
        Ok(proofs.pop().map(|proof| {
            let (id, inputs) = (notice.subject, statement.inputs);
            let call = abi::answerCall { challengeId: id, circuitId: circuit_id, proof, inputs };
            Call::new(registry.address, &call)
        }))
    }
}
