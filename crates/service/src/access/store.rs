//! The SQL of API keys.

use clap::ValueEnum;
use sqlx::postgres::PgRow;
use sqlx::{FromRow, PgConnection, PgPool, Row};

use super::{ApiKey, KeyTerms, Scope};

impl FromRow<'_, PgRow> for ApiKey {
    fn from_row(row: &PgRow) -> Result<Self, sqlx::Error> {
        let scopes: Vec<String> = row.try_get("scopes")?;
        let rate: Option<i64> = row.try_get("requests_per_second")?;
        let gas: Option<i64> = row.try_get("gas_per_day")?;
        let terms = KeyTerms {
            name: row.try_get("name")?,
            // A scope from a later release grants nothing here.
            scopes: scopes.iter().filter_map(|name| Scope::from_str(name, false).ok()).collect(),
            requests_per_second: rate.map(|rate| u32::try_from(rate).unwrap_or(u32::MAX)),
            gas_per_day: gas.map(i64::unsigned_abs),
        };
        Ok(Self {
            id: row.try_get("id")?,
            terms,
            created_at: row.try_get("created_at")?,
            revoked_at: row.try_get("revoked_at")?,
        })
    }
}

pub(super) async fn insert(pool: &PgPool, terms: &KeyTerms, hash: &[u8]) -> sqlx::Result<ApiKey> {
    sqlx::query_as(
        "INSERT INTO api_keys (name, hash, scopes, requests_per_second, gas_per_day)
         VALUES ($1, $2, $3, $4, $5) RETURNING *",
    )
    .bind(&terms.name)
    .bind(hash)
    .bind(terms.scopes.iter().map(Scope::to_string).collect::<Vec<_>>())
    .bind(terms.requests_per_second.map(i64::from))
    .bind(terms.gas_per_day.map(bigint))
    .fetch_one(pool)
    .await
}

pub(super) async fn list(pool: &PgPool) -> sqlx::Result<Vec<ApiKey>> {
    sqlx::query_as("SELECT * FROM api_keys ORDER BY id").fetch_all(pool).await
}

pub(super) async fn live(pool: &PgPool, hash: &[u8]) -> sqlx::Result<Option<ApiKey>> {
    sqlx::query_as("SELECT * FROM api_keys WHERE hash = $1 AND revoked_at IS NULL")
        .bind(hash)
        .fetch_optional(pool)
        .await
}

pub(super) async fn revoke(pool: &PgPool, id: i64) -> sqlx::Result<bool> {
    let query =
        sqlx::query("UPDATE api_keys SET revoked_at = coalesce(revoked_at, now()) WHERE id = $1");
    Ok(query.bind(id).execute(pool).await?.rows_affected() == 1)
}

/// Adds `gas` to today's total unless that would pass `quota`. It runs on another service's
/// connection, so it names its schema.
pub(super) async fn charge(
    connection: &mut PgConnection,
    key_id: i64,
    gas: u64,
    quota: u64,
) -> sqlx::Result<bool> {
    let query = sqlx::query(
        "INSERT INTO access.gas_charges AS today
         SELECT $1, (now() AT TIME ZONE 'UTC')::date, $2 WHERE $2 <= $3
         ON CONFLICT (key_id, day) DO UPDATE SET gas = today.gas + $2 WHERE today.gas <= $3 - $2",
    );
    let result =
        query.bind(key_id).bind(bigint(gas)).bind(bigint(quota)).execute(connection).await?;
    Ok(result.rows_affected() == 1)
}

fn bigint(gas: u64) -> i64 {
    i64::try_from(gas).unwrap_or(i64::MAX)
}
