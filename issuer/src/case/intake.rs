//! Opening a case, and erasing it.

use proofmark_credential::Country;
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{
    Case, File, Head,
    identity::{FIRST_NAME, LAST_NAME},
    sections::SectionName,
    status::{CaseStatus, Event},
};
use crate::{
    audit::{Act, Step},
    input::{CaseId, Line, Object, blank_as_none, invalid},
};

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum RelationshipType {
    NewOnboarding,
    KycRefresh,
    LimitIncrease,
    Remediation,
    Reactivation,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum UserType {
    Individual,
    SoleTrader,
    LegalRepresentative,
    BeneficialOwner,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum CasePriority {
    Low,
    Normal,
    High,
    Urgent,
}

/// A case as staff open it.
#[derive(Deserialize, ToSchema)]
pub(crate) struct NewKycCase {
    /// Made up when absent. It is not encrypted, so put nothing personal in it.
    #[serde(default, deserialize_with = "blank_as_none")]
    kyc_case_id: Option<CaseId>,
    user_internal_id: Line,
    agency_name: Line,
    regulated_provider_name: Line,
    programme_name: Line,
    /// Any spelling of a country; it comes back as an alpha-2 code.
    #[schema(example = "DE")]
    country_of_onboarding: String,
    relationship_type: RelationshipType,
    user_type: UserType,
    /// Any but APPROVED, REJECTED and ERASED.
    current_status: CaseStatus,
    case_priority: CasePriority,
    assigned_team: Line,
    #[serde(default, deserialize_with = "blank_as_none")]
    assigned_analyst_name: Option<Line>,
    #[serde(default, deserialize_with = "blank_as_none")]
    assigned_analyst_email: Option<Line>,
    legal_first_name: Line,
    legal_last_name: Line,
}

/// How a case is filed. Null where a session opened it, after erasure, and for the applicant.
#[derive(Clone, Default, Serialize, Deserialize, ToSchema)]
#[schema(as = KycIntake)]
pub(crate) struct Intake {
    user_internal_id: Option<Line>,
    agency_name: Option<Line>,
    regulated_provider_name: Option<Line>,
    programme_name: Option<Line>,
    #[schema(value_type = Option<String>)]
    country_of_onboarding: Option<Country>,
    relationship_type: Option<RelationshipType>,
    user_type: Option<UserType>,
    case_priority: Option<CasePriority>,
    assigned_team: Option<Line>,
    assigned_analyst_name: Option<Line>,
    assigned_analyst_email: Option<Line>,
}

impl Intake {
    /// Without how the issuer's own staff handle the case.
    pub(super) fn for_outsiders(&self) -> Self {
        Self {
            case_priority: None,
            assigned_team: None,
            assigned_analyst_name: None,
            assigned_analyst_email: None,
            ..self.clone()
        }
    }
}

impl Case {
    pub(crate) fn open(new: NewKycCase, act: Act) -> Result<Self, ApiError> {
        if new.current_status.is_final() {
            return Err(invalid("current_status", "a case cannot start in a final state"));
        }
        let country = new.country_of_onboarding.parse();
        let intake = Intake {
            user_internal_id: Some(new.user_internal_id),
            agency_name: Some(new.agency_name),
            regulated_provider_name: Some(new.regulated_provider_name),
            programme_name: Some(new.programme_name),
            country_of_onboarding: Some(
                country.map_err(|problem| invalid("country_of_onboarding", problem))?,
            ),
            relationship_type: Some(new.relationship_type),
            user_type: Some(new.user_type),
            case_priority: Some(new.case_priority),
            assigned_team: Some(new.assigned_team),
            assigned_analyst_name: new.assigned_analyst_name,
            assigned_analyst_email: new.assigned_analyst_email,
        };
        let names = [Some(new.legal_first_name), Some(new.legal_last_name)];
        Self::begin(new.kyc_case_id, new.current_status, intake, names, act)
    }

    pub(crate) fn open_for_applicant(
        user_internal_id: Option<Line>,
        names: [Option<Line>; 2],
        act: Act,
    ) -> Result<Self, ApiError> {
        let intake = Intake {
            user_internal_id,
            relationship_type: Some(RelationshipType::NewOnboarding),
            user_type: Some(UserType::Individual),
            case_priority: Some(CasePriority::Normal),
            ..Intake::default()
        };
        Self::begin(None, CaseStatus::Draft, intake, names, act)
    }

    fn begin(
        id: Option<CaseId>,
        status: CaseStatus,
        intake: Intake,
        names: [Option<Line>; 2],
        act: Act,
    ) -> Result<Self, ApiError> {
        let head = Head {
            id: id.map_or_else(|| Uuid::new_v4().to_string(), |id| id.to_string()),
            status,
            version: 0,
            evidence_version: 0,
            created_by: act.actor.clone(),
            created_at: act.at,
            updated_at: act.at,
        };
        let file = File { intake, ..File::default() };
        let mut case = Self { head, file, act, journal: Vec::new(), runs: Vec::new() };
        case.record(Step::new("case", "case_opened", json!({ "status": status })));
        let names = [FIRST_NAME, LAST_NAME].into_iter().zip(names);
        let names: Object =
            names.filter_map(|(field, name)| Some((field.to_owned(), json!(name?)))).collect();
        if !names.is_empty() {
            case.merge_section(SectionName::EndUserIdentity, names)?;
        }
        Ok(case)
    }

    /// The store destroys the key of a case that it saves in this state.
    pub(crate) fn erase(&mut self) {
        self.file = File::default();
        self.record(Step::new("case", "case_erased", json!({})).warning_if(true));
        self.advance(Event::Erased);
    }
}
