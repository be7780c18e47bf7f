//! Statements with their proofs, and where each stands.

use alloy::primitives::{B256, U256, keccak256};
use sqlx::PgPool;

use super::{Word, bigint, slices};
use crate::statement::{Route, Stage, Statement};

#[derive(sqlx::FromRow)]
struct Row {
    statement_id: Word,
    circuit_id: Word,
    inputs: Vec<u8>,
    proof: String,
}

impl From<Row> for Statement {
    fn from(row: Row) -> Self {
        Self {
            id: row.statement_id.into(),
            circuit_id: row.circuit_id.into(),
            inputs_hash: keccak256(&row.inputs),
            inputs: row.inputs.chunks_exact(32).map(U256::from_be_slice).collect(),
            proof: row.proof,
        }
    }
}

/// One posting of a statement, with all that decides its status but the current epoch.
#[derive(Debug, Clone, sqlx::FromRow)]
pub(crate) struct Posting {
    pub(crate) route: Route,
    pub(crate) retired: bool,
    pub(crate) struck: bool,
    /// This and the rest are null while it waits for a batch.
    pub(crate) batch: Option<i64>,
    pub(crate) epoch: Option<i64>,
    pub(crate) stage: Option<Stage>,
    pub(crate) batch_id: Option<Word>,
    pub(crate) tx_hash: Option<Word>,
    pub(crate) block_number: Option<i64>,
}

pub(super) fn packed(inputs: &[U256]) -> Vec<u8> {
    inputs.iter().flat_map(U256::to_be_bytes::<32>).collect()
}

/// Keeps proofs without queueing them.
pub(crate) async fn keep(pool: &PgPool, statements: &[&Statement]) -> sqlx::Result<()> {
    let each = || statements.iter();
    sqlx::query(
        "INSERT INTO statements (statement_id, circuit_id, inputs, proof)
         SELECT * FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::text[]) ORDER BY 1
         ON CONFLICT DO NOTHING",
    )
    .bind(each().map(|statement| statement.id.as_slice()).collect::<Vec<_>>())
    .bind(each().map(|statement| statement.circuit_id.as_slice()).collect::<Vec<_>>())
    .bind(each().map(|statement| packed(&statement.inputs)).collect::<Vec<_>>())
    .bind(each().map(|statement| statement.proof.as_str()).collect::<Vec<_>>())
    .execute(pool)
    .await
    .map(drop)
}

pub(crate) async fn get(pool: &PgPool, id: B256) -> sqlx::Result<Option<Statement>> {
    Ok(get_all(pool, &[id]).await?.pop())
}

/// In the order of `ids`.
pub(crate) async fn get_all(pool: &PgPool, ids: &[B256]) -> sqlx::Result<Vec<Statement>> {
    let query = sqlx::query_as(
        "SELECT statement_id, circuit_id, inputs, proof
         FROM unnest($1::bytea[]) WITH ORDINALITY AS wanted (statement_id, place)
         JOIN statements USING (statement_id) ORDER BY place",
    );
    let rows: Vec<Row> = query.bind(slices(ids)).fetch_all(pool).await?;
    Ok(rows.into_iter().map(Statement::from).collect())
}

/// Newest first.
pub(crate) async fn postings(
    pool: &PgPool,
    id: B256,
    route: Option<Route>,
) -> sqlx::Result<Vec<Posting>> {
    let query = sqlx::query_as(
        "SELECT p.route, c.state = 'retired' AS retired,
                EXISTS (SELECT FROM strikes WHERE statement_id = $1) AS struck,
                p.batch, b.epoch, b.stage, b.batch_id, b.tx_hash, b.block_number
         FROM (SELECT * FROM postings WHERE statement_id = $1 AND batch IS NULL UNION ALL
               SELECT * FROM postings WHERE statement_id = $1 AND batch IS NOT NULL) p
         JOIN circuits c USING (circuit_id) LEFT JOIN batches b ON b.id = p.batch
         WHERE $2 IS NULL OR p.route = $2 ORDER BY p.id DESC",
    );
    query.bind(id.as_slice()).bind(route).fetch_all(pool).await
}

/// A page of the statements and routes that were posted only before `epoch`, after `after`.
pub(crate) async fn voided(
    pool: &PgPool,
    epoch: u64,
    circuit_id: Option<B256>,
    after: i64,
) -> sqlx::Result<Vec<(i64, B256, Route)>> {
    let query = sqlx::query_as(
        "SELECT p.id, p.statement_id, p.route FROM postings p JOIN batches b ON b.id = p.batch
         WHERE p.id > $3 AND b.epoch < $1 AND ($2 IS NULL OR p.circuit_id = $2)
           AND NOT EXISTS (SELECT FROM postings later WHERE later.statement_id = p.statement_id
                           AND later.route = p.route AND later.batch IS NOT NULL AND later.id > p.id)
         ORDER BY p.id LIMIT 256",
    );
    let query = query.bind(bigint(epoch)).bind(circuit_id.map(|id| id.0)).bind(after);
    let rows: Vec<(i64, Word, Route)> = query.fetch_all(pool).await?;
    Ok(rows.into_iter().map(|(posting, id, route)| (posting, id.into(), route)).collect())
}
