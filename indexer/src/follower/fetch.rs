//! Turns the blocks between the cursor and the head into chunks: old ones by range, recent ones by hash.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use futures_util::{StreamExt, stream};
use proofmark_chain::{Log, RpcError};
use tokio::sync::mpsc::Sender;

use super::Problem;
use super::node::{CONCURRENCY, Node};
use super::span::{LOGS_PER_CHUNK, Remedy, Span};
use crate::block::Block;

const BLOCKS_PER_CHUNK: usize = 32;
/// How often a range must come back empty before that is believed.
const EMPTY_REPLIES: usize = 3;

/// Everything that happened after one block, up to and including `last`.
pub(super) struct Chunk {
    pub(super) last: Block,
    /// The blocks whose hashes are known, to be remembered for finding a fork.
    pub(super) blocks: Vec<Block>,
    pub(super) logs: Vec<Log>,
    pub(super) timestamps: HashMap<u64, u64>,
}

impl Chunk {
    fn after(last: Block) -> Self {
        Self { last, blocks: Vec::new(), logs: Vec::new(), timestamps: HashMap::new() }
    }
}

pub(super) struct Fetcher<'a> {
    pub(super) node: &'a Node,
    pub(super) span: &'a mut Span,
    /// The last block handed on.
    pub(super) cursor: Block,
    /// A block that is known to hold one of our logs.
    pub(super) witness: Option<u64>,
    pub(super) chunks: Sender<Chunk>,
}

impl Fetcher<'_> {
    /// Hands on chunks up to `head`, or until their receiver is gone.
    pub(super) async fn run(mut self, head: u64, window: u64) -> Result<(), Problem> {
        let settled = head.saturating_sub(window);
        while self.cursor.number < head && !self.chunks.is_closed() {
            if self.cursor.number < settled {
                self.next_range(settled).await?;
            } else {
                self.next_blocks(head).await?;
            }
        }
        Ok(())
    }

    async fn hand_on(&mut self, chunk: Chunk) {
        self.cursor = chunk.last;
        self.witness = chunk.logs.last().map(|log| log.block_number).or(self.witness);
        // A writer that has gone reports its own failure.
        let _ = self.chunks.send(chunk).await;
    }

    /// Reads block by block, each the child of the one before. What precedes a failure is kept.
    async fn next_blocks(&mut self, head: u64) -> Result<(), Problem> {
        let node = self.node;
        let mut blocks = stream::iter(self.cursor.number + 1..=head)
            .take(BLOCKS_PER_CHUNK)
            .map(|number| async move {
                let header = node.header(number).await?;
                Ok::<_, Problem>((node.logs_of(&header).await?, header))
            })
            .buffered(CONCURRENCY);
        let mut chunk = Chunk::after(self.cursor);
        let outcome = loop {
            let (logs, header) = match blocks.next().await {
                Some(Ok(block)) => block,
                Some(Err(problem)) => break Err(problem),
                None => break Ok(()),
            };
            if header.parent_hash != chunk.last.hash {
                break Err(Problem::ChainMoved(header.number));
            }
            chunk.last = Block::from(&header);
            chunk.blocks.push(chunk.last);
            chunk.timestamps.insert(header.number, header.timestamp);
            chunk.logs.extend(logs);
            if chunk.logs.len() >= LOGS_PER_CHUNK {
                break Ok(());
            }
        };
        if !chunk.blocks.is_empty() {
            self.hand_on(chunk).await;
        }
        outcome
    }

    /// A lagging node cuts a range short without saying so. A reply is therefore evidence only up
    /// to its last log, and the cursor goes no further; the rest is asked for again.
    async fn next_range(&mut self, settled: u64) -> Result<(), Problem> {
        let from = self.cursor.number + 1;
        let range = from..=settled.min(self.cursor.number + self.span.blocks());
        let asked = range.end() - from + 1;
        let logs = match self.node.logs_in(&range).await {
            Ok(logs) if logs.is_empty() => self.confirm_empty(&range).await?,
            Ok(logs) => logs,
            Err(Problem::Rpc(cause)) => return self.narrow(from, asked, cause),
            Err(problem) => return Err(problem),
        };
        self.span.answered(asked, logs.len());

        let reached = logs.last().map_or(*range.end(), |log| log.block_number);
        let (first, last, timestamps) = tokio::try_join!(
            self.node.header(from),
            self.node.header(reached),
            self.node.timestamps(&logs)
        )?;
        if first.parent_hash != self.cursor.hash
            || logs.last().is_some_and(|log| log.block_hash != last.hash)
        {
            return Err(Problem::ChainMoved(from));
        }
        let last = Block::from(&last);
        self.hand_on(Chunk { last, blocks: vec![last], logs, timestamps }).await;
        Ok(())
    }

    /// An empty reply is evidence of nothing. The node must show that it has the range's last block
    /// and that it finds a log which we know of, and then repeat itself. Returns what it says then.
    async fn confirm_empty(&self, range: &RangeInclusive<u64>) -> Result<Vec<Log>, Problem> {
        let missing = |block| Problem::BadLogs { block, flaw: "are missing from a range" };
        let last = self.node.header(*range.end()).await?;
        let last_is_empty = self.node.logs_of(&last).await?.is_empty();
        if let Some(block) = self.witness
            && self.node.logs_in(&(block..=block)).await?.is_empty()
        {
            return Err(missing(block));
        }
        for _ in 1..EMPTY_REPLIES {
            let logs = self.node.logs_in(range).await?;
            if !logs.is_empty() {
                return Ok(logs);
            }
        }
        if last_is_empty { Ok(Vec::new()) } else { Err(missing(last.number)) }
    }

    fn narrow(&mut self, from: u64, asked: u64, cause: RpcError) -> Result<(), Problem> {
        match self.span.failed(asked, cause.kind()) {
            Remedy::Narrowed => {
                tracing::debug!(asked, next = self.span.blocks(), %cause, "narrowing the range");
                Ok(())
            }
            Remedy::Wait => Err(cause.into()),
            Remedy::None => Err(Problem::BlockRefused { block: from, cause }),
        }
    }
}
