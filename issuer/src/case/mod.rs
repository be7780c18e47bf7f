//! A case and the rules for changing it. Nothing here does I/O: a method checks, changes the case
//! and journals a [`Step`], and the store saves the case and its journal together.

pub(crate) mod evidence;
pub(crate) mod identity;
pub(crate) mod intake;
pub(crate) mod release;
pub(crate) mod requests;
pub(crate) mod review;
pub(crate) mod sections;
pub(crate) mod status;
pub(crate) mod view;

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;

use self::{
    evidence::{KycDocument, OperationRun, ProviderResult},
    intake::Intake,
    release::{HolderReplacement, Released},
    requests::InformationRequest,
    review::{DecisionProposal, ReviewDecision},
    sections::{KycSection, SectionName},
    status::{CaseStatus, Event},
};
use crate::{
    audit::{Act, Step},
    consent::Consent,
    sanctions::report::ScreeningReport,
};

/// How many documents, results, proposals or requests one case holds, of each.
const MAX_ITEMS: usize = 100;

pub(crate) struct Case {
    pub(crate) head: Head,
    pub(crate) file: File,
    /// Who has the case in hand.
    pub(crate) act: Act,
    /// What has happened since it was loaded.
    pub(crate) journal: Vec<Step>,
    pub(crate) runs: Vec<OperationRun>,
}

/// What is stored in clear, and outlives erasure.
#[derive(Clone, sqlx::FromRow)]
pub(crate) struct Head {
    pub(crate) id: String,
    pub(crate) status: CaseStatus,
    /// Rises with each saved change.
    pub(crate) version: i64,
    /// The version that last brought something a reviewer must see before approving.
    pub(crate) evidence_version: i64,
    pub(crate) created_by: String,
    pub(crate) created_at: DateTime<Utc>,
    pub(crate) updated_at: DateTime<Utc>,
}

/// What is sealed under the case's key. An erased case has an empty one.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct File {
    intake: Intake,
    sections: BTreeMap<SectionName, KycSection>,
    documents: Vec<KycDocument>,
    provider_results: Vec<ProviderResult>,
    screening: Option<ScreeningReport>,
    consent: Option<Consent>,
    proposals: Vec<DecisionProposal>,
    decisions: Vec<ReviewDecision>,
    requests: Vec<InformationRequest>,
    /// Compliance has found that this is not the known person of the same name and birth date.
    namesake: bool,
    holder_replacement: Option<HolderReplacement>,
    released: Option<Released>,
}

impl Case {
    pub(crate) fn record(&mut self, step: Step) {
        self.journal.push(step);
    }

    /// The version that the case will have once it is saved.
    pub(crate) fn next_version(&self) -> i64 {
        self.head.version + 1
    }

    fn advance(&mut self, event: Event) {
        let (from, to) = (self.head.status, self.head.status.after(event));
        if from != to {
            self.head.status = to;
            self.record(Step::new("case", "status_changed", json!({ "from": from, "to": to })));
        }
    }

    /// An approval rests on what the reviewer saw, so it does not survive this.
    fn evidence_changed(&mut self) {
        self.head.evidence_version = self.next_version();
        self.advance(Event::EvidenceChanged);
    }

    fn submit_if_complete(&mut self) {
        if self.file.consent.is_some() && self.identity().born.is_some() {
            self.advance(Event::Completed);
        }
    }

    pub(crate) fn check_open(&self) -> Result<(), ApiError> {
        if self.head.status == CaseStatus::Rejected {
            return Err(ApiError::conflict("case_closed", "The case was rejected, and is closed."));
        }
        Ok(())
    }
}

fn append<T: Clone>(items: &mut Vec<T>, item: T, kind: &str) -> Result<T, ApiError> {
    if items.len() >= MAX_ITEMS {
        let message = format!("A case holds at most {MAX_ITEMS} {kind}. Open a new case.");
        return Err(ApiError::conflict("case_full", message));
    }
    items.push(item.clone());
    Ok(item)
}
