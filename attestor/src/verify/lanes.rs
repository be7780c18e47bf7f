//! Whose proofs are verified next.
//!
//! Each client has a lane, and a turn draws from the lanes in rotation. One false proof makes a whole
//! batch dearer, so a client that keeps sending them is taken out of the rotation: all such clients
//! together get one proof verified, alone, between two turns of the others.

use std::collections::{HashMap, VecDeque};
use std::net::IpAddr;

/// The most effort in one turn. Larger batches gain little, and their first proof waits for the last.
const TURN: usize = 128;
/// The memory that waiting proofs may hold, for one client and for all.
const LANE_BYTES: usize = 16 << 20;
const TOTAL_BYTES: usize = 64 << 20;
/// What each verdict weighs in a client's running share of false proofs.
const WEIGHT: f32 = 0.05;
/// Reached by two false proofs within about thirty.
const SUSPECT_SHARE: f32 = 0.06;
const MAX_REMEMBERED: usize = 10_000;

/// Who is waiting for a verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Client {
    Key(i64),
    Anonymous(IpAddr),
}

/// What a job takes while it waits, and when it runs.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) bytes: usize,
    /// In Groth16 proofs.
    pub(super) effort: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Full {
    Lane,
    Everything,
}

struct Lane<T> {
    jobs: VecDeque<(Cost, T)>,
    bytes: usize,
}

pub(super) struct Lanes<T> {
    lanes: HashMap<Client, Lane<T>>,
    rotation: VecDeque<Client>,
    false_share: HashMap<Client, f32>,
    suspects_are_next: bool,
    bytes: usize,
    effort: usize,
}

impl<T> Lanes<T> {
    pub(super) fn new() -> Self {
        Self {
            lanes: HashMap::new(),
            rotation: VecDeque::new(),
            false_share: HashMap::new(),
            suspects_are_next: false,
            bytes: 0,
            effort: 0,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rotation.is_empty()
    }

    pub(super) fn room_for(&self, client: Client, bytes: usize) -> Result<(), Full> {
        if self.lanes.get(&client).map_or(0, |lane| lane.bytes) + bytes > LANE_BYTES {
            return Err(Full::Lane);
        }
        if self.bytes + bytes > TOTAL_BYTES { Err(Full::Everything) } else { Ok(()) }
    }

    pub(super) fn push(&mut self, client: Client, cost: Cost, job: T) {
        let lane = self.lanes.entry(client).or_insert_with(|| {
            self.rotation.push_back(client);
            Lane { jobs: VecDeque::new(), bytes: 0 }
        });
        lane.jobs.push_back((cost, job));
        lane.bytes += cost.bytes;
        self.bytes += cost.bytes;
        self.effort += cost.effort;
    }

    /// The next jobs to verify together, leaving a like share for each of `idle` other threads.
    pub(super) fn next_turn(&mut self, idle: usize) -> Vec<(Client, T)> {
        if (self.suspects_are_next || self.first(false).is_none())
            && let Some(at) = self.first(true)
        {
            self.suspects_are_next = false;
            return self.pop(at).into_iter().collect();
        }
        self.suspects_are_next = true;
        let leave = self.effort - self.effort.div_ceil(idle + 1).min(TURN);
        let mut turn = Vec::new();
        while self.effort > leave
            && let Some(at) = self.first(false)
        {
            turn.extend(self.pop(at));
        }
        turn
    }

    pub(super) fn record(&mut self, client: Client, verdict: bool) {
        let before = self.false_share.remove(&client).unwrap_or(0.0);
        let share = before * (1.0 - WEIGHT) + if verdict { 0.0 } else { WEIGHT };
        if self.false_share.len() >= MAX_REMEMBERED {
            self.false_share.retain(|client, _| matches!(client, Client::Key(_)));
        }
        if share > WEIGHT / 50.0 {
            self.false_share.insert(client, share);
        }
    }

    fn first(&self, suspect: bool) -> Option<usize> {
        self.rotation.iter().position(|client| {
            self.false_share.get(client).is_some_and(|share| *share > SUSPECT_SHARE) == suspect
        })
    }

    fn pop(&mut self, at: usize) -> Option<(Client, T)> {
        let client = self.rotation.remove(at)?;
        let lane = self.lanes.get_mut(&client)?;
        let (cost, job) = lane.jobs.pop_front()?;
        lane.bytes -= cost.bytes;
        self.bytes -= cost.bytes;
        self.effort -= cost.effort;
        if lane.jobs.is_empty() {
            self.lanes.remove(&client);
        } else {
            self.rotation.push_back(client);
        }
        Some((client, job))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ALICE: Client = Client::Key(1);
    const BOB: Client = Client::Key(2);

    fn lanes(waiting: &[(Client, usize)]) -> Lanes<()> {
        let mut lanes = Lanes::new();
        for (client, count) in waiting {
            (0..*count).for_each(|_| lanes.push(*client, Cost { bytes: 1000, effort: 1 }, ()));
        }
        lanes
    }

    #[test]
    fn a_lone_proof_goes_at_once_and_a_crowd_is_split_among_idle_threads() {
        assert_eq!(lanes(&[(ALICE, 1)]).next_turn(7).len(), 1);
        assert_eq!(lanes(&[(ALICE, 40)]).next_turn(3).len(), 10);
        assert_eq!(lanes(&[(ALICE, 40)]).next_turn(0).len(), 40);
    }

    #[test]
    fn a_long_lane_does_not_keep_a_short_one_out_of_the_next_turn() {
        let turn = lanes(&[(ALICE, 1000), (BOB, 1)]).next_turn(0);
        assert_eq!(turn.len(), TURN);
        assert!(turn.contains(&(BOB, ())));
    }

    #[test]
    fn a_sender_of_false_proofs_is_kept_out_of_the_batches_of_others_until_it_mends() {
        let mut lanes = lanes(&[(BOB, 500), (ALICE, 200)]);
        lanes.record(BOB, false);
        lanes.record(BOB, false);
        assert_eq!(lanes.next_turn(0), vec![(ALICE, ()); TURN]);
        assert_eq!(lanes.next_turn(0), vec![(BOB, ())]);
        assert_eq!(lanes.next_turn(0), vec![(ALICE, ()); 200 - TURN]);
        assert_eq!(lanes.next_turn(0), vec![(BOB, ())]);
        assert_eq!(lanes.next_turn(0), vec![(BOB, ())]);
        (0..10).for_each(|_| lanes.record(BOB, true));
        assert_eq!(lanes.next_turn(0).len(), TURN);
    }

    #[test]
    fn one_client_cannot_take_all_the_room() {
        let mut lanes = Lanes::new();
        let whole_lane = Cost { bytes: LANE_BYTES, effort: 1 };
        lanes.push(ALICE, whole_lane, ());
        assert_eq!(lanes.room_for(ALICE, 1), Err(Full::Lane));
        assert_eq!(lanes.room_for(BOB, 1), Ok(()));
        (3..6).for_each(|key| lanes.push(Client::Key(key), whole_lane, ()));
        assert_eq!(lanes.room_for(BOB, 1), Err(Full::Everything));
        lanes.next_turn(0);
        assert_eq!(lanes.room_for(ALICE, LANE_BYTES), Ok(()));
    }
}
