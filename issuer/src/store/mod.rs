//! All of the issuer's SQL.
//!
//! Locks are taken in one order, which rules out deadlock: the lock on all people, which guards their
//! credentials; a disclosure; a case; and last the event counter, which guards every trail.

pub(crate) mod cases;
pub(crate) mod credentials;
pub(crate) mod disclosures;
pub(crate) mod events;
pub(crate) mod lists;
pub(crate) mod people;
pub(crate) mod reports;
pub(crate) mod sessions;
pub(crate) mod trails;

use proofmark_database::DatabaseError;
use sqlx::PgPool;

use crate::{
    DataKey, StartError,
    vault::{SealError, SealingKey, Vault},
};

const SCHEMA: &str = "issuer";
const ROOT: &str = "root";

pub(crate) type Transaction = sqlx::Transaction<'static, sqlx::Postgres>;

pub(crate) async fn open(url: &str, connections: u32) -> Result<PgPool, DatabaseError> {
    let pool = proofmark_database::connect(url, SCHEMA, connections).await?;
    proofmark_database::migrate(&pool, SCHEMA, sqlx::migrate!()).await?;
    Ok(pool)
}

pub(crate) async fn ping(pool: &PgPool) -> sqlx::Result<()> {
    sqlx::query("SELECT 1").execute(pool).await.map(drop)
}

/// Makes the root secret or opens it, and moves it from `previous` to `key` if need be.
pub(crate) async fn unlock(
    pool: &PgPool,
    key: &DataKey,
    previous: Option<&DataKey>,
) -> Result<Vault, StartError> {
    let wrong = |_: SealError| StartError::DataKey;
    sqlx::query("INSERT INTO keyring (wrapped_root) VALUES ($1) ON CONFLICT DO NOTHING")
        .bind(key.0.wrap(ROOT, &SealingKey::generate()).map_err(wrong)?)
        .execute(pool)
        .await?;
    let wrapped: Vec<u8> =
        sqlx::query_scalar("SELECT wrapped_root FROM keyring").fetch_one(pool).await?;
    if let Ok(root) = key.0.unwrap_key(ROOT, &wrapped) {
        return Ok(Vault::new(&root));
    }
    let root = previous.ok_or(StartError::DataKey)?.0.unwrap_key(ROOT, &wrapped).map_err(wrong)?;
    sqlx::query("UPDATE keyring SET wrapped_root = $1")
        .bind(key.0.wrap(ROOT, &root).map_err(wrong)?)
        .execute(pool)
        .await?;
    Ok(Vault::new(&root))
}
