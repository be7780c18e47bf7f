//! Releasing and revoking credentials.

use axum::http::StatusCode;
use proofmark_credential::Credential;
use proofmark_service::{ApiError, Json, Path};
use serde::Serialize;
use utoipa::ToSchema;

use super::{App, Rationale, ReplyWithStatus, created};
use crate::{
    access::{Applicant, Compliance},
    case::{release::HolderReplacement, view::CredentialRecord},
    issuance::Release,
    store::{credentials, people},
};

#[derive(Serialize, ToSchema)]
pub(super) struct ReleasedCredential {
    /// The credential file, as `proofmark enroll` reads it.
    #[schema(value_type = HashMap<String, Value>)]
    credential: Credential,
}

/// Fetch the credential of an approved case (the applicant)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/credential", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), responses(
        (status = 201, description = "It has just been signed", body = ReleasedCredential),
        (status = 200, description = "The one that was signed before", body = ReleasedCredential),
    ))]
pub(super) async fn release_credential(
    issuer: App,
    applicant: Applicant,
    Path(id): Path<String>,
) -> ReplyWithStatus<ReleasedCredential> {
    let (status, credential) = match issuer.release(&id, applicant.act_on(&id)?).await? {
        Release::First(credential) => (StatusCode::CREATED, credential),
        Release::Repeated(credential) => (StatusCode::OK, credential),
    };
    Ok((status, Json(ReleasedCredential { credential })))
}

/// Revoke the person's credential, and suspend the case (compliance)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/revocations", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = Rationale,
    responses((status = 202, description = "Revoked here, and on its way to the chain", body = CredentialRecord)))]
pub(super) async fn revoke_credential(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<String>,
    Json(body): Json<Rationale>,
) -> ReplyWithStatus<CredentialRecord> {
    let mut db = issuer
        .revoke_for_cause(people::lock(&issuer.pool).await?, &id, staff.act(), &body.rationale)
        .await?;
    let latest = credentials::of_case(&mut *db, &id).await?.pop();
    db.commit().await?;
    let latest = latest.ok_or_else(|| ApiError::internal("a revoked credential has no record"))?;
    Ok((StatusCode::ACCEPTED, Json(latest)))
}

/// Move a person who lost their secret to the one in this approved case (compliance)
///
/// The old credential is revoked now. The new one can be fetched after the waiting time.
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/holder-replacements", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = Rationale,
    responses((status = 201, description = "When the wait ends", body = HolderReplacement)))]
pub(super) async fn replace_holder(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<String>,
    Json(body): Json<Rationale>,
) -> ReplyWithStatus<HolderReplacement> {
    created(issuer.replace_holder(&id, staff.act(), &body.rationale).await?)
}
