//! A job, as its owner sees it.

use alloy::primitives::{Address, B256, U256};

use crate::Revert;

/// Names a job. Later jobs have higher ids.
pub type JobId = i64;

/// One call, and how far it has come.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Job {
    /// Its id.
    pub id: JobId,
    /// The account that sends it.
    pub account: Address,
    /// Its state.
    pub state: JobState,
}

/// A job can move back from any state but `Finalized` and `Refused`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum JobState {
    /// Not signed yet.
    Waiting,
    /// Signed, and in no block that we know of.
    Pending {
        /// The newest transaction signed for it. An earlier one may be the one that is mined.
        tx_hash: B256,
    },
    /// In a block.
    Mined(Inclusion),
    /// In a block with enough confirmations.
    Confirmed(Inclusion),
    /// In a final block.
    Finalized(Inclusion),
    /// Never mined and never to be: its simulation reverted, or it was cancelled.
    Refused(Revert),
}

impl JobState {
    /// Where it was mined, if it was.
    pub fn inclusion(&self) -> Option<&Inclusion> {
        match self {
            Self::Mined(found) | Self::Confirmed(found) | Self::Finalized(found) => Some(found),
            Self::Waiting | Self::Pending { .. } | Self::Refused(_) => None,
        }
    }
}

/// A job's place in the chain.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Inclusion {
    /// The transaction that was mined.
    pub tx_hash: B256,
    /// The height of its block.
    pub block_number: u64,
    /// The hash of its block.
    pub block_hash: B256,
    /// The gas that it used.
    pub gas_used: u64,
    /// What it cost, in wei.
    pub fee: U256,
    /// False if it reverted in its block.
    pub success: bool,
}

/// Special treatment for one job.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct JobOptions {
    /// The most gas that it may use; if it needs more, it is refused as `GasAboveCeiling`.
    /// For calls that run a stranger's code.
    pub gas_ceiling: Option<u64>,
    /// It goes before other waiting jobs, and the daily cap does not hold it back.
    pub urgent: bool,
}
