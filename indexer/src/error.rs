//! Why the indexer cannot start, or an operator's command cannot run.

use alloy::primitives::Address;
use proofmark_chain::RpcError;
use proofmark_database::DatabaseError;

/// A failure of [`start`](crate::start) or of an operator's command.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The database cannot be reached or migrated.
    #[error(transparent)]
    Database(#[from] DatabaseError),
    /// A query failed.
    #[error("the indexer's database failed: {0}")]
    Query(sqlx::Error),
    /// The node failed.
    #[error(transparent)]
    Rpc(#[from] RpcError),
    /// The database holds the mirror of something else.
    #[error(
        "the database mirrors the registry {registry} and the eligibility contract {eligibility} on \
         chain {chain_id}; use another database, or run `proofmark index reset` to replace that mirror"
    )]
    OtherDeployment {
        /// The chain that it mirrors.
        chain_id: u64,
        /// The registry that it mirrors.
        registry: Address,
        /// The eligibility contract that it mirrors.
        eligibility: Address,
    },
    /// There is no mirror to audit or digest.
    #[error("nothing has been indexed in this database; run `proofmark serve indexer` first")]
    NothingIndexed,
    /// The node cannot be compared with the mirror.
    #[error(
        "the node does not hold the mirror's block {0}: it lags, or the chain was reorganised or \
         replaced; let the indexer catch up, and try again"
    )]
    BlockNotOnChain(u64),
    /// The settings would leave the indexer unable to answer.
    #[error("--index-max-silence-secs must be at least twice --index-poll-ms")]
    PollTooSlow,
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        if crate::store::is_unmigrated(&error) { Self::NothingIndexed } else { Self::Query(error) }
    }
}
