//! When a case may release a credential, and to whom.
//!
//! A nullifier follows from the holder's secret. Bans and once-per-person rules therefore hold only
//! while one person has one secret, which is what [`Standing`] is checked for.

use chrono::{DateTime, Days, NaiveDate, TimeDelta, Utc};
use proofmark_credential::{Claims, Commitment, Credential, Date, Serial};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{
    Case,
    evidence::OperationKind,
    identity::CountryKind,
    review::ReviewDecision,
    status::{CaseStatus, Event},
};
use crate::{audit::Step, input::Prose};

/// What earlier cases tell about this applicant.
pub(crate) struct Standing {
    /// The known persons whom the case's fingerprints match. More than one needs a ruling.
    pub(crate) persons: Vec<Person>,
    /// Whether the applicant has named a holder commitment.
    pub(crate) has_holder: bool,
    /// Who is known under that commitment.
    pub(crate) holder_owner: Option<Uuid>,
}

#[derive(sqlx::FromRow)]
pub(crate) struct Person {
    pub(crate) id: Uuid,
    pub(crate) last_issued_at: Option<DateTime<Utc>>,
    pub(crate) revoked_for_cause_at: Option<DateTime<Utc>>,
}

impl Standing {
    pub(crate) fn person(&self) -> Option<&Person> {
        self.persons.first()
    }

    pub(super) fn is_ambiguous(&self) -> bool {
        self.persons.len() > 1
    }

    pub(crate) fn revoked_at(&self) -> Option<DateTime<Utc>> {
        self.persons.iter().filter_map(|person| person.revoked_for_cause_at).max()
    }

    pub(super) fn has_other_holder(&self) -> bool {
        self.has_holder && self.persons.iter().any(|person| self.holder_owner != Some(person.id))
    }

    pub(super) fn holder_is_anothers(&self) -> bool {
        self.holder_owner.is_some_and(|owner| self.persons.iter().all(|person| person.id != owner))
    }

    fn check_one_person(&self) -> Result<(), ApiError> {
        if self.is_ambiguous() {
            let message =
                "The case matches more than one known person. The issuer must resolve this.";
            return Err(ApiError::conflict("identity_ambiguous", message));
        }
        if self.holder_is_anothers() {
            let message = "This holder commitment belongs to another person. Make your own secret.";
            return Err(ApiError::conflict("holder_taken", message));
        }
        Ok(())
    }
}

/// Compliance's leave to move a person to a new holder secret.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct HolderReplacement {
    started_at: DateTime<Utc>,
    /// The credential for the new secret can be fetched from then on.
    effective_at: DateTime<Utc>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Released {
    decision_id: Uuid,
    credential: Credential,
}

/// What an issuer signs.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub(crate) country_kind: CountryKind,
    pub(crate) credential_days: u16,
}

impl Case {
    pub(crate) fn holder(&self) -> Option<Commitment> {
        self.file.consent.as_ref().map(|consent| consent.holder_commitment)
    }

    pub(super) fn documents_valid_until(&self) -> Option<NaiveDate> {
        self.file.documents.iter().map(|document| document.expires_on).max()
    }

    /// The decision that approves the case, and the commitment that the applicant consented to.
    pub(crate) fn approval(&self) -> Result<(&ReviewDecision, Commitment), ApiError> {
        let decision =
            self.file.decisions.last().filter(|_| self.head.status == CaseStatus::Approved);
        let decision = decision
            .ok_or_else(|| ApiError::conflict("not_approved", "The case is not approved."))?;
        let missing =
            || ApiError::conflict("consent_missing", "The applicant has not consented yet.");
        Ok((decision, self.holder().ok_or_else(missing)?))
    }

    /// The credential that the standing approval has already yielded.
    pub(crate) fn released(&self) -> Option<&Credential> {
        let (decision, _) = self.approval().ok()?;
        let released = self.file.released.as_ref()?;
        (released.decision_id == decision.decision_id).then_some(&released.credential)
    }

    /// What to sign, if everything allows it. A refusal may send the case back to review, so save
    /// the case either way.
    pub(crate) fn claims(&mut self, terms: Terms, standing: &Standing) -> Result<Claims, ApiError> {
        // An approval that was kept in reserve must not undo a later revocation.
        if standing.revoked_at() > Some(self.approval()?.0.decided_at) {
            self.evidence_changed();
        }
        let (_, holder) = self.approval()?;
        let (born, country) = self.identity().claims(terms.country_kind).map_err(|field| {
            let message =
                format!("The identity lacks {field}. Add it, and have the case reviewed again.");
            ApiError::conflict("identity_incomplete", message).field(field)
        })?;
        standing.check_one_person()?;
        if standing.has_other_holder() {
            self.check_replacement(standing)?;
        }
        let expires =
            expiry(self.act.at.date_naive(), terms.credential_days, self.documents_valid_until());
        let message = "The document has expired, or does before the month's end. Add a newer one.";
        let expires = expires.ok_or_else(|| ApiError::conflict("document_expired", message))?;
        Ok(Claims { holder, born, country, expires, serial: Serial::random() })
    }

