//! Sends each enrolment in a transaction of its own, so that one that reverts holds up no other.

use std::sync::Arc;
use std::time::Duration;

use alloy::primitives::U256;
use metrics::counter;
use proofmark_chain::Call;
use proofmark_chain::sender::{self, Job, JobOptions};
use proofmark_database::Lease;
use sqlx::PgConnection;

use super::Sponsor;
use crate::error::Error;
use crate::statement::{Outcome, Stage};
use crate::store::enrollments::{self, Enrollment};
use crate::store::queue::{self, Entry};
use crate::store::{ENROLLMENT_JOBS, statements};
use crate::{Attestor, pace};

const IDLE: Duration = Duration::from_millis(500);
const TIDY_EVERY: Duration = Duration::from_secs(600);
/// With pauses that double from a quarter of a second, this is about a minute.
const MAX_ATTEMPTS: i32 = 8;
/// Refusals that a lagging node, a reorg or a raised epoch can cause, and that may pass.
const PASSING: [&str; 3] = ["NotVerified", "NotProved", "ProofFromFuture"];

pub(crate) async fn run(attestor: &Attestor, lease: &Lease) {
    let Some(sponsor) = &attestor.sponsor else { return };
    let relay = async {
        let mut wake = attestor.progress.subscribe();
        loop {
            pace::after("enrollments", step(attestor, sponsor, lease).await, &mut wake).await;
        }
    };
    let tidy = async {
        loop {
            tokio::time::sleep(TIDY_EVERY).await;
            if let Err(error) = enrollments::drop_lapsed_allowances(&attestor.pool).await {
                tracing::warn!(%error, "cannot drop lapsed allowances");
            }
        }
    };
    tokio::join!(relay, tidy);
}

async fn step(attestor: &Attestor, sponsor: &Sponsor, lease: &Lease) -> Result<Duration, Error> {
    let gas_ceiling = Some(attestor.config.max_enrollment_gas);
    for enrollment in enrollments::due(&attestor.pool).await? {
        if enrollment.attempts > 0 && is_posted_again(attestor, &enrollment).await? {
            continue;
        }
        let call = Call {
            to: Some(sponsor.contract),
            data: enrollment.calldata.into(),
            value: U256::ZERO,
        };
        let (account, options) =
            (attestor.key.address(), JobOptions { gas_ceiling, urgent: false });
        let mut transaction = lease.begin().await?;
        let job = sender::enqueue_with(&mut transaction, account, ENROLLMENT_JOBS, &call, options)
            .await?;
        enrollments::set_job(&mut transaction, enrollment.statement_id, job).await?;
        transaction.commit().await?;
    }
    Ok(IDLE)
}

/// Queues the statement again if an epoch was raised between it and its enrolment.
async fn is_posted_again(attestor: &Attestor, enrollment: &Enrollment) -> Result<bool, Error> {
    let statement = statements::get(&attestor.pool, enrollment.statement_id).await?;
    let (Some(statement), Some(route)) = (statement, enrollment.route) else { return Ok(false) };
    let entry = Entry { statement: Arc::new(statement), route };
    let epoch = attestor.registry.last_seen().epoch;
    let admissions = queue::admit(&attestor.pool, &[&entry], epoch).await?;
    Ok(admissions.iter().any(|admission| admission.added))
}

/// Applies a change in an enrolment's transaction.
pub(crate) async fn settle(connection: &mut PgConnection, job: &Job) -> sqlx::Result<()> {
    let failure = match Outcome::of(&job.state) {
        Outcome::Reached(stage, inclusion) => {
            return enrollments::set_outcome(connection, job.id, stage, inclusion, None).await;
        }
        Outcome::Refused(revert) => {
            let name = revert.name.as_deref().unwrap_or("Reverted");
            if PASSING.contains(&name)
                && enrollments::retry(connection, job.id, MAX_ATTEMPTS).await?
            {
                return Ok(());
            }
            (name, revert.reason.as_str())
        }
        Outcome::Reverted => ("Reverted", "the transaction reverted on chain"),
    };
    tracing::info!(job = job.id, code = failure.0, "an enrolment failed");
    counter!("proofmark_attestor_enrollment_failures_total").increment(1);
    enrollments::set_outcome(connection, job.id, Stage::Queued, None, Some(failure)).await
}
