//! What is gathered before a decision: documents, providers' results, screenings and consent.

use std::collections::HashSet;

use chrono::{DateTime, NaiveDate, Utc};
use proofmark_credential::{Country, Date};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{
    Case, append,
    identity::{BORN, FIRST_NAME, LAST_NAME, NATIONALITY},
    sections::SectionName,
    status::Event,
};
use crate::{
    audit::Step,
    consent::Consent,
    input::{CaseId, Line, Object, check_object},
    mrz::{Mrz, MrzError, MrzFormat},
    sanctions::report::{SanctionsMatch, ScreeningReport, ScreeningStatus},
};

/// What a machine-readable zone says. It does not show that the document is genuine.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct KycDocument {
    document_id: Uuid,
    format: MrzFormat,
    document_code: String,
    /// As printed: three letters, or `D`.
    pub(super) issuing_state: String,
    pub(super) document_number: String,
    surname: String,
    given_names: String,
    #[schema(value_type = Option<NaiveDate>)]
    pub(super) date_of_birth: Option<Date>,
    /// An alpha-2 code; null when the document names no known country.
    #[schema(value_type = Option<String>)]
    pub(super) nationality: Option<Country>,
    pub(super) expires_on: NaiveDate,
    /// Any of `expired`, `birth_date_unknown`, `nationality_unknown` and `name_may_be_cut`.
    warnings: Vec<String>,
    added_at: DateTime<Utc>,
}

impl KycDocument {
    pub(super) fn full_name(&self) -> String {
        format!("{} {}", self.given_names, self.surname).trim().to_owned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ProviderCheck {
    Document,
    FaceMatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ProviderVerdict {
    Passed,
    Failed,
    Inconclusive,
}

/// The body of a provider's webhook.
#[derive(Deserialize, ToSchema)]
pub(crate) struct ProviderDelivery {
    pub(crate) kyc_case_id: CaseId,
    check: ProviderCheck,
    result: ProviderVerdict,
    /// The provider's own id for the check.
    reference: Option<Line>,
    #[schema(value_type = Option<HashMap<String, Value>>)]
    details: Option<Object>,
}

/// A provider's word. The issuer has checked who said it, and not whether it is true.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct ProviderResult {
    pub(super) asserted_by: String,
    delivery_id: String,
    pub(super) check: ProviderCheck,
    pub(super) result: ProviderVerdict,
    reference: Option<Line>,
    #[schema(value_type = HashMap<String, Value>)]
    details: Object,
    received_at: DateTime<Utc>,
}

#[derive(Clone, Copy, Debug, Serialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub(crate) enum OperationKind {
    Screening,
    Extraction,
    Issuance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub(crate) enum OperationStatus {
    Succeeded,
    Failed,
}

#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub(crate) struct OperationRun {
    pub(crate) id: Uuid,
    pub(crate) kind: OperationKind,
    pub(crate) status: OperationStatus,
    /// What it found, or the code of the error that stopped it.
    pub(crate) outcome: String,
    pub(crate) ran_at: DateTime<Utc>,
}

impl Case {
    /// Notes a run. A failure is journalled here, since it leaves no other step behind.
    pub(crate) fn ran(&mut self, kind: OperationKind, outcome: Result<&str, &ApiError>) {
        let (status, outcome) = match outcome {
            Ok(outcome) => (OperationStatus::Succeeded, outcome),
            Err(error) => (OperationStatus::Failed, error.code()),
        };
        if status == OperationStatus::Failed {
            let metadata = json!({ "kind": kind, "code": outcome });
            self.record(Step::new("operation", "operation_failed", metadata).warning_if(true));
        }
        let (id, outcome) = (Uuid::new_v4(), outcome.to_owned());
        self.runs.push(OperationRun { id, kind, status, outcome, ran_at: self.act.at });
    }

    /// Reads a zone. A failure is part of the case's history, so save the case either way.
    pub(crate) fn extract(&mut self, text: &str) -> Result<Mrz, ApiError> {
        Mrz::parse(text, self.act.at.date_naive()).map_err(|problem| {
            let error = match problem {
                MrzError::CheckDigit(_) => {
                    ApiError::unprocessable("invalid_mrz", problem.to_string())
                }
                _ => ApiError::bad_request("invalid_mrz", problem.to_string()),
            };
            self.ran(OperationKind::Extraction, Err(&error));
            self.advance(Event::DocumentUnreadable);
            error.field("mrz")
        })
    }

