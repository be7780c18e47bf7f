//! Documents, providers' results, screening and consent.

use axum::http::HeaderMap;
use chrono::Utc;
use proofmark_credential::Commitment;
use proofmark_service::{Body, Json, Path, Query};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::{App, Reply, ReplyWithStatus, created};
use crate::{
    access::{Applicant, Principal, Staff},
    audit::Act,
    case::evidence::{KycDocument, ProviderDelivery},
    consent::{self, Binding, Consent, ConsentPresentation, ConsentToSign},
    input::{Line, blank_as_none, invalid, page_size},
    sanctions::report::{ScreeningReport, Subject},
    webhook,
};

#[derive(Deserialize, ToSchema)]
pub(super) struct NewKycDocument {
    /// The machine-readable zone, with or without line breaks.
    #[schema(
        example = "P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10"
    )]
    mrz: String,
}

/// Read a passport or identity card, and fill in the identity (its applicant, or staff)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/documents", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = NewKycDocument,
    responses((status = 201, description = "What it says", body = KycDocument)))]
pub(super) async fn add_kyc_document(
    issuer: App,
    principal: Principal,
    Path(id): Path<String>,
    Json(new): Json<NewKycDocument>,
) -> ReplyWithStatus<KycDocument> {
    let mut edit = issuer.edit(&id, principal.act_on(&id)?).await?;
    edit.case.check_open()?;
    let document = match edit.case.extract(&new.mrz) {
        Ok(mrz) => Ok(edit.case.add_document(mrz)?),
        Err(unreadable) => Err(unreadable),
    };
    edit.commit().await?;
    created(document?)
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProviderReceipt {
    webhook_id: String,
}

/// Receive an outside provider's result
///
/// Signed as Standard Webhooks specifies. A repeated `webhook-id` is acknowledged and ignored.
#[utoipa::path(post, path = "/api/v1/provider-webhooks/{provider}", tag = "issuer",
    params(
        ("provider" = String, Path),
        ("webhook-id" = String, Header),
        ("webhook-timestamp" = String, Header, description = "Unix seconds"),
        ("webhook-signature" = String, Header, description = "`v1,` and the HMAC-SHA256 of `id.timestamp.body` in base64"),
    ),
    request_body = ProviderDelivery, responses((status = 200, description = "It is stored", body = ProviderReceipt)))]
pub(super) async fn receive_provider_result(
    issuer: App,
    Path(provider): Path<String>,
    headers: HeaderMap,
    Body(body): Body,
) -> Reply<ProviderReceipt> {
    let webhook_id = webhook::verify(
        &issuer.config.webhook_secrets,
        &provider,
        &headers,
        &body,
        Utc::now().timestamp(),
    )?;
    let Json(delivery) = Json::<ProviderDelivery>::parse(&body)?;
    let mut edit =
        issuer.edit(&delivery.kyc_case_id, Act::now(format!("provider:{provider}"))).await?;
    edit.case.add_provider_result(&provider, webhook_id.clone(), delivery)?;
    edit.commit().await?;
    Ok(Json(ProviderReceipt { webhook_id }))
}

#[derive(Deserialize, IntoParams)]
pub(super) struct SearchQuery {
    name: Line,
    /// YYYY-MM-DD. It is compared with each match, and hides none.
    #[serde(default, deserialize_with = "blank_as_none")]
    date_of_birth: Option<Line>,
    /// Any spelling of a country. It is compared with each match, and hides none.
    #[serde(default, deserialize_with = "blank_as_none")]
    nationality: Option<Line>,
    include_web_search: Option<bool>,
    /// How many matches to return.
    #[param(minimum = 1, maximum = 100, default = 10)]
    limit: Option<u32>,
}

/// Screen a name against the sanctions lists (staff)
#[utoipa::path(get, path = "/api/v1/kyc/search", tag = "issuer", security(("bearer" = [])),
    params(SearchQuery), responses((status = 200, description = "What was found", body = ScreeningReport)))]
pub(super) async fn search_sanctions(
    issuer: App,
    _: Staff,
    Query(query): Query<SearchQuery>,
) -> Reply<ScreeningReport> {
    let limit = page_size(query.limit, 10, 100)?;
    let born = query.date_of_birth.map(|text| text.parse()).transpose();
    let nationality = query.nationality.map(|text| text.parse()).transpose();
    let subject = Subject {
        names: vec![query.name.to_string()],
        born: born.map_err(|problem| invalid("date_of_birth", problem))?,
        nationality: nationality.map_err(|problem| invalid("nationality", problem))?,
    };
    let web = issuer
        .screener
        .search_web(Some(&*query.name).filter(|_| query.include_web_search == Some(true)))
        .await;
    let mut db = issuer.pool.acquire().await?;
    issuer.screener.screen(&mut db, subject, web, limit as usize).await.map(Json)
}

/// Screen a case's names, and keep the result in it (staff)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/screenings", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), responses((status = 201, description = "What was found", body = ScreeningReport)))]
pub(super) async fn screen_kyc_case(
    issuer: App,
    staff: Staff,
    Path(id): Path<String>,
) -> ReplyWithStatus<ScreeningReport> {
    let mut edit = issuer.edit(&id, staff.act()).await?;
    let (report, _) = issuer.screen_case(&mut edit).await?;
    edit.commit().await?;
    created(report)
}

#[derive(Deserialize, ToSchema)]
pub(super) struct KycConsentRequest {
    /// `did:pkh:eip155:CHAIN:ADDRESS`, or an Ed25519 `did:key`. Use a fresh key.
    did: String,
    #[schema(value_type = String)]
    holder_commitment: Commitment,
}

/// Get the presentation to sign (the applicant)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/consent-requests", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = KycConsentRequest,
    responses((status = 200, description = "What to sign; nothing is stored", body = ConsentToSign)))]
pub(super) async fn request_kyc_consent(
    issuer: App,
    applicant: Applicant,
    Path(id): Path<String>,
    Json(request): Json<KycConsentRequest>,
) -> Reply<ConsentToSign> {
    let act = applicant.act_on(&id)?;
    let binding =
        Binding { challenge: &applicant.challenge, domain: &issuer.config.consent_domain };
    consent::prepare(&request.did, request.holder_commitment, binding, act.at).map(Json)
}

#[derive(Deserialize, ToSchema)]
pub(super) struct NewKycConsent {
    presentation: ConsentPresentation,
}

/// Consent with a signed presentation (the applicant)
#[utoipa::path(post, path = "/api/v1/kyc-cases/{id}/consents", tag = "issuer", security(("bearer" = [])),
    params(("id" = String, Path)), request_body = NewKycConsent,
    responses((status = 201, description = "The consent", body = Consent)))]
pub(super) async fn give_kyc_consent(
    issuer: App,
    applicant: Applicant,
    Path(id): Path<String>,
    Json(new): Json<NewKycConsent>,
) -> ReplyWithStatus<Consent> {
    let act = applicant.act_on(&id)?;
    let binding =
        Binding { challenge: &applicant.challenge, domain: &issuer.config.consent_domain };
    let consent = consent::verify(&new.presentation, binding, act.at)?;
    let mut edit = issuer.edit(&id, act).await?;
    edit.case.check_open()?;
    edit.case.add_consent(consent.clone(), &new.presentation)?;
    edit.commit().await?;
    created(consent)
}
