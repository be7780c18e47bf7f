//! Opens a circuit for posting once the registry knows it, and registers it again if it does not.

use std::time::Duration;

use proofmark_chain::sender;
use proofmark_database::Lease;

use crate::circuits::{registration, state_of};
use crate::error::Error;
use crate::statement::Outcome;
use crate::store::OTHER_JOBS;
use crate::store::circuits::{self, State, Unsure};
use crate::{Attestor, pace};

const IDLE: Duration = Duration::from_secs(1);

pub(super) async fn run(attestor: &Attestor, lease: &Lease) {
    // A transaction that moved is what changes the answer; submissions do not.
    let mut wake = attestor.progress.subscribe();
    loop {
        pace::after("registration", step(attestor, lease).await, &mut wake).await;
    }
}

async fn step(attestor: &Attestor, lease: &Lease) -> Result<Duration, Error> {
    for circuit in circuits::unsure(&attestor.pool).await? {
        match state_of(circuit.circuit_id, &attestor.registry).await? {
            State::Unsure => register_again(attestor, lease, &circuit).await?,
            state => {
                let mut transaction = lease.begin().await?;
                circuits::set_state(&mut transaction, circuit.circuit_id, state).await?;
                transaction.commit().await?;
                attestor.work.send_replace(());
            }
        }
    }
    Ok(IDLE)
}

async fn register_again(attestor: &Attestor, lease: &Lease, circuit: &Unsure) -> Result<(), Error> {
    let (id, account) = (circuit.circuit_id, attestor.key.address());
    if !circuit.may_retry {
        return Ok(());
    }
    if let Some(job) = circuit.job_id
        && let Some(job) = sender::job(&attestor.pool, job).await?
        && job.account == account
        && Outcome::of(&job.state).is_under_way()
    {
        return Ok(());
    }
    tracing::warn!(circuit_id = %id, "the registry lacks a circuit; registering it again");
    let call = registration(&attestor.circuits.stored(id).await?, &attestor.registry);
    let mut transaction = lease.begin().await?;
    let job = sender::enqueue(&mut transaction, account, OTHER_JOBS, &call).await?;
    circuits::set_job(&mut transaction, id, job).await?;
    Ok(transaction.commit().await?)
}
