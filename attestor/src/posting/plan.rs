//! Which of the waiting statements form the next batch, and when it leaves.

use std::collections::HashMap;
use std::time::Duration;

use alloy::primitives::B256;

use crate::config::Config;
use crate::statement::Route;
use crate::store::queue::Waiting;

/// The proofs of a batch must fit one request to another member.
const MAX_PROOF_BYTES: usize = 4 << 20;
/// Nodes refuse transactions over 128 KiB, and a proved batch carries its proofs and inputs.
const MAX_CALLDATA_BYTES: usize = 120 << 10;
const GROUP_BYTES: usize = 4 * 32;

#[derive(Debug)]
pub(super) enum Plan<'a> {
    Nothing,
    Wait(Duration),
    /// Grouped by circuit, and otherwise in the order of the queue.
    Post(Vec<&'a Waiting>),
}

/// `front` is the head of the route's queue, oldest first.
pub(super) fn next_batch<'a>(front: &'a [Waiting], route: Route, config: &Config) -> Plan<'a> {
    let Some(oldest) = front.first() else { return Plan::Nothing };
    // Each failure halves the batch, until the statement that causes it travels alone.
    let size = config.batch_size.checked_shr(oldest.attempts).unwrap_or(0).max(1) as usize;
    let (mut gas, mut proof_bytes, mut calldata) = (0, 0, 0);
    let mut chosen: Vec<&Waiting> = Vec::new();
    let mut first_seen: HashMap<B256, i64> = HashMap::new();
    let mut full = front.len() >= config.batch_size as usize;
    for entry in front {
        if route == Route::Proved && entry.circuit_id != oldest.circuit_id {
            continue;
        }
        gas += route.gas(entry.input_count);
        proof_bytes += entry.proof_bytes;
        calldata += 32 * if route == Route::Proved { 10 + entry.input_count } else { 1 };
        first_seen.entry(entry.circuit_id).or_insert_with(|| {
            calldata += GROUP_BYTES;
            entry.id
        });
        let fits = gas <= config.batch_gas
            && proof_bytes <= MAX_PROOF_BYTES
            && calldata <= MAX_CALLDATA_BYTES;
        if chosen.len() == size || !(fits || chosen.is_empty()) {
            full = true;
            break;
        }
        chosen.push(entry);
    }
    if !full && oldest.age_ms < config.batch_wait_ms {
        return Plan::Wait(Duration::from_millis(config.batch_wait_ms - oldest.age_ms));
    }
    chosen.sort_by_key(|entry| first_seen.get(&entry.circuit_id));
    Plan::Post(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queue(circuits: &[u8], age_ms: u64) -> Vec<Waiting> {
        let entry = |(id, circuit): (i64, &u8)| Waiting {
            id,
            circuit_id: B256::repeat_byte(*circuit),
            input_count: 8,
            age_ms,
            ..Waiting::default()
        };
        (0..).zip(circuits).map(entry).collect()
    }

    fn posted(front: &[Waiting], route: Route, config: &Config) -> Vec<i64> {
        match next_batch(front, route, config) {
            Plan::Post(chosen) => chosen.iter().map(|entry| entry.id).collect(),
            other => panic!("{other:?}"),
        }
    }

    fn four() -> Config {
        Config { batch_size: 4, batch_wait_ms: 1000, ..Config::default() }
    }

    #[test]
    fn a_batch_leaves_when_it_is_full_or_old_and_not_before() {
        let young = queue(&[1, 1, 1], 400);
        let plan = next_batch(&young, Route::Stored, &four());
        assert!(matches!(plan, Plan::Wait(left) if left.as_millis() == 600), "{plan:?}");
        assert_eq!(posted(&queue(&[1, 1, 1], 1000), Route::Stored, &four()), [0, 1, 2]);
        assert_eq!(posted(&queue(&[1, 1, 1, 1], 0), Route::Stored, &four()), [0, 1, 2, 3]);
    }

    #[test]
    fn a_signed_batch_is_grouped_by_circuit_and_a_proved_one_has_only_one() {
        assert_eq!(posted(&queue(&[9, 1, 9, 1], 0), Route::Rooted, &four()), [0, 2, 1, 3]);
        assert_eq!(posted(&queue(&[9, 1, 9, 1], 0), Route::Proved, &four()), [0, 2]);
    }

    #[test]
    fn gas_and_size_cut_a_batch_short_but_never_to_nothing() {
        let mut front = queue(&[1, 1, 1], 0);
        assert_eq!(posted(&front, Route::Stored, &Config { batch_gas: 50_000, ..four() }), [0, 1]);
        assert_eq!(posted(&front, Route::Stored, &Config { batch_gas: 1, ..four() }), [0]);
        front.iter_mut().for_each(|entry| entry.proof_bytes = MAX_PROOF_BYTES / 2);
        assert_eq!(posted(&front, Route::Stored, &four()), [0, 1]);

        let mut wide = queue(&[1; 20], 0);
        wide.iter_mut().for_each(|entry| entry.input_count = 256);
        assert_eq!(posted(&wide, Route::Proved, &Config::default()).len(), 14);
    }

    #[test]
    fn each_failure_halves_the_batch() {
        let mut front = queue(&[1, 1, 1, 1], 0);
        for (attempts, size) in [(1, 2), (2, 1), (99, 1)] {
            front[0].attempts = attempts;
            assert_eq!(posted(&front, Route::Stored, &four()).len(), size);
        }
    }
}
