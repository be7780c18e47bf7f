//! What can go wrong with a request, in terms that a caller can act on.

use std::time::Duration;

use crate::Revert;

/// A failed request. Its text names the endpoint by scheme and host alone.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct RpcError {
    pub(super) kind: ErrorKind,
    pub(super) message: String,
}

/// The meaning of a failure, whichever node or provider worded it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The connection could not be made, or broke.
    Unreachable,
    /// No reply came in time. The request may have been carried out.
    TimedOut,
    /// The node is there, but cannot serve the request just now.
    Unavailable,
    /// A rate limit or a quota.
    Throttled {
        /// How long the provider asks us to stay away.
        wait: Option<Duration>,
    },
    /// A log query spans too many blocks or results.
    RangeTooLarge {
        /// The number of blocks that the provider suggests, both ends counted. Some suggest the
        /// very range that they refused.
        hint: Option<u64>,
    },
    /// The node does not have the block: it lags, or the block was reorged away.
    UnknownBlock,
    /// The node has discarded that part of history.
    HistoryPruned,
    /// The node does not know the `finalized` tag.
    NoFinalizedTag,
    /// The node already holds this very transaction.
    AlreadyKnown,
    /// The nonce is used, perhaps by this very transaction.
    NonceTooLow,
    /// The node does not queue a transaction behind a missing nonce.
    NonceTooHigh,
    /// Another transaction holds the nonce, and this one does not outbid it.
    ReplacementUnderpriced,
    /// The fee is below the node's minimum or the base fee.
    Underpriced,
    /// The total fee is above what the node is configured to relay.
    FeeAboveNodeCap,
    /// The account cannot pay.
    InsufficientFunds,
    /// The EVM refused the call.
    Reverted(Revert),
    /// The node lacks the method, or does not understand its parameters.
    Unsupported,
    /// The provider refused the key.
    Unauthorized,
    /// The endpoint serves another chain than the rest.
    WrongChain,
    /// A configured URL is unusable.
    BadUrl,
    /// The reply is not what the method returns.
    Malformed,
    /// A refusal in words that we do not know.
    Other,
}

impl RpcError {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn unknown_block(number: u64) -> Self {
        Self::new(ErrorKind::UnknownBlock, format!("the node does not have block {number}"))
    }

    /// What the failure means.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The contract's reason, if the call reverted.
    pub fn revert(&self) -> Option<&Revert> {
        match &self.kind {
            ErrorKind::Reverted(revert) => Some(revert),
            _ => None,
        }
    }

    /// Whether the same request may well succeed later.
    pub fn is_transient(&self) -> bool {
        self.kind.is_outage() || self.kind == ErrorKind::UnknownBlock
    }
}

impl ErrorKind {
    /// The endpoint is out of service for a while.
    pub(super) fn is_outage(&self) -> bool {
        matches!(
            self,
            Self::Unreachable | Self::TimedOut | Self::Unavailable | Self::Throttled { .. }
        )
    }

    /// Asking this endpoint again is pointless, but another may answer.
    pub(super) fn is_local_to_endpoint(&self) -> bool {
        matches!(
            self,
            Self::UnknownBlock
                | Self::HistoryPruned
                | Self::Unsupported
                | Self::Unauthorized
                | Self::WrongChain
                | Self::Malformed
        )
    }
}
