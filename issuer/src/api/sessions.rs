//! Getting in: the issuer's public settings, staff's roles, and applicants' sessions.

use chrono::{DateTime, TimeDelta, Utc};
use proofmark_service::{ApiError, Bearer, Client, Json, Scope};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{App, ReplyWithStatus, created};
use crate::{
    access::{Staff, no_such_case},
    audit::{Act, Step},
    case::{Case, identity::CountryKind},
    input::{CaseId, Line, blank_as_none},
    service::Issuer,
    store::{cases::Edit, sessions},
};

const PUBLIC_ACTOR: &str = "public";

#[derive(Serialize, ToSchema)]
pub(super) struct IssuerSettings {
    issuer_id: u64,
    public_key: IssuerPublicKey,
    country_kind: CountryKind,
    consent_domain: String,
    /// Whether a session can be opened without an API key.
    public_sessions: bool,
    /// Null when staff cannot sign in.
    oidc: Option<IssuerOidcSettings>,
}

#[derive(Serialize, ToSchema)]
struct IssuerPublicKey {
    x: String,
    y: String,
}

/// For the authorization code flow with PKCE. The endpoints are in the provider's discovery document.
#[derive(Serialize, ToSchema)]
struct IssuerOidcSettings {
    issuer: String,
    client_id: String,
    audience: String,
    scope: String,
}

/// What a client must know before anyone signs in
#[utoipa::path(get, path = "/api/v1/issuer", tag = "issuer",
    responses((status = 200, description = "The settings", body = IssuerSettings)))]
pub(super) async fn get_issuer(issuer: App) -> Json<IssuerSettings> {
    let config = &issuer.config;
    let [x, y] = issuer.signing_key.public().words().map(|word| word.to_string());
    Json(IssuerSettings {
        issuer_id: issuer.id,
        public_key: IssuerPublicKey { x, y },
        country_kind: issuer.country_kind,
        consent_domain: config.consent_domain.clone(),
        public_sessions: config.public_sessions,
        oidc: config.oidc_issuer.as_ref().map(|url| IssuerOidcSettings {
            issuer: url.as_str().trim_end_matches('/').to_owned(),
            client_id: config.oidc_client_id.clone(),
            audience: config.oidc_audience.clone(),
            scope: config.oidc_scope.clone(),
        }),
    })
}

/// Whose staff token this is, and its roles
#[utoipa::path(get, path = "/api/v1/staff/me", tag = "issuer", security(("bearer" = [])),
    responses((status = 200, description = "The caller", body = Staff)))]
pub(super) async fn get_staff_member(staff: Staff) -> Json<Staff> {
    Json(staff)
}

/// Without `kyc_case_id` and `resume_token`, the session gets a new case.
#[derive(Deserialize, ToSchema)]
pub(super) struct NewKycSession {
    /// With an API key: a case that staff opened, or that a key of the same name did.
    #[serde(default, deserialize_with = "blank_as_none")]
    kyc_case_id: Option<CaseId>,
    /// Without an API key: what the case's first session returned.
    resume_token: Option<String>,
    #[serde(default, deserialize_with = "blank_as_none")]
    user_internal_id: Option<Line>,
    #[serde(default, deserialize_with = "blank_as_none")]
    legal_first_name: Option<Line>,
    #[serde(default, deserialize_with = "blank_as_none")]
    legal_last_name: Option<Line>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct KycSession {
    session_id: Uuid,
    kyc_case_id: String,
    /// The applicant's bearer token, good for this one case.
    applicant_token: String,
    expires_at: DateTime<Utc>,
    /// Consent is bound to this and to `domain`.
    challenge: String,
    domain: String,
    /// Only without an API key. It opens later sessions for this case, so keep it as a secret.
    resume_token: Option<String>,
}

/// Open an applicant's session
///
/// Needs an API key with the `sessions` scope, unless the issuer allows public sessions.
#[utoipa::path(post, path = "/api/v1/kyc-sessions", tag = "issuer", security(("bearer" = []), ()),
    request_body = NewKycSession, responses((status = 201, description = "The session", body = KycSession)))]
pub(super) async fn open_kyc_session(
    issuer: App,
    bearer: Bearer,
    Client(client): Client,
    Json(mut new): Json<NewKycSession>,
) -> ReplyWithStatus<KycSession> {
    let public = bearer.0.is_none() && issuer.config.public_sessions && new.kyc_case_id.is_none();
    let (mut edit, resume_token) = if !public {
        let caller = issuer.api_keys.authorize(&bearer, Scope::Sessions).await?;
        (back_ends_case(&issuer, new, Act::now(format!("backend:{}", caller.name))).await?, None)
    } else if let Some(token) = new.resume_token.take() {
        let unknown = || {
            ApiError::unauthorized("invalid_token", "The resume token is unknown or has lapsed.")
        };
        let case_id = sessions::resume(&issuer.pool, &token).await?.ok_or_else(unknown)?;
        issuer.applicant_changes.check(case_id.clone())?;
        (issuer.edit(&case_id, Act::now(PUBLIC_ACTOR)).await?, Some(token))
    } else {
        issuer.public_sessions.check(client)?;
        // Only a back end can vouch for which of its users this is.
        new.user_internal_id = None;
        let mut edit = new_case(&issuer, new, Act::now(PUBLIC_ACTOR)).await?;
        let token = sessions::make_resumable(&mut edit.db, &edit.case.head.id).await?;
        (edit, Some(token))
    };
    let expires_at = edit.case.act.at + TimeDelta::minutes(issuer.config.session_minutes.into());
    let (applicant, applicant_token) =
        sessions::open(&mut edit.db, &edit.case.head.id, expires_at).await?;
    edit.case.record(Step::new(
        "case",
        "session_opened",
        json!({ "session_id": applicant.session_id }),
    ));
    edit.commit().await?;
    created(KycSession {
        session_id: applicant.session_id,
        kyc_case_id: applicant.case_id,
        applicant_token,
        expires_at: applicant.expires_at,
        challenge: applicant.challenge,
        domain: issuer.config.consent_domain.clone(),
        resume_token,
    })
}

async fn back_ends_case(
    issuer: &Issuer,
    new: NewKycSession,
    act: Act,
) -> Result<Edit<'_>, ApiError> {
    let Some(case_id) = &new.kyc_case_id else { return new_case(issuer, new, act).await };
    let edit = issuer.edit(case_id, act).await?;
    let opener = &edit.case.head.created_by;
    if *opener == edit.case.act.actor || opener.starts_with("staff:") {
        Ok(edit)
    } else {
        Err(no_such_case())
    }
}

async fn new_case(issuer: &Issuer, new: NewKycSession, act: Act) -> Result<Edit<'_>, ApiError> {
    let case = Case::open_for_applicant(
        new.user_internal_id,
        [new.legal_first_name, new.legal_last_name],
        act,
    )?;
    Edit::create(issuer.pool.begin().await?, &issuer.vault, case).await
}
