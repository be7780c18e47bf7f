//! Cases. One is changed only through an [`Edit`], which holds its row lock.

use axum::http::StatusCode;
use proofmark_service::ApiError;
use sqlx::{PgConnection, PgExecutor, PgPool};
use uuid::Uuid;

use super::{
    Transaction,
    trails::{self, Trail},
};
use crate::{
    access::no_such_case,
    audit::{Act, Step},
    case::{
        Case, File, Head,
        evidence::{OperationRun, OperationStatus},
        status::CaseStatus,
    },
    vault::{SealError, SealingKey, Vault},
};

#[derive(sqlx::FromRow)]
struct Row {
    #[sqlx(flatten)]
    head: Head,
    number: i64,
    wrapped_key: Option<Vec<u8>>,
    sealed: Option<Vec<u8>>,
}

fn key_place(id: &str) -> String {
    format!("case/{id}/key")
}

fn file_place(id: &str) -> String {
    format!("case/{id}/file")
}

impl Row {
    /// An erased case has no key.
    fn open(self, vault: &Vault) -> Result<(Case, Option<SealingKey>), SealError> {
        let id = &self.head.id;
        let key = self
            .wrapped_key
            .map(|wrapped| vault.wrapping.unwrap_key(&key_place(id), &wrapped))
            .transpose()?;
        let file = match &key {
            Some(key) => key.open(&file_place(id), &self.sealed.unwrap_or_default())?,
            None => File::default(),
        };
        Ok((
            Case {
                head: self.head,
                file,
                act: Act::default(),
                journal: Vec::new(),
                runs: Vec::new(),
            },
            key,
        ))
    }
}

pub(crate) fn erased() -> ApiError {
    ApiError::new(
        StatusCode::GONE,
        "case_erased",
        "The case was erased. Only its audit trail remains.",
    )
}

pub(crate) async fn read(
    db: impl PgExecutor<'_>,
    vault: &Vault,
    id: &str,
) -> Result<(Case, Option<SealingKey>), ApiError> {
    let row: Option<Row> =
        sqlx::query_as("SELECT * FROM cases WHERE id = $1").bind(id).fetch_optional(db).await?;
    Ok(row.ok_or_else(no_such_case)?.open(vault)?)
}

/// Newest first, each with the cursor that follows it.
pub(crate) async fn list(
    pool: &PgPool,
    vault: &Vault,
    status: Option<CaseStatus>,
    before: i64,
    limit: u32,
) -> Result<Vec<(i64, Case)>, ApiError> {
    let rows: Vec<Row> = sqlx::query_as(
        "SELECT * FROM cases WHERE ($1::text IS NULL OR status = $1) AND number < $2
         ORDER BY number DESC LIMIT $3",
    )
    .bind(status)
    .bind(before)
    .bind(i64::from(limit))
    .fetch_all(pool)
    .await?;
    rows.into_iter().map(|row| Ok((row.number, row.open(vault)?.0))).collect()
}

pub(crate) async fn note_reading(pool: &PgPool, head: &Head, actor: &str) -> sqlx::Result<()> {
    sqlx::query(
        "INSERT INTO readings (case_id, actor, version) VALUES ($1, $2, $3)
         ON CONFLICT (case_id, actor) DO UPDATE SET version = greatest(readings.version, $3), read_at = now()",
    )
    .bind(&head.id)
    .bind(actor)
    .bind(head.version)
    .execute(pool)
    .await
    .map(drop)
}

/// The latest thousand, oldest first.
pub(crate) async fn runs(
    pool: &PgPool,
    id: &str,
    status: Option<OperationStatus>,
) -> sqlx::Result<Vec<OperationRun>> {
    sqlx::query_as(
        "SELECT * FROM (
             SELECT * FROM operation_runs WHERE case_id = $1 AND ($2::text IS NULL OR status = $2)
             ORDER BY number DESC LIMIT 1000
         ) AS latest ORDER BY number",
    )
    .bind(id)
    .bind(status)
    .fetch_all(pool)
    .await
}

pub(crate) async fn of_request(pool: &PgPool, request: Uuid) -> sqlx::Result<Option<String>> {
    sqlx::query_scalar("SELECT case_id FROM information_requests WHERE id = $1")
        .bind(request)
        .fetch_optional(pool)
        .await
}

/// A case under lock. Dropping it undoes everything.
pub(crate) struct Edit<'a> {
    pub(crate) case: Case,
    pub(crate) db: Transaction,
    pub(crate) key: SealingKey,
    vault: &'a Vault,
    /// The case's `evidence_version` when it was locked.
    evidence_before: i64,
}

impl<'a> Edit<'a> {
    pub(crate) async fn create(
        mut db: Transaction,
        vault: &'a Vault,
        case: Case,
    ) -> Result<Self, ApiError> {
        let (head, key) = (&case.head, SealingKey::generate());
        let inserted = sqlx::query(
            "INSERT INTO cases (id, status, version, evidence_version, created_by, created_at, updated_at, wrapped_key)
             VALUES ($1, $2, 0, 0, $3, $4, $4, $5) ON CONFLICT (id) DO NOTHING",
        )
        .bind(&head.id)
        .bind(head.status)
        .bind(&head.created_by)
        .bind(head.created_at)
        .bind(vault.wrapping.wrap(&key_place(&head.id), &key)?)
        .execute(&mut *db)
        .await?;
        if inserted.rows_affected() == 0 {
            let message = "A case with this id exists. Open it, or choose another id.";
            return Err(ApiError::conflict("duplicate_case", message).field("kyc_case_id"));
        }
        Ok(Self { case, db, key, vault, evidence_before: 0 })
    }

