//! Whether the account may take on another cost. Unmined transactions count at their worst.

use alloy::primitives::{Address, U256};

use super::Problem;

#[derive(Debug, Clone)]
pub(super) struct Budget {
    pub account: Address,
    pub balance: U256,
    /// The value and the highest fee of every transaction in flight.
    pub reserved: U256,
    /// The part of the balance that only urgent jobs may spend.
    pub floor: U256,
    /// What the daily cap still allows.
    pub allowance: Option<U256>,
}

impl Budget {
    /// Sets aside a fee and a value, or says why not and changes nothing.
    pub(super) fn reserve(&mut self, fee: U256, value: U256, urgent: bool) -> Result<(), Problem> {
        if !urgent && self.allowance.is_some_and(|allowance| fee > allowance) {
            return Err(Problem::DailyCap);
        }
        let reserved = self.reserved.saturating_add(fee).saturating_add(value);
        let needed = if urgent { reserved } else { reserved.saturating_add(self.floor) };
        if needed > self.balance {
            return Err(Problem::Balance { account: self.account, balance: self.balance, needed });
        }
        self.reserved = reserved;
        self.allowance = self.allowance.map(|allowance| allowance.saturating_sub(fee));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reserve(budget: &mut Budget, fee: u64, value: u64, urgent: bool) -> Option<&'static str> {
        budget.reserve(U256::from(fee), U256::from(value), urgent).err().map(|why| why.code())
    }

    #[test]
    fn costs_add_up_against_cap_and_balance_and_urgency_lifts_only_the_cap() {
        let (balance, allowance) = (U256::from(100), Some(U256::from(50)));
        let budget = &mut Budget {
            account: Address::ZERO,
            balance,
            reserved: U256::ZERO,
            floor: U256::ZERO,
            allowance,
        };
        assert_eq!(reserve(budget, 30, 20, false), None);
        assert_eq!(reserve(budget, 21, 0, false), Some("daily_cap"));
        assert_eq!(reserve(budget, 20, 0, false), None);
        assert_eq!(reserve(budget, 30, 0, true), None);
        assert_eq!(reserve(budget, 1, 0, true), Some("balance"));
    }

    #[test]
    fn only_an_urgent_job_spends_below_the_floor() {
        let (balance, floor) = (U256::from(100), U256::from(50));
        let budget = &mut Budget {
            account: Address::ZERO,
            balance,
            reserved: U256::ZERO,
            floor,
            allowance: None,
        };
        assert_eq!(reserve(budget, 51, 0, false), Some("balance"));
        assert_eq!(reserve(budget, 50, 0, false), None);
        assert_eq!(reserve(budget, 50, 0, true), None);
    }
}
