//! Circuits, statements and the batches that carried them.

use chrono::NaiveDate;
use serde::Serialize;
use sqlx::{FromRow, PgConnection, Result, query_as, query_scalar};
use utoipa::ToSchema;

use crate::wire::{Account, Hash, Route, Time};

/// A registered verification key.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedCircuit)]
pub(crate) struct Circuit {
    #[serde(skip)]
    pub(crate) place: i64,
    pub(crate) circuit_id: Hash,
    system: String,
    key_hash: Hash,
    /// Set exactly if the registry holds the key, and so can check and challenge its proofs.
    input_count: Option<i64>,
    retired: bool,
    block_number: i64,
}

/// One time that a statement reached the registry.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedPosting)]
pub(crate) struct Posting {
    #[serde(skip)]
    pub(crate) place: i64,
    #[serde(skip)]
    pub(crate) ordinal: i64,
    pub(crate) statement_id: Hash,
    pub(crate) circuit_id: Hash,
    pub(crate) inputs_hash: Hash,
    route: Route,
    epoch: i64,
    /// Null on the proved route.
    batch_id: Option<Hash>,
    posted_at: Time,
    block_number: i64,
    tx_hash: Hash,
    /// Whether its epoch has ended.
    void: bool,
    struck: bool,
}

/// What the registry says of a statement now.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedStatementState)]
pub(crate) struct Statement {
    pub(crate) statement_id: Hash,
    pub(crate) circuit_id: Hash,
    pub(crate) inputs_hash: Hash,
    /// `isVerified`.
    verified: bool,
    /// `isProved`.
    proved: bool,
    /// `isIncluded`, given the path.
    included: bool,
    struck: bool,
    /// The registry's epoch.
    epoch: i64,
    /// The newest rooted batch of this epoch that carries it, unless it is struck.
    #[serde(skip)]
    pub(crate) rooted_in: Option<Hash>,
}

/// Statements that the committee signed together.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedBatch)]
pub(crate) struct Batch {
    #[serde(skip)]
    pub(crate) place: i64,
    pub(crate) batch_id: Hash,
    pub(crate) epoch: i64,
    committee: i64,
    pub(crate) route: Route,
    pub(crate) root: Hash,
    posted_at: Time,
    challengeable_until: Time,
    pub(crate) signers: Vec<Account>,
    statement_count: i64,
    block_number: i64,
    tx_hash: Hash,
}

/// How many statements took each route on one UTC day.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedDay)]
pub(crate) struct Day {
    date: NaiveDate,
    stored: i64,
    rooted: i64,
    proved: i64,
    /// How many batches carried the stored and rooted ones.
    batches: i64,
}

/// Which postings to list. Each filter that is set must hold.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Filter {
    pub(crate) statement_id: Option<Hash>,
    pub(crate) circuit_id: Option<Hash>,
    pub(crate) batch_id: Option<Hash>,
}

/// In order of registration, from the place `first` on.
pub(crate) async fn circuits(
    connection: &mut PgConnection,
    first: i64,
    limit: i64,
) -> Result<Vec<Circuit>> {
    query_as(
        "SELECT *, place >> 24 AS block_number,
             EXISTS (SELECT FROM retirements r WHERE r.circuit_id = circuits.circuit_id) AS retired
         FROM circuits WHERE place >= $1 ORDER BY place LIMIT $2",
    )
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}

