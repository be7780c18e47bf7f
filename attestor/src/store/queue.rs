//! The queue: postings that have no batch yet.

use std::sync::Arc;

use alloy::primitives::B256;
use sqlx::{PgConnection, PgExecutor, PgPool};

use super::statements::packed;
use super::{Word, bigint};
use crate::statement::{Route, Stage, Statement};

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) statement: Arc<Statement>,
    pub(crate) route: Route,
}

impl Entry {
    pub(crate) fn key(&self) -> (B256, Route) {
        (self.statement.id, self.route)
    }
}

/// What became of an entry. If nothing here is set, it was waiting already.
#[derive(Debug, sqlx::FromRow)]
pub(crate) struct Admission {
    pub(crate) added: bool,
    pub(crate) retired: bool,
    pub(crate) struck: bool,
    /// The stage of the batch that carries it in this epoch.
    pub(crate) batched: Option<Stage>,
}

#[derive(Debug, Clone, Default, sqlx::FromRow)]
pub(crate) struct Waiting {
    pub(crate) id: i64,
    #[sqlx(try_from = "Word")]
    pub(crate) statement_id: B256,
    #[sqlx(try_from = "Word")]
    pub(crate) circuit_id: B256,
    #[sqlx(try_from = "Word")]
    pub(crate) inputs_hash: B256,
    #[sqlx(try_from = "i32")]
    pub(crate) input_count: usize,
    #[sqlx(try_from = "i32")]
    pub(crate) proof_bytes: usize,
    #[sqlx(try_from = "i32")]
    pub(crate) attempts: u32,
    #[sqlx(try_from = "i64")]
    pub(crate) age_ms: u64,
    /// A batch of this epoch already carries it: it slipped in while that batch was made.
    pub(crate) repeated: bool,
}

/// Keeps and queues the entries in one atomic statement, and reports on each in order.
///
/// Rows are written in the order of their keys, so that replicas do not deadlock.
pub(crate) async fn admit(
    executor: impl PgExecutor<'_>,
    entries: &[&Entry],
    epoch: u64,
) -> sqlx::Result<Vec<Admission>> {
    let each = || entries.iter().map(|entry| &entry.statement);
    sqlx::query_as(
        "WITH entry AS MATERIALIZED (
             SELECT e.*,
                 (SELECT state = 'retired' FROM circuits WHERE circuit_id = e.circuit_id) AS retired,
                 route <> 'proved' AND (SELECT count(*) > 0 FROM strikes
                                        WHERE statement_id = e.statement_id) AS struck,
                 (SELECT b.stage FROM postings p JOIN batches b ON b.id = p.batch
                  WHERE p.statement_id = e.statement_id AND p.batch IS NOT NULL
                    AND p.route = e.route AND b.epoch >= $7 LIMIT 1) AS batched
             FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::bytea[], $5::text[], $6::text[])
                 WITH ORDINALITY AS e (statement_id, circuit_id, inputs_hash, inputs, proof, route, place)
         ), wanted AS (
             SELECT DISTINCT ON (statement_id, route) * FROM entry
             WHERE NOT retired AND NOT struck AND batched IS NULL ORDER BY statement_id, route
         ), kept AS (
             INSERT INTO statements (statement_id, circuit_id, inputs, proof)
             SELECT statement_id, circuit_id, inputs, proof FROM wanted ON CONFLICT DO NOTHING
         ), queued AS (
             INSERT INTO postings AS held
                 (statement_id, circuit_id, inputs_hash, route, seen_epoch, input_count, proof_bytes)
             SELECT statement_id, circuit_id, inputs_hash, route, $7, length(inputs) / 32,
                    octet_length(proof) FROM wanted
             ON CONFLICT (statement_id, route) WHERE batch IS NULL
             DO UPDATE SET seen_epoch = $7 WHERE held.seen_epoch < $7
             RETURNING statement_id, route, xmax = 0 AS added
         )
         SELECT coalesce(added, false) AS added, retired, struck, batched
         FROM entry LEFT JOIN queued USING (statement_id, route) ORDER BY place",
    )
    .bind(each().map(|statement| statement.id.as_slice()).collect::<Vec<_>>())
    .bind(each().map(|statement| statement.circuit_id.as_slice()).collect::<Vec<_>>())
    .bind(each().map(|statement| statement.inputs_hash.as_slice()).collect::<Vec<_>>())
    .bind(each().map(|statement| packed(&statement.inputs)).collect::<Vec<_>>())
    .bind(each().map(|statement| statement.proof.as_str()).collect::<Vec<_>>())
    .bind(entries.iter().map(|entry| entry.route.as_str()).collect::<Vec<_>>())
    .bind(bigint(epoch))
    .fetch_all(executor)
    .await
}

