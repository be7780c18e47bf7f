//! Recommending and deciding. A proposal never changes the state of a case; only a decision does.

use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{
    Case, append,
    evidence::{KycDocument, ProviderVerdict},
    identity::{CountryKind, name_letters},
    release::Standing,
    status::{CaseStatus, Event},
};
use crate::{audit::Step, input::Prose, sanctions::report::ScreeningStatus};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ReviewOutcome {
    Approved,
    Rejected,
    NeedsMoreInformation,
    Escalated,
}

/// Something in the case that speaks against approval.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct ReviewConcern {
    code: String,
    message: String,
    /// Whether it calls for escalation, as opposed to more information.
    serious: bool,
}

/// Leave both out for the issuer's own recommendation.
#[derive(Default, Deserialize, ToSchema)]
pub(crate) struct NewDecisionProposal {
    outcome: Option<ReviewOutcome>,
    rationale: Option<Prose>,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct DecisionProposal {
    proposal_id: Uuid,
    recommended_outcome: ReviewOutcome,
    rationale: String,
    concerns: Vec<ReviewConcern>,
    proposed_by: String,
    proposed_at: DateTime<Utc>,
}

#[derive(Deserialize, ToSchema)]
pub(crate) struct NewReviewDecision {
    pub(crate) outcome: ReviewOutcome,
    rationale: Prose,
    /// The case's `row_version` as the reviewer saw it. By default, the one that they last fetched.
    pub(crate) expected_version: Option<i64>,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct ReviewDecision {
    pub(super) decision_id: Uuid,
    outcome: ReviewOutcome,
    rationale: Prose,
    /// Those that stood when the reviewer decided.
    concerns: Vec<ReviewConcern>,
    decided_by: String,
    pub(super) decided_at: DateTime<Utc>,
    /// The state in which the decision left the case.
    current_status: CaseStatus,
}

impl Case {
    pub(crate) fn concerns(&self, kind: CountryKind, standing: &Standing) -> Vec<ReviewConcern> {
        let (file, identity) = (&self.file, self.identity());
        let screening = file.screening.as_ref().map(|report| report.overall_assessment.status);
        let name = [&identity.first_name, &identity.last_name]
            .map(|name| name.as_deref().unwrap_or_default());
        let bears_out = |document: &KycDocument| {
            document.date_of_birth == identity.born
                && document.nationality == identity.nationality
                && name_letters(&document.full_name()) == name_letters(&name.join(" "))
        };
        // A provider's later word on a check replaces its earlier one.
        let results = &file.provider_results;
        let latest_is = |verdict| {
            results.iter().enumerate().any(|(at, said)| {
                said.result == verdict
                    && results[at + 1..].iter().all(|later| {
                        (&later.asserted_by, later.check) != (&said.asserted_by, said.check)
                    })
            })
        };
        let has_documents = !file.documents.is_empty();
        let expired =
            self.documents_valid_until().is_some_and(|until| until < self.act.at.date_naive());

        let serious = [
            (
                screening == Some(ScreeningStatus::PotentialMatch),
                "sanctions_match",
                "The name resembles a listed one.",
            ),
            (
                latest_is(ProviderVerdict::Failed),
                "provider_check_failed",
                "A provider says that a check failed.",
            ),
            (
                has_documents && !file.documents.iter().any(bears_out),
                "identity_differs_from_document",
                "No document shows this name, birth date and nationality.",
            ),
            (
                standing.is_ambiguous(),
                "identity_ambiguous",
                "The name and the documents belong to different known persons.",
            ),
            (
                standing.revoked_at().is_some(),
                "revoked_before",
                "A credential of this person was revoked for cause.",
            ),
            (
                standing.has_other_holder(),
                "holder_differs",
                "This person is known under another holder commitment.",
            ),
            (
                standing.holder_is_anothers(),
                "holder_taken",
                "The holder commitment belongs to another person.",
            ),
        ];
        let lacking = [
            (
                identity.claims(kind).is_err(),
                "identity_incomplete",
                "The last name, birth date or country is missing.",
            ),
            (!has_documents, "no_document", "No identity document has been read."),
            (expired, "document_expired", "Every document has expired."),
            (
                latest_is(ProviderVerdict::Inconclusive),
                "provider_check_inconclusive",
                "A provider could not finish a check.",
            ),
            (
                !matches!(
                    screening,
                    Some(ScreeningStatus::NoMatch | ScreeningStatus::PotentialMatch)
                ),
                "screening_incomplete",
                "The name has not been screened against every required list.",
            ),
            (file.consent.is_none(), "consent_missing", "The applicant has not consented."),
        ];
        let all = serious
            .map(|concern| (concern, true))
            .into_iter()
            .chain(lacking.map(|concern| (concern, false)));
        all.filter(|((applies, ..), _)| *applies)
            .map(|((_, code, message), serious)| ReviewConcern {
                code: code.into(),
                message: message.into(),
                serious,
            })
            .collect()
    }

    pub(crate) fn propose(
        &mut self,
        new: NewDecisionProposal,
        concerns: Vec<ReviewConcern>,
    ) -> Result<DecisionProposal, ApiError> {
        let messages: Vec<_> = concerns.iter().map(|concern| &*concern.message).collect();
        let (outcome, rationale) = if concerns.is_empty() {
            (ReviewOutcome::Approved, "Nothing in the case speaks against approval.".to_owned())
        } else if concerns.iter().any(|concern| concern.serious) {
            (ReviewOutcome::Escalated, messages.join(" "))
        } else {
            (ReviewOutcome::NeedsMoreInformation, messages.join(" "))
        };
        let proposal = DecisionProposal {
            proposal_id: Uuid::new_v4(),
            recommended_outcome: new.outcome.unwrap_or(outcome),
            rationale: new.rationale.map_or(rationale, |own| own.to_string()),
            concerns,
            proposed_by: self.act.actor.clone(),
            proposed_at: self.act.at,
        };
        let metadata =
            json!({ "proposal_id": proposal.proposal_id, "outcome": proposal.recommended_outcome });
        self.record(Step::new("review", "decision_proposed", metadata).details(json!(proposal)));
        append(&mut self.file.proposals, proposal, "proposals")
    }

    /// An approval must be of the case as it is, and not as it was when the reviewer looked.
    pub(crate) fn check_approvable(&self, seen_version: Option<i64>) -> Result<(), ApiError> {
        if self.head.status == CaseStatus::Approved {
            return Err(ApiError::conflict("already_approved", "The case is already approved."));
        }
        if seen_version.is_some_and(|seen| seen < self.head.evidence_version) {
            let message = "The case has changed since you read it. Read it again, then decide.";
            return Err(ApiError::conflict("version_conflict", message)
                .detail("current_version", self.head.version));
        }
        Ok(())
    }

    pub(crate) fn decide(
        &mut self,
        new: NewReviewDecision,
        concerns: Vec<ReviewConcern>,
    ) -> Result<ReviewDecision, ApiError> {
        let event = Event::Decided(new.outcome);
        let decision = ReviewDecision {
            decision_id: Uuid::new_v4(),
            outcome: new.outcome,
            rationale: new.rationale,
            concerns,
            decided_by: self.act.actor.clone(),
            decided_at: self.act.at,
            current_status: self.head.status.after(event),
        };
        let metadata = json!({ "decision_id": decision.decision_id, "outcome": decision.outcome });
        self.record(Step::new("review", "decision_made", metadata).details(json!(decision)));
        self.head.evidence_version = self.next_version();
        self.advance(event);
        append(&mut self.file.decisions, decision, "decisions")
    }
}
