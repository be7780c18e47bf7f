//! Turns the registry's logs into notices.
//!
//! Each block is read when it is new, for speed, and again once it is final, for certainty.

use alloy::primitives::{B256, U64};
use alloy::sol_types::SolEvent;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{BlockId, ErrorKind, Log};
use proofmark_database::Lease;
use serde_json::json;

use crate::Attestor;
use crate::error::Error;
use crate::registry::View;
use crate::store::deployment;
use crate::store::notices::{self, Kind};

/// The first indexed value of each is the subject of its notice.
const EVENTS: [(B256, Kind); 4] = [
    (abi::ChallengeOpened::SIGNATURE_HASH, Kind::Challenge),
    (abi::StatementStruck::SIGNATURE_HASH, Kind::Strike),
    (abi::StrikeLifted::SIGNATURE_HASH, Kind::Strike),
    (abi::CircuitRetired::SIGNATURE_HASH, Kind::Retirement),
];
const MAX_SPAN: u64 = 10_000;
/// So that a long catch-up leaves room to act on what it finds.
const REQUESTS_AT_ONCE: usize = 16;
const FIRST_LOOK_BACK: u64 = 64;

pub(super) struct Scanner {
    /// The first block that has not been read at all, and the head that the blocks before it led to.
    next: Option<u64>,
    read_up_to: Option<(u64, B256)>,
    /// Blocks in one request.
    span: u64,
    look_back: u64,
}

impl Scanner {
    pub(super) fn new() -> Self {
        Self { next: None, read_up_to: None, span: MAX_SPAN, look_back: FIRST_LOOK_BACK }
    }

    /// Whether it has caught up with the head.
    pub(super) async fn advance(
        &mut self,
        attestor: &Attestor,
        lease: &Lease,
        view: &View,
        finalized: u64,
    ) -> Result<bool, Error> {
        if let Some((block, hash)) = self.read_up_to {
            let header = attestor.registry.rpc.header(BlockId::number(block)).await?;
            if header.is_none_or(|header| header.hash != hash) {
                (self.next, self.read_up_to) = (None, None);
            }
        }
        let first_not_final = deployment::next_block(&attestor.pool).await?;
        let mut next = self.next.unwrap_or(first_not_final).max(attestor.deployment_block);
        for _ in 0..REQUESTS_AT_ONCE {
            if next <= view.block {
                next = self.read(attestor, lease, next, view.block).await?;
                self.next = Some(next);
            }
        }
        self.read_up_to = Some((view.block, view.hash));

        let mut unread = first_not_final;
        for _ in 0..REQUESTS_AT_ONCE {
            if unread <= finalized {
                unread = self.read(attestor, lease, unread, finalized).await?;
            }
        }
        if unread != first_not_final {
            let mut transaction = lease.begin().await?;
            deployment::set_next_block(&mut transaction, unread).await?;
            transaction.commit().await?;
        }
        Ok(next > view.block && unread > finalized)
    }

    /// While something is missing, goes twice as far back each time.
    pub(super) fn look_back(&mut self, is_missing: bool) {
        if is_missing {
            tracing::warn!(blocks = self.look_back, "a challenge's log is missing; reading again");
            self.next = self.next.map(|next| next.saturating_sub(self.look_back));
            self.look_back = self.look_back.saturating_mul(2);
        } else {
            self.look_back = FIRST_LOOK_BACK;
        }
    }

    /// Makes one request, and returns the first block that is still unread.
    async fn read(
        &mut self,
        attestor: &Attestor,
        lease: &Lease,
        from: u64,
        last: u64,
    ) -> Result<u64, Error> {
        let registry = &attestor.registry;
        let to = last.min(from + self.span - 1);
        let filter = json!([{
            "address": registry.address,
            "topics": [EVENTS.map(|(topic, _)| topic)],
            "fromBlock": U64::from(from),
            "toBlock": U64::from(to),
        }]);
        let logs: Vec<Log> = match registry.rpc.request("eth_getLogs", filter).await {
            Ok(logs) => logs,
            // Nodes refuse a range in many words, so any refusal but throttling shrinks it.
            Err(error) if to > from && !matches!(error.kind(), ErrorKind::Throttled { .. }) => {
                self.span = (to - from).div_ceil(2);
                return if error.is_transient() { Err(error.into()) } else { Ok(from) };
            }
            Err(error) => return Err(error.into()),
        };
        self.span = MAX_SPAN.min(self.span + self.span.div_ceil(8));
        if !logs.is_empty() {
            let mut transaction = lease.begin().await?;
            for (kind, subject) in logs.iter().filter_map(notice) {
                notices::raise(&mut transaction, kind, subject).await?;
            }
            transaction.commit().await?;
        }
        Ok(to + 1)
    }
}

fn notice(log: &Log) -> Option<(Kind, B256)> {
    let [event, subject, ..] = log.topics[..] else { return None };
    EVENTS.iter().find(|(topic, _)| *topic == event).map(|(_, kind)| (*kind, subject))
}
