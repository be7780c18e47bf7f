//! Reports: a case as one audience may see it, frozen at one moment.

use alloy::{hex, primitives::B256};
use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::{PartialSchema, ToSchema};
use uuid::Uuid;

use crate::{
    access::{Principal, StaffRole},
    case::view::{Audience, KycCase},
    input::Line,
};

const SCHEMA_NAME: &str = "end-user-kyc-report";
const SCHEMA_VERSION: &str = "1.0.0";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub(crate) enum ReportView {
    UserSafe,
    ProviderExport,
    Compliance,
}

impl ReportView {
    const ALL: [Self; 3] = [Self::UserSafe, Self::ProviderExport, Self::Compliance];

    pub(crate) fn audience(self) -> Audience {
        match self {
            Self::UserSafe => Audience::Applicant,
            Self::ProviderExport => Audience::Provider,
            Self::Compliance => Audience::Compliance,
        }
    }

    pub(crate) fn check_reader(self, principal: &Principal) -> Result<(), ApiError> {
        match self {
            Self::UserSafe => Ok(()),
            Self::ProviderExport => principal.staff().map(drop),
            Self::Compliance => principal.staff()?.require(StaffRole::Compliance),
        }
    }
}

#[derive(Serialize, ToSchema)]
pub(crate) struct EndUserReport {
    schema_name: &'static str,
    schema_version: &'static str,
    view: ReportView,
    case: KycCase,
}

impl EndUserReport {
    pub(crate) fn new(view: ReportView, case: KycCase) -> Self {
        Self { schema_name: SCHEMA_NAME, schema_version: SCHEMA_VERSION, view, case }
    }
}

#[derive(Deserialize, ToSchema)]
pub(crate) struct NewReport {
    pub(crate) view: ReportView,
    /// The program or person that asks. The audit trail keeps it beside the caller's own identity.
    pub(crate) generated_by: Option<Line>,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum ReportCacheStatus {
    /// The snapshot existed.
    Hit,
    Miss,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct ReportSnapshot {
    pub(crate) cache_status: ReportCacheStatus,
    pub(crate) report_snapshot_id: Uuid,
    pub(crate) generated_at: DateTime<Utc>,
    /// A keyed hash of all that this view shows. While it stays the same, so does the snapshot.
    #[schema(value_type = String)]
    pub(crate) input_fingerprint: B256,
    /// SHA-256 of `report` as compact JSON.
    pub(crate) snapshot_hash: String,
    pub(crate) view_type: ReportView,
    #[schema(value_type = EndUserReport)]
    pub(crate) report: Box<serde_json::value::RawValue>,
}

/// Computed when asked for and never stored: an unkeyed hash would let a dump confirm a guess.
pub(crate) fn snapshot_hash(report: &str) -> String {
    hex::encode_prefixed(crate::audit::sha256(report.as_bytes()))
}

/// The JSON Schema of a report, with all that it refers to.
pub(crate) fn schema() -> Map<String, Value> {
    let mut schema = json!(EndUserReport::schema()).as_object().cloned().unwrap_or_default();
    schema.insert("$schema".into(), "https://json-schema.org/draft/2020-12/schema".into());
    schema.insert("title".into(), format!("{SCHEMA_NAME} {SCHEMA_VERSION}").into());
    schema.insert("components".into(), json!({ "schemas": referenced_schemas() }));
    schema
}

/// The values of each enumeration in a report, and the sections that each view holds.
pub(crate) fn allowed_values() -> Map<String, Value> {
    let schemas = referenced_schemas();
    let fields = [
        ("view", "ReportView"),
        ("current_status", "CaseStatus"),
        ("relationship_type", "RelationshipType"),
        ("user_type", "UserType"),
        ("case_priority", "CasePriority"),
        ("section_name", "KycSectionName"),
        ("outcome", "ReviewOutcome"),
        ("screening_status", "ScreeningStatus"),
        ("risk_level", "ScreeningRisk"),
        ("provider_check", "ProviderCheck"),
        ("provider_result", "ProviderVerdict"),
        ("information_request_status", "InformationRequestStatus"),
        ("credential_status", "CredentialStatus"),
    ];
    let enumerations =
        fields.map(|(field, schema)| (field.to_owned(), schemas[schema]["enum"].clone()));
    let sections = ReportView::ALL.map(|view| {
        let name = json!(view);
        (
            format!("{}_sections", name.as_str().unwrap_or_default()),
            json!(view.audience().sections()),
        )
    });
    enumerations.into_iter().chain(sections).collect()
}

fn referenced_schemas() -> Value {
    let mut schemas = Vec::new();
    EndUserReport::schemas(&mut schemas);
    schemas.into_iter().map(|(name, schema)| (name, json!(schema))).collect()
}
