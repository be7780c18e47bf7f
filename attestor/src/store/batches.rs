//! Batches, from when they are made until they are final.

use alloy::primitives::{Address, B256};
use proofmark_chain::sender::{Inclusion, JobId};
use sqlx::{PgConnection, PgPool};

use super::{Word, bigint};
use crate::statement::{Route, Stage};

pub(crate) struct NewBatch<'a> {
    pub(crate) route: Route,
    pub(crate) epoch: u64,
    pub(crate) batch_id: Option<B256>,
    pub(crate) job: JobId,
    pub(crate) account: Address,
    /// In the order of the batch's leaves.
    pub(crate) postings: &'a [i64],
}

/// Whether every posting was still waiting. If not, the transaction must be rolled back.
pub(crate) async fn insert(
    connection: &mut PgConnection,
    batch: NewBatch<'_>,
) -> sqlx::Result<bool> {
    super::queue::lock_rows(connection, batch.postings).await?;
    let result = sqlx::query(
        "WITH made AS (INSERT INTO batches (route, epoch, batch_id, job_id, account)
                       VALUES ($1, $2, $3, $4, $5) RETURNING id)
         UPDATE postings SET batch = (SELECT id FROM made), position = place - 1
         FROM unnest($6::bigint[]) WITH ORDINALITY AS chosen (id, place)
         WHERE postings.id = chosen.id AND batch IS NULL",
    )
    .bind(batch.route)
    .bind(bigint(batch.epoch))
    .bind(batch.batch_id.map(|id| id.0))
    .bind(batch.job)
    .bind(batch.account.as_slice())
    .bind(batch.postings)
    .execute(connection)
    .await?;
    Ok(result.rows_affected() == batch.postings.len() as u64)
}

/// The route, account and transaction of every batch that is not in a block.
pub(crate) async fn in_flight(pool: &PgPool) -> sqlx::Result<Vec<(Route, Address, JobId)>> {
    let query = sqlx::query_as("SELECT route, account, job_id FROM batches WHERE stage = 'queued'");
    let rows: Vec<(Route, [u8; 20], JobId)> = query.fetch_all(pool).await?;
    Ok(rows.into_iter().map(|(route, account, job)| (route, account.into(), job)).collect())
}

/// The age in seconds of the oldest batch that is not in a block.
pub(crate) async fn longest_flight(pool: &PgPool) -> sqlx::Result<u64> {
    let query = sqlx::query_scalar(
        "SELECT greatest(0, extract(epoch FROM now() - min(created_at)))::bigint
         FROM batches WHERE stage = 'queued'",
    );
    query.fetch_one(pool).await.map(i64::unsigned_abs)
}

pub(crate) async fn of_job(connection: &mut PgConnection, job: JobId) -> sqlx::Result<Option<i64>> {
    let query = sqlx::query_scalar("SELECT id FROM batches WHERE job_id = $1");
    query.bind(job).fetch_optional(connection).await
}

pub(crate) async fn set_stage(
    connection: &mut PgConnection,
    batch: i64,
    stage: Stage,
    inclusion: Option<&Inclusion>,
) -> sqlx::Result<()> {
    sqlx::query(
        "UPDATE batches SET stage = $2, tx_hash = $3, block_number = $4,
             epoch_unsure = route = 'proved' AND $3 IS NOT NULL WHERE id = $1",
    )
    .bind(batch)
    .bind(stage)
    .bind(inclusion.map(|inclusion| inclusion.tx_hash.0))
    .bind(inclusion.map(|inclusion| bigint(inclusion.block_number)))
    .execute(connection)
    .await
    .map(drop)
}

/// Deletes a batch, puts its statements back in the queue, and returns their postings.
///
/// Its circuits are put in doubt, since one of them may be why it failed.
pub(crate) async fn dissolve(connection: &mut PgConnection, batch: i64) -> sqlx::Result<Vec<i64>> {
    let query = sqlx::query_scalar(
        "WITH failed AS (DELETE FROM batches WHERE id = $1),
         freed AS (DELETE FROM postings WHERE batch = $1 RETURNING *),
         doubted AS (UPDATE circuits SET state = 'unsure'
                     WHERE state = 'open' AND circuit_id IN (SELECT circuit_id FROM freed))
         INSERT INTO postings (statement_id, circuit_id, inputs_hash, route, seen_epoch,
                               input_count, proof_bytes, attempts, created_at)
         SELECT statement_id, circuit_id, inputs_hash, route, seen_epoch,
                input_count, proof_bytes, attempts, created_at FROM freed ORDER BY statement_id
         ON CONFLICT (statement_id, route) WHERE batch IS NULL DO NOTHING RETURNING id",
    );
    query.bind(batch).fetch_all(connection).await
}

/// Notes that another sender has posted this very batch.
pub(crate) async fn adopt(connection: &mut PgConnection, batch: i64) -> sqlx::Result<()> {
    let query = sqlx::query("UPDATE batches SET job_id = NULL, stage = 'posted' WHERE id = $1");
    query.bind(batch).execute(connection).await.map(drop)
}

/// The adopted batches that a reorg could still remove, each with the registry's id for it.
pub(crate) async fn adopted(pool: &PgPool) -> sqlx::Result<Vec<(i64, B256)>> {
    let query = sqlx::query_as(
        "SELECT id, batch_id FROM batches WHERE job_id IS NULL AND stage <> 'finalized'",
    );
    Ok(with_hashes(query.fetch_all(pool).await?))
}

/// The proved batches whose receipt is yet to be read, each with its transaction.
pub(crate) async fn epoch_unsure(pool: &PgPool) -> sqlx::Result<Vec<(i64, B256)>> {
    let query = sqlx::query_as("SELECT id, tx_hash FROM batches WHERE epoch_unsure LIMIT 100");
    Ok(with_hashes(query.fetch_all(pool).await?))
}

pub(crate) async fn set_epoch(
    connection: &mut PgConnection,
    batch: i64,
    block_number: u64,
    epoch: u64,
) -> sqlx::Result<()> {
    let query = sqlx::query(
        "UPDATE batches SET epoch = $3, epoch_unsure = false WHERE id = $1 AND block_number = $2",
    );
    let query = query.bind(batch).bind(bigint(block_number)).bind(bigint(epoch));
    query.execute(connection).await.map(drop)
}

pub(crate) async fn leaves(pool: &PgPool, batch: i64) -> sqlx::Result<Vec<B256>> {
    let query =
        sqlx::query_scalar("SELECT statement_id FROM postings WHERE batch = $1 ORDER BY position");
    let ids: Vec<Word> = query.bind(batch).fetch_all(pool).await?;
    Ok(ids.into_iter().map(B256::from).collect())
}

/// The registry's id for the newest signed batch that is final.
pub(crate) async fn last_final(pool: &PgPool) -> sqlx::Result<Option<B256>> {
    let query = sqlx::query_scalar(
        "SELECT batch_id FROM batches WHERE stage = 'finalized' AND batch_id IS NOT NULL
         ORDER BY id DESC LIMIT 1",
    );
    let id: Option<Word> = query.fetch_optional(pool).await?;
    Ok(id.map(B256::from))
}

fn with_hashes(rows: Vec<(i64, Word)>) -> Vec<(i64, B256)> {
    rows.into_iter().map(|(batch, hash)| (batch, hash.into())).collect()
}
