//! Positions on the chain.

use alloy::primitives::B256;
use proofmark_chain::{Header, Log};

/// Bits of a [`Place`] that hold the log index.
const INDEX_BITS: u32 = 24;
/// The first block number that a place cannot hold.
pub(crate) const BLOCK_LIMIT: u64 = 1 << (63 - INDEX_BITS);

/// A block, as far as the mirror remembers it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) number: u64,
    pub(crate) hash: B256,
    pub(crate) timestamp: u64,
}

impl From<&Header> for Block {
    fn from(header: &Header) -> Self {
        Self { number: header.number, hash: header.hash, timestamp: header.timestamp }
    }
}

/// Where a log stands, as one number that sorts in chain order: `block << 24 | log index`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct Place(pub(crate) i64);

impl Place {
    /// `None` for a position that no real chain reaches.
    pub(crate) fn of(log: &Log) -> Option<Self> {
        let fits = log.log_index >> INDEX_BITS == 0 && log.block_number >> (63 - INDEX_BITS) == 0;
        fits.then(|| Self((log.block_number << INDEX_BITS | log.log_index).cast_signed()))
    }

    /// The last place in a block.
    pub(crate) fn end_of(block: u64) -> Self {
        Self((block << INDEX_BITS | ((1 << INDEX_BITS) - 1)).cast_signed())
    }

    pub(crate) fn block(self) -> u64 {
        self.0.cast_unsigned() >> INDEX_BITS
    }

    pub(crate) fn log_index(self) -> u64 {
        self.0.cast_unsigned() & ((1 << INDEX_BITS) - 1)
    }
}
