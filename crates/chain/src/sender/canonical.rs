//! Keeps mined jobs true to the canonical chain: back when their block is lost, on when it is buried.

use std::time::Instant;

use alloy::eips::{BlockId, BlockNumHash};

use super::leader::{Halt, Leader, Setting};
use super::store::{accounts, blocks};
use crate::{Header, RpcError};

impl Leader {
    /// Accepts `head` as the tip, after undoing whatever it contradicts.
    pub(super) async fn follow(&mut self, head: &Header) -> Result<(), Halt> {
        let is_continuous = match self.trusted {
            Some(last) if last.hash == head.hash || last.hash == head.parent_hash => true,
            Some(last) if last.number < head.number => self.is_canonical(last).await?,
            _ => false,
        };
        if !is_continuous {
            self.audit(head).await?;
        }
        let tip = Some(BlockNumHash::new(head.number, head.hash));
        self.needs_promotion |= self.trusted != tip;
        self.trusted = tip;
        self.behind_since = None;
        Ok(())
    }

    /// Checks all that is stored against a chain that does not extend the one we knew.
    async fn audit(&mut self, head: &Header) -> Result<(), Halt> {
        let Setting { account, pool, rpc, config, .. } = self.setting.clone();
        self.check_identity().await?;
        let anchor = blocks::last_finalized(&pool, account).await?;
        let unfinalized = blocks::unfinalized(&pool, account, u64::MAX).await?;

        // A node that lags looks just like a chain that got shorter, until it catches up.
        let known = [self.trusted, anchor, unfinalized.last().copied()];
        let seen = known.iter().flatten().map(|block| block.number).max().unwrap_or(0);
        if head.number < seen {
            let behind_for = self.behind_since.get_or_insert_with(Instant::now).elapsed();
            let lacks_anchor = anchor.is_some_and(|anchor| head.number < anchor.number);
            if behind_for < config.patience() || lacks_anchor {
                rpc.rotate();
                return Err(Halt::Lagging { head: head.number, seen });
            }
        }
        if let Some(anchor) = anchor
            && !self.is_canonical(anchor).await?
        {
            let cause = format!("block {}, which was final, has been replaced", anchor.number);
            return Err(Halt::OtherChain(cause));
        }
        for block in unfinalized.into_iter().rev() {
            if block.number > head.number || !self.is_canonical(block).await? {
                self.unwind(block).await?;
            }
        }
        self.contracts.clear();
        Ok(())
    }

    async fn check_identity(&self) -> Result<(), Halt> {
        let Setting { account, rpc, .. } = &self.setting;
        let genesis = match rpc.header(BlockId::number(0)).await {
            Err(error) if error.is_transient() => return Err(error.into()),
            reply => reply.ok().flatten().map(|header| header.hash),
        };
        let mut transaction = self.lease.begin().await?;
        if !accounts::belongs_to(&mut transaction, *account, rpc.chain_id(), genesis).await? {
            return Err(Halt::OtherChain("the node serves another chain than before".into()));
        }
        Ok(transaction.commit().await?)
    }

    async fn unwind(&mut self, block: BlockNumHash) -> Result<(), Halt> {
        let mut transaction = self.lease.begin().await?;
        let jobs = blocks::unwind(&mut transaction, self.setting.account, block).await?;
        transaction.commit().await?;
        tracing::warn!(
            block = block.number,
            jobs,
            "a reorg undid transactions; sending them again"
        );
        self.count("reorged", jobs);
        Ok(())
    }

    /// Confirms and finalizes the jobs that are deep enough under `head`.
    pub(super) async fn promote(&mut self, head: &Header) -> Result<(), Halt> {
        let Setting { account, pool, config, .. } = self.setting.clone();
        if !self.needs_promotion {
            return Ok(());
        }
        let unfinalized = blocks::unfinalized(&pool, account, head.number).await?;
        if !unfinalized.is_empty() {
            if let Some(deep_enough) = (head.number + 1).checked_sub(config.confirmations) {
                let mut transaction = self.lease.begin().await?;
                blocks::confirm(&mut transaction, account, deep_enough).await?;
                transaction.commit().await?;
            }
            let finalized = self.finalized(head).await?;
            for block in unfinalized.into_iter().take_while(|block| block.number <= finalized) {
                // This step cannot be undone, so it does not rest on an earlier look.
                if !self.is_canonical(block).await? {
                    self.unwind(block).await?;
                    continue;
                }
                let mut transaction = self.lease.begin().await?;
                blocks::finalize(&mut transaction, account, block).await?;
                transaction.commit().await?;
            }
        }
        self.needs_promotion = false;
        Ok(())
    }

    /// The height of the newest final block under `head`.
    pub(super) async fn finalized(&mut self, head: &Header) -> Result<u64, RpcError> {
        if let Some((_, height)) = self.finality.filter(|(under, _)| *under == head.hash) {
            return Ok(height);
        }
        let depth = self.setting.config.send_finality_depth;
        let height = self.setting.rpc.finalized(head.number, depth).await?.number;
        self.finality = Some((head.hash, height));
        Ok(height)
    }

    /// A node that lacks the height has no say: that is an error, not a no.
    pub(super) async fn is_canonical(&self, block: BlockNumHash) -> Result<bool, RpcError> {
        let header = self.setting.rpc.header(BlockId::number(block.number)).await?;
        Ok(header.ok_or_else(|| RpcError::unknown_block(block.number))?.hash == block.hash)
    }
}
