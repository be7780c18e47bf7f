//! Emptying a mirror, and telling whether two are equal.

use std::fmt::{self, Display};

use alloy::primitives::B256;
use serde::Serialize;
use sqlx::{PgPool, Postgres, Transaction};

use crate::Error;
use crate::block::Block;
use crate::config::Source;
use crate::store::{self, Workload, cursor, rows};

const RESET_ATTEMPTS: usize = 5;

/// A fingerprint of a whole mirror.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Digest {
    /// The mirror's block.
    pub block_number: u64,
    /// That block's hash.
    pub block_hash: B256,
    /// The same for any two right mirrors at that block, whatever reorgs and faults each went through.
    pub digest: B256,
}

impl Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at block {} ({})", self.digest, self.block_number, self.block_hash)
    }
}

/// Fingerprints the mirror, for comparing it with one that the same release indexed afresh.
pub async fn digest(database_url: &str) -> Result<Digest, Error> {
    let (mut snapshot, _, block) = open_snapshot(database_url).await?;
    let digest = rows::digest(&mut snapshot).await?;
    Ok(Digest { block_number: block.number, block_hash: block.hash, digest })
}

/// Empties the mirror. Running replicas answer 503 until their follower has indexed it again.
pub async fn reset(database_url: &str) -> Result<(), Error> {
    let pool = store::connect(database_url, Workload::Upkeep, 1).await?;
    store::migrate(&pool).await?;
    // A query may hold one table while it waits for another, and Postgres then aborts either side.
    for _ in 1..RESET_ATTEMPTS {
        match erase(&pool).await {
            Err(error) if store::is_deadlock(&error) => {}
            outcome => return Ok(outcome?),
        }
    }
    Ok(erase(&pool).await?)
}

async fn erase(pool: &PgPool) -> sqlx::Result<()> {
    let mut transaction = pool.begin().await?;
    rows::erase(&mut transaction).await?;
    transaction.commit().await
}

/// The mirror as it is, whether or not it could be vouched for.
pub(crate) async fn open_snapshot(
    database_url: &str,
) -> Result<(Transaction<'static, Postgres>, Source, Block), Error> {
    let pool = store::connect(database_url, Workload::Upkeep, 1).await?;
    let mut snapshot = store::snapshot(&pool).await?;
    let standing = cursor::standing(&mut *snapshot).await?.ok_or(Error::NothingIndexed)?;
    let block = standing.latest.filter(|block| Some(block.number) != standing.anchor);
    Ok((snapshot, standing.source, block.ok_or(Error::NothingIndexed)?))
}
