//! How much the watcher may have in bonds.

use std::collections::HashMap;

use alloy::primitives::{B256, U256};

/// How long a bond that was not won back counts against the budget.
pub(crate) const WINDOW_SECONDS: u64 = 86_400;

/// Our bonds by challenge, each with the time at which it was posted.
#[derive(Debug)]
pub(crate) struct Budget {
    limit: U256,
    bonds: HashMap<B256, (u64, U256)>,
}

impl Budget {
    pub(crate) fn new(limit: U256) -> Self {
        Self { limit, bonds: HashMap::new() }
    }

    pub(crate) fn record(&mut self, challenge: B256, posted_at: u64, bond: U256) {
        self.bonds.insert(challenge, (posted_at, bond));
    }

    /// The challenge was upheld, or was never opened after all.
    pub(crate) fn release(&mut self, challenge: B256) {
        self.bonds.remove(&challenge);
    }

    pub(crate) fn allows(&mut self, bond: U256, now: u64) -> bool {
        self.bonds.retain(|_, (posted_at, _)| now < *posted_at + WINDOW_SECONDS);
        self.bonds.values().fold(bond, |sum, (_, held)| sum.saturating_add(*held)) <= self.limit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bond_counts_once_until_it_is_won_back_or_a_day_old() {
        let (mut budget, [first, second]) =
            (Budget::new(U256::from(10)), [1, 2].map(B256::repeat_byte));
        for (challenge, at) in [(first, 0), (first, 0), (second, 50)] {
            budget.record(challenge, at, U256::from(4));
        }
        assert!(budget.allows(U256::from(2), 100) && !budget.allows(U256::from(3), 100));
        assert!(budget.allows(U256::from(6), WINDOW_SECONDS));
        assert!(!budget.allows(U256::from(7), WINDOW_SECONDS));
        budget.release(second);
        assert!(budget.allows(U256::from(10), WINDOW_SECONDS));
    }
}
