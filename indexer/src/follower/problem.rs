//! Why a round of following failed.

use proofmark_chain::RpcError;
use proofmark_database::LeaseError;

/// Its text is public: it appears in 503s and in `/readyz`.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Problem {
    #[error("the node failed: {0}")]
    Rpc(#[from] RpcError),
    #[error("the node refuses the logs of the single block {block}: {cause}")]
    BlockRefused { block: u64, cause: RpcError },
    #[error("the node lacks block {0}, which is below its own head")]
    MissingBlock(u64),
    #[error("the node's logs for block {block} {flaw}")]
    BadLogs { block: u64, flaw: &'static str },
    #[error("the chain changed at block {0} while it was being read")]
    ChainMoved(u64),
    #[error(
        "the node is at block {head}, behind the mirror's block {cursor}; if the chain was rolled \
         back on purpose, mine a block or run `proofmark index reset`"
    )]
    NodeBehind { head: u64, cursor: u64 },

    #[error(
        "the node's chain does not hold block {anchor} as the mirror knew it, so it is another \
         chain or is still syncing; if the chain was replaced, run `proofmark index reset`"
    )]
    FreshChain { anchor: u64 },
    #[error(
        "the chain was reorganised more than {window} blocks below the mirror's block {cursor}; \
         check the node, then run `proofmark index reset` to index again"
    )]
    DeepReorg { cursor: u64, window: u64 },
    #[error(
        "the eligibility address holds no contract that rests on the given registry; check both \
         addresses and the RPC URL"
    )]
    WrongContracts,
    #[error(
        "the registry's deployment is not among the blocks indexed; give its first block or an \
         earlier one, then run `proofmark index reset`"
    )]
    MissedDeployment,
    #[error("log {index} of block {block} is not an event that this release knows; upgrade it")]
    UnknownEvent { block: u64, index: u64 },
    #[error("the database mirrors another deployment; run `proofmark index reset` to replace it")]
    OtherSource,

    #[error("the mirror was reset while a block was being written")]
    CursorMoved,
    #[error("another replica has taken over")]
    Replaced,
    #[error("the database failed")]
    Database(#[from] sqlx::Error),
    #[error("the task that writes blocks ended abnormally")]
    Writer(#[from] tokio::task::JoinError),
}

impl From<LeaseError> for Problem {
    fn from(error: LeaseError) -> Self {
        match error {
            LeaseError::Lost => Self::Replaced,
            LeaseError::Database(cause) => Self::Database(cause),
        }
    }
}

impl Problem {
    /// The code of the 503 that this leads to, and the label of its metric.
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::Rpc(_) | Self::BlockRefused { .. } => "rpc_failing",
            Self::MissingBlock(_) | Self::BadLogs { .. } | Self::ChainMoved(_) => {
                "rpc_inconsistent"
            }
            Self::NodeBehind { .. } => "node_behind",
            Self::FreshChain { .. } => "fresh_chain",
            Self::DeepReorg { .. } => "deep_reorg",
            Self::WrongContracts | Self::MissedDeployment | Self::OtherSource => "wrong_deployment",
            Self::UnknownEvent { .. } => "unknown_event",
            Self::CursorMoved | Self::Replaced | Self::Database(_) | Self::Writer(_) => {
                "write_failing"
            }
        }
    }

    /// Whether it shows the mirror to be wrong, so that answers stop at once. After any other
    /// problem the mirror is merely ageing, and answers stop when it is too old.
    pub(crate) fn discredits_mirror(&self) -> bool {
        matches!(
            self,
            Self::FreshChain { .. }
                | Self::DeepReorg { .. }
                | Self::WrongContracts
                | Self::MissedDeployment
                | Self::UnknownEvent { .. }
        )
    }

    /// Whether another node might do better.
    pub(crate) fn blames_node(&self) -> bool {
        // `Rpc` is left out because a failed request moves on to the next URL by itself.
        matches!(
            self,
            Self::BlockRefused { .. }
                | Self::MissingBlock(_)
                | Self::BadLogs { .. }
                | Self::NodeBehind { .. }
                | Self::FreshChain { .. }
                | Self::DeepReorg { .. }
                | Self::WrongContracts
        )
    }
}
