//! What holds for the whole database: its registry, its problems and its cache generations.

use std::collections::HashMap;

use alloy::primitives::{Address, B256};
use sqlx::{PgConnection, PgPool};

use super::{Word, bigint};
use crate::statement::Route;

/// Ties an empty database to this registry, and returns the one that it is tied to.
pub(crate) async fn bind(
    pool: &PgPool,
    chain_id: u64,
    registry: Address,
    first_block: u64,
) -> sqlx::Result<(u64, Address)> {
    let (chain_id, registry): (i64, [u8; 20]) = sqlx::query_as(
        "INSERT INTO deployment (chain_id, registry, next_block) VALUES ($1, $2, $3)
         ON CONFLICT (only_row) DO UPDATE SET only_row = true RETURNING chain_id, registry",
    )
    .bind(chain_id.cast_signed())
    .bind(registry.as_slice())
    .bind(bigint(first_block))
    .fetch_one(pool)
    .await?;
    Ok((chain_id.cast_unsigned(), registry.into()))
}

pub(crate) async fn next_block(pool: &PgPool) -> sqlx::Result<u64> {
    let query = sqlx::query_scalar("SELECT next_block FROM deployment");
    query.fetch_one(pool).await.map(i64::unsigned_abs)
}

pub(crate) async fn set_next_block(connection: &mut PgConnection, block: u64) -> sqlx::Result<()> {
    let query = sqlx::query("UPDATE deployment SET next_block = $1").bind(bigint(block));
    query.execute(connection).await.map(drop)
}

pub(crate) async fn problem(pool: &PgPool) -> sqlx::Result<Option<String>> {
    let query = sqlx::query_scalar("SELECT problem FROM problems ORDER BY route LIMIT 1");
    query.fetch_optional(pool).await
}

pub(crate) async fn set_problem(
    connection: &mut PgConnection,
    route: Route,
    problem: Option<&str>,
) -> sqlx::Result<()> {
    let query = sqlx::query(
        "WITH solved AS (DELETE FROM problems WHERE route = $1 AND $2 IS NULL)
         INSERT INTO problems SELECT $1, $2 WHERE $2 IS NOT NULL
         ON CONFLICT (route) DO UPDATE SET problem = excluded.problem",
    );
    query.bind(route).bind(problem).execute(connection).await.map(drop)
}

pub(crate) async fn verdict_generations(pool: &PgPool) -> sqlx::Result<HashMap<B256, i64>> {
    let query = sqlx::query_as("SELECT circuit_id, generation FROM verdict_generations");
    let rows: Vec<(Word, i64)> = query.fetch_all(pool).await?;
    Ok(rows.into_iter().map(|(id, generation)| (id.into(), generation)).collect())
}

pub(crate) async fn raise_verdict_generation(pool: &PgPool, circuit_id: B256) -> sqlx::Result<()> {
    let query = sqlx::query(
        "INSERT INTO verdict_generations AS held VALUES ($1, 1)
         ON CONFLICT (circuit_id) DO UPDATE SET generation = held.generation + 1",
    );
    query.bind(circuit_id.as_slice()).execute(pool).await.map(drop)
}