/// The oldest postings that may leave now.
///
/// A repeat that was asked for under a later epoch than `epoch` is left alone: either our node lags,
/// or the raise was reorged away and may come back.
pub(crate) async fn front(
    pool: &PgPool,
    route: Route,
    epoch: u64,
    limit: u32,
) -> sqlx::Result<Vec<Waiting>> {
    let query = sqlx::query_as(
        "SELECT w.id, statement_id, circuit_id, inputs_hash, input_count, proof_bytes, attempts,
                greatest(0, extract(epoch FROM now() - w.created_at) * 1000)::bigint AS age_ms,
                repeated
         FROM postings w, LATERAL (
             SELECT count(*) > 0 AS repeated FROM postings p JOIN batches b ON b.id = p.batch
             WHERE p.statement_id = w.statement_id AND p.batch IS NOT NULL
               AND p.route = $1 AND b.epoch >= $2) earlier
         WHERE w.batch IS NULL AND route = $1 AND not_before <= now()
           AND (SELECT state FROM circuits WHERE circuit_id = w.circuit_id) = 'open'
           AND NOT (repeated AND seen_epoch > $2)
         ORDER BY w.id LIMIT $3",
    );
    query.bind(route).bind(bigint(epoch)).bind(i64::from(limit)).fetch_all(pool).await
}

/// Serialises dropping repeats with failing batches, or a statement could lose both of its rows.
pub(crate) async fn lock(connection: &mut PgConnection) -> sqlx::Result<()> {
    let query = sqlx::query("SELECT pg_advisory_xact_lock('postings'::regclass::oid::bigint)");
    query.execute(connection).await.map(drop)
}

/// Takes the rows in the order in which [`admit`] does, which locks those that are submitted again.
pub(super) async fn lock_rows(connection: &mut PgConnection, ids: &[i64]) -> sqlx::Result<()> {
    let query =
        sqlx::query("SELECT FROM postings WHERE id = ANY ($1) ORDER BY statement_id FOR UPDATE");
    query.bind(ids).execute(connection).await.map(drop)
}

pub(crate) async fn drop_repeats(
    connection: &mut PgConnection,
    ids: &[i64],
    epoch: u64,
) -> sqlx::Result<()> {
    lock(connection).await?;
    lock_rows(connection, ids).await?;
    let query = sqlx::query(
        "DELETE FROM postings w WHERE id = ANY ($1) AND batch IS NULL AND seen_epoch <= $2
         AND EXISTS (SELECT FROM postings p JOIN batches b ON b.id = p.batch
                     WHERE p.statement_id = w.statement_id AND p.batch IS NOT NULL
                       AND p.route = w.route AND b.epoch >= $2)",
    );
    query.bind(ids).bind(bigint(epoch)).execute(connection).await.map(drop)
}

/// Counts a failed attempt against the postings, and lets others pass them for a while.
pub(crate) async fn set_back(connection: &mut PgConnection, ids: &[i64]) -> sqlx::Result<()> {
    lock_rows(connection, ids).await?;
    let query = sqlx::query(
        "UPDATE postings SET attempts = attempts + 1,
             not_before = now() + interval '250 ms' * 2 ^ least(attempts, 7)
         WHERE id = ANY ($1)",
    );
    query.bind(ids).execute(connection).await.map(drop)
}

/// How many statements wait, and the oldest one's age in seconds. Those of retired circuits are void.
pub(crate) async fn depth(pool: &PgPool) -> sqlx::Result<(u64, u64)> {
    let query = sqlx::query_as(
        "SELECT count(*), greatest(0, extract(epoch FROM now() - min(created_at)))::bigint
         FROM postings WHERE batch IS NULL
         AND circuit_id NOT IN (SELECT circuit_id FROM circuits WHERE state = 'retired')",
    );
    let (count, seconds): (i64, i64) = query.fetch_one(pool).await?;
    Ok((count.unsigned_abs(), seconds.unsigned_abs()))
}
