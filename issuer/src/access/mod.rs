//! Who is calling. A handler names whom it serves in its arguments, so none can forget to check.

mod local_provider;
pub(crate) mod oidc;

use std::sync::Arc;

use axum::{extract::FromRequestParts, http::request::Parts};
use chrono::{DateTime, Utc};
use proofmark_service::{ApiError, Bearer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

pub use self::local_provider::{LocalProvider, LocalProviderError};
use crate::{audit::Act, case::view::Audience, service::Issuer, store};

pub(crate) const APPLICANT_TOKEN_PREFIX: &str = "pma_";

/// What a member of staff may do. No role includes another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum StaffRole {
    /// Works on cases. Every role may do that.
    Analyst,
    /// Also decides them.
    Reviewer,
    /// Also reads restricted notes, revokes, erases and runs disclosures.
    Compliance,
}

impl StaffRole {
    /// Every role.
    pub const ALL: [Self; 3] = [Self::Analyst, Self::Reviewer, Self::Compliance];

    fn name(self) -> &'static str {
        match self {
            Self::Analyst => "analyst",
            Self::Reviewer => "reviewer",
            Self::Compliance => "compliance",
        }
    }
}

/// A member of staff, with at least one role.
#[derive(Serialize, ToSchema)]
#[schema(as = StaffMember)]
pub(crate) struct Staff {
    subject: String,
    name: Option<String>,
    roles: Vec<StaffRole>,
}

pub(crate) struct Reviewer(pub(crate) Staff);

pub(crate) struct Compliance(pub(crate) Staff);

/// The holder of a session's token.
#[derive(sqlx::FromRow)]
pub(crate) struct Applicant {
    pub(crate) session_id: Uuid,
    pub(crate) case_id: String,
    pub(crate) challenge: String,
    pub(crate) expires_at: DateTime<Utc>,
}

pub(crate) enum Principal {
    Applicant(Applicant),
    Staff(Staff),
}

pub(crate) fn no_such_case() -> ApiError {
    ApiError::not_found("case_not_found", "There is no such case.")
}

impl Staff {
    pub(crate) fn has(&self, role: StaffRole) -> bool {
        self.roles.contains(&role)
    }

    pub(crate) fn require(&self, role: StaffRole) -> Result<(), ApiError> {
        if self.has(role) {
            return Ok(());
        }
        Err(ApiError::forbidden("missing_role", format!("This needs the {} role.", role.name())))
    }

    pub(crate) fn act(&self) -> Act {
        Act::now(format!("staff:{}", self.subject))
    }

    pub(crate) fn audience(&self) -> Audience {
        if self.has(StaffRole::Compliance) { Audience::Compliance } else { Audience::Staff }
    }
}

impl Applicant {
    /// Another's case is as good as absent, so that ids cannot be probed.
    pub(crate) fn act_on(&self, case_id: &str) -> Result<Act, ApiError> {
        if self.case_id != case_id {
            return Err(no_such_case());
        }
        Ok(Act::now(format!("applicant:{}", self.session_id)))
    }
}

impl Principal {
    pub(crate) fn staff(&self) -> Result<&Staff, ApiError> {
        match self {
            Self::Staff(staff) => Ok(staff),
            Self::Applicant(_) => Err(staff_only()),
        }
    }

    pub(crate) fn is_applicant(&self) -> bool {
        matches!(self, Self::Applicant(_))
    }

    pub(crate) fn act_on(&self, case_id: &str) -> Result<Act, ApiError> {
        match self {
            Self::Applicant(applicant) => applicant.act_on(case_id),
            Self::Staff(staff) => Ok(staff.act()),
        }
    }

    pub(crate) fn audience(&self) -> Audience {
        self.staff().map_or(Audience::Applicant, Staff::audience)
    }
}

fn staff_only() -> ApiError {
    ApiError::forbidden("staff_only", "Only the issuer's staff may do this.")
}

impl FromRequestParts<Arc<Issuer>> for Principal {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, issuer: &Arc<Issuer>) -> Result<Self, ApiError> {
        let Ok(bearer) = Bearer::from_request_parts(parts, issuer).await;
        if bearer.is_api_key() {
            let message =
                "An API key only opens sessions. Use the applicant's token or a staff token.";
            return Err(ApiError::unauthorized("invalid_token", message));
        }
        let Some(token) = bearer.0 else {
            let message = "This route needs a token, sent as `Authorization: Bearer TOKEN`.";
            return Err(ApiError::unauthorized("missing_token", message));
        };
        if !token.starts_with(APPLICANT_TOKEN_PREFIX) {
            return issuer.oidc.authenticate(&token).await.map(Self::Staff);
        }
        let applicant = store::sessions::find(&issuer.pool, &token).await?.ok_or_else(|| {
            ApiError::unauthorized("invalid_token", "The session has ended. Open a new one.")
        })?;
        // Each change lengthens a trail that is kept for ever.
        if !parts.method.is_safe() {
            issuer.applicant_changes.check(applicant.case_id.clone())?;
        }
        Ok(Self::Applicant(applicant))
    }
}

impl FromRequestParts<Arc<Issuer>> for Applicant {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, issuer: &Arc<Issuer>) -> Result<Self, ApiError> {
        match Principal::from_request_parts(parts, issuer).await? {
            Principal::Applicant(applicant) => Ok(applicant),
            Principal::Staff(_) => {
                Err(ApiError::forbidden("applicant_only", "Only the applicant may do this."))
            }
        }
    }
}

impl FromRequestParts<Arc<Issuer>> for Staff {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, issuer: &Arc<Issuer>) -> Result<Self, ApiError> {
        match Principal::from_request_parts(parts, issuer).await? {
            Principal::Staff(staff) => Ok(staff),
            Principal::Applicant(_) => Err(staff_only()),
        }
    }
}

impl FromRequestParts<Arc<Issuer>> for Reviewer {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, issuer: &Arc<Issuer>) -> Result<Self, ApiError> {
        let staff = Staff::from_request_parts(parts, issuer).await?;
        staff.require(StaffRole::Reviewer).map(|()| Self(staff))
    }
}

impl FromRequestParts<Arc<Issuer>> for Compliance {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, issuer: &Arc<Issuer>) -> Result<Self, ApiError> {
        let staff = Staff::from_request_parts(parts, issuer).await?;
        staff.require(StaffRole::Compliance).map(|()| Self(staff))
    }
}
