//! Audit trails: appending to one, and checking it.

use alloy::primitives::B256;
use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use sqlx::{PgConnection, PgPool};
use uuid::Uuid;

use super::events;
use crate::{
    audit::{Act, AuditEntry, AuditTrail, Step, leads_to, sha256},
    vault::{Fingerprint, SealingKey, Vault},
};

#[derive(Clone, Copy)]
pub(crate) enum Trail<'a> {
    Case(&'a str),
    Disclosure(Uuid),
}

impl Trail<'_> {
    pub(super) fn name(self) -> String {
        match self {
            Self::Case(id) => format!("case/{id}"),
            Self::Disclosure(id) => format!("disclosure/{id}"),
        }
    }
}

/// Which entries to return, and whose details to open.
pub(crate) struct Page<'a> {
    pub(crate) after: i64,
    pub(crate) limit: u32,
    pub(crate) key: Option<&'a SealingKey>,
    pub(crate) with_restricted: bool,
}

#[derive(sqlx::FromRow)]
struct Row {
    sequence: i64,
    at: DateTime<Utc>,
    actor: String,
    action: String,
    metadata: String,
    restricted: bool,
    /// Only for the entries of the page.
    sealed: Option<Vec<u8>>,
    details_hash: Vec<u8>,
    previous_hash: Vec<u8>,
    hash: Vec<u8>,
}

struct End {
    length: i64,
    head: B256,
    vouched: bool,
}

fn vouch(vault: &Vault, name: &str, length: i64, head: B256) -> Fingerprint {
    vault.fingerprint(&["trail", name, &length.to_string(), &head.to_string()])
}

/// A value of the wrong length is damage, which the check of the chain then reports.
fn hash(bytes: &[u8]) -> B256 {
    B256::try_from(bytes).unwrap_or_default()
}

async fn end(db: &mut PgConnection, vault: &Vault, name: &str) -> sqlx::Result<Option<End>> {
    let row: Option<(i64, Vec<u8>, Vec<u8>)> =
        sqlx::query_as("SELECT length, head, head_fingerprint FROM trails WHERE name = $1")
            .bind(name)
            .fetch_optional(db)
            .await?;
    Ok(row.map(|(length, head, print)| {
        let head = hash(&head);
        End { length, head, vouched: print == vouch(vault, name, length, head) }
    }))
}

/// Links `steps` to the trail, and publishes each as an event. Details need `key`.
pub(crate) async fn append(
    db: &mut PgConnection,
    vault: &Vault,
    trail: Trail<'_>,
    key: Option<&SealingKey>,
    act: &Act,
    steps: Vec<Step>,
) -> Result<(), ApiError> {
    events::publish(db, trail, act, &steps).await?;
    let name = trail.name();
    let start = End { length: 0, head: B256::ZERO, vouched: true };
    let End { mut length, mut head, vouched } = end(db, vault, &name).await?.unwrap_or(start);
    for step in steps {
        length += 1;
        let place = format!("{name}/{length}");
        let sealed = step
            .details
            .zip(key)
            .map(|(details, key)| key.seal(&place, &details))
            .transpose()?
            .unwrap_or_default();
        let entry = AuditEntry {
            sequence: length,
            timestamp: act.at,
            actor: act.actor.clone(),
            action: step.action.to_owned(),
            metadata: step.metadata,
            restricted: step.restricted,
            details: None,
            details_hash: sha256(&sealed),
            previous_hash: head,
            hash: B256::ZERO,
        };
        head = entry.compute_hash(&name);
        sqlx::query("INSERT INTO audit_entries VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)")
            .bind(&name)
            .bind(entry.sequence)
            .bind(entry.timestamp)
            .bind(entry.actor)
            .bind(entry.action)
            .bind(entry.metadata.to_string())
            .bind(entry.restricted)
            .bind(sealed)
            .bind(entry.previous_hash.as_slice())
            .bind(head.as_slice())
            .execute(&mut *db)
            .await?;
    }
    // Vouching for the new head of a trail that was tampered with would launder it.
    let print = if vouched { vouch(vault, &name, length, head).to_vec() } else { Vec::new() };
    sqlx::query(
        "INSERT INTO trails VALUES ($1, $2, $3, $4)
         ON CONFLICT (name) DO UPDATE SET length = $2, head = $3, head_fingerprint = $4",
    )
    .bind(&name)
    .bind(length)
    .bind(head.as_slice())
    .bind(print)
    .execute(db)
    .await?;
    Ok(())
}

pub(crate) async fn read(
    pool: &PgPool,
    vault: &Vault,
    trail: Trail<'_>,
    page: Page<'_>,
) -> Result<AuditTrail, ApiError> {
    let name = trail.name();
    let mut db = pool.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY").await?;
    let missing = End { length: 0, head: B256::ZERO, vouched: false };
    let End { length, head, vouched } = end(&mut db, vault, &name).await?.unwrap_or(missing);
    let last = page.after.saturating_add(page.limit.into());
    let rows: Vec<Row> = sqlx::query_as(
        "SELECT sequence, at, actor, action, metadata, restricted, previous_hash, hash,
                sha256(sealed) AS details_hash, CASE WHEN sequence > $2 AND sequence <= $3 THEN sealed END AS sealed
         FROM audit_entries WHERE trail = $1 ORDER BY sequence",
    )
    .bind(&name)
    .bind(page.after)
    .bind(last)
    .fetch_all(&mut *db)
    .await?;
    db.commit().await?;

    let mut entries: Vec<AuditEntry> = rows.into_iter().map(|row| row.open(&name, &page)).collect();
    let verified = vouched && leads_to(head, &name, &entries);
    entries.retain(|entry| entry.sequence > page.after && entry.sequence <= last);
    if !page.with_restricted {
        entries.iter_mut().filter(|entry| entry.restricted).for_each(AuditEntry::withhold);
    }
    Ok(AuditTrail { trail: name, verified, length, head, entries })
}

impl Row {
    fn open(self, trail: &str, page: &Page<'_>) -> AuditEntry {
        let place = format!("{trail}/{}", self.sequence);
        AuditEntry {
            sequence: self.sequence,
            timestamp: self.at,
            actor: self.actor,
            action: self.action,
            metadata: serde_json::from_str(&self.metadata).unwrap_or_default(),
            restricted: self.restricted,
            details: self
                .sealed
                .zip(page.key)
                .and_then(|(sealed, key)| key.open(&place, &sealed).ok()),
            details_hash: hash(&self.details_hash),
            previous_hash: hash(&self.previous_hash),
            hash: hash(&self.hash),
        }
    }
}
