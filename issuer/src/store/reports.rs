//! Report snapshots, sealed under their case's key.

use alloy::primitives::B256;
use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde_json::{json, value::RawValue};
use sqlx::PgPool;
use uuid::Uuid;

use super::cases::Edit;
use crate::{
    reports::{EndUserReport, ReportCacheStatus, ReportSnapshot, ReportView, snapshot_hash},
    vault::{SealingKey, Vault},
};

#[derive(sqlx::FromRow)]
struct Row {
    id: Uuid,
    view: ReportView,
    fingerprint: [u8; 32],
    generated_at: DateTime<Utc>,
    sealed: Vec<u8>,
}

/// Names the view, so that relabelling a row cannot hand a report to a wider audience.
fn place(id: Uuid, view: ReportView) -> String {
    format!("report/{id}/{}", json!(view))
}

impl Row {
    fn open(
        self,
        key: &SealingKey,
        cache_status: ReportCacheStatus,
    ) -> Result<ReportSnapshot, ApiError> {
        let report: Box<RawValue> = key.open(&place(self.id, self.view), &self.sealed)?;
        Ok(ReportSnapshot {
            cache_status,
            report_snapshot_id: self.id,
            generated_at: self.generated_at,
            input_fingerprint: B256::new(self.fingerprint),
            snapshot_hash: snapshot_hash(report.get()),
            view_type: self.view,
            report,
        })
    }
}

/// Stores `report`, unless a snapshot with the same content exists.
pub(crate) async fn keep(
    edit: &mut Edit<'_>,
    vault: &Vault,
    view: ReportView,
    report: &EndUserReport,
) -> Result<ReportSnapshot, ApiError> {
    let id = Uuid::new_v4();
    let row: Row = sqlx::query_as(
        "INSERT INTO reports VALUES ($1, $2, $3, $4, $5, $5, $6)
         ON CONFLICT (case_id, view, fingerprint) DO UPDATE SET requested_at = $5 RETURNING *",
    )
    .bind(id)
    .bind(&edit.case.head.id)
    .bind(view)
    .bind(vault.fingerprint(&["report", &json!(report).to_string()]))
    .bind(edit.case.act.at)
    .bind(edit.key.seal(&place(id, view), report)?)
    .fetch_one(&mut *edit.db)
    .await?;
    let cache_status = if row.id == id { ReportCacheStatus::Miss } else { ReportCacheStatus::Hit };
    row.open(&edit.key, cache_status)
}

pub(crate) enum Which {
    Latest(ReportView),
    Snapshot(Uuid),
}

pub(crate) async fn find(
    pool: &PgPool,
    case_id: &str,
    key: &SealingKey,
    which: Which,
) -> Result<Option<ReportSnapshot>, ApiError> {
    let query = match which {
        Which::Latest(view) => {
            sqlx::query_as("SELECT * FROM reports WHERE view = $1 AND case_id = $2 ORDER BY requested_at DESC LIMIT 1").bind(view)
        }
        Which::Snapshot(id) => sqlx::query_as("SELECT * FROM reports WHERE id = $1 AND case_id = $2").bind(id),
    };
    let row: Option<Row> = query.bind(case_id).fetch_optional(pool).await?;
    row.map(|row| row.open(key, ReportCacheStatus::Hit)).transpose()
}
