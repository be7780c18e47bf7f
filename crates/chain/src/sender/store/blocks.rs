//! Jobs in blocks. What puts a job into one sits beside what takes it out again.

use alloy::eips::BlockNumHash;
use alloy::primitives::Address;
use sqlx::postgres::PgRow;
use sqlx::{PgConnection, PgPool};

use super::{bigint, hash, unsigned};
use crate::sender::{Inclusion, JobId};

pub(in crate::sender) async fn include(
    connection: &mut PgConnection,
    id: JobId,
    inclusion: &Inclusion,
) -> sqlx::Result<()> {
    sqlx::query(
        "UPDATE sender.jobs
         SET state = 'mined', tx_hash = $2, block_number = $3, block_hash = $4, gas_used = $5,
             success = $6, fee = $7::numeric, charged_at = now()
         WHERE id = $1 AND state = 'pending'",
    )
    .bind(id)
    .bind(inclusion.tx_hash.as_slice())
    .bind(bigint(inclusion.block_number))
    .bind(inclusion.block_hash.as_slice())
    .bind(bigint(inclusion.gas_used))
    .bind(inclusion.success)
    .bind(inclusion.fee.to_string())
    .execute(connection)
    .await
    .map(drop)
}

/// Makes the jobs of a lost block pending again, and counts them.
pub(in crate::sender) async fn unwind(
    connection: &mut PgConnection,
    account: Address,
    block: BlockNumHash,
) -> sqlx::Result<u64> {
    let done = sqlx::query(
        "UPDATE sender.jobs
         SET state = 'pending', block_number = NULL, block_hash = NULL, gas_used = NULL,
             success = NULL, charged_at = NULL,
             (tx_hash, fee) = (SELECT hash, gas_limit * max_fee FROM sender.attempts
                               WHERE job_id = jobs.id ORDER BY max_fee DESC LIMIT 1)
         WHERE account = $1 AND state IN ('mined', 'confirmed')
           AND block_number = $2 AND block_hash = $3",
    )
    .bind(account.as_slice())
    .bind(bigint(block.number))
    .bind(block.hash.as_slice())
    .execute(connection)
    .await?;
    Ok(done.rows_affected())
}

pub(in crate::sender) async fn confirm(
    connection: &mut PgConnection,
    account: Address,
    up_to: u64,
) -> sqlx::Result<()> {
    sqlx::query(
        "UPDATE sender.jobs SET state = 'confirmed'
         WHERE account = $1 AND state = 'mined' AND block_number <= $2",
    )
    .bind(account.as_slice())
    .bind(bigint(up_to))
    .execute(connection)
    .await
    .map(drop)
}

pub(in crate::sender) async fn finalize(
    connection: &mut PgConnection,
    account: Address,
    block: BlockNumHash,
) -> sqlx::Result<()> {
    sqlx::query(
        "WITH done AS (
             UPDATE sender.jobs SET state = 'finalized', data = ''
             WHERE account = $1 AND state IN ('mined', 'confirmed')
               AND block_number = $2 AND block_hash = $3
             RETURNING id
         )
         DELETE FROM sender.attempts WHERE job_id IN (SELECT id FROM done)",
    )
    .bind(account.as_slice())
    .bind(bigint(block.number))
    .bind(block.hash.as_slice())
    .execute(connection)
    .await
    .map(drop)
}

/// The blocks up to a height that hold jobs which are not finalized, lowest first.
pub(in crate::sender) async fn unfinalized(
    pool: &PgPool,
    account: Address,
    up_to: u64,
) -> sqlx::Result<Vec<BlockNumHash>> {
    sqlx::query(
        "SELECT DISTINCT block_number, block_hash FROM sender.jobs
         WHERE account = $1 AND state IN ('mined', 'confirmed') AND block_number <= $2
         ORDER BY block_number",
    )
    .bind(account.as_slice())
    .bind(bigint(up_to))
    .try_map(read_block)
    .fetch_all(pool)
    .await
}

/// The block of the last job that was finalized.
pub(in crate::sender) async fn last_finalized(
    pool: &PgPool,
    account: Address,
) -> sqlx::Result<Option<BlockNumHash>> {
    sqlx::query(
        "SELECT block_number, block_hash FROM sender.jobs
         WHERE account = $1 AND nonce IS NOT NULL AND state = 'finalized'
         ORDER BY nonce DESC LIMIT 1",
    )
    .bind(account.as_slice())
    .try_map(read_block)
    .fetch_optional(pool)
    .await
}

fn read_block(row: PgRow) -> sqlx::Result<BlockNumHash> {
    Ok(BlockNumHash::new(unsigned(&row, "block_number")?, hash(&row, "block_hash")?))
}
