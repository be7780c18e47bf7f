//! Disclosures. They are sealed whole, since a finished one links a wallet to a case.

use proofmark_service::ApiError;
use sqlx::{PgConnection, PgPool};
use uuid::Uuid;

use super::trails::{self, Trail};
use crate::{
    audit::{Act, Step},
    disclosure::Disclosure,
    vault::Vault,
};

fn place(id: Uuid) -> String {
    format!("disclosure/{id}/file")
}

fn open(vault: &Vault, id: Uuid, sealed: Option<Vec<u8>>) -> Result<Disclosure, ApiError> {
    let sealed = sealed.ok_or_else(|| {
        ApiError::not_found("disclosure_not_found", "There is no such disclosure.")
    })?;
    Ok(vault.wrapping.open(&place(id), &sealed)?)
}

pub(crate) async fn read(pool: &PgPool, vault: &Vault, id: Uuid) -> Result<Disclosure, ApiError> {
    let query = sqlx::query_scalar("SELECT sealed FROM disclosures WHERE id = $1");
    open(vault, id, query.bind(id).fetch_optional(pool).await?)
}

pub(crate) async fn lock(
    db: &mut PgConnection,
    vault: &Vault,
    id: Uuid,
) -> Result<Disclosure, ApiError> {
    let query = sqlx::query_scalar("SELECT sealed FROM disclosures WHERE id = $1 FOR UPDATE");
    open(vault, id, query.bind(id).fetch_optional(db).await?)
}

/// Newest first, each with the cursor that follows it.
pub(crate) async fn list(
    pool: &PgPool,
    vault: &Vault,
    before: i64,
    limit: u32,
) -> Result<Vec<(i64, Disclosure)>, ApiError> {
    let rows: Vec<(i64, Uuid, Vec<u8>)> =
        sqlx::query_as("SELECT number, id, sealed FROM disclosures WHERE number < $1 ORDER BY number DESC LIMIT $2")
            .bind(before)
            .bind(i64::from(limit))
            .fetch_all(pool)
            .await?;
    rows.into_iter()
        .map(|(number, id, sealed)| Ok((number, open(vault, id, Some(sealed))?)))
        .collect()
}

/// There is no way to change a disclosure without auditing a step.
pub(crate) async fn save(
    db: &mut PgConnection,
    vault: &Vault,
    disclosure: &Disclosure,
    act: &Act,
    step: Step,
) -> Result<(), ApiError> {
    let id = disclosure.id;
    sqlx::query("INSERT INTO disclosures (id, sealed) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET sealed = $2")
        .bind(id)
        .bind(vault.wrapping.seal(&place(id), disclosure)?)
        .execute(&mut *db)
        .await?;
    trails::append(
        db,
        vault,
        Trail::Disclosure(id),
        Some(&vault.wrapping),
        act,
        vec![step.restricted_if(true)],
    )
    .await
}
