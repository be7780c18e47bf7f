//! What holds a sender back, in words for its operator.

use alloy::primitives::utils::format_ether;
use alloy::primitives::{Address, U256};
use serde::{Deserialize, Serialize};

/// A reason not to be ready. No job is lost to any of them: the queue waits.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[serde(tag = "code", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Problem {
    /// The account holds less than its minimum, or than its transactions may cost.
    #[error("{account} holds {} ETH and needs {} ETH; fund it", ether(*balance), ether(*needed))]
    Balance {
        /// The account.
        account: Address,
        /// What it holds, in wei.
        balance: U256,
        /// What it should hold, in wei.
        needed: U256,
    },
    /// Gas costs more than the operator will pay.
    #[error("gas costs more than the fee ceiling allows; wait, or raise --max-fee-gwei")]
    FeeCeiling,
    /// The next transaction could take spending past the daily cap.
    #[error("the daily spending cap is reached; wait, or raise --daily-spend-cap-eth")]
    DailyCap,
    /// The node has been failing for a while.
    #[error("the node cannot be used: {cause}")]
    Rpc {
        /// The last failure.
        cause: String,
    },
    /// One job can be neither sent nor refused.
    #[error("job {job} cannot be sent: {cause}")]
    Stuck {
        /// The job.
        job: i64,
        /// Why not.
        cause: String,
    },
    /// The chain is not the one that the stored jobs were sent to.
    #[error(
        "{cause}, so nothing is sent; point --rpc-url at the chain that this database was used \
         with, or start again with an empty database"
    )]
    OtherChain {
        /// How it differs.
        cause: String,
    },
    /// The database fails.
    #[error("the sender's database cannot be used: {cause}")]
    Database {
        /// The last failure.
        cause: String,
    },
    /// The leader's report is old.
    #[error("no replica has worked on this account's transactions for minutes")]
    NoLeader,
}

impl Problem {
    /// The codes that a leader can report, so that their gauges can return to zero.
    pub(super) const CODES: [&str; 7] =
        ["balance", "fee_ceiling", "daily_cap", "rpc", "stuck", "other_chain", "database"];

    /// A short, stable name.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Balance { .. } => "balance",
            Self::FeeCeiling => "fee_ceiling",
            Self::DailyCap => "daily_cap",
            Self::Rpc { .. } => "rpc",
            Self::Stuck { .. } => "stuck",
            Self::OtherChain { .. } => "other_chain",
            Self::Database { .. } => "database",
            Self::NoLeader => "no_leader",
        }
    }
}

fn ether(wei: U256) -> String {
    format_ether(wei).trim_end_matches('0').trim_end_matches('.').to_owned()
}
