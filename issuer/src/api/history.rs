//! What has happened: audit trails, operation runs and the workflow feed.

use proofmark_service::{ApiError, Json, Path, Query};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use super::{App, Reply};
use crate::{
    access::{Compliance, Staff, StaffRole},
    audit::AuditTrail,
    case::evidence::{OperationRun, OperationStatus},
    input::page_size,
    store::{
        cases, disclosures,
        events::{self, WorkflowEvent},
        trails::{self, Page, Trail},
    },
    vault::SealingKey,
};

#[derive(Deserialize, IntoParams)]
pub(super) struct TrailQuery {
    after_sequence: Option<u32>,
    #[param(minimum = 1, maximum = 1000, default = 200)]
    limit: Option<u32>,
}

impl TrailQuery {
    fn page<'a>(&self, staff: &Staff, key: Option<&'a SealingKey>) -> Result<Page<'a>, ApiError> {
        Ok(Page {
            after: self.after_sequence.unwrap_or(0).into(),
            limit: page_size(self.limit, 200, 1000)?,
            key,
            with_restricted: staff.has(StaffRole::Compliance),
        })
    }
}

/// Read and verify a case's audit trail (staff)
#[utoipa::path(get, path = "/api/v1/kyc-cases/{id}/audit-trail", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path), TrailQuery), responses((status = 200, description = "The trail", body = AuditTrail)))]
pub(super) async fn get_kyc_audit_trail(
    issuer: App,
    staff: Staff,
    Path(id): Path<String>,
    Query(query): Query<TrailQuery>,
) -> Reply<AuditTrail> {
    let (_, key) = cases::read(&issuer.pool, &issuer.vault, &id).await?;
    trails::read(&issuer.pool, &issuer.vault, Trail::Case(&id), query.page(&staff, key.as_ref())?)
        .await
        .map(Json)
}

/// Read and verify a disclosure's audit trail (compliance)
#[utoipa::path(get, path = "/api/v1/disclosures/{id}/audit-trail", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path), TrailQuery), responses((status = 200, description = "The trail", body = AuditTrail)))]
pub(super) async fn get_disclosure_audit_trail(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<Uuid>,
    Query(query): Query<TrailQuery>,
) -> Reply<AuditTrail> {
    disclosures::read(&issuer.pool, &issuer.vault, id).await?;
    let page = query.page(&staff, Some(&issuer.vault.wrapping))?;
    trails::read(&issuer.pool, &issuer.vault, Trail::Disclosure(id), page).await.map(Json)
}

#[derive(Deserialize, IntoParams)]
pub(super) struct RunsQuery {
    status: Option<OperationStatus>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct OperationRuns {
    /// The latest thousand, oldest first.
    operation_runs: Vec<OperationRun>,
}

/// List a case's screenings, extractions and issuances (staff)
#[utoipa::path(get, path = "/api/v1/kyc-cases/{id}/operation-runs", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path), RunsQuery), responses((status = 200, description = "The runs", body = OperationRuns)))]
pub(super) async fn list_operation_runs(
    issuer: App,
    _: Staff,
    Path(id): Path<String>,
    Query(query): Query<RunsQuery>,
) -> Reply<OperationRuns> {
    cases::read(&issuer.pool, &issuer.vault, &id).await?;
    Ok(Json(OperationRuns { operation_runs: cases::runs(&issuer.pool, &id, query.status).await? }))
}

#[derive(Deserialize, IntoParams)]
pub(super) struct EventsQuery {
    #[param(minimum = 0, default = 0)]
    after_id: Option<i64>,
    #[param(minimum = 1, maximum = 1000, default = 100)]
    limit: Option<u32>,
    /// Only this case's events.
    kyc_case_id: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct WorkflowEventPage {
    events: Vec<WorkflowEvent>,
    /// Ask again with this, and no event is missed or repeated.
    next_after_id: i64,
}

/// Follow what happens to cases (staff)
#[utoipa::path(get, path = "/api/v1/workflow/events", tag = "issuer", security(("bearer" = [])),
    params(EventsQuery), responses((status = 200, description = "The next events", body = WorkflowEventPage)))]
pub(super) async fn list_workflow_events(
    issuer: App,
    staff: Staff,
    Query(query): Query<EventsQuery>,
) -> Reply<WorkflowEventPage> {
    let (after_id, limit) = (query.after_id.unwrap_or(0), page_size(query.limit, 100, 1000)?);
    let trail = query.kyc_case_id.as_deref().map(Trail::Case);
    let events =
        events::after(&issuer.pool, after_id, trail, staff.has(StaffRole::Compliance), limit)
            .await?;
    Ok(Json(WorkflowEventPage {
        next_after_id: events.last().map_or(after_id, |event| event.id),
        events,
    }))
}
