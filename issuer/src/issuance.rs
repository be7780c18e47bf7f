//! The steps that reach beyond one case: deciding, releasing, replacing, revoking and erasing.

use chrono::TimeDelta;
use proofmark_credential::Credential;
use proofmark_service::ApiError;
use uuid::Uuid;

use crate::{
    access::{Staff, StaffRole},
    audit::Act,
    case::{
        Case,
        evidence::OperationKind,
        release::{HolderReplacement, Standing, Terms},
        review::{NewReviewDecision, ReviewDecision, ReviewOutcome},
        view::{CredentialStatus, RevocationReason},
    },
    input::Prose,
    sanctions::report::ScreeningReport,
    service::Issuer,
    store::{Transaction, cases::Edit, credentials, people},
};

/// How many of its matches a case keeps.
const CASE_MATCHES: usize = 100;

pub(crate) enum Release {
    First(Credential),
    /// The reply to the first may have been lost. It is the same credential, not a second one.
    Repeated(Credential),
}

impl Issuer {
    /// Screens the case against today's lists, and says whether that found something new.
    pub(crate) async fn screen_case(
        &self,
        edit: &mut Edit<'_>,
    ) -> Result<(ScreeningReport, bool), ApiError> {
        let web = self.screener.search_web(None).await;
        let report = self
            .screener
            .screen(&mut edit.db, edit.case.screening_subject(), web, CASE_MATCHES)
            .await?;
        let news = edit.case.add_screening(report.clone());
        Ok((report, news))
    }

    pub(crate) async fn standing(&self, edit: &mut Edit<'_>) -> sqlx::Result<Standing> {
        people::standing(&mut edit.db, &self.vault, &edit.case).await
    }

    pub(crate) async fn decide(
        &self,
        case_id: &str,
        reviewer: &Staff,
        new: NewReviewDecision,
    ) -> Result<ReviewDecision, ApiError> {
        let mut edit = self.edit_with_people(case_id, reviewer.act()).await?;
        let standing = self.standing(&mut edit).await?;
        if new.outcome == ReviewOutcome::Approved {
            let seen = new.expected_version.or(edit.last_seen_version().await?);
            edit.case.check_approvable(seen)?;
            if standing.revoked_at().is_some() && !reviewer.has(StaffRole::Compliance) {
                let message = "A credential of this person was revoked for cause, so only a reviewer \
                               who also has the compliance role can approve.";
                return Err(ApiError::forbidden("missing_role", message));
            }
            if let (_, true) = self.screen_case(&mut edit).await? {
                edit.commit().await?;
                let message = "Screening has just found a match that the case did not show. Read the \
                               case again, then decide.";
                return Err(ApiError::conflict("unreviewed_matches", message));
            }
        }
        let rejected = new.outcome == ReviewOutcome::Rejected;
        let concerns = edit.case.concerns(self.country_kind, &standing);
        let decision = edit.case.decide(new, concerns)?;
        let (case, mut db) = edit.save().await?;
        if rejected {
            self.revoke_own(&mut db, &case, RevocationReason::ForCause).await?;
        }
        db.commit().await?;
        Ok(decision)
    }

    pub(crate) async fn release(&self, case_id: &str, act: Act) -> Result<Release, ApiError> {
        let mut edit = self.edit_with_people(case_id, act).await?;
        edit.case.approval()?;
        if let Some(credential) = edit.case.released() {
            let records = credentials::of_case(&mut *edit.db, case_id).await?;
            return match records.last().map(|record| record.status) {
                Some(CredentialStatus::Live) => Ok(Release::Repeated(credential.clone())),
                _ => Err(ApiError::conflict(
                    "credential_ended",
                    "This case's credential was revoked or has expired. Apply again.",
                )),
            };
        }
        // The lists may have changed since the approval, which a new match then ends.
        self.screen_case(&mut edit).await?;
        let standing = self.standing(&mut edit).await?;
        let terms =
            Terms { country_kind: self.country_kind, credential_days: self.config.credential_days };
        let claims = match edit.case.claims(terms, &standing) {
            Ok(claims) => claims,
            Err(refusal) => {
                edit.case.ran(OperationKind::Issuance, Err(&refusal));
                edit.commit().await?;
                return Err(refusal);
            }
        };
        let credential = self.signing_key.sign(claims);
        edit.case.release(credential.clone())?;

        let Edit { case, db, .. } = &mut edit;
        let person = standing.person().map_or_else(Uuid::new_v4, |person| person.id);
        people::remember(db, &self.vault, person, claims.holder, case).await?;
        credentials::revoke(db, &self.vault, person, RevocationReason::Superseded, &case.act)
            .await?;
        credentials::insert(db, case, person, &claims).await?;
        edit.commit().await?;
        Ok(Release::First(credential))
    }

    /// The old credential ends now, so that its passes run out during the wait.
    pub(crate) async fn replace_holder(
        &self,
        case_id: &str,
        act: Act,
        rationale: &Prose,
    ) -> Result<HolderReplacement, ApiError> {
        let mut edit = self.edit_with_people(case_id, act).await?;
        let standing = self.standing(&mut edit).await?;
        let wait = TimeDelta::days(self.config.lost_secret_wait_days.into());
        let replacement = edit.case.start_holder_replacement(&standing, wait, rationale)?;
        if let Some(person) = standing.person() {
            credentials::revoke(
                &mut edit.db,
                &self.vault,
                person.id,
                RevocationReason::HolderReplaced,
                &edit.case.act,
            )
            .await?;
        }
        edit.commit().await?;
        Ok(replacement)
    }

    /// Revokes the present credential of the person to whom the case released, even if a later case
    /// released that one. `db` holds the lock on people.
    pub(crate) async fn revoke_for_cause(
        &self,
        mut db: Transaction,
        case_id: &str,
        act: Act,
        rationale: &Prose,
    ) -> Result<Transaction, ApiError> {
        let no_credential =
            || ApiError::conflict("no_credential", "This case has released no credential.");
        let (case, key) = crate::store::cases::read(&mut *db, &self.vault, case_id).await?;
        let (person, _) =
            credentials::person_of(&mut db, &case.head.id).await?.ok_or_else(no_credential)?;
        // An erased case has nothing left to suspend, but its person may hold a credential.
        if key.is_some() {
            let mut edit = Edit::lock(db, &self.vault, case_id, act.clone()).await?;
            edit.case.suspend(rationale);
            (_, db) = edit.save().await?;
        }
        credentials::revoke(
            &mut db,
            &self.vault,
            person,
            RevocationReason::ForCause,
            &Act::now(act.actor),
        )
        .await?;
        Ok(db)
    }

    /// A credential that could no longer be traced to any evidence must not stay good.
    pub(crate) async fn erase(&self, case_id: &str, act: Act) -> Result<Case, ApiError> {
        let mut edit = self.edit_with_people(case_id, act).await?;
        self.revoke_own(&mut edit.db, &edit.case, RevocationReason::Erased).await?;
        edit.case.erase();
        edit.commit().await
    }

    async fn revoke_own(
        &self,
        db: &mut Transaction,
        case: &Case,
        reason: RevocationReason,
    ) -> Result<(), ApiError> {
        match credentials::person_of(db, &case.head.id).await? {
            Some((person, true)) => {
                credentials::revoke(db, &self.vault, person, reason, &case.act).await
            }
            _ => Ok(()),
        }
    }
}
