//! The operator's settings.

use std::time::Duration;

use alloy::primitives::U256;
use clap::value_parser;

/// Limits and pace of a sender.
#[derive(Debug, Clone, PartialEq, clap::Args)]
#[command(next_help_heading = "Sending transactions")]
pub struct SenderConfig {
    /// The most to offer for a unit of gas; above it, transactions wait
    #[arg(long, env = "PROOFMARK_MAX_FEE_GWEI", value_parser = amount)]
    #[arg(value_name = "GWEI", default_value_t = Self::default().max_fee_gwei)]
    pub max_fee_gwei: f64,

    /// The most that an account may spend on fees in any 24 hours [default: no cap]
    #[arg(long, env = "PROOFMARK_DAILY_SPEND_CAP_ETH", value_parser = amount, value_name = "ETH")]
    pub daily_spend_cap_eth: Option<f64>,

    /// The balance kept back for answers to challenges; below it, other jobs wait
    #[arg(long, env = "PROOFMARK_MIN_BALANCE_ETH", value_parser = amount)]
    #[arg(value_name = "ETH", default_value_t = Self::default().min_balance_eth)]
    pub min_balance_eth: f64,

    /// How many blocks, its own included, make a transaction confirmed
    #[arg(long, env = "PROOFMARK_CONFIRMATIONS", value_parser = value_parser!(u64).range(1..))]
    #[arg(value_name = "BLOCKS", default_value_t = Self::default().confirmations)]
    pub confirmations: u64,

    /// How deep a block must be to count as final, on a node without the `finalized` tag
    #[arg(long, env = "PROOFMARK_SEND_FINALITY_DEPTH")]
    #[arg(value_name = "BLOCKS", default_value_t = Self::default().send_finality_depth)]
    pub send_finality_depth: u64,

    /// How many transactions of an account may await a block at once
    #[arg(long, env = "PROOFMARK_MAX_IN_FLIGHT", value_parser = value_parser!(u16).range(1..=256))]
    #[arg(value_name = "COUNT", default_value_t = Self::default().max_in_flight)]
    pub max_in_flight: u16,

    /// How long a transaction may be passed over before its fees are raised
    #[arg(long, env = "PROOFMARK_BUMP_AFTER_SECS", value_parser = value_parser!(u64).range(1..))]
    #[arg(value_name = "SECONDS", default_value_t = Self::default().bump_after_secs)]
    pub bump_after_secs: u64,

    /// How often to look at the chain while a transaction is not final
    #[arg(long, env = "PROOFMARK_SEND_POLL_MS", value_parser = value_parser!(u64).range(10..=10_000))]
    #[arg(value_name = "MS", default_value_t = Self::default().send_poll_ms)]
    pub send_poll_ms: u64,
}

impl Default for SenderConfig {
    fn default() -> Self {
        Self {
            max_fee_gwei: 500.0,
            daily_spend_cap_eth: None,
            min_balance_eth: 0.02,
            confirmations: 2,
            send_finality_depth: 128,
            max_in_flight: 16,
            bump_after_secs: 30,
            send_poll_ms: 1_000,
        }
    }
}

impl SenderConfig {
    pub(super) fn fee_ceiling(&self) -> u128 {
        (self.max_fee_gwei * 1e9).round() as u128
    }

    pub(super) fn daily_cap(&self) -> Option<U256> {
        self.daily_spend_cap_eth.map(wei)
    }

    pub(super) fn min_balance(&self) -> U256 {
        wei(self.min_balance_eth)
    }

    pub(super) fn poll(&self) -> Duration {
        Duration::from_millis(self.send_poll_ms)
    }

    pub(super) fn bump_after(&self) -> Duration {
        Duration::from_secs(self.bump_after_secs)
    }

    pub(super) fn resend_after(&self) -> Duration {
        self.poll() * 3
    }

    /// How long a node may lag or fail before we take it as more than a hiccup.
    pub(super) fn patience(&self) -> Duration {
        self.poll() * 10
    }
}

fn wei(ether: f64) -> U256 {
    U256::from((ether * 1e18).round() as u128)
}

fn amount(text: &str) -> Result<f64, &'static str> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite() && *number >= 0.0);
    number.ok_or("expected a number that is not negative, such as 0.5")
}
