//! Asking the applicant for more.

use proofmark_service::{ApiError, Json, Path};
use serde::Deserialize;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{App, Reply, ReplyWithStatus, created};
use crate::{
    access::{Applicant, Reviewer, Staff},
    audit::Act,
    case::{
        Case,
        requests::{InformationRequest, NewInformationRequest, no_such_request},
    },
    input::Prose,
    service::Issuer,
    store::cases,
};

async fn case_of(issuer: &Issuer, request: Uuid) -> Result<String, ApiError> {
    cases::of_request(&issuer.pool, request).await?.ok_or_else(no_such_request)
}

async fn change(
    issuer: &Issuer,
    case_id: &str,
    act: Act,
    step: impl FnOnce(&mut Case) -> Result<InformationRequest, ApiError>,
) -> Reply<InformationRequest> {
    let mut edit = issuer.edit(case_id, act).await?;
    let request = step(&mut edit.case)?;
    edit.commit().await?;
    Ok(Json(request))
}

/// Draft a request for more information (staff)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/information-request-drafts", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = NewInformationRequest,
    responses((status = 201, description = "The draft", body = InformationRequest)))]
pub(super) async fn draft_information_request(
    issuer: App,
    staff: Staff,
    Path(id): Path<String>,
    Json(new): Json<NewInformationRequest>,
) -> ReplyWithStatus<InformationRequest> {
    let mut edit = issuer.edit(&id, staff.act()).await?;
    let request = edit.case.draft_request(new)?;
    edit.index_request(request.id).await?;
    edit.commit().await?;
    created(request)
}

/// Approve a draft (reviewer)
#[utoipa::path(post, path = "/api/v1/information-request-drafts/{id}/approvals", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), responses((status = 200, description = "The request", body = InformationRequest)))]
pub(super) async fn approve_information_request(
    issuer: App,
    Reviewer(staff): Reviewer,
    Path(id): Path<Uuid>,
) -> Reply<InformationRequest> {
    change(&issuer, &case_of(&issuer, id).await?, staff.act(), |case| case.approve_request(id))
        .await
}

/// Show an approved draft to the applicant (staff)
#[utoipa::path(post, path = "/api/v1/information-request-drafts/{id}/send", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), responses((status = 200, description = "The request", body = InformationRequest)))]
pub(super) async fn send_information_request(
    issuer: App,
    staff: Staff,
    Path(id): Path<Uuid>,
) -> Reply<InformationRequest> {
    change(&issuer, &case_of(&issuer, id).await?, staff.act(), |case| case.send_request(id)).await
}

#[derive(Deserialize, ToSchema)]
pub(super) struct InformationAnswer {
    answer: Prose,
}

/// Answer a request (the applicant)
#[utoipa::path(post, path = "/api/v1/information-requests/{id}/answers", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), request_body = InformationAnswer,
    responses((status = 200, description = "The request", body = InformationRequest)))]
pub(super) async fn answer_information_request(
    issuer: App,
    applicant: Applicant,
    Path(id): Path<Uuid>,
    Json(body): Json<InformationAnswer>,
) -> Reply<InformationRequest> {
    let case_id = &applicant.case_id;
    change(&issuer, case_id, applicant.act_on(case_id)?, |case| {
        case.answer_request(id, body.answer)
    })
    .await
}
