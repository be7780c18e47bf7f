//! The one row that says how the mirror stands, and the hashes of recent blocks.
//!
//! Whatever moves the cursor names where it expects it to be, and returns false if it is elsewhere.

use std::time::Duration;

use sqlx::{FromRow, PgConnection, PgExecutor, Result, Row, postgres::PgRow, query};

use crate::block::Block;
use crate::config::Source;
use crate::vouch::{Doubt, Standing};

impl FromRow<'_, PgRow> for Standing {
    fn from_row(row: &PgRow) -> Result<Self> {
        let number = |column: &str| -> Result<Option<u64>> {
            Ok(row.try_get::<Option<i64>, _>(column)?.map(i64::cast_unsigned))
        };
        let block = |[number_column, hash, time]: [&str; 3]| -> Result<Option<Block>> {
            let (Some(number), Some(timestamp)) = (number(number_column)?, number(time)?) else {
                return Ok(None);
            };
            Ok(Some(Block { number, hash: row.try_get::<[u8; 32], _>(hash)?.into(), timestamp }))
        };
        let code: Option<&str> = row.try_get("problem_code")?;
        Ok(Self {
            source: Source {
                chain_id: row.try_get::<i64, _>("chain_id")?.cast_unsigned(),
                registry: row.try_get::<[u8; 20], _>("registry")?.into(),
                eligibility: row.try_get::<[u8; 20], _>("eligibility")?.into(),
            },
            anchor: number("anchor")?,
            latest: block(["latest", "latest_hash", "latest_time"])?,
            finalized: block(["finalized", "finalized_hash", "finalized_time"])?,
            head: number("head")?,
            silence_secs: row.try_get("silence_secs")?,
            problem: code
                .zip(row.try_get("problem")?)
                .map(|(code, text)| Doubt::stored(code, text)),
        })
    }
}

pub(crate) async fn standing(executor: impl PgExecutor<'_>) -> Result<Option<Standing>> {
    sqlx::query_as("SELECT * FROM standing").fetch_optional(executor).await
}

/// Claims an empty mirror for `source`, and leaves any other as it is.
pub(crate) async fn bind(connection: &mut PgConnection, source: &Source) -> Result<()> {
    query(
        "INSERT INTO mirror (chain_id, registry, eligibility) VALUES ($1, $2, $3)
         ON CONFLICT DO NOTHING",
    )
    .bind(source.chain_id.cast_signed())
    .bind(source.registry.as_slice())
    .bind(source.eligibility.as_slice())
    .execute(connection)
    .await
    .map(drop)
}

pub(crate) async fn anchor(connection: &mut PgConnection, block: Block) -> Result<bool> {
    let moved = query(
        "WITH moved AS (
             UPDATE mirror SET anchor = $1, latest = $1, latest_hash = $2, latest_time = $3,
                 finalized = $1, finalized_hash = $2, finalized_time = $3
             WHERE latest IS NULL RETURNING 1)
         INSERT INTO blocks SELECT $1, $2, $3 FROM moved",
    )
    .bind(block.number.cast_signed())
    .bind(block.hash.as_slice())
    .bind(block.timestamp.cast_signed())
    .execute(connection)
    .await?;
    Ok(moved.rows_affected() == 1)
}

pub(crate) async fn advance(
    connection: &mut PgConnection,
    from: Block,
    to: Block,
    finalized: Block,
    head: u64,
) -> Result<bool> {
    let moved = query(
        "UPDATE mirror SET latest = $2, latest_hash = $3, latest_time = $4,
             finalized = $5, finalized_hash = $6, finalized_time = $7, head = $8,
             problem_code = NULL, problem = NULL
         WHERE latest_hash = $1",
    )
    .bind(from.hash.as_slice())
    .bind(to.number.cast_signed())
    .bind(to.hash.as_slice())
    .bind(to.timestamp.cast_signed())
    .bind(finalized.number.cast_signed())
    .bind(finalized.hash.as_slice())
    .bind(finalized.timestamp.cast_signed())
    .bind(head.cast_signed())
    .execute(connection)
    .await?;
    Ok(moved.rows_affected() == 1)
}

