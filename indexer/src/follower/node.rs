//! Reads blocks from one node, taking none of its silences on trust.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use alloy::primitives::Address;
use futures_util::{StreamExt, TryStreamExt, stream};
use proofmark_chain::{BlockId, Header, Log, LogRange, Receipt, Rpc};
use serde_json::json;

use super::Problem;
use super::logs::{bloom_promises_more, explain_bloom, tidy};
use crate::mirror;

/// Requests in flight to the node at once.
pub(super) const CONCURRENCY: usize = 4;

/// One URL for a whole round, so that what it shows of one block is evidence about the next.
pub(super) struct Node {
    pub(super) rpc: Rpc,
    pub(super) addresses: [Address; 2],
}

impl Node {
    pub(super) async fn header(&self, number: u64) -> Result<Header, Problem> {
        let header = self.rpc.header(BlockId::number(number)).await?;
        header.filter(|header| header.number == number).ok_or(Problem::MissingBlock(number))
    }

    /// Asks by hash, which a node that lacks the block must refuse rather than answer with `[]`.
    pub(super) async fn logs_of(&self, header: &Header) -> Result<Vec<Log>, Problem> {
        let mut logs = self.rpc.logs(&self.addresses, LogRange::Hash(header.hash)).await?;
        if bloom_promises_more(&header.logs_bloom, &self.addresses, &logs) {
            logs = self.every_log_of(header).await?;
            logs.retain(|log| self.addresses.contains(&log.address));
        }
        if logs.iter().any(|log| log.block_hash != header.hash) {
            return Err(Problem::ChainMoved(header.number));
        }
        tidy(logs, &self.addresses, &(header.number..=header.number))
    }

    /// Tells a false positive of the bloom filter from a reply that left something out.
    async fn every_log_of(&self, header: &Header) -> Result<Vec<Log>, Problem> {
        let receipts = self.rpc.request("eth_getBlockReceipts", json!([header.hash])).await;
        let logs = match receipts {
            Ok(Some::<Vec<Receipt>>(receipts)) => {
                receipts.into_iter().flat_map(|receipt| receipt.logs).collect()
            }
            // Not every node has that method, and not every provider allows this filter.
            _ => self.rpc.request("eth_getLogs", json!([{ "blockHash": header.hash }])).await?,
        };
        let logs: Vec<Log> = logs;
        if !explain_bloom(&header.logs_bloom, &logs) {
            let flaw = "are fewer than its header shows";
            return Err(Problem::BadLogs { block: header.number, flaw });
        }
        Ok(logs)
    }

    pub(super) async fn logs_in(&self, blocks: &RangeInclusive<u64>) -> Result<Vec<Log>, Problem> {
        let range = LogRange::Blocks { from: *blocks.start(), to: *blocks.end() };
        tidy(self.rpc.logs(&self.addresses, range).await?, &self.addresses, blocks)
    }

    /// The timestamps of those blocks whose events need one.
    pub(super) async fn timestamps(&self, logs: &[Log]) -> Result<HashMap<u64, u64>, Problem> {
        let wanted = logs.iter().filter(|log| mirror::needs_timestamp(log));
        let wanted: BTreeSet<u64> = wanted.map(|log| log.block_number).collect();
        stream::iter(wanted)
            .map(|number| async move { Ok((number, self.header(number).await?.timestamp)) })
            .buffer_unordered(CONCURRENCY)
            .try_collect()
            .await
    }
}
