//! Imported sanctions lists.

use chrono::{DateTime, Utc};
use sqlx::{PgConnection, PgPool};

use crate::sanctions::List;

#[derive(sqlx::FromRow)]
pub(crate) struct StoredList {
    pub(crate) name: String,
    pub(crate) version: String,
    pub(crate) complete: bool,
    pub(crate) entry_count: i32,
    pub(crate) imported_at: DateTime<Utc>,
}

/// Returns how many entries the list had before.
pub(crate) async fn replace(
    pool: &PgPool,
    list: &List,
    version: &str,
) -> sqlx::Result<Option<i32>> {
    sqlx::query_scalar(
        "INSERT INTO sanctions_lists (name, version, complete, entry_count, imported_at, entries)
         VALUES ($1, $2, $3, json_array_length($4::json), now(), $4::json)
         ON CONFLICT (name) DO UPDATE SET version = $2, complete = $3, entry_count = excluded.entry_count,
             imported_at = now(), entries = excluded.entries
         RETURNING (SELECT entry_count FROM sanctions_lists WHERE name = $1)",
    )
    .bind(&list.name)
    .bind(version)
    .bind(list.complete)
    .bind(serde_json::json!(list.entries).to_string())
    .fetch_one(pool)
    .await
}

pub(crate) async fn all(db: &mut PgConnection) -> sqlx::Result<Vec<StoredList>> {
    let query = "SELECT name, version, complete, entry_count, imported_at FROM sanctions_lists ORDER BY name";
    sqlx::query_as(query).fetch_all(db).await
}

/// The list's version, and its entries as JSON.
pub(crate) async fn entries(db: &mut PgConnection, name: &str) -> sqlx::Result<(String, String)> {
    let query =
        sqlx::query_as("SELECT version, entries::text FROM sanctions_lists WHERE name = $1");
    query.bind(name).fetch_one(db).await
}
