//! What is kept for an account as a whole: its chain, its spending and its health.

use alloy::primitives::{Address, B256, U256};
use sqlx::postgres::PgRow;
use sqlx::types::Json;
use sqlx::{PgConnection, PgPool, Row};

use super::{amount, bigint, unsigned};
use crate::sender::Problem;

pub(in crate::sender) const ENQUEUED_CHANNEL: &str = "sender_enqueued";
pub(in crate::sender) const CHANGED_CHANNEL: &str = "sender_changed";

/// Binds an account to a chain if it is new.
pub(in crate::sender) async fn open(
    pool: &PgPool,
    account: Address,
    chain_id: u64,
) -> sqlx::Result<()> {
    sqlx::query(
        "INSERT INTO sender.accounts (address, chain_id) VALUES ($1, $2) ON CONFLICT DO NOTHING",
    )
    .bind(account.as_slice())
    .bind(bigint(chain_id))
    .execute(pool)
    .await
    .map(drop)
}

/// Whether the account is bound to this chain. The first genesis hash seen becomes its own.
pub(in crate::sender) async fn belongs_to(
    connection: &mut PgConnection,
    account: Address,
    chain_id: u64,
    genesis: Option<B256>,
) -> sqlx::Result<bool> {
    let done = sqlx::query(
        "UPDATE sender.accounts SET genesis_hash = coalesce(genesis_hash, $3)
         WHERE address = $1 AND chain_id = $2 AND coalesce(genesis_hash = $3, true)",
    )
    .bind(account.as_slice())
    .bind(bigint(chain_id))
    .bind(genesis.map(|hash| hash.0))
    .execute(connection)
    .await?;
    Ok(done.rows_affected() == 1)
}

/// Fees paid in the last 24 hours, and the most that pending jobs of any age may yet pay.
pub(in crate::sender) async fn spent_in_a_day(
    pool: &PgPool,
    account: Address,
) -> sqlx::Result<U256> {
    let sum: String = sqlx::query_scalar(
        "SELECT coalesce(sum(fee), 0)::text FROM sender.jobs
         WHERE account = $1 AND (state = 'pending' OR charged_at > now() - interval '24 hours')",
    )
    .bind(account.as_slice())
    .fetch_one(pool)
    .await?;
    amount(&sum)
}

/// How many jobs are in each state that needs watching.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::sender) struct Backlog {
    pub waiting: u64,
    pub pending: u64,
    pub unfinalized: u64,
}

pub(in crate::sender) async fn backlog(pool: &PgPool, account: Address) -> sqlx::Result<Backlog> {
    sqlx::query(
        "SELECT (SELECT count(*) FROM sender.jobs WHERE account = $1 AND state = 'waiting') AS waiting,
                (SELECT count(*) FROM sender.jobs WHERE account = $1 AND state = 'pending') AS pending,
                (SELECT count(*) FROM sender.jobs
                 WHERE account = $1 AND state IN ('mined', 'confirmed')) AS unfinalized",
    )
    .bind(account.as_slice())
    .try_map(|row: PgRow| {
        Ok(Backlog {
            waiting: unsigned(&row, "waiting")?,
            pending: unsigned(&row, "pending")?,
            unfinalized: unsigned(&row, "unfinalized")?,
        })
    })
    .fetch_one(pool)
    .await
}

pub(in crate::sender) async fn report(
    connection: &mut PgConnection,
    account: Address,
    problems: &[Problem],
) -> sqlx::Result<()> {
    sqlx::query("UPDATE sender.accounts SET problems = $2, reported_at = now() WHERE address = $1")
        .bind(account.as_slice())
        .bind(Json(problems))
        .execute(connection)
        .await
        .map(drop)
}

pub(in crate::sender) async fn problems(
    pool: &PgPool,
    account: Address,
) -> sqlx::Result<Vec<Problem>> {
    let row = sqlx::query(
        "SELECT problems, reported_at < now() - interval '3 minutes' AS stale
         FROM sender.accounts WHERE address = $1",
    )
    .bind(account.as_slice())
    .fetch_one(pool)
    .await?;
    if row.try_get("stale")? {
        return Ok(vec![Problem::NoLeader]);
    }
    Ok(row.try_get::<Json<Vec<Problem>>, _>("problems")?.0)
}
