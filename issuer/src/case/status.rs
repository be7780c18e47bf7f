//! The states of a case, and what moves it between them.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::review::ReviewOutcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema, sqlx::Type)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[sqlx(type_name = "text", rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum CaseStatus {
    Draft,
    DocumentsSubmitted,
    ExtractionInProgress,
    ExtractionFailed,
    Pending,
    PendingReview,
    WaitingForCustomer,
    Escalated,
    Suspended,
    Approved,
    Rejected,
    Erased,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    DocumentRead,
    DocumentUnreadable,
    /// Identity and consent are both there.
    Completed,
    EvidenceChanged,
    Asked,
    Answered,
    Decided(ReviewOutcome),
    Revoked,
    Erased,
}

impl CaseStatus {
    #[cfg(test)]
    const ALL: [Self; 12] = [
        Self::Draft,
        Self::DocumentsSubmitted,
        Self::ExtractionInProgress,
        Self::ExtractionFailed,
        Self::Pending,
        Self::PendingReview,
        Self::WaitingForCustomer,
        Self::Escalated,
        Self::Suspended,
        Self::Approved,
        Self::Rejected,
        Self::Erased,
    ];

    pub(crate) fn is_final(self) -> bool {
        matches!(self, Self::Approved | Self::Rejected | Self::Erased)
    }

    pub(super) fn after(self, event: Event) -> Self {
        use CaseStatus::*;
        match (self, event) {
            (Erased, _) | (_, Event::Erased) => Erased,
            (_, Event::Decided(ReviewOutcome::Approved)) => Approved,
            (_, Event::Decided(ReviewOutcome::Rejected)) => Rejected,
            (_, Event::Decided(ReviewOutcome::NeedsMoreInformation)) => WaitingForCustomer,
            (_, Event::Decided(ReviewOutcome::Escalated)) => Escalated,
            // Only a reviewer takes a case out of these.
            (Rejected | Escalated | Suspended, _) => self,
            (_, Event::Revoked) => Suspended,
            (_, Event::Asked) => WaitingForCustomer,
            (Approved, Event::EvidenceChanged)
            | (WaitingForCustomer, Event::Answered)
            | (Draft | DocumentsSubmitted | ExtractionFailed | Pending, Event::Completed) => {
                PendingReview
            }
            (Draft | ExtractionInProgress | ExtractionFailed, Event::DocumentRead) => {
                DocumentsSubmitted
            }
            (Draft | ExtractionInProgress, Event::DocumentUnreadable) => ExtractionFailed,
            _ => self,
        }
    }

    /// Telling applicants of an escalation could tip them off.
    pub(crate) fn as_told_to_applicant(self) -> Self {
        if self == Self::Escalated { Self::PendingReview } else { self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNDECIDED: [Event; 7] = [
        Event::DocumentRead,
        Event::DocumentUnreadable,
        Event::Completed,
        Event::EvidenceChanged,
        Event::Asked,
        Event::Answered,
        Event::Revoked,
    ];

    #[test]
    fn only_a_decision_approves_or_rejects() {
        for from in CaseStatus::ALL {
            for event in UNDECIDED {
                let to = from.after(event);
                assert!(to == from || !to.is_final(), "{from:?} after {event:?}");
            }
        }
    }

    #[test]
    fn no_approval_survives_new_evidence_or_a_revocation() {
        for from in CaseStatus::ALL {
            assert_ne!(from.after(Event::EvidenceChanged), CaseStatus::Approved);
            assert_ne!(from.after(Event::Revoked), CaseStatus::Approved);
        }
    }

    #[test]
    fn an_applicant_cannot_lift_an_escalation_and_nobody_an_erasure() {
        for event in UNDECIDED {
            assert_eq!(CaseStatus::Escalated.after(event), CaseStatus::Escalated);
        }
        let approval = Event::Decided(ReviewOutcome::Approved);
        assert_eq!(CaseStatus::Erased.after(approval), CaseStatus::Erased);
    }
}