    /// The replacement, unless the old secret has been used since it started and so is not lost.
    fn standing_replacement(&self, standing: &Standing) -> Option<&HolderReplacement> {
        let last_issued_at = standing.person().and_then(|person| person.last_issued_at);
        self.file
            .holder_replacement
            .as_ref()
            .filter(|replacement| last_issued_at < Some(replacement.started_at))
    }

    fn check_replacement(&self, standing: &Standing) -> Result<(), ApiError> {
        let Some(HolderReplacement { effective_at, .. }) = self.standing_replacement(standing)
        else {
            let message = "This person is known under another holder secret. Use that one, or ask \
                           the issuer to replace it if it is lost.";
            return Err(ApiError::conflict("holder_differs", message));
        };
        if self.act.at < *effective_at {
            let message =
                format!("The new secret can be used from {}.", effective_at.format("%F %R UTC"));
            return Err(ApiError::conflict("waiting_period", message)
                .detail("effective_at", json!(effective_at)));
        }
        Ok(())
    }

    pub(crate) fn release(&mut self, credential: Credential) -> Result<(), ApiError> {
        let decision_id = self.approval()?.0.decision_id;
        self.record(Step::new(
            "credential",
            "credential_released",
            json!({ "decision_id": decision_id }),
        ));
        self.ran(OperationKind::Issuance, Ok("released"));
        self.file.holder_replacement = None;
        self.file.released = Some(Released { decision_id, credential });
        Ok(())
    }

    pub(crate) fn start_holder_replacement(
        &mut self,
        standing: &Standing,
        wait: TimeDelta,
        rationale: &Prose,
    ) -> Result<HolderReplacement, ApiError> {
        self.approval()?;
        standing.check_one_person()?;
        if !standing.has_other_holder() {
            let message = "This person is not known under another holder secret.";
            return Err(ApiError::conflict("nothing_to_replace", message));
        }
        if let Some(running) = self.standing_replacement(standing) {
            return Ok(running.clone());
        }
        let replacement =
            HolderReplacement { started_at: self.act.at, effective_at: self.act.at + wait };
        let step = Step::new("credential", "holder_replacement_started", json!(replacement));
        self.record(step.details(json!({ "rationale": rationale })).warning_if(true));
        Ok(self.file.holder_replacement.insert(replacement).clone())
    }

    pub(crate) fn rule_namesake(&mut self, rationale: &Prose) -> Result<(), ApiError> {
        if self.file.documents.is_empty() {
            let message = "A namesake is known by document alone. Add a document first.";
            return Err(ApiError::conflict("no_document", message));
        }
        self.file.namesake = true;
        self.file.holder_replacement = None;
        self.record(
            Step::new("review", "namesake_ruled", json!({}))
                .details(json!({ "rationale": rationale })),
        );
        Ok(())
    }

    pub(crate) fn suspend(&mut self, rationale: &Prose) {
        let step = Step::new("credential", "revocation_ordered", json!({}));
        self.record(step.details(json!({ "rationale": rationale })).restricted_if(true));
        self.head.evidence_version = self.next_version();
        self.advance(Event::Revoked);
    }
}

/// A month's end, because a pass can show its credential's expiry, and an exact day would single
/// the holder out. `None` when no month's end is left.
fn expiry(today: NaiveDate, days: u16, document: Option<NaiveDate>) -> Option<Date> {
    let longest = today.checked_add_days(Days::new(days.into()))?;
    let last_day = Date::try_from(document.map_or(longest, |until| until.min(longest))).ok()?;
    Some(last_day.round_down_to_month_end()).filter(|expires| expires.naive() > today)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_credential_ends_at_a_months_end_and_never_after_the_document() {
        let on = |today: &str, document: &str| {
            expiry(today.parse().unwrap(), 365, document.parse().ok()).map(|date| date.to_string())
        };
        assert_eq!(on("2027-03-15", "").as_deref(), Some("2028-02-29"));
        assert_eq!(on("2027-03-15", "2040-01-01").as_deref(), Some("2028-02-29"));
        assert_eq!(on("2027-03-15", "2027-06-29").as_deref(), Some("2027-05-31"));
        assert_eq!(on("2027-03-15", "2027-06-30").as_deref(), Some("2027-06-30"));
        assert_eq!(on("2027-03-15", "2027-03-30"), None);
        assert_eq!(on("2027-03-31", "2027-04-15"), None);
    }
}