    pub(crate) async fn lock(
        mut db: Transaction,
        vault: &'a Vault,
        id: &str,
        act: Act,
    ) -> Result<Self, ApiError> {
        let row: Option<Row> =
            sqlx::query_as("SELECT * FROM cases WHERE id = $1 FOR NO KEY UPDATE")
                .bind(id)
                .fetch_optional(&mut *db)
                .await?;
        let (mut case, key) = row.ok_or_else(no_such_case)?.open(vault)?;
        // Timed from the lock, so that the times of a case's changes follow their order.
        case.act = Act::now(act.actor);
        Ok(Self {
            evidence_before: case.head.evidence_version,
            case,
            db,
            key: key.ok_or_else(erased)?,
            vault,
        })
    }

    pub(crate) async fn last_seen_version(&mut self) -> sqlx::Result<Option<i64>> {
        sqlx::query_scalar("SELECT version FROM readings WHERE case_id = $1 AND actor = $2")
            .bind(&self.case.head.id)
            .bind(&self.case.act.actor)
            .fetch_optional(&mut *self.db)
            .await
    }

    pub(crate) async fn index_request(&mut self, request: Uuid) -> sqlx::Result<()> {
        let query = sqlx::query("INSERT INTO information_requests VALUES ($1, $2)");
        query.bind(request).bind(&self.case.head.id).execute(&mut *self.db).await.map(drop)
    }

    /// Audits something that leaves the case, and so its version, as it was.
    pub(crate) async fn note(&mut self, step: Step) -> Result<(), ApiError> {
        let trail = Trail::Case(&self.case.head.id);
        trails::append(&mut self.db, self.vault, trail, Some(&self.key), &self.case.act, vec![step])
            .await
    }

    /// Saves the case with its journal, and commits.
    pub(crate) async fn commit(self) -> Result<Case, ApiError> {
        let (case, db) = self.save().await?;
        db.commit().await?;
        Ok(case)
    }

    /// As [`Self::commit`], for a transaction that has more to do.
    pub(crate) async fn save(self) -> Result<(Case, Transaction), ApiError> {
        let Self { mut case, mut db, key, vault, evidence_before } = self;
        let journal = std::mem::take(&mut case.journal);
        if journal.is_empty() {
            return Ok((case, db));
        }
        (case.head.version, case.head.updated_at) = (case.next_version(), case.act.at);
        let head = &case.head;
        let sealed = (head.status != CaseStatus::Erased)
            .then(|| key.seal(&file_place(&head.id), &case.file))
            .transpose()?;
        sqlx::query(
            "UPDATE cases SET status = $2, version = $3, evidence_version = $4, updated_at = $5, sealed = $6,
                 wrapped_key = CASE WHEN $6 IS NOT NULL THEN wrapped_key END
             WHERE id = $1",
        )
        .bind(&head.id)
        .bind(head.status)
        .bind(head.version)
        .bind(head.evidence_version)
        .bind(head.updated_at)
        .bind(&sealed)
        .execute(&mut *db)
        .await?;
        if sealed.is_none() {
            forget(&mut db, &head.id).await?;
        }
        // Whoever had seen all the evidence has also seen their own change to it.
        sqlx::query(
            "UPDATE readings SET version = $3 WHERE case_id = $1 AND actor = $2 AND version >= $4",
        )
        .bind(&head.id)
        .bind(&case.act.actor)
        .bind(head.version)
        .bind(evidence_before)
        .execute(&mut *db)
        .await?;
        for run in &case.runs {
            insert_run(&mut db, &head.id, run).await?;
        }
        trails::append(&mut db, vault, Trail::Case(&head.id), Some(&key), &case.act, journal)
            .await?;
        Ok((case, db))
    }
}

async fn insert_run(db: &mut PgConnection, case_id: &str, run: &OperationRun) -> sqlx::Result<()> {
    sqlx::query("INSERT INTO operation_runs (id, case_id, kind, status, outcome, ran_at) VALUES ($1, $2, $3, $4, $5, $6)")
        .bind(run.id)
        .bind(case_id)
        .bind(run.kind)
        .bind(run.status)
        .bind(&run.outcome)
        .bind(run.ran_at)
        .execute(db)
        .await
        .map(drop)
}

async fn forget(db: &mut PgConnection, case_id: &str) -> sqlx::Result<()> {
    sqlx::query(
        "WITH s AS (DELETE FROM sessions WHERE case_id = $1),
              t AS (DELETE FROM resume_tokens WHERE case_id = $1)
         DELETE FROM reports WHERE case_id = $1",
    )
    .bind(case_id)
    .execute(db)
    .await
    .map(drop)
}
