//! The ways in which a node can misbehave.

use std::time::Duration;

use crate::Wording;

/// One kind of misbehaviour. Each touches only the methods that it is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// The whole node is behind: head, headers, state, receipts and logs.
    Lag {
        /// By how much.
        blocks: u64,
    },
    /// The head is fresh, but logs come from a node that is behind. Ranges are cut short in
    /// silence, and a newer block's hash is unknown.
    LaggingLogs {
        /// By how much.
        blocks: u64,
    },
    /// `eth_getLogs` answers `[]`, also by block hash.
    EmptyLogs,
    /// Every log comes twice.
    DuplicateLogs,
    /// The first log comes a second time, at the same index with other data.
    ConflictingLogs,
    /// Wider log ranges are refused.
    RangeLimit {
        /// The widest range, both ends counted.
        blocks: u64,
        /// Whose words the refusal uses.
        wording: Wording,
    },
    /// The request is refused as over the rate limit, in the words of one provider or another.
    Throttle,
    /// The request gets a 503 from a load balancer.
    Outage,
    /// The request is carried out, but its reply is held back this long.
    Hang(Duration),
    /// A transaction is acknowledged, and never reaches the node.
    DropTransactions,
    /// A transaction is refused in unknown words.
    RejectTransactions,
    /// A transaction reaches the node, but the sender gets a 504.
    LoseSendReplies,
    /// Receipts are null, mined or not.
    NullReceipts,
    /// The `finalized` and `safe` tags are refused.
    NoFinalizedTag,
    /// The chain looks as if it had no EIP-1559, and typed transactions are refused.
    NoBaseFee,
}

impl Fault {
    pub(crate) fn concerns(self, method: &str) -> bool {
        match self {
            Self::LaggingLogs { .. }
            | Self::EmptyLogs
            | Self::DuplicateLogs
            | Self::ConflictingLogs
            | Self::RangeLimit { .. } => method == "eth_getLogs",
            Self::DropTransactions | Self::RejectTransactions | Self::LoseSendReplies => {
                method == "eth_sendRawTransaction"
            }
            Self::NullReceipts => method == "eth_getTransactionReceipt",
            Self::Lag { .. }
            | Self::Throttle
            | Self::Outage
            | Self::Hang(_)
            | Self::NoFinalizedTag
            | Self::NoBaseFee => true,
        }
    }
}
