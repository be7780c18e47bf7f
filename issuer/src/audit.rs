//! The hash chain of an audit trail.
//!
//! A link commits to the hash of its *sealed* details. Destroying a case's key therefore makes the
//! details unreadable and leaves every hash as it was.

use alloy::{hex, primitives::B256};
use chrono::{DateTime, SubsecRound, Utc};
use serde::Serialize;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

const FORMAT: &str = "proofmark-audit-1";

/// Who acts, and when.
#[derive(Clone, Debug, Default)]
pub(crate) struct Act {
    pub(crate) actor: String,
    pub(crate) at: DateTime<Utc>,
}

impl Act {
    pub(crate) fn now(actor: impl Into<String>) -> Self {
        // Postgres keeps microseconds, and the hash must survive the round trip.
        Self { actor: actor.into(), at: Utc::now().trunc_subsecs(6) }
    }
}

/// Something that happened. It becomes a link of a trail, and a workflow event.
#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) stage: &'static str,
    pub(crate) action: &'static str,
    /// Stored in clear and for ever: ids and codes, never a person's data or a caller's text.
    pub(crate) metadata: Value,
    /// Sealed, and gone with the case.
    pub(crate) details: Option<Value>,
    /// Only compliance sees what it was.
    pub(crate) restricted: bool,
    pub(crate) warning: bool,
}

impl Step {
    pub(crate) fn new(stage: &'static str, action: &'static str, metadata: Value) -> Self {
        Self { stage, action, metadata, details: None, restricted: false, warning: false }
    }

    pub(crate) fn details(self, details: Value) -> Self {
        Self { details: Some(details), ..self }
    }

    pub(crate) fn restricted_if(self, restricted: bool) -> Self {
        Self { restricted, ..self }
    }

    pub(crate) fn warning_if(self, warning: bool) -> Self {
        Self { warning, ..self }
    }

    /// The action as a sentence: `document_added` is "Document added".
    pub(crate) fn message(&self) -> String {
        let (first, rest) = self.action.split_at(1);
        first.to_uppercase() + &rest.replace('_', " ")
    }
}

/// One link of a trail.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct AuditEntry {
    /// Counts from 1 without a gap.
    pub(crate) sequence: i64,
    pub(crate) timestamp: DateTime<Utc>,
    pub(crate) actor: String,
    pub(crate) action: String,
    #[schema(value_type = HashMap<String, Value>)]
    pub(crate) metadata: Value,
    /// Whether it is for compliance alone. Others see only its place in the chain.
    pub(crate) restricted: bool,
    /// Null when there are none, when the caller may not see them, and after erasure.
    #[schema(value_type = Option<HashMap<String, Value>>)]
    pub(crate) details: Option<Value>,
    /// SHA-256 of the encrypted details.
    #[schema(value_type = String)]
    pub(crate) details_hash: B256,
    #[schema(value_type = String)]
    pub(crate) previous_hash: B256,
    #[schema(value_type = String)]
    pub(crate) hash: B256,
}

impl AuditEntry {
    pub(crate) fn withhold(&mut self) {
        (self.actor, self.action) = ("withheld".into(), "withheld".into());
        (self.metadata, self.details) = (json!({}), None);
    }

    pub(crate) fn compute_hash(&self, trail: &str) -> B256 {
        let fields = json!([
            FORMAT,
            trail,
            self.sequence,
            self.timestamp.timestamp_micros(),
            self.actor,
            self.action,
            self.metadata,
            self.restricted,
            hex::encode_prefixed(self.details_hash),
            hex::encode_prefixed(self.previous_hash),
        ]);
        sha256(fields.to_string().as_bytes())
    }
}

/// A page of a trail, and the verdict on all of it.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct AuditTrail {
    /// The name that every hash includes.
    pub(crate) trail: String,
    /// Every link fits the one before it, and the last is the one that the issuer's key vouches for.
    pub(crate) verified: bool,
    pub(crate) length: i64,
    #[schema(value_type = String)]
    pub(crate) head: B256,
    pub(crate) entries: Vec<AuditEntry>,
}

pub(crate) fn sha256(bytes: &[u8]) -> B256 {
    B256::new(Sha256::digest(bytes).into())
}

/// Whether `entries` are the whole chain that ends in `head`.
pub(crate) fn leads_to(head: B256, trail: &str, entries: &[AuditEntry]) -> bool {
    let last = entries.iter().zip(1..).try_fold(B256::ZERO, |previous, (entry, sequence)| {
        let fits = entry.sequence == sequence
            && entry.previous_hash == previous
            && entry.hash == entry.compute_hash(trail);
        fits.then_some(entry.hash)
    });
    last == Some(head)
}
