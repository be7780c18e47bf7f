//! Reads the registry's logs.
//!
//! Logs only say where to look; every action rests on the contract's state. So reading a log twice, or
//! one that a reorg removed, is harmless, and the cure for a missed one is to read again.

use proofmark_chain::BlockId;
use proofmark_chain::bindings::ProofRegistry::{BatchPosted, ChallengeOpened, StatementStruck};

use crate::budget::WINDOW_SECONDS;
use crate::examine::Suspects;
use crate::{Error, Watcher};

/// Each round reads this many blocks again, for short reorgs and nodes that lag.
const OVERLAP: u64 = 64;
/// How often in one challenge period the whole of it is read again.
const SWEEPS: u64 = 8;
/// Blocks of batches to hold in memory at once.
const CHUNK: u64 = 2_000;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cursor {
    block: u64,
    /// The chain's time at the last sweep.
    swept_at: u64,
}

impl Watcher {
    pub(crate) async fn scan(&mut self) -> Result<(), Error> {
        let (head, now) = (self.rpc.block_number().await?, self.rpc.now().await?);
        let (registry, first) = (self.config.registry, self.config.start_block);
        let period = u64::from(self.terms.challengePeriod);
        let (batches_from, disputes_from, swept_at) = match self.cursor {
            Some(Cursor { block, swept_at }) if now < swept_at + period / SWEEPS => {
                let from = block.min(head).saturating_sub(OVERLAP).max(first);
                (from, from, swept_at)
            }
            cursor => {
                let batches_from = self.first_block_since(now.saturating_sub(period), head).await?;
                // A challenge or strike of any age may be unattended, but once seen is not forgotten.
                let recent = now.saturating_sub(period.max(WINDOW_SECONDS));
                let disputes_from = match cursor {
                    Some(cursor) => self.first_block_since(recent, head).await?.min(cursor.block),
                    None => first,
                };
                (batches_from, disputes_from, now)
            }
        };

        for (_, opened) in
            self.rpc.events::<ChallengeOpened>(registry, &[], disputes_from..=head).await?
        {
            self.challenges.insert(opened.challengeId);
            if opened.challenger == self.key.address() {
                let posted_at = opened.deadline.to::<u64>() - u64::from(self.terms.answerPeriod);
                self.budget.record(opened.challengeId, posted_at, opened.bond);
            }
        }
        let struck =
            self.rpc.events::<StatementStruck>(registry, &[], disputes_from..=head).await?;
        self.strikes.extend(struck.into_iter().map(|(_, struck)| struck.statementId));

        for from in (batches_from..=head).step_by(CHUNK as usize) {
            let blocks = from..=head.min(from + CHUNK - 1);
            for (_, posted) in self.rpc.events::<BatchPosted>(registry, &[], blocks).await? {
                let deadline = posted.postedAt.to::<u64>() + period;
                // After a reorg the same batch can return at another time, and with other signers.
                if self
                    .batches
                    .get(&posted.batchId)
                    .is_none_or(|known| !known.is_of(&posted, deadline))
                {
                    self.batches.insert(posted.batchId, Suspects::new(posted, deadline, now));
                }
            }
        }
        self.cursor = Some(Cursor { block: head, swept_at });
        Ok(())
    }

    /// A header that the node lacks counts as recent, which only makes the scan longer.
    async fn first_block_since(&self, time: u64, head: u64) -> Result<u64, Error> {
        let (mut low, mut high) = (self.config.start_block, head);
        while low < high {
            let middle = low.midpoint(high);
            match self.rpc.header(BlockId::number(middle)).await? {
                Some(header) if header.timestamp < time => low = middle + 1,
                _ => high = middle,
            }
        }
        Ok(low)
    }
}
