//! The feed.

use sqlx::{FromRow, PgConnection, Result, query_as};

use crate::block::Place;
use crate::wire::Hash;

/// A row of the feed. A retraction comes with the log that it retracts, and a reset with none.
#[derive(Debug, FromRow)]
pub(crate) struct Entry {
    pub(crate) id: i64,
    pub(crate) retracts: Option<i64>,
    pub(crate) place: Option<Place>,
    pub(crate) block_hash: Option<Hash>,
    pub(crate) tx_hash: Option<Hash>,
    pub(crate) contract: Option<String>,
    pub(crate) topics: Option<Vec<u8>>,
    pub(crate) data: Option<Vec<u8>>,
}

/// Up to `limit` entries, and fewer once their logs add up to 8 MiB, as those of large batches can.
pub(crate) async fn after(
    connection: &mut PgConnection,
    id: i64,
    limit: i64,
) -> Result<Vec<Entry>> {
    query_as(
        "SELECT * FROM (
             SELECT page.*, log.place, log.block_hash, log.tx_hash, log.contract, log.topics, log.data,
                 sum(length(log.data)) OVER (
                     ORDER BY page.id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
             FROM (SELECT id, retracts FROM events WHERE id > $1 ORDER BY id LIMIT $2) page
             JOIN events log ON log.id = coalesce(page.retracts, page.id)) sized
         WHERE coalesce(bytes_before, 0) < (8 << 20) ORDER BY id",
    )
    .bind(id)
    .bind(limit)
    .fetch_all(connection)
    .await
}
