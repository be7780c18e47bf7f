//! One event over a span of blocks, for callers that check what they get against the contract's state.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use alloy::primitives::{Address, B256};
use alloy::sol_types::SolEvent;

use super::{ErrorKind, Log, LogRange, Rpc, RpcError};

impl Rpc {
    /// Every `E` of a contract whose indexed values match, oldest first; `None` matches any value.
    ///
    /// A node can leave logs out without saying so, and this does not notice.
    pub async fn events<E: SolEvent>(
        &self,
        contract: Address,
        indexed: &[Option<B256>],
        blocks: RangeInclusive<u64>,
    ) -> Result<Vec<(Log, E)>, RpcError> {
        self.events_until(contract, indexed, blocks, |_| false).await
    }

    /// Like [`Rpc::events`], but stops once there are `enough`. It reads from the newest block back,
    /// in ranges as wide as the node allows.
    pub async fn events_until<E: SolEvent>(
        &self,
        contract: Address,
        indexed: &[Option<B256>],
        blocks: RangeInclusive<u64>,
        enough: impl Fn(&[(Log, E)]) -> bool,
    ) -> Result<Vec<(Log, E)>, RpcError> {
        let topics = [&[Some(E::SIGNATURE_HASH)], indexed].concat();
        let (first, last) = blocks.into_inner();
        let (mut found, mut end, mut width) = (Vec::new(), last.saturating_add(1), u64::MAX);
        while end > first && !enough(&found) {
            let from = end.saturating_sub(width).max(first);
            let range = LogRange::Blocks { from, to: end - 1 };
            match self.logs_with_topics(&[contract], &topics, range).await {
                Ok(logs) => {
                    let logs = logs.into_iter().filter(|log| !log.removed);
                    let once: BTreeMap<_, _> =
                        logs.map(|log| ((log.block_number, log.log_index), log)).collect();
                    let decode = |log: Log| log.decode().map(|event| (log, event));
                    found.splice(..0, once.into_values().filter_map(decode));
                    end = from;
                }
                Err(error) if end - from > 1 && may_be_too_wide(&error) => width = (end - from) / 2,
                Err(error) => return Err(error),
            }
        }
        Ok(found)
    }
}

/// Nodes refuse a wide range in words of their own, or by timing out.
fn may_be_too_wide(error: &RpcError) -> bool {
    matches!(error.kind(), ErrorKind::RangeTooLarge { .. } | ErrorKind::TimedOut | ErrorKind::Other)
}
