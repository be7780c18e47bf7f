//! What logs mean. Pure: logs go in, and the rows to add come out.
//!
//! No event reads or changes an earlier row, so one rule unwinds them all: delete what lies above
//! the fork. `store::rows` holds both directions.

mod cell;
mod describe;
mod eligibility;
pub(crate) mod names;
mod registry;
mod tables;

use std::collections::HashMap;

use alloy::primitives::B256;
use alloy::sol_types::{SolEvent, SolEventInterface};
use proofmark_chain::Log;
use proofmark_chain::bindings::Eligibility::{self, EligibilityEvents};
use proofmark_chain::bindings::ProofRegistry::{ProofRegistryEvents, StatementProved};

use self::cell::Cell;
pub(crate) use self::describe::describe;
pub(crate) use self::tables::{Rows, TABLES};
use crate::block::Place;
use crate::config::Source;

const REGISTRY: &str = "registry";
const ELIGIBILITY: &str = "eligibility";

/// What token standards demand besides `Enrolled` and `PassEnded`, which say it all.
const TOKEN_EVENTS: [B256; 2] =
    [Eligibility::Transfer::SIGNATURE_HASH, Eligibility::Locked::SIGNATURE_HASH];

/// The columns of [`Changes::events`].
pub(crate) const EVENT_COLUMNS: &str = "live, place, block_hash, tx_hash, contract, topics, data";

/// All that some logs add to the database.
#[derive(Debug, Default)]
pub(crate) struct Changes {
    pub(crate) rows: Rows,
    /// A line of `COPY` for each, but for the id, which only the writing transaction can give.
    pub(crate) events: Vec<String>,
}

/// Whether the log's block must be in the `timestamps` given to [`changes`].
pub(crate) fn needs_timestamp(log: &Log) -> bool {
    log.topics.first() == Some(&StatementProved::SIGNATURE_HASH)
}

/// Fails with the first log that it cannot read: skipping one could leave a wrong yes standing.
pub(crate) fn changes<'a>(
    source: &Source,
    logs: &'a [Log],
    timestamps: &HashMap<u64, u64>,
) -> Result<Changes, &'a Log> {
    let mut changes = Changes::default();
    for log in logs {
        if log.topics.first().is_some_and(|topic| TOKEN_EVENTS.contains(topic)) {
            continue;
        }
        let contract = if log.address == source.registry { REGISTRY } else { ELIGIBILITY };
        let timestamp = timestamps.get(&log.block_number).copied();
        changes.add(contract, log, timestamp).ok_or(log)?;
    }
    Ok(changes)
}

impl Changes {
    fn add(&mut self, contract: &'static str, log: &Log, timestamp: Option<u64>) -> Option<()> {
        let place = Place::of(log)?;
        if contract == REGISTRY {
            let event = ProofRegistryEvents::decode_raw_log(&log.topics, &log.data).ok()?;
            registry::apply(event, place, timestamp, &mut self.rows)?;
        } else {
            let event = EligibilityEvents::decode_raw_log(&log.topics, &log.data).ok()?;
            eligibility::apply(event, place, &mut self.rows)?;
        }

        let mut line = String::with_capacity(512 + 2 * log.data.len());
        let cells: [&dyn Cell; 5] =
            [&true, &place, &log.block_hash, &log.transaction_hash, &contract];
        for cell in cells {
            cell.write(&mut line);
            line.push('\t');
        }
        let topics: Vec<[u8; 32]> = log.topics.iter().map(|topic| topic.0).collect();
        topics.as_flattened().write(&mut line);
        line.push('\t');
        log.data[..].write(&mut line);
        self.events.push(line);
        Some(())
    }
}
