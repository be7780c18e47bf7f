//! Jobs on their way to a block: which nonce each holds, and all that was signed for it.

use alloy::primitives::{Address, B256};
use sqlx::postgres::PgRow;
use sqlx::{PgConnection, PgPool, Row};

use super::{amount, bigint, hash, unsigned};
use crate::Call;
use crate::fees::Fees;
use crate::sender::{JobId, JobOptions};
use crate::transaction::{Signed, Terms};

/// What a job's owner asked for.
#[derive(Debug)]
pub(in crate::sender) struct Order {
    pub id: JobId,
    pub call: Call,
    pub options: JobOptions,
}

/// A pending job.
#[derive(Debug)]
pub(in crate::sender) struct Flight {
    pub order: Order,
    pub newest: Signed,
    /// Of every attempt, newest first.
    pub hashes: Vec<B256>,
    pub searched_to: u64,
}

pub(in crate::sender) async fn waiting(
    pool: &PgPool,
    account: Address,
    limit: u16,
) -> sqlx::Result<Vec<Order>> {
    sqlx::query(
        "SELECT id, target, data, value::text, gas_ceiling, urgent FROM sender.jobs
         WHERE account = $1 AND state = 'waiting' ORDER BY urgent DESC, id LIMIT $2",
    )
    .bind(account.as_slice())
    .bind(i64::from(limit))
    .try_map(|row: PgRow| read_order(&row))
    .fetch_all(pool)
    .await
}

/// In the order of their nonces. Each attempt outbids the one before, so the newest pays most.
pub(in crate::sender) async fn flights(
    pool: &PgPool,
    account: Address,
) -> sqlx::Result<Vec<Flight>> {
    sqlx::query(
        "SELECT id, target, data, value::text, gas_ceiling, urgent, nonce, searched_to,
                hash, raw, gas_limit, max_fee::text, tip::text,
                ARRAY(SELECT a.hash FROM sender.attempts a WHERE a.job_id = jobs.id
                      ORDER BY a.max_fee DESC) AS hashes
         FROM sender.jobs, LATERAL (
             SELECT * FROM sender.attempts WHERE job_id = jobs.id ORDER BY max_fee DESC LIMIT 1
         ) newest
         WHERE account = $1 AND state = 'pending' ORDER BY nonce",
    )
    .bind(account.as_slice())
    .try_map(|row: PgRow| read_flight(&row))
    .fetch_all(pool)
    .await
}

/// The nonce after the highest that any job holds.
pub(in crate::sender) async fn next_nonce(pool: &PgPool, account: Address) -> sqlx::Result<u64> {
    sqlx::query(
        "SELECT coalesce(max(nonce) + 1, 0) AS next FROM sender.jobs
         WHERE account = $1 AND nonce IS NOT NULL",
    )
    .bind(account.as_slice())
    .try_map(|row: PgRow| unsigned(&row, "next"))
    .fetch_one(pool)
    .await
}

/// Gives a waiting job its nonce and first attempt. False if it was cancelled meanwhile.
pub(in crate::sender) async fn launch(
    connection: &mut PgConnection,
    id: JobId,
    signed: &Signed,
    finalized: u64,
) -> sqlx::Result<bool> {
    let done = sqlx::query(
        "UPDATE sender.jobs SET state = 'pending', nonce = $2, searched_to = $3
         WHERE id = $1 AND state = 'waiting'",
    )
    .bind(id)
    .bind(bigint(signed.terms.nonce))
    .bind(bigint(finalized))
    .execute(&mut *connection)
    .await?;
    if done.rows_affected() == 0 {
        return Ok(false);
    }
    add_attempt(connection, id, signed).await.map(|()| true)
}

pub(in crate::sender) async fn add_attempt(
    connection: &mut PgConnection,
    id: JobId,
    signed: &Signed,
) -> sqlx::Result<()> {
    sqlx::query(
        "WITH attempt AS (
             INSERT INTO sender.attempts (job_id, hash, raw, gas_limit, max_fee, tip)
             VALUES ($1, $2, $3, $4, $5::numeric, $6::numeric)
         )
         UPDATE sender.jobs SET tx_hash = $2, fee = $4 * $5::numeric WHERE id = $1",
    )
    .bind(id)
    .bind(signed.hash.as_slice())
    .bind(&signed.raw[..])
    .bind(bigint(signed.terms.gas_limit))
    .bind(signed.terms.fees.max_fee.to_string())
    .bind(signed.terms.fees.tip.map(|tip| tip.to_string()))
    .execute(connection)
    .await
    .map(drop)
}

pub(in crate::sender) async fn mark_searched(
    connection: &mut PgConnection,
    id: JobId,
    block: u64,
) -> sqlx::Result<()> {
    let query = sqlx::query("UPDATE sender.jobs SET searched_to = $2 WHERE id = $1");
    query.bind(id).bind(bigint(block)).execute(connection).await.map(drop)
}

/// Sends a job back to the queue, because something else has used its nonce for good.
pub(in crate::sender) async fn release(
    connection: &mut PgConnection,
    id: JobId,
) -> sqlx::Result<()> {
    sqlx::query(
        "WITH void AS (DELETE FROM sender.attempts WHERE job_id = $1)
         UPDATE sender.jobs
         SET state = 'waiting', nonce = NULL, searched_to = NULL, tx_hash = NULL, fee = NULL
         WHERE id = $1",
    )
    .bind(id)
    .execute(connection)
    .await
    .map(drop)
}

fn read_order(row: &PgRow) -> sqlx::Result<Order> {
    let call = Call {
        to: row.try_get::<Option<[u8; 20]>, _>("target")?.map(Address::from),
        data: row.try_get::<Vec<u8>, _>("data")?.into(),
        value: amount(row.try_get("value")?)?,
    };
    let options = JobOptions {
        gas_ceiling: row.try_get::<Option<i64>, _>("gas_ceiling")?.map(i64::unsigned_abs),
        urgent: row.try_get("urgent")?,
    };
    Ok(Order { id: row.try_get("id")?, call, options })
}

fn read_flight(row: &PgRow) -> sqlx::Result<Flight> {
    let fees = Fees {
        max_fee: amount(row.try_get("max_fee")?)?,
        tip: row.try_get::<Option<&str>, _>("tip")?.map(amount).transpose()?,
    };
    let terms =
        Terms { nonce: unsigned(row, "nonce")?, gas_limit: unsigned(row, "gas_limit")?, fees };
    let raw = row.try_get::<Vec<u8>, _>("raw")?.into();
    Ok(Flight {
        order: read_order(row)?,
        newest: Signed { hash: hash(row, "hash")?, raw, terms },
        hashes: row.try_get::<Vec<[u8; 32]>, _>("hashes")?.into_iter().map(B256::from).collect(),
        searched_to: unsigned(row, "searched_to")?,
    })
}
