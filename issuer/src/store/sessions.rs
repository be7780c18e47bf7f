//! Applicants' tokens. Only their hashes are kept.

use alloy::hex;
use chrono::{DateTime, Utc};
use sqlx::{PgConnection, PgPool};
use uuid::Uuid;

use crate::{
    access::{APPLICANT_TOKEN_PREFIX, Applicant},
    audit::sha256,
    vault::random,
};

const RESUME_TOKEN_PREFIX: &str = "pmr_";
/// A review, and the wait for a lost secret, must fit between two uses.
const RESUME_DAYS: i32 = 90;

fn hash(token: &str) -> Vec<u8> {
    sha256(token.as_bytes()).to_vec()
}

/// A new session and its token.
pub(crate) async fn open(
    db: &mut PgConnection,
    case_id: &str,
    expires_at: DateTime<Utc>,
) -> sqlx::Result<(Applicant, String)> {
    sqlx::query(
        "DELETE FROM sessions WHERE token_hash IN
             (SELECT token_hash FROM sessions WHERE expires_at < now() LIMIT 100 FOR UPDATE SKIP LOCKED)",
    )
    .execute(&mut *db)
    .await?;
    let token = format!("{APPLICANT_TOKEN_PREFIX}{}", hex::encode(random::<32>()));
    let applicant = sqlx::query_as("INSERT INTO sessions VALUES ($1, $2, $3, $4, $5) RETURNING *")
        .bind(hash(&token))
        .bind(Uuid::new_v4())
        .bind(case_id)
        .bind(hex::encode_prefixed(random::<32>()))
        .bind(expires_at)
        .fetch_one(db)
        .await?;
    Ok((applicant, token))
}

pub(crate) async fn find(pool: &PgPool, token: &str) -> sqlx::Result<Option<Applicant>> {
    let query =
        sqlx::query_as("SELECT * FROM sessions WHERE token_hash = $1 AND expires_at > now()");
    query.bind(hash(token)).fetch_optional(pool).await
}

pub(crate) async fn make_resumable(db: &mut PgConnection, case_id: &str) -> sqlx::Result<String> {
    let token = format!("{RESUME_TOKEN_PREFIX}{}", hex::encode(random::<32>()));
    sqlx::query("INSERT INTO resume_tokens VALUES ($1, $2, now() + make_interval(days => $3))")
        .bind(case_id)
        .bind(hash(&token))
        .bind(RESUME_DAYS)
        .execute(db)
        .await?;
    Ok(token)
}

/// The case that the token resumes. Each use extends the token.
pub(crate) async fn resume(pool: &PgPool, token: &str) -> sqlx::Result<Option<String>> {
    sqlx::query_scalar(
        "UPDATE resume_tokens SET expires_at = now() + make_interval(days => $2)
         WHERE token_hash = $1 AND expires_at > now() RETURNING case_id",
    )
    .bind(hash(token))
    .bind(RESUME_DAYS)
    .fetch_optional(pool)
    .await
}
