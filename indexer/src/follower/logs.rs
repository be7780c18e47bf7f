//! What can be checked of a reply to `eth_getLogs` without asking again.

use std::ops::RangeInclusive;

use alloy::primitives::{Address, Bloom, BloomInput};
use proofmark_chain::Log;

use super::Problem;

/// Sorts a reply into chain order and collapses exact copies. Any other oddity refuses all of it.
pub(super) fn tidy(
    mut logs: Vec<Log>,
    addresses: &[Address],
    blocks: &RangeInclusive<u64>,
) -> Result<Vec<Log>, Problem> {
    let refuse = |log: &Log, flaw| Err(Problem::BadLogs { block: log.block_number, flaw });
    logs.sort_by_key(|log| (log.block_number, log.log_index));
    logs.dedup();
    for log in &logs {
        if log.removed {
            return refuse(log, "are marked as removed");
        }
        if !blocks.contains(&log.block_number) || !addresses.contains(&log.address) {
            return refuse(log, "were not asked for");
        }
    }
    for [earlier, later] in logs.array_windows() {
        if earlier.block_number == later.block_number
            && (earlier.log_index == later.log_index || earlier.block_hash != later.block_hash)
        {
            return refuse(later, "contradict each other");
        }
    }
    Ok(logs)
}

/// Whether a block's bloom filter hints at a contract of which `logs` holds nothing.
pub(super) fn bloom_promises_more(bloom: &Bloom, addresses: &[Address], logs: &[Log]) -> bool {
    addresses.iter().any(|address| {
        bloom.contains_input(BloomInput::Raw(address.as_slice()))
            && logs.iter().all(|log| log.address != *address)
    })
}

/// Whether `logs` account for every bit of a block's bloom filter.
pub(super) fn explain_bloom(bloom: &Bloom, logs: &[Log]) -> bool {
    let mut rebuilt = Bloom::ZERO;
    for log in logs {
        rebuilt.accrue_raw_log(log.address, &log.topics);
    }
    rebuilt.contains(bloom)
}

#[cfg(test)]
mod tests {
    use alloy::primitives::B256;

    use super::*;

    const OURS: Address = Address::repeat_byte(1);

    fn log(block_number: u64, log_index: u64) -> Log {
        Log {
            address: OURS,
            topics: vec![B256::repeat_byte(7)],
            data: Default::default(),
            block_number,
            block_hash: B256::with_last_byte(block_number as u8),
            transaction_hash: B256::ZERO,
            log_index,
            removed: false,
        }
    }

    #[test]
    fn an_exact_copy_collapses_and_order_is_restored() {
        let tidied = tidy(vec![log(2, 0), log(1, 1), log(2, 0), log(1, 0)], &[OURS], &(1..=2));
        assert_eq!(tidied.unwrap(), [log(1, 0), log(1, 1), log(2, 0)]);
    }

    #[test]
    fn a_reply_with_any_odd_log_is_refused() {
        for odd in [
            Log { data: vec![1].into(), ..log(1, 0) },
            Log { block_hash: B256::ZERO, ..log(1, 1) },
            Log { removed: true, ..log(1, 1) },
            Log { address: Address::ZERO, ..log(1, 1) },
            log(3, 0),
        ] {
            assert!(tidy(vec![log(1, 0), odd.clone()], &[OURS], &(1..=2)).is_err(), "{odd:?}");
        }
    }

    #[test]
    fn a_bloom_exposes_an_empty_reply() {
        let mut bloom = Bloom::ZERO;
        bloom.accrue_raw_log(OURS, &log(1, 0).topics);
        assert!(bloom_promises_more(&bloom, &[OURS], &[]));
        assert!(!bloom_promises_more(&bloom, &[OURS], &[log(1, 0)]));
        assert!(!explain_bloom(&bloom, &[]));
        assert!(explain_bloom(&bloom, &[log(1, 0)]));
    }
}
