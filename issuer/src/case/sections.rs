//! The sections of a case: who reads and writes each, and how edits merge.

use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::{Case, identity};
use crate::{
    access::{Principal, StaffRole},
    audit::Step,
    input::{Object, check_object},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = KycSectionName)]
pub(crate) enum SectionName {
    ServiceContext,
    EndUserIdentity,
    ContactVerification,
    IdentityDocumentVerification,
    AddressVerification,
    Screening,
    RiskAssessment,
    Decision,
    UserFacingSummary,
    RestrictedComplianceNotes,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct KycSection {
    name: SectionName,
    #[schema(value_type = HashMap<String, Value>)]
    pub(super) payload: Object,
    /// Counts this section's changes.
    version: u32,
    updated_at: DateTime<Utc>,
}

#[derive(Deserialize, ToSchema)]
pub(crate) struct KycSectionPatch {
    /// A JSON merge patch (RFC 7396): members that it does not name stay, and null removes one.
    #[schema(value_type = HashMap<String, Value>)]
    payload: Object,
    /// The section's `version` as last read, or 0 if it was absent. If it has moved on, the answer is 409.
    expected_version: Option<u32>,
}

impl SectionName {
    pub(super) const ALL: [Self; 10] = [
        Self::ServiceContext,
        Self::EndUserIdentity,
        Self::ContactVerification,
        Self::IdentityDocumentVerification,
        Self::AddressVerification,
        Self::Screening,
        Self::RiskAssessment,
        Self::Decision,
        Self::UserFacingSummary,
        Self::RestrictedComplianceNotes,
    ];

    pub(crate) fn check_writer(self, principal: &Principal) -> Result<(), ApiError> {
        match self {
            Self::EndUserIdentity => Ok(()),
            Self::Decision => principal.staff()?.require(StaffRole::Reviewer),
            Self::RestrictedComplianceNotes => principal.staff()?.require(StaffRole::Compliance),
            _ => principal.staff().map(drop),
        }
    }
}

impl Case {
    pub(crate) fn patch_section(
        &mut self,
        name: SectionName,
        patch: KycSectionPatch,
        by_applicant: bool,
    ) -> Result<KycSection, ApiError> {
        let version = self.section(name).version;
        if patch.expected_version.is_some_and(|expected| expected != version) {
            let message =
                "Someone else has changed this section. Read it again, and repeat your edit.";
            return Err(ApiError::conflict("version_conflict", message)
                .field("expected_version")
                .detail("current_version", version));
        }
        let before = self.identity();
        self.merge_section(name, patch.payload)?;
        if by_applicant
            && !self.file.documents.is_empty()
            && before.is_contradicted_by(&self.identity())
        {
            let message = "Name, birth date and nationality come from your document. Add another \
                           document, or ask the issuer to correct them.";
            return Err(ApiError::conflict("filled_from_document", message));
        }
        self.submit_if_complete();
        Ok(self.section(name))
    }

    pub(super) fn section(&self, name: SectionName) -> KycSection {
        let absent =
            || KycSection { name, payload: Object::new(), version: 0, updated_at: self.act.at };
        self.file.sections.get(&name).cloned().unwrap_or_else(absent)
    }

    pub(super) fn merge_section(
        &mut self,
        name: SectionName,
        mut patch: Object,
    ) -> Result<(), ApiError> {
        if name == SectionName::EndUserIdentity {
            identity::normalise(&mut patch, self.act.at.date_naive())?;
        }
        let before = self.section(name);
        let mut payload = before.payload.clone();
        merge(&mut payload, &patch);
        check_object("payload", &patch)?;
        check_object("payload", &payload)?;
        if payload == before.payload {
            return Ok(());
        }
        // What an edit overwrites stays in the trail, so that not even a blind edit loses anything.
        let replaced: Object =
            before.payload.into_iter().filter(|(key, old)| payload.get(key) != Some(old)).collect();
        let version = before.version + 1;
        self.file
            .sections
            .insert(name, KycSection { name, payload, version, updated_at: self.act.at });
        self.record(
            Step::new("case", "section_updated", json!({ "section": name, "version": version }))
                .details(json!({ "patch": patch, "replaced": replaced }))
                .restricted_if(name == SectionName::RestrictedComplianceNotes),
        );
        if name == SectionName::EndUserIdentity {
            self.identity_changed();
        }
        Ok(())
    }
}

fn merge(target: &mut Object, patch: &Object) {
    for (key, value) in patch {
        match value {
            Value::Null => drop(target.shift_remove(key)),
            Value::Object(patch) => {
                let mut inner =
                    target.get(key).and_then(Value::as_object).cloned().unwrap_or_default();
                merge(&mut inner, patch);
                target.insert(key.clone(), inner.into());
            }
            value => drop(target.insert(key.clone(), value.clone())),
        }
    }
}
