//! Report snapshots and their schema.

use proofmark_service::{ApiError, Json, Path, Query};
use serde::Deserialize;
use serde_json::json;
use utoipa::IntoParams;
use uuid::Uuid;

use super::{App, Reply};
use crate::{
    access::Principal,
    audit::Step,
    input::Object,
    reports::{self, EndUserReport, NewReport, ReportSnapshot, ReportView},
    service::Issuer,
    store::{self, cases, credentials, reports::Which},
};

/// Make a report, or get the snapshot that already says the same
///
/// `user_safe` is open to the applicant, `provider_export` to staff, and `compliance` to that role.
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/reports/end-user-v1", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = NewReport,
    responses((status = 200, description = "The snapshot", body = ReportSnapshot)))]
pub(super) async fn generate_kyc_report(
    issuer: App,
    principal: Principal,
    Path(id): Path<String>,
    Json(NewReport { view, generated_by }): Json<NewReport>,
) -> Reply<ReportSnapshot> {
    let act = principal.act_on(&id)?;
    view.check_reader(&principal)?;
    let mut edit = issuer.edit(&id, act).await?;
    let credentials = credentials::of_case(&mut *edit.db, &id).await?;
    let report = EndUserReport::new(view, edit.case.view(view.audience(), credentials));
    let snapshot = store::reports::keep(&mut edit, &issuer.vault, view, &report).await?;
    let metadata = json!({ "view": view, "report_snapshot_id": snapshot.report_snapshot_id });
    let details = json!({ "generated_by": generated_by, "snapshot_hash": snapshot.snapshot_hash });
    edit.note(Step::new("report", "report_generated", metadata).details(details)).await?;
    edit.commit().await?;
    Ok(Json(snapshot))
}

#[derive(Deserialize, IntoParams)]
pub(super) struct LatestQuery {
    /// `user_safe` by default.
    view: Option<ReportView>,
}

/// The snapshot of a view that was last asked for
#[utoipa::path(get, path = "/api/v1/kyc-cases/{id}/reports/latest", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path), LatestQuery), responses((status = 200, description = "The snapshot", body = ReportSnapshot)))]
pub(super) async fn get_latest_kyc_report(
    issuer: App,
    principal: Principal,
    Path(id): Path<String>,
    Query(query): Query<LatestQuery>,
) -> Reply<ReportSnapshot> {
    let view = query.view.unwrap_or(ReportView::UserSafe);
    view.check_reader(&principal)?;
    find(&issuer, &principal, &id, Which::Latest(view)).await
}

/// One snapshot
#[utoipa::path(get, path = "/api/v1/kyc-cases/{id}/reports/{snapshot_id}", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path), ("snapshot_id" = Uuid, Path)),
    responses((status = 200, description = "The snapshot", body = ReportSnapshot)))]
pub(super) async fn get_kyc_report(
    issuer: App,
    principal: Principal,
    Path((id, snapshot_id)): Path<(String, Uuid)>,
) -> Reply<ReportSnapshot> {
    find(&issuer, &principal, &id, Which::Snapshot(snapshot_id)).await
}

async fn find(
    issuer: &Issuer,
    principal: &Principal,
    case_id: &str,
    which: Which,
) -> Reply<ReportSnapshot> {
    principal.act_on(case_id)?;
    let (_, key) = cases::read(&issuer.pool, &issuer.vault, case_id).await?;
    let snapshot =
        store::reports::find(&issuer.pool, case_id, &key.ok_or_else(cases::erased)?, which).await?;
    let snapshot = snapshot.ok_or_else(|| {
        ApiError::not_found("report_not_found", "There is no such report. Generate one first.")
    })?;
    snapshot.view_type.check_reader(principal)?;
    Ok(Json(snapshot))
}

/// The JSON Schema of a report
#[utoipa::path(get, path = "/api/v1/kyc-report-schemas/end-user-kyc-report/v1.0.0", tag = "issuer",
    responses((status = 200, description = "The schema", body = HashMap<String, Value>)))]
pub(super) async fn get_kyc_report_schema() -> Json<Object> {
    Json(reports::schema())
}

/// The values that a report's enumerations take, and the sections of each view
#[utoipa::path(get, path = "/api/v1/kyc-report-schemas/end-user-kyc-report/v1.0.0/allowed-values", tag = "issuer",
    responses((status = 200, description = "The values, by field", body = HashMap<String, Vec<String>>)))]
pub(super) async fn get_kyc_report_allowed_values() -> Json<Object> {
    Json(reports::allowed_values())
}
