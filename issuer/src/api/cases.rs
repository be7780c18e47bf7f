//! Opening, reading, editing and erasing cases.

use proofmark_service::{ApiError, Json, Path, Query};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::{App, Reply, ReplyWithStatus, created, next_cursor, read_cursor};
use crate::{
    access::{Compliance, Principal, Staff},
    case::{
        Case,
        intake::NewKycCase,
        sections::{KycSection, KycSectionPatch, SectionName},
        status::CaseStatus,
        view::{Audience, KycCase, KycCaseSummary},
    },
    input::page_size,
    service::Issuer,
    store::{
        cases::{self, Edit},
        credentials,
    },
};

pub(super) async fn view(
    issuer: &Issuer,
    case: &Case,
    audience: Audience,
) -> Result<KycCase, ApiError> {
    Ok(case.view(audience, credentials::of_case(&issuer.pool, &case.head.id).await?))
}

/// Open a case (staff)
#[utoipa::path(post, path = "/api/v1/kyc-cases", tag = "issuer", security(("bearer" = [])),
    request_body = NewKycCase, responses((status = 201, description = "The case", body = KycCase)))]
pub(super) async fn create_kyc_case(
    issuer: App,
    staff: Staff,
    Json(new): Json<NewKycCase>,
) -> ReplyWithStatus<KycCase> {
    let case = Case::open(new, staff.act())?;
    let case =
        Edit::create(issuer.pool.begin().await?, &issuer.vault, case).await?.commit().await?;
    created(case.view(staff.audience(), Vec::new()))
}

#[derive(Deserialize, IntoParams)]
pub(super) struct ListQuery {
    status: Option<CaseStatus>,
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
    #[param(minimum = 1, maximum = 200, default = 50)]
    limit: Option<u32>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct KycCasePage {
    cases: Vec<KycCaseSummary>,
    next_cursor: Option<String>,
}

/// List cases, newest first (staff)
#[utoipa::path(get, path = "/api/v1/kyc-cases", tag = "issuer", security(("bearer" = [])),
    params(ListQuery), responses((status = 200, description = "A page", body = KycCasePage)))]
pub(super) async fn list_kyc_cases(
    issuer: App,
    staff: Staff,
    Query(query): Query<ListQuery>,
) -> Reply<KycCasePage> {
    let (before, limit) = (read_cursor(query.cursor.as_deref())?, page_size(query.limit, 50, 200)?);
    let page = cases::list(&issuer.pool, &issuer.vault, query.status, before, limit).await?;
    let cases = page.iter().map(|(_, case)| case.summary(staff.audience())).collect();
    Ok(Json(KycCasePage { cases, next_cursor: next_cursor(&page, limit) }))
}

/// Read a case (its applicant, or staff)
#[utoipa::path(get, path = "/api/v1/kyc-cases/{id}", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), responses((status = 200, description = "The case", body = KycCase)))]
pub(super) async fn get_kyc_case(
    issuer: App,
    principal: Principal,
    Path(id): Path<String>,
) -> Reply<KycCase> {
    let act = principal.act_on(&id)?;
    let (case, _) = cases::read(&issuer.pool, &issuer.vault, &id).await?;
    if !principal.is_applicant() {
        cases::note_reading(&issuer.pool, &case.head, &act.actor).await?;
    }
    view(&issuer, &case, principal.audience()).await.map(Json)
}

/// Edit a section
///
/// The applicant may edit `end_user_identity`. `decision` needs the reviewer role, and
/// `restricted_compliance_notes` the compliance role. A change of identity ends an approval.
#[utoipa::path(patch, path = "/api/v1/kyc-cases/{id}/sections/{name}", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path), ("name" = SectionName, Path)), request_body = KycSectionPatch,
    responses((status = 200, description = "The section as it now is", body = KycSection)))]
pub(super) async fn patch_kyc_section(
    issuer: App,
    principal: Principal,
    Path((id, name)): Path<(String, SectionName)>,
    Json(patch): Json<KycSectionPatch>,
) -> Reply<KycSection> {
    let act = principal.act_on(&id)?;
    name.check_writer(&principal)?;
    let mut edit = issuer.edit(&id, act).await?;
    if principal.is_applicant() {
        edit.case.check_open()?;
    }
    let section = edit.case.patch_section(name, patch, principal.is_applicant())?;
    edit.commit().await?;
    Ok(Json(section))
}

/// Erase a case for good (compliance)
///
/// Destroys its key and revokes its credential. Its audit trail still verifies.
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/erasures", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), responses((status = 200, description = "What is left", body = KycCase)))]
pub(super) async fn erase_kyc_case(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<String>,
) -> Reply<KycCase> {
    let case = issuer.erase(&id, staff.act()).await?;
    view(&issuer, &case, staff.audience()).await.map(Json)
}
