//! What each audience sees of a case. Every reply and every report is built here, so this is the
//! one place that decides it.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    Case,
    evidence::{KycDocument, ProviderResult},
    intake::Intake,
    release::HolderReplacement,
    requests::InformationRequest,
    review::{DecisionProposal, ReviewDecision},
    sections::{KycSection, SectionName},
    status::CaseStatus,
};
use crate::{consent::Consent, sanctions::report::ScreeningReport};

/// Each sees all that the one before it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Audience {
    Applicant,
    /// The regulated provider that relies on the check.
    Provider,
    Staff,
    Compliance,
}

impl Audience {
    fn first_to_see(section: SectionName) -> Self {
        use SectionName::*;
        match section {
            EndUserIdentity | UserFacingSummary => Self::Applicant,
            ServiceContext
            | ContactVerification
            | IdentityDocumentVerification
            | AddressVerification => Self::Provider,
            Screening | RiskAssessment | Decision => Self::Staff,
            RestrictedComplianceNotes => Self::Compliance,
        }
    }

    /// `value` for `least` and above, and nothing for the rest.
    fn sees<T: Clone + Default>(self, least: Self, value: &T) -> T {
        if self >= least { value.clone() } else { T::default() }
    }

    pub(crate) fn sections(self) -> Vec<SectionName> {
        SectionName::ALL.into_iter().filter(|&name| self >= Self::first_to_see(name)).collect()
    }
}

#[derive(Serialize, ToSchema)]
pub(crate) struct KycCaseSummary {
    kyc_case_id: String,
    current_status: CaseStatus,
    legal_first_name: Option<String>,
    legal_last_name: Option<String>,
    #[serde(flatten)]
    intake: Intake,
    /// Rises with each change. Null for the applicant, as is `updated_at`: they would show that
    /// staff are at work on what the applicant may not see.
    row_version: Option<i64>,
    created_at: DateTime<Utc>,
    updated_at: Option<DateTime<Utc>>,
}

/// A case. What the caller may not see is empty or null.
#[derive(Serialize, ToSchema)]
pub(crate) struct KycCase {
    #[serde(flatten)]
    summary: KycCaseSummary,
    /// Those that have been written, by name.
    #[schema(value_type = HashMap<String, KycSection>)]
    sections: BTreeMap<SectionName, KycSection>,
    documents: Vec<KycDocument>,
    provider_results: Vec<ProviderResult>,
    /// The latest.
    screening: Option<ScreeningReport>,
    consent: Option<Consent>,
    decision_proposals: Vec<DecisionProposal>,
    review_decisions: Vec<ReviewDecision>,
    information_requests: Vec<InformationRequest>,
    credentials: Vec<CredentialRecord>,
    /// Approved, with consent: the applicant can ask for the credential.
    credential_ready: bool,
    holder_replacement: Option<HolderReplacement>,
}

/// What the issuer remembers of a credential.
#[derive(Clone, Serialize, ToSchema)]
pub(crate) struct CredentialRecord {
    pub(crate) serial: String,
    pub(crate) status: CredentialStatus,
    pub(crate) expires: NaiveDate,
    pub(crate) issued_at: DateTime<Utc>,
    pub(crate) revocation: Option<CredentialRevocation>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CredentialStatus {
    Live,
    Expired,
    Revoked,
}

#[derive(Clone, Serialize, ToSchema)]
pub(crate) struct CredentialRevocation {
    /// Null for anyone but staff.
    pub(crate) reason: Option<RevocationReason>,
    pub(crate) requested_at: DateTime<Utc>,
    pub(crate) status: RevocationStatus,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub(crate) enum RevocationReason {
    /// Compliance ordered it, or a reviewer rejected the case.
    ForCause,
    Superseded,
    HolderReplaced,
    Erased,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum RevocationStatus {
    Pending,
    /// The serial is in the issuer's list on chain.
    Posted,
}

impl Case {
    pub(crate) fn summary(&self, audience: Audience) -> KycCaseSummary {
        let (head, identity) = (&self.head, self.identity());
        let outside = audience < Audience::Staff;
        KycCaseSummary {
            kyc_case_id: head.id.clone(),
            current_status: if outside { head.status.as_told_to_applicant() } else { head.status },
            legal_first_name: identity.first_name,
            legal_last_name: identity.last_name,
            intake: match audience {
                Audience::Applicant => Intake::default(),
                Audience::Provider => self.file.intake.for_outsiders(),
                Audience::Staff | Audience::Compliance => self.file.intake.clone(),
            },
            row_version: audience.sees(Audience::Staff, &Some(head.version)),
            created_at: head.created_at,
            updated_at: audience.sees(Audience::Staff, &Some(head.updated_at)),
        }
    }

    pub(crate) fn view(
        &self,
        audience: Audience,
        mut credentials: Vec<CredentialRecord>,
    ) -> KycCase {
        let file = &self.file;
        let (mut sections, mut requests) = (file.sections.clone(), file.requests.clone());
        sections.retain(|&name, _| audience >= Audience::first_to_see(name));
        requests.retain(|request| audience >= Audience::Staff || request.was_sent());
        for revocation in credentials.iter_mut().filter_map(|record| record.revocation.as_mut()) {
            revocation.reason = audience.sees(Audience::Staff, &revocation.reason);
        }
        let withdrawn = self.released().is_some()
            && credentials.iter().all(|record| record.status != CredentialStatus::Live);
        // A commitment and a serial are the holder's and the issuer's business alone.
        let exported = audience == Audience::Provider;
        KycCase {
            summary: self.summary(audience),
            sections,
            documents: file.documents.clone(),
            provider_results: audience.sees(Audience::Provider, &file.provider_results),
            screening: audience.sees(Audience::Provider, &file.screening),
            consent: file.consent.clone().filter(|_| !exported),
            decision_proposals: audience.sees(Audience::Staff, &file.proposals),
            review_decisions: audience.sees(Audience::Staff, &file.decisions),
            information_requests: requests,
            credentials: if exported { Vec::new() } else { credentials },
            credential_ready: self.approval().is_ok() && !withdrawn,
            holder_replacement: file.holder_replacement.clone(),
        }
    }
}
