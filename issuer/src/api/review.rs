//! Proposals, decisions and rulings.

use proofmark_service::{Body, Json, Path};

use super::{App, Rationale, Reply, ReplyWithStatus, cases::view, created};
use crate::{
    access::{Compliance, Reviewer, Staff},
    case::{
        review::{DecisionProposal, NewDecisionProposal, NewReviewDecision, ReviewDecision},
        view::KycCase,
    },
};

/// Recommend an outcome; this decides nothing (staff)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/decision-proposals", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = Option<NewDecisionProposal>,
    responses((status = 201, description = "The recommendation", body = DecisionProposal)))]
pub(super) async fn propose_decision(
    issuer: App,
    staff: Staff,
    Path(id): Path<String>,
    Body(body): Body,
) -> ReplyWithStatus<DecisionProposal> {
    let new: Option<NewDecisionProposal> =
        if body.is_empty() { None } else { Json::parse(&body)?.0 };
    let mut edit = issuer.edit(&id, staff.act()).await?;
    let standing = issuer.standing(&mut edit).await?;
    let concerns = edit.case.concerns(issuer.country_kind, &standing);
    let proposal = edit.case.propose(new.unwrap_or_default(), concerns)?;
    edit.commit().await?;
    created(proposal)
}

/// Decide a case (reviewer)
///
/// An approval is refused with 409 if the evidence has changed since the reviewer read the case, or
/// if screening now finds a match that the case did not show. A rejection revokes the case's credential.
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/review-decisions", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = NewReviewDecision,
    responses((status = 201, description = "The decision", body = ReviewDecision)))]
pub(super) async fn decide_kyc_case(
    issuer: App,
    Reviewer(staff): Reviewer,
    Path(id): Path<String>,
    Json(new): Json<NewReviewDecision>,
) -> ReplyWithStatus<ReviewDecision> {
    created(issuer.decide(&id, &staff, new).await?)
}

/// Rule that the applicant is not the known person of the same name and birth date (compliance)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/namesake-rulings", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = Rationale,
    responses((status = 200, description = "The case", body = KycCase)))]
pub(super) async fn rule_namesake(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<String>,
    Json(body): Json<Rationale>,
) -> Reply<KycCase> {
    let mut edit = issuer.edit(&id, staff.act()).await?;
    edit.case.rule_namesake(&body.rationale)?;
    view(&issuer, &edit.commit().await?, staff.audience()).await.map(Json)
}