/// Newest first, from the place and ordinal `first` down.
pub(crate) async fn postings(
    connection: &mut PgConnection,
    filter: Filter,
    first: (i64, i64),
    limit: i64,
) -> Result<Vec<Posting>> {
    query_as(
        "SELECT page.*, place >> 24 AS block_number, is_struck(statement_id) AS struck,
             epoch < (SELECT max(epoch) FROM registry_epochs) AS void,
             (SELECT batch_id FROM batches b WHERE b.place = page.place),
             (SELECT tx_hash FROM events e WHERE e.live AND e.place = page.place)
         FROM postings page
         WHERE ($1::bytea IS NULL OR statement_id = $1) AND ($2::bytea IS NULL OR circuit_id = $2)
             AND ($3::bytea IS NULL OR place = (SELECT place FROM batches WHERE batch_id = $3))
             AND (place, ordinal) <= ($4, $5)
         ORDER BY place DESC, ordinal DESC LIMIT $6",
    )
    .bind(filter.statement_id)
    .bind(filter.circuit_id)
    .bind(filter.batch_id)
    .bind(first.0)
    .bind(first.1)
    .bind(limit)
    .fetch_all(connection)
    .await
}

pub(crate) async fn find(connection: &mut PgConnection, id: Hash) -> Result<Option<Statement>> {
    query_as(
        "SELECT statement_id, circuit_id, inputs_hash, struck, now.epoch,
             NOT struck AND bool_or(p.epoch = now.epoch AND route <> 'rooted') AS verified,
             bool_or(p.epoch = now.epoch AND route = 'proved') AS proved,
             NOT struck AND bool_or(p.epoch = now.epoch AND route = 'rooted') AS included,
             latest((SELECT batch_id FROM batches b WHERE b.place = p.place) ORDER BY place)
                 FILTER (WHERE NOT struck AND p.epoch = now.epoch AND route = 'rooted') AS rooted_in
         FROM postings p,
             (SELECT max(epoch) AS epoch, is_struck($1) AS struck FROM registry_epochs) now
         WHERE statement_id = $1 GROUP BY statement_id, circuit_id, inputs_hash, struck, now.epoch",
    )
    .bind(id)
    .fetch_optional(connection)
    .await
}

/// Newest first, from the place `first` down; or only the one with `batch_id`.
pub(crate) async fn batches(
    connection: &mut PgConnection,
    batch_id: Option<Hash>,
    first: i64,
    limit: i64,
) -> Result<Vec<Batch>> {
    query_as(
        "SELECT *, place >> 24 AS block_number,
             posted_at + (SELECT challenge_period FROM registry_terms) AS challengeable_until,
             (SELECT tx_hash FROM events e WHERE e.live AND e.place = batches.place)
         FROM batches WHERE ($1::bytea IS NULL OR batch_id = $1) AND place <= $2
         ORDER BY place DESC LIMIT $3",
    )
    .bind(batch_id)
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}

pub(crate) async fn batch(connection: &mut PgConnection, id: Hash) -> Result<Option<Batch>> {
    Ok(batches(connection, Some(id), i64::MAX, 1).await?.pop())
}

/// A batch's statement ids, in the order of its leaves.
pub(crate) async fn leaves(connection: &mut PgConnection, batch: &Batch) -> Result<Vec<Hash>> {
    query_scalar("SELECT statement_id FROM postings WHERE place = $1 ORDER BY ordinal")
        .bind(batch.place)
        .fetch_all(connection)
        .await
}

/// The `count` days that end with that of `now`, oldest first.
pub(crate) async fn days(connection: &mut PgConnection, now: Time, count: i64) -> Result<Vec<Day>> {
    query_as(
        "SELECT date '1970-01-01' + day::int AS date, signed.*,
             (SELECT count(*) FROM postings WHERE route = 'proved'
              AND posted_at >= day * 86400 AND posted_at < (day + 1) * 86400) AS proved
         FROM generate_series($1 / 86400 - $2 + 1, $1 / 86400) day, LATERAL (
             SELECT coalesce(sum(statement_count) FILTER (WHERE route = 'stored'), 0)::bigint AS stored,
                 coalesce(sum(statement_count) FILTER (WHERE route = 'rooted'), 0)::bigint AS rooted,
                 count(*) AS batches
             FROM batches WHERE posted_at >= day * 86400 AND posted_at < (day + 1) * 86400) signed
         ORDER BY day",
    )
    .bind(now)
    .bind(count)
    .fetch_all(connection)
    .await
}
