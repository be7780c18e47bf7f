//! Verification keys, and what the registry says of them.

use alloy::primitives::B256;
use proofmark_chain::sender::JobId;
use sqlx::{PgConnection, PgExecutor, PgPool};

use super::Word;
use crate::circuits::Source;

#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type)]
#[sqlx(type_name = "text", rename_all = "lowercase")]
pub(crate) enum State {
    /// Not seen in the registry, or in doubt since a batch failed. Its statements wait.
    Unsure,
    Open,
    Retired,
}

#[derive(sqlx::FromRow)]
pub(crate) struct Unsure {
    #[sqlx(try_from = "Word")]
    pub(crate) circuit_id: B256,
    pub(crate) job_id: Option<JobId>,
    /// Whether the last try to register it is long enough ago for another.
    pub(crate) may_retry: bool,
}

/// Whether the circuit is new.
pub(crate) async fn insert(
    executor: impl PgExecutor<'_>,
    id: B256,
    source: &Source,
    state: State,
) -> sqlx::Result<bool> {
    let source =
        serde_json::to_string(source).map_err(|cause| sqlx::Error::Encode(cause.into()))?;
    let query = sqlx::query(
        "INSERT INTO circuits (circuit_id, source, state) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
    );
    let result = query.bind(id.as_slice()).bind(source).bind(state).execute(executor).await?;
    Ok(result.rows_affected() == 1)
}

pub(crate) async fn source(pool: &PgPool, id: B256) -> sqlx::Result<Option<Source>> {
    let query = sqlx::query_scalar("SELECT source FROM circuits WHERE circuit_id = $1");
    let text: Option<String> = query.bind(id.as_slice()).fetch_optional(pool).await?;
    let source = text.map(|text| serde_json::from_str(&text)).transpose();
    source.map_err(|cause| sqlx::Error::Decode(cause.into()))
}

pub(crate) async fn newest(pool: &PgPool, limit: u32) -> sqlx::Result<Vec<B256>> {
    let query = sqlx::query_scalar(
        "SELECT circuit_id FROM circuits WHERE state <> 'retired' ORDER BY created_at DESC LIMIT $1",
    );
    let ids: Vec<Word> = query.bind(i64::from(limit)).fetch_all(pool).await?;
    Ok(ids.into_iter().map(B256::from).collect())
}

pub(crate) async fn unsure(pool: &PgPool) -> sqlx::Result<Vec<Unsure>> {
    let query = sqlx::query_as(
        "SELECT circuit_id, job_id, coalesce(job_at < now() - interval '10 s', true) AS may_retry
         FROM circuits WHERE state = 'unsure' ORDER BY created_at LIMIT 100",
    );
    query.fetch_all(pool).await
}

pub(crate) async fn set_state(
    connection: &mut PgConnection,
    id: B256,
    state: State,
) -> sqlx::Result<()> {
    let query = sqlx::query("UPDATE circuits SET state = $2 WHERE circuit_id = $1 AND state <> $2");
    query.bind(id.as_slice()).bind(state).execute(connection).await.map(drop)
}

pub(crate) async fn set_job(
    connection: &mut PgConnection,
    id: B256,
    job: JobId,
) -> sqlx::Result<()> {
    let query =
        sqlx::query("UPDATE circuits SET job_id = $2, job_at = now() WHERE circuit_id = $1");
    query.bind(id.as_slice()).bind(job).execute(connection).await.map(drop)
}
