//! The serials that were released, and their way to the chain's revocation list.

use chrono::{DateTime, NaiveDate, Utc};
use proofmark_chain::sender::JobId;
use proofmark_credential::{Claims, Serial};
use proofmark_service::ApiError;
use serde_json::json;
use sqlx::{PgConnection, PgExecutor, PgPool};
use uuid::Uuid;

use super::trails::{self, Trail};
use crate::{
    audit::{Act, Step},
    case::{
        Case,
        view::{
            CredentialRecord, CredentialRevocation, CredentialStatus, RevocationReason,
            RevocationStatus,
        },
    },
    vault::Vault,
};

#[derive(sqlx::FromRow)]
struct Row {
    serial: String,
    expires: NaiveDate,
    issued_at: DateTime<Utc>,
    revoked_at: Option<DateTime<Utc>>,
    revocation_reason: Option<RevocationReason>,
    posted: bool,
}

impl From<Row> for CredentialRecord {
    fn from(row: Row) -> Self {
        let status = if row.posted { RevocationStatus::Posted } else { RevocationStatus::Pending };
        Self {
            serial: row.serial,
            status: match row.revoked_at {
                Some(_) => CredentialStatus::Revoked,
                None if row.expires <= Utc::now().date_naive() => CredentialStatus::Expired,
                None => CredentialStatus::Live,
            },
            expires: row.expires,
            issued_at: row.issued_at,
            revocation: row.revoked_at.map(|requested_at| CredentialRevocation {
                reason: row.revocation_reason,
                requested_at,
                status,
            }),
        }
    }
}

pub(crate) async fn insert(
    db: &mut PgConnection,
    case: &Case,
    person: Uuid,
    claims: &Claims,
) -> sqlx::Result<()> {
    sqlx::query("INSERT INTO credentials VALUES ($1, $2, $3, $4, $5)")
        .bind(claims.serial.to_string())
        .bind(&case.head.id)
        .bind(person)
        .bind(claims.expires.naive())
        .bind(case.act.at)
        .execute(db)
        .await
        .map(drop)
}

/// Oldest first.
pub(crate) async fn of_case(
    db: impl PgExecutor<'_>,
    case_id: &str,
) -> sqlx::Result<Vec<CredentialRecord>> {
    let query = sqlx::query_as("SELECT * FROM credentials WHERE case_id = $1 ORDER BY issued_at");
    let rows: Vec<Row> = query.bind(case_id).fetch_all(db).await?;
    Ok(rows.into_iter().map(Into::into).collect())
}

pub(crate) async fn case_of(db: &mut PgConnection, serial: Serial) -> sqlx::Result<Option<String>> {
    let query = sqlx::query_scalar("SELECT case_id FROM credentials WHERE serial = $1");
    query.bind(serial.to_string()).fetch_optional(db).await
}

/// The person to whom the case has released, and whether it holds their unrevoked credential.
pub(crate) async fn person_of(
    db: &mut PgConnection,
    case_id: &str,
) -> sqlx::Result<Option<(Uuid, bool)>> {
    sqlx::query_as("SELECT person_id, revoked_at IS NULL FROM credentials WHERE case_id = $1 ORDER BY issued_at DESC LIMIT 1")
        .bind(case_id)
        .fetch_optional(db)
        .await
}

/// Revokes the person's credential, whichever case released it. The caller holds the lock on people.
pub(crate) async fn revoke(
    db: &mut PgConnection,
    vault: &Vault,
    person: Uuid,
    reason: RevocationReason,
    act: &Act,
) -> Result<(), ApiError> {
    let case_id: Option<String> = sqlx::query_scalar(
        "WITH marked AS (UPDATE people SET revoked_for_cause_at = $2 WHERE id = $1 AND $3 = 'for_cause')
         UPDATE credentials SET revoked_at = $2, revocation_reason = $3
         WHERE person_id = $1 AND revoked_at IS NULL RETURNING case_id",
    )
    .bind(person)
    .bind(act.at)
    .bind(reason)
    .fetch_optional(&mut *db)
    .await?;
    let Some(case_id) = case_id else { return Ok(()) };
    let step =
        Step::new("credential", "credential_revoked", json!({ "reason": reason })).warning_if(true);
    trails::append(db, vault, Trail::Case(&case_id), None, act, vec![step]).await
}

/// Revoked here and not known to be on chain, in the order of revocation.
pub(crate) async fn unposted(pool: &PgPool, limit: i64) -> sqlx::Result<Vec<Serial>> {
    let serials: Vec<String> = sqlx::query_scalar(
        "SELECT serial FROM credentials WHERE revoked_at IS NOT NULL AND NOT posted ORDER BY revoked_at LIMIT $1",
    )
    .bind(limit)
    .fetch_all(pool)
    .await?;
    serials
        .iter()
        .map(|serial| serial.parse().map_err(|error| sqlx::Error::Decode(Box::new(error))))
        .collect()
}

/// How many revocations wait, and since when.
pub(crate) async fn backlog(pool: &PgPool) -> sqlx::Result<(i64, Option<DateTime<Utc>>)> {
    let query = "SELECT count(*), min(revoked_at) FROM credentials WHERE revoked_at IS NOT NULL AND NOT posted";
    sqlx::query_as(query).fetch_one(pool).await
}

/// Takes back what the chain's list has lost, and returns the serials that it has gained.
pub(crate) async fn compare(
    db: &mut PgConnection,
    on_chain: &[Serial],
) -> sqlx::Result<Vec<String>> {
    super::people::lock_within(db).await?;
    sqlx::query_scalar(
        "WITH listed AS (SELECT unnest($1::text[]) AS serial),
              lost AS (UPDATE credentials SET posted = false WHERE posted
                       AND NOT EXISTS (SELECT FROM listed WHERE listed.serial = credentials.serial))
         SELECT serial FROM credentials JOIN listed USING (serial) WHERE NOT posted",
    )
    .bind(on_chain.iter().map(Serial::to_string).collect::<Vec<_>>())
    .fetch_all(db)
    .await
}

/// A serial that the operator revoked from the command line counts as revoked for cause.
pub(crate) async fn mark_posted(
    db: &mut PgConnection,
    vault: &Vault,
    serial: &str,
) -> Result<(), ApiError> {
    let act = Act::now("issuer");
    super::people::lock_within(db).await?;
    let (case_id, person, unrevoked): (String, Uuid, bool) =
        sqlx::query_as("UPDATE credentials SET posted = true WHERE serial = $1 RETURNING case_id, person_id, revoked_at IS NULL")
            .bind(serial)
            .fetch_one(&mut *db)
            .await?;
    if unrevoked {
        revoke(db, vault, person, RevocationReason::ForCause, &act).await?;
    }
    let step = Step::new("credential", "revocation_posted", json!({}));
    trails::append(db, vault, Trail::Case(&case_id), None, &act, vec![step]).await
}

pub(crate) async fn last_job(db: impl PgExecutor<'_>) -> sqlx::Result<Option<JobId>> {
    sqlx::query_scalar("SELECT job_id FROM revocation_job").fetch_optional(db).await
}

pub(crate) async fn set_last_job(db: &mut PgConnection, job: JobId) -> sqlx::Result<()> {
    let query = "INSERT INTO revocation_job (job_id) VALUES ($1) ON CONFLICT (only_row) DO UPDATE SET job_id = $1";
    sqlx::query(query).bind(job).execute(db).await.map(drop)
}
