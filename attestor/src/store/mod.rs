//! All of the attestor's SQL, one module for each group of tables.

pub(crate) mod batches;
pub(crate) mod circuits;
pub(crate) mod deployment;
pub(crate) mod enrollments;
pub(crate) mod notices;
pub(crate) mod queue;
pub(crate) mod statements;

use alloy::primitives::B256;
use proofmark_database::DatabaseError;
use sqlx::PgPool;

const SCHEMA: &str = "attestor";

/// The sender's queues for the attestor's transactions.
pub(crate) const BATCH_JOBS: &str = "attestor-batches";
pub(crate) const ENROLLMENT_JOBS: &str = "attestor-enrollments";
/// Registrations and answers, whose effect is read from the registry itself.
pub(crate) const OTHER_JOBS: &str = "attestor";

/// A hash as Postgres returns it.
type Word = [u8; 32];

pub(crate) async fn open(url: &str, connections: u32) -> Result<PgPool, DatabaseError> {
    let pool = proofmark_database::connect(url, SCHEMA, connections).await?;
    proofmark_database::migrate(&pool, SCHEMA, sqlx::migrate!()).await?;
    Ok(pool)
}

pub(crate) async fn ping(pool: &PgPool) -> sqlx::Result<()> {
    sqlx::query("SELECT FROM deployment").execute(pool).await.map(drop)
}

/// Epochs and block numbers stay far below 2^63.
fn bigint(number: u64) -> i64 {
    i64::try_from(number).unwrap_or(i64::MAX)
}

fn slices(ids: &[B256]) -> Vec<&[u8]> {
    ids.iter().map(B256::as_slice).collect()
}
