//! A verified statement, the routes that it can take, and the stages of a transaction.

use alloy::primitives::{B256, U256};
use proofmark_chain::sender::{Inclusion, JobState};
use proofmark_proofs::Proof;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// A statement whose proof this member has verified, in the form in which it is stored.
#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) id: B256,
    pub(crate) circuit_id: B256,
    pub(crate) inputs_hash: B256,
    pub(crate) inputs: Vec<U256>,
    /// The proof with its inputs, as canonical JSON.
    pub(crate) proof: String,
}

impl Statement {
    pub(crate) fn of(proof: &Proof) -> Self {
        Self {
            id: proof.statement_id(),
            circuit_id: proof.circuit_id(),
            inputs_hash: proof.inputs_hash(),
            inputs: proof.inputs().to_vec(),
            proof: proof.to_json(),
        }
    }
}

/// How a statement reaches the registry.
#[derive(
    Debug,
    Clone,
    Copy,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    ToSchema,
    sqlx::Type,
)]
#[serde(rename_all = "lowercase")]
#[sqlx(type_name = "text", rename_all = "lowercase")]
#[schema(as = ProofRoute)]
pub(crate) enum Route {
    /// One slot a statement, on the committee's word.
    #[default]
    Stored,
    /// One Merkle root a batch, on the committee's word.
    Rooted,
    /// The registry checks the proof itself.
    Proved,
}

impl Route {
    pub(crate) const ALL: [Self; 3] = [Self::Stored, Self::Rooted, Self::Proved];

    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Stored => "stored",
            Self::Rooted => "rooted",
            Self::Proved => "proved",
        }
    }

    /// The registry's number for a route that the committee signs for.
    pub(crate) fn signed_as(self) -> Option<u8> {
        match self {
            Self::Stored => Some(0),
            Self::Rooted => Some(1),
            Self::Proved => None,
        }
    }

    /// A statement's share of a full batch, rounded up. It sizes batches and is what quotas count.
    pub(crate) fn gas(self, input_count: usize) -> u64 {
        match self {
            Self::Stored => 25_000,
            Self::Rooted => 2_000,
            Self::Proved => 85_000 + 1_000 * input_count as u64,
        }
    }
}

/// How far a transaction has come. A reorg can move it back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type)]
#[sqlx(type_name = "text", rename_all = "lowercase")]
pub(crate) enum Stage {
    Queued,
    Posted,
    Confirmed,
    Finalized,
}

/// What the sender's account of a transaction means for the work that it carries.
pub(crate) enum Outcome<'a> {
    Reached(Stage, Option<&'a Inclusion>),
    /// It was never sent, since it would have reverted.
    Refused(&'a proofmark_chain::Revert),
    Reverted,
}

impl<'a> Outcome<'a> {
    pub(crate) fn of(state: &'a JobState) -> Self {
        let (stage, inclusion) = match state {
            JobState::Waiting | JobState::Pending { .. } => (Stage::Queued, None),
            JobState::Mined(inclusion) => (Stage::Posted, Some(inclusion)),
            JobState::Confirmed(inclusion) => (Stage::Confirmed, Some(inclusion)),
            JobState::Finalized(inclusion) => (Stage::Finalized, Some(inclusion)),
            JobState::Refused(revert) => return Self::Refused(revert),
        };
        match inclusion {
            Some(inclusion) if !inclusion.success => Self::Reverted,
            _ => Self::Reached(stage, inclusion),
        }
    }

    /// Whether it has had, or may yet have, an effect that a lagging node does not show.
    pub(crate) fn is_under_way(&self) -> bool {
        matches!(self, Self::Reached(stage, _) if *stage != Stage::Finalized)
    }
}
