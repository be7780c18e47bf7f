//! Relayed enrolments, and the allowances that limit them.

use std::time::Duration;

use alloy::primitives::B256;
use proofmark_chain::sender::{Inclusion, JobId};
use sqlx::{PgConnection, PgExecutor, PgPool};

use super::{Word, bigint};
use crate::statement::{Route, Stage};

#[derive(Debug, sqlx::FromRow)]
pub(crate) struct Enrollment {
    #[sqlx(try_from = "Word")]
    pub(crate) statement_id: B256,
    pub(crate) route: Option<Route>,
    pub(crate) calldata: Vec<u8>,
    pub(crate) stage: Stage,
    pub(crate) tx_hash: Option<Word>,
    pub(crate) block_number: Option<i64>,
    pub(crate) failure_code: Option<String>,
    pub(crate) failure_message: Option<String>,
    pub(crate) attempts: i32,
}

/// Whether it was written. Only one that has failed is replaced.
pub(crate) async fn insert(
    connection: &mut PgConnection,
    statement_id: B256,
    route: Option<Route>,
    calldata: &[u8],
) -> sqlx::Result<bool> {
    let query = sqlx::query(
        "INSERT INTO enrollments AS held (statement_id, route, calldata) VALUES ($1, $2, $3)
         ON CONFLICT (statement_id) DO UPDATE SET route = $2, calldata = $3, job_id = NULL,
             failure_code = NULL, failure_message = NULL, attempts = 0, created_at = now()
         WHERE held.failure_code IS NOT NULL",
    );
    let query = query.bind(statement_id.as_slice()).bind(route).bind(calldata);
    Ok(query.execute(connection).await?.rows_affected() == 1)
}

pub(crate) async fn get(pool: &PgPool, statement_id: B256) -> sqlx::Result<Option<Enrollment>> {
    let query = sqlx::query_as("SELECT * FROM enrollments WHERE statement_id = $1");
    query.bind(statement_id.as_slice()).fetch_optional(pool).await
}

/// Those that have no transaction, and whose statement is no longer on its way to the registry.
pub(crate) async fn due(pool: &PgPool) -> sqlx::Result<Vec<Enrollment>> {
    let query = sqlx::query_as(
        "SELECT * FROM enrollments e
         WHERE job_id IS NULL AND failure_code IS NULL AND not_before <= now()
           AND NOT EXISTS (SELECT FROM postings p JOIN circuits c USING (circuit_id)
                           WHERE p.statement_id = e.statement_id AND p.route = e.route
                             AND p.batch IS NULL AND c.state <> 'retired')
           AND NOT EXISTS (SELECT FROM postings p JOIN batches b ON b.id = p.batch
                           WHERE p.statement_id = e.statement_id AND p.route = e.route
                             AND p.batch IS NOT NULL AND b.stage = 'queued')
         ORDER BY created_at LIMIT 64",
    );
    query.fetch_all(pool).await
}

pub(crate) async fn set_job(
    connection: &mut PgConnection,
    statement_id: B256,
    job: JobId,
) -> sqlx::Result<()> {
    let query = sqlx::query("UPDATE enrollments SET job_id = $2 WHERE statement_id = $1");
    query.bind(statement_id.as_slice()).bind(job).execute(connection).await.map(drop)
}

/// `failure` is a code and a message.
pub(crate) async fn set_outcome(
    connection: &mut PgConnection,
    job: JobId,
    stage: Stage,
    inclusion: Option<&Inclusion>,
    failure: Option<(&str, &str)>,
) -> sqlx::Result<()> {
    sqlx::query(
        "UPDATE enrollments SET stage = $2, tx_hash = $3, block_number = $4, failure_code = $5,
             failure_message = $6 WHERE job_id = $1",
    )
    .bind(job)
    .bind(stage)
    .bind(inclusion.map(|inclusion| inclusion.tx_hash.0))
    .bind(inclusion.map(|inclusion| bigint(inclusion.block_number)))
    .bind(failure.map(|(code, _)| code))
    .bind(failure.map(|(_, message)| message))
    .execute(connection)
    .await
    .map(drop)
}

/// Frees the enrolment for another transaction after a pause, unless it has had too many.
pub(crate) async fn retry(
    connection: &mut PgConnection,
    job: JobId,
    max_attempts: i32,
) -> sqlx::Result<bool> {
    let query = sqlx::query(
        "UPDATE enrollments SET job_id = NULL, attempts = attempts + 1,
             not_before = now() + interval '250 ms' * 2 ^ attempts
         WHERE job_id = $1 AND attempts < $2",
    );
    Ok(query.bind(job).bind(max_attempts).execute(connection).await?.rows_affected() == 1)
}

/// Uses one of the subject's `limit` for this window, or says how long until the next window.
pub(crate) async fn spend_allowance(
    executor: impl PgExecutor<'_>,
    subject: &[u8],
    limit: u32,
    window: Duration,
) -> sqlx::Result<Result<(), Duration>> {
    let query = sqlx::query_as(
        "INSERT INTO allowances AS held VALUES ($1, 1, now() + make_interval(secs => $2))
         ON CONFLICT (subject) DO UPDATE SET
             used = CASE WHEN held.resets_at <= now() THEN 1 ELSE held.used + 1 END,
             resets_at = CASE WHEN held.resets_at <= now() THEN excluded.resets_at
                              ELSE held.resets_at END
         RETURNING used::bigint, ceil(extract(epoch FROM resets_at - now()))::bigint",
    );
    let (used, seconds): (i64, i64) =
        query.bind(subject).bind(window.as_secs_f64()).fetch_one(executor).await?;
    Ok(if used <= i64::from(limit) {
        Ok(())
    } else {
        Err(Duration::from_secs(seconds.unsigned_abs()))
    })
}

pub(crate) async fn drop_lapsed_allowances(pool: &PgPool) -> sqlx::Result<()> {
    sqlx::query("DELETE FROM allowances WHERE resets_at <= now()").execute(pool).await.map(drop)
}