/// Moves back to a fork. The mirror is then old, and unconfirmed until it reaches the head again.
pub(crate) async fn retreat(connection: &mut PgConnection, from: Block, to: Block) -> Result<bool> {
    let moved = query(
        "WITH forgotten AS (DELETE FROM blocks WHERE number > $2)
         UPDATE mirror SET latest = $2, latest_hash = $3, latest_time = $4,
             finalized = least(finalized, $2),
             finalized_hash = CASE WHEN finalized < $2 THEN finalized_hash ELSE $3 END,
             finalized_time = CASE WHEN finalized < $2 THEN finalized_time ELSE $4 END,
             confirmed_at = NULL, problem_code = NULL, problem = NULL
         WHERE latest_hash = $1",
    )
    .bind(from.hash.as_slice())
    .bind(to.number.cast_signed())
    .bind(to.hash.as_slice())
    .bind(to.timestamp.cast_signed())
    .execute(connection)
    .await?;
    Ok(moved.rows_affected() == 1)
}

/// Records that the cursor was the node's head `ago`. A mirror that missed the registry's deployment
/// lacks events, and is never confirmed.
pub(crate) async fn confirm(
    connection: &mut PgConnection,
    cursor: Block,
    ago: Duration,
) -> Result<bool> {
    let confirmed = query(
        "UPDATE mirror SET confirmed_at = clock_timestamp() - make_interval(secs => $2),
             head = latest, problem_code = NULL, problem = NULL
         WHERE latest_hash = $1 AND EXISTS (SELECT FROM registry_terms)",
    )
    .bind(cursor.hash.as_slice())
    .bind(ago.as_secs_f64())
    .execute(connection)
    .await?;
    Ok(confirmed.rows_affected() == 1)
}

pub(crate) async fn note_head(connection: &mut PgConnection, head: u64) -> Result<()> {
    query("UPDATE mirror SET head = $1").bind(head.cast_signed()).execute(connection).await?;
    Ok(())
}

pub(crate) async fn note_problem(
    connection: &mut PgConnection,
    code: &str,
    message: &str,
    discredits: bool,
) -> Result<()> {
    query(
        "UPDATE mirror SET problem_code = $1, problem = $2,
             confirmed_at = CASE WHEN NOT $3 THEN confirmed_at END",
    )
    .bind(code)
    .bind(message.replace('\0', ""))
    .bind(discredits)
    .execute(connection)
    .await
    .map(drop)
}

/// Keeps `blocks`, and forgets all below `oldest` but the anchor.
pub(crate) async fn remember(
    connection: &mut PgConnection,
    blocks: &[Block],
    oldest: u64,
) -> Result<()> {
    query(
        "WITH forgotten AS (
             DELETE FROM blocks WHERE number < $4 AND number > (SELECT anchor FROM mirror))
         INSERT INTO blocks SELECT * FROM unnest($1::bigint[], $2::bytea[], $3::bigint[])",
    )
    .bind(blocks.iter().map(|block| block.number.cast_signed()).collect::<Vec<_>>())
    .bind(blocks.iter().map(|block| block.hash.0).collect::<Vec<_>>())
    .bind(blocks.iter().map(|block| block.timestamp.cast_signed()).collect::<Vec<_>>())
    .bind(oldest.cast_signed())
    .execute(connection)
    .await
    .map(drop)
}

pub(crate) async fn kept_blocks(executor: impl PgExecutor<'_>) -> Result<Vec<Block>> {
    let rows: Vec<(i64, [u8; 32], i64)> =
        sqlx::query_as("SELECT number, hash, time FROM blocks ORDER BY number")
            .fetch_all(executor)
            .await?;
    let block = |(number, hash, time): (i64, [u8; 32], i64)| Block {
        number: number.cast_unsigned(),
        hash: hash.into(),
        timestamp: time.cast_unsigned(),
    };
    Ok(rows.into_iter().map(block).collect())
}
