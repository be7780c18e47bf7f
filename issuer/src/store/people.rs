//! The people who have had a credential, known only by fingerprints.

use proofmark_credential::Commitment;
use sqlx::{PgConnection, PgPool};
use uuid::Uuid;

use super::Transaction;
use crate::{
    case::{Case, release::Standing},
    vault::{Fingerprint, Vault},
};

/// Begins a transaction that alone may release and revoke. Two cases of one person share no row
/// until one of them has released, so no row lock could keep them apart.
pub(crate) async fn lock(pool: &PgPool) -> sqlx::Result<Transaction> {
    let mut db = pool.begin().await?;
    lock_within(&mut db).await?;
    Ok(db)
}

pub(super) async fn lock_within(db: &mut PgConnection) -> sqlx::Result<()> {
    sqlx::query("SELECT pg_advisory_xact_lock(hashtext('issuer.people'))")
        .execute(db)
        .await
        .map(drop)
}

fn holder_fingerprint(vault: &Vault, holder: Commitment) -> Fingerprint {
    vault.fingerprint(&["holder", &holder.to_string()])
}

pub(crate) async fn standing(
    db: &mut PgConnection,
    vault: &Vault,
    case: &Case,
) -> sqlx::Result<Standing> {
    let persons = sqlx::query_as(
        "SELECT id, revoked_for_cause_at,
                (SELECT max(issued_at) FROM credentials WHERE person_id = people.id) AS last_issued_at
         FROM people WHERE id IN (
             SELECT person_id FROM fingerprints WHERE fingerprint = ANY($1)
             UNION SELECT person_id FROM credentials WHERE case_id = $2)",
    )
    .bind(case.fingerprints(vault))
    .bind(&case.head.id)
    .fetch_all(&mut *db)
    .await?;
    let holder_owner = sqlx::query_scalar("SELECT id FROM people WHERE holder_fingerprint = $1")
        .bind(case.holder().map(|holder| holder_fingerprint(vault, holder)))
        .fetch_optional(db)
        .await?;
    Ok(Standing { persons, has_holder: case.holder().is_some(), holder_owner })
}

/// Makes `holder` the person's one commitment, and remembers all that the case knows them by.
pub(crate) async fn remember(
    db: &mut PgConnection,
    vault: &Vault,
    person: Uuid,
    holder: Commitment,
    case: &Case,
) -> sqlx::Result<()> {
    sqlx::query(
        "INSERT INTO people VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET holder_fingerprint = $2",
    )
    .bind(person)
    .bind(holder_fingerprint(vault, holder))
    .execute(&mut *db)
    .await?;
    sqlx::query("INSERT INTO fingerprints SELECT unnest($1::bytea[]), $2 ON CONFLICT DO NOTHING")
        .bind(case.fingerprints(vault))
        .bind(person)
        .execute(db)
        .await
        .map(drop)
}
