//! What the owner of a queue does: add jobs, read them, and take their changes.

use alloy::primitives::Address;
use sqlx::postgres::PgRow;
use sqlx::{PgConnection, PgExecutor, Row};

use super::{address, amount, bigint, hash, undecodable, unsigned};
use crate::sender::{Inclusion, Job, JobId, JobOptions, JobState};
use crate::{Call, Revert};

macro_rules! job_columns {
    () => {
        "id, account, state, tx_hash, block_number, block_hash, gas_used, fee::text, success,
         refusal_name, refusal_reason, refusal_data"
    };
}

/// Adds a job for `account`. It exists, and its sender wakes, when the caller's transaction commits.
///
/// `queue` names the stream in which [`changes`] will report it.
pub async fn enqueue(
    connection: &mut PgConnection,
    account: Address,
    queue: &str,
    call: &Call,
) -> sqlx::Result<JobId> {
    enqueue_with(connection, account, queue, call, JobOptions::default()).await
}

/// Like [`enqueue`], with special treatment.
pub async fn enqueue_with(
    connection: &mut PgConnection,
    account: Address,
    queue: &str,
    call: &Call,
    options: JobOptions,
) -> sqlx::Result<JobId> {
    sqlx::query_scalar(
        "INSERT INTO sender.jobs (account, queue, target, data, value, gas_ceiling, urgent)
         VALUES ($1, $2, $3, $4, $5::numeric, $6, $7) RETURNING id",
    )
    .bind(account.as_slice())
    .bind(queue)
    .bind(call.to.map(Address::into_array))
    .bind(&call.data[..])
    .bind(call.value.to_string())
    .bind(options.gas_ceiling.map(bigint))
    .bind(options.urgent)
    .fetch_one(connection)
    .await
}

/// Reads one job.
pub async fn job(executor: impl PgExecutor<'_>, id: JobId) -> sqlx::Result<Option<Job>> {
    Ok(jobs(executor, &[id]).await?.pop())
}

/// Reads the jobs that exist among `ids`, in the order of their ids.
pub async fn jobs(executor: impl PgExecutor<'_>, ids: &[JobId]) -> sqlx::Result<Vec<Job>> {
    let query =
        concat!("SELECT ", job_columns!(), " FROM sender.jobs WHERE id = ANY($1) ORDER BY id");
    sqlx::query(query).bind(ids).try_map(read_job).fetch_all(executor).await
}

/// Takes up to `limit` jobs of a queue that changed since they were last taken, as they are now.
///
/// Call it in the transaction that acts on them, so that a rollback gives them back. A job cannot
/// change or be taken by another replica until that transaction ends, so keep it short.
pub async fn changes(
    connection: &mut PgConnection,
    queue: &str,
    limit: i64,
) -> sqlx::Result<Vec<Job>> {
    let query = concat!(
        "WITH due AS MATERIALIZED (
             SELECT id FROM sender.jobs WHERE queue = $1 AND changed
             ORDER BY id LIMIT $2 FOR NO KEY UPDATE SKIP LOCKED
         ), taken AS (
             UPDATE sender.jobs SET changed = false WHERE id IN (SELECT id FROM due) RETURNING ",
        job_columns!(),
        ") SELECT * FROM taken ORDER BY id"
    );
    sqlx::query(query).bind(queue).bind(limit).try_map(read_job).fetch_all(connection).await
}

/// Refuses a job as `Cancelled` if it is still waiting, and says whether it was.
pub async fn cancel(connection: &mut PgConnection, id: JobId) -> sqlx::Result<bool> {
    refuse(connection, id, &Revert::named("Cancelled", "it was cancelled before it was sent")).await
}

pub(in crate::sender) async fn refuse(
    connection: &mut PgConnection,
    id: JobId,
    why: &Revert,
) -> sqlx::Result<bool> {
    let done = sqlx::query(
        "UPDATE sender.jobs
         SET state = 'refused', refusal_name = $2, refusal_reason = $3, refusal_data = $4
         WHERE id = $1 AND state = 'waiting'",
    )
    .bind(id)
    .bind(&why.name)
    .bind(&why.reason)
    .bind(&why.data[..])
    .execute(connection)
    .await?;
    Ok(done.rows_affected() == 1)
}

fn read_job(row: PgRow) -> sqlx::Result<Job> {
    let state = match row.try_get("state")? {
        "waiting" => JobState::Waiting,
        "pending" => JobState::Pending { tx_hash: hash(&row, "tx_hash")? },
        "mined" => JobState::Mined(read_inclusion(&row)?),
        "confirmed" => JobState::Confirmed(read_inclusion(&row)?),
        "finalized" => JobState::Finalized(read_inclusion(&row)?),
        "refused" => JobState::Refused(Revert {
            name: row.try_get("refusal_name")?,
            reason: row.try_get("refusal_reason")?,
            data: row.try_get::<Vec<u8>, _>("refusal_data")?.into(),
        }),
        other => return Err(undecodable(format!("unknown job state {other}"))),
    };
    Ok(Job { id: row.try_get("id")?, account: address(&row, "account")?, state })
}

fn read_inclusion(row: &PgRow) -> sqlx::Result<Inclusion> {
    Ok(Inclusion {
        tx_hash: hash(row, "tx_hash")?,
        block_number: unsigned(row, "block_number")?,
        block_hash: hash(row, "block_hash")?,
        gas_used: unsigned(row, "gas_used")?,
        fee: amount(row.try_get("fee")?)?,
        success: row.try_get("success")?,
    })
}
