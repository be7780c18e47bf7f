//! Adds the rows of new blocks, and takes away those of dropped ones.

use std::fmt::Write;

use alloy::primitives::{B256, Keccak256};
use futures_util::TryStreamExt;
use sqlx::{AssertSqlSafe, PgConnection, PgExecutor, Result, query, query_scalar};

use crate::block::Place;
use crate::mirror::{Changes, EVENT_COLUMNS, TABLES};

pub(crate) async fn apply(connection: &mut PgConnection, changes: Changes) -> Result<()> {
    if changes.events.is_empty() {
        return Ok(());
    }
    let mut events = String::with_capacity(changes.events.iter().map(|line| line.len() + 24).sum());
    for (id, line) in (last_event_id(connection).await? + 1..).zip(changes.events) {
        writeln!(events, "{id}\t{line}").expect("a string takes any text");
    }
    copy(connection, &format!("events (id, {EVENT_COLUMNS})"), &events).await?;
    for (table, text) in changes.rows.0 {
        copy(connection, &format!("{} ({})", table.name, table.columns), &text).await?;
    }
    Ok(())
}

/// Undoes every block above `fork`, and retracts its events, newest first. Returns how many.
pub(crate) async fn unwind(connection: &mut PgConnection, fork: u64) -> Result<u64> {
    let fork = Place::end_of(fork);
    for table in TABLES {
        let delete = format!("DELETE FROM {} WHERE place > $1", table.name);
        query(AssertSqlSafe(delete)).bind(fork).execute(&mut *connection).await?;
    }
    let retracted = query(
        "WITH dropped AS (UPDATE events SET live = false WHERE live AND place > $1 RETURNING id)
         INSERT INTO events (id, retracts)
         SELECT $2 + row_number() OVER (ORDER BY id DESC), id FROM dropped",
    )
    .bind(fork)
    .bind(last_event_id(connection).await?)
    .execute(connection)
    .await?;
    Ok(retracted.rows_affected())
}

/// Empties the mirror. The feed keeps counting, and starts again with a mark that says so.
pub(crate) async fn erase(connection: &mut PgConnection) -> Result<()> {
    // A writer begins at `mirror`, so this waits for it and then shuts it out. Truncation empties
    // that table for older snapshots too, which thus answer 503 and not "no pass".
    query("TRUNCATE mirror").execute(&mut *connection).await?;
    let last_id = last_event_id(connection).await?;
    let tables: Vec<&str> = TABLES.iter().map(|table| table.name).collect();
    let truncate = format!("TRUNCATE blocks, events, {}", tables.join(", "));
    query(AssertSqlSafe(truncate)).execute(&mut *connection).await?;
    let mark = query("INSERT INTO events (id) SELECT $1 + 1 WHERE $1 > 0");
    mark.bind(last_id).execute(connection).await.map(drop)
}

/// Hashes all that follows from the chain, and nothing that follows from how it was read.
pub(crate) async fn digest(connection: &mut PgConnection) -> Result<B256> {
    let tables = TABLES.iter().map(|table| (table.name, table.columns, "true"));
    let mut hasher = Keccak256::new();
    for (name, columns, filter) in tables.chain([("events", EVENT_COLUMNS, "live")]) {
        let select = format!(
            r#"SELECT row({columns})::text COLLATE "C" FROM {name} WHERE {filter} ORDER BY place, 1"#
        );
        hasher.update(name);
        let mut rows = query_scalar::<_, String>(AssertSqlSafe(select)).fetch(&mut *connection);
        while let Some(row) = rows.try_next().await? {
            hasher.update(row);
        }
    }
    Ok(hasher.finalize())
}

pub(crate) async fn last_block_with_events(executor: impl PgExecutor<'_>) -> Result<Option<u64>> {
    let place: Option<Place> =
        query_scalar("SELECT max(place) FROM events WHERE live").fetch_one(executor).await?;
    Ok(place.map(Place::block))
}

async fn last_event_id(connection: &mut PgConnection) -> Result<i64> {
    query_scalar("SELECT coalesce(max(id), 0) FROM events").fetch_one(connection).await
}

async fn copy(connection: &mut PgConnection, target: &str, text: &str) -> Result<()> {
    let mut copy = connection.copy_in_raw(&format!("COPY {target} FROM STDIN")).await?;
    // In pieces, so that Postgres is at work on the first while the rest are sent.
    for piece in text.as_bytes().chunks(1 << 16) {
        copy.send(piece).await?;
    }
    copy.finish().await.map(drop)
}
