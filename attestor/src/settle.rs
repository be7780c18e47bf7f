//! Copies what became of our transactions, forwards and backwards, to what they carry.
//!
//! Every replica does this: the sender hands each change to exactly one, inside its transaction.

use std::time::Duration;

use metrics::counter;
use proofmark_chain::sender::{self, Job};
use sqlx::PgConnection;

use crate::error::Error;
use crate::statement::Outcome;
use crate::store::{BATCH_JOBS, ENROLLMENT_JOBS, batches, queue};
use crate::{Attestor, enrollment, pace};

const CHANGES_AT_ONCE: usize = 256;
const IDLE: Duration = Duration::from_secs(1);

pub(crate) async fn run(attestor: &Attestor) {
    let mut wake = attestor.sender.changed();
    loop {
        pace::after("settle", step(attestor).await, &mut wake).await;
    }
}

async fn step(attestor: &Attestor) -> Result<Duration, Error> {
    let mut transaction = attestor.pool.begin().await?;
    queue::lock(&mut transaction).await?;
    let batches = sender::changes(&mut transaction, BATCH_JOBS, CHANGES_AT_ONCE as i64).await?;
    for job in &batches {
        settle_batch(&mut transaction, job).await?;
    }
    let enrollments =
        sender::changes(&mut transaction, ENROLLMENT_JOBS, CHANGES_AT_ONCE as i64).await?;
    for job in &enrollments {
        enrollment::relay::settle(&mut transaction, job).await?;
    }
    transaction.commit().await?;
    // Even if we found nothing: another replica may just have taken what we were woken for.
    attestor.progress.send_replace(());
    if !batches.is_empty() {
        attestor.work.send_replace(());
    }
    let more = batches.len().max(enrollments.len()) == CHANGES_AT_ONCE;
    Ok(if more { Duration::ZERO } else { IDLE })
}

async fn settle_batch(connection: &mut PgConnection, job: &Job) -> sqlx::Result<()> {
    let Some(batch) = batches::of_job(connection, job.id).await? else { return Ok(()) };
    let (name, reason) = match Outcome::of(&job.state) {
        Outcome::Reached(stage, inclusion) => {
            return batches::set_stage(connection, batch, stage, inclusion).await;
        }
        Outcome::Refused(revert) => (revert.name.as_deref(), revert.reason.as_str()),
        Outcome::Reverted => (None, "it reverted on chain"),
    };
    if name == Some("BatchAlreadyPosted") {
        return batches::adopt(connection, batch).await;
    }
    tracing::warn!(job = job.id, reason, "a batch failed, and its statements wait again");
    counter!("proofmark_attestor_batch_failures_total").increment(1);
    let postings = batches::dissolve(connection, batch).await?;
    // These are mended by signing again or by reading the circuits again, and not by a smaller batch.
    let blameless =
        ["WrongEpoch", "WrongCommittee", "UnknownCircuit", "RetiredCircuit", "Cancelled"];
    if !name.is_some_and(|name| blameless.contains(&name)) {
        queue::set_back(connection, &postings).await?;
    }
    Ok(())
}