    pub(crate) fn add_document(&mut self, mrz: Mrz) -> Result<KycDocument, ApiError> {
        let date_of_birth = mrz.born.and_then(|born| Date::try_from(born).ok());
        let nationality: Option<Country> = mrz.nationality.parse().ok();
        let warnings = [
            ("expired", mrz.expires < self.act.at.date_naive()),
            ("birth_date_unknown", date_of_birth.is_none()),
            ("nationality_unknown", nationality.is_none()),
            ("name_may_be_cut", mrz.name_may_be_cut),
        ];
        let document = KycDocument {
            document_id: Uuid::new_v4(),
            format: mrz.format,
            document_code: mrz.document_code,
            issuing_state: mrz.issuing_state,
            document_number: mrz.document_number,
            surname: mrz.surname,
            given_names: mrz.given_names,
            date_of_birth,
            nationality,
            expires_on: mrz.expires,
            warnings: warnings
                .iter()
                .filter(|(_, applies)| *applies)
                .map(|(name, _)| (*name).into())
                .collect(),
            added_at: self.act.at,
        };
        let document = append(&mut self.file.documents, document, "documents")?;
        let metadata = json!({ "document_id": document.document_id, "format": document.format });
        self.record(Step::new("evidence", "document_added", metadata));
        self.ran(OperationKind::Extraction, Ok("read"));

        // A null clears what the document does not state, so that nothing typed passes for read.
        let filled = [
            (FIRST_NAME, json!(Some(&document.given_names).filter(|names| !names.is_empty()))),
            (LAST_NAME, json!(document.surname)),
            (BORN, json!(date_of_birth)),
            (NATIONALITY, json!(nationality)),
        ];
        let patch = filled.into_iter().map(|(field, value)| (field.to_owned(), value)).collect();
        self.merge_section(SectionName::EndUserIdentity, patch)?;
        self.identity_changed();
        self.advance(Event::DocumentRead);
        self.submit_if_complete();
        Ok(document)
    }

    /// Providers deliver at least once, so a delivery that is already here changes nothing.
    pub(crate) fn add_provider_result(
        &mut self,
        provider: &str,
        delivery_id: String,
        delivery: ProviderDelivery,
    ) -> Result<(), ApiError> {
        let results = &mut self.file.provider_results;
        if results
            .iter()
            .any(|known| known.asserted_by == provider && known.delivery_id == delivery_id)
        {
            return Ok(());
        }
        let ProviderDelivery { check, result, reference, details, .. } = delivery;
        let details = details.unwrap_or_default();
        check_object("details", &details)?;
        let (asserted_by, received_at) = (provider.to_owned(), self.act.at);
        let added = ProviderResult {
            asserted_by,
            delivery_id,
            check,
            result,
            reference,
            details,
            received_at,
        };
        append(results, added, "provider results")?;
        let doubtful = result != ProviderVerdict::Passed;
        let metadata = json!({ "provider": provider, "check": check, "result": result });
        self.record(
            Step::new("evidence", "provider_result_received", metadata).warning_if(doubtful),
        );
        if doubtful {
            self.evidence_changed();
        }
        Ok(())
    }

    /// Keeps `report`, and says whether it has a match that the one before it lacked.
    pub(crate) fn add_screening(&mut self, report: ScreeningReport) -> bool {
        let found = &report.local_sanctions_screening;
        let before = self.file.screening.as_ref().map(|before| &before.local_sanctions_screening);
        let known: HashSet<_> =
            before.iter().flat_map(|before| &before.matches).map(SanctionsMatch::key).collect();
        let news = found.matches.iter().any(|found| !known.contains(&found.key()))
            || found.matches_count > before.map_or(0, |before| before.matches_count);

        let status = report.overall_assessment.status;
        let metadata = json!({ "status": status, "matches_count": found.matches_count });
        let step = Step::new("screening", "screening_completed", metadata).details(json!(report));
        self.record(step.warning_if(status != ScreeningStatus::NoMatch));
        self.ran(OperationKind::Screening, Ok(json!(status).as_str().unwrap_or_default()));
        self.file.screening = Some(report);
        if news {
            self.evidence_changed();
        }
        news
    }

    pub(crate) fn add_consent(
        &mut self,
        consent: Consent,
        presentation: &impl Serialize,
    ) -> Result<(), ApiError> {
        let earlier = self.file.consent.as_ref().map(|earlier| earlier.holder_commitment);
        let other_holder = earlier.is_some_and(|earlier| earlier != consent.holder_commitment);
        if other_holder && self.file.released.is_some() {
            let message = "This case has released a credential for another holder secret. If that \
                           secret is lost, apply again in a new case.";
            return Err(ApiError::conflict("holder_differs", message));
        }
        self.file.consent = Some(consent);
        self.record(
            Step::new("consent", "consent_given", json!({}))
                .details(json!({ "presentation": presentation })),
        );
        if other_holder {
            self.file.holder_replacement = None;
            self.evidence_changed();
        }
        self.submit_if_complete();
        Ok(())
    }
}
