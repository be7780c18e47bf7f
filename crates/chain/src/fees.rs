//! What to offer for gas, and how to outbid an earlier offer.

use alloy::primitives::{U128, U256};
use serde_json::json;

use crate::{ErrorKind, Header, Rpc, RpcError};

/// EIP-7825's limit on one transaction.
const TRANSACTION_GAS_CAP: u64 = 1 << 24;

/// An offer for each unit of gas, in wei.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fees {
    /// The fee cap; on a chain without EIP-1559, the gas price.
    pub max_fee: u128,
    /// `None` on a chain without EIP-1559.
    pub tip: Option<u128>,
}

/// What gas costs now.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Market {
    Legacy { price: u128 },
    Dynamic { base_fee: u128, tip: u128 },
}

impl Market {
    pub(crate) async fn read(rpc: &Rpc, head: &Header) -> Result<Self, RpcError> {
        let quote = |method| rpc.request::<U128>(method, json!([]));
        let Some(base_fee) = head.base_fee_per_gas.map(u128::from) else {
            return Ok(Self::Legacy { price: quote("eth_gasPrice").await?.to() });
        };
        let tip = match quote("eth_maxPriorityFeePerGas").await {
            Err(error) if *error.kind() == ErrorKind::Unsupported => {
                quote("eth_gasPrice").await?.to::<u128>().saturating_sub(base_fee)
            }
            tip => tip?.to(),
        };
        Ok(Self::Dynamic { base_fee, tip })
    }

    /// The least that can be mined.
    pub(crate) fn floor(self) -> u128 {
        match self {
            Self::Legacy { price } => price,
            Self::Dynamic { base_fee, .. } => base_fee,
        }
    }

    /// An offer that outlasts five full blocks in a row.
    pub(crate) fn rate(self) -> Fees {
        match self {
            Self::Legacy { price } => Fees { max_fee: price, tip: None },
            Self::Dynamic { base_fee, tip } => {
                Fees { max_fee: base_fee.saturating_mul(2).saturating_add(tip), tip: Some(tip) }
            }
        }
    }

    /// A first offer, unless none within `ceiling` can be mined.
    pub(crate) fn offer(self, ceiling: u128) -> Option<Fees> {
        (self.floor() <= ceiling).then(|| self.rate().within(ceiling))
    }

    /// An offer that nodes accept in place of `old`, unless none within `ceiling` can be mined.
    pub(crate) fn outbid(self, old: Fees, ceiling: u128) -> Option<Fees> {
        let rate = self.offer(ceiling)?;
        // To a node, a legacy price is both fee cap and tip, so it is outbid in kind.
        let tip = old.tip.map(|tip| raise(tip).max(rate.tip.unwrap_or(0)));
        let max_fee = raise(old.max_fee).max(rate.max_fee);
        (max_fee <= ceiling).then_some(Fees { max_fee, tip })
    }
}

impl Fees {
    /// The most that a transaction with this gas limit can pay.
    pub(crate) fn worst_case(self, gas_limit: u64) -> U256 {
        U256::from(self.max_fee) * U256::from(gas_limit)
    }

    fn within(self, ceiling: u128) -> Self {
        Self { max_fee: self.max_fee.min(ceiling), tip: self.tip.map(|tip| tip.min(ceiling)) }
    }
}

/// Nodes want a tenth more, and strictly more, in each field; an eighth leaves room for rounding.
fn raise(fee: u128) -> u128 {
    fee.saturating_add(fee / 8).saturating_add(1)
}

/// A quarter above the estimate, since state changes before a transaction is mined, but not so
/// much that the margin itself makes the transaction invalid.
pub(crate) fn gas_limit(estimate: u64, block_limit: u64) -> u64 {
    let cap = if estimate <= TRANSACTION_GAS_CAP { TRANSACTION_GAS_CAP } else { u64::MAX };
    estimate.saturating_add(estimate / 4).min(cap).min(block_limit).max(estimate)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CALM: Market = Market::Dynamic { base_fee: 0, tip: 0 };

    #[test]
    fn a_bump_raises_both_fields_by_more_than_a_tenth_even_from_zero() {
        for fee in [0, 1, 7, 9, 10, 1_000_000_007] {
            let new = CALM.outbid(Fees { max_fee: fee, tip: Some(fee) }, u128::MAX).unwrap();
            assert!(new.max_fee * 10 > fee * 11 && new.tip.unwrap() * 10 > fee * 11, "{fee}");
            assert!(new.tip.unwrap() <= new.max_fee);
        }
    }

    #[test]
    fn a_bump_catches_up_with_a_spike_in_one_step_up_to_the_ceiling() {
        let old = Fees { max_fee: 100, tip: Some(8) };
        let spike = Market::Dynamic { base_fee: 1_000, tip: 5 };
        assert_eq!(spike.outbid(old, 9_000), Some(Fees { max_fee: 2_005, tip: Some(10) }));
        assert_eq!(spike.outbid(old, 1_500), Some(Fees { max_fee: 1_500, tip: Some(10) }));
        assert_eq!(spike.outbid(old, 999), None);
    }

    #[test]
    fn no_bump_is_signed_that_nodes_would_refuse_as_too_small() {
        assert_eq!(CALM.outbid(Fees { max_fee: 100, tip: Some(1) }, 105), None);
    }

    #[test]
    fn the_gas_margin_stays_within_what_a_block_and_a_transaction_may_hold() {
        assert_eq!(gas_limit(100_000, 30_000_000), 125_000);
        assert_eq!(gas_limit(16_000_000, 30_000_000), TRANSACTION_GAS_CAP);
        assert_eq!(gas_limit(29_000_000, 30_000_000), 30_000_000);
    }
}
