//! Settings, and the deployment that a mirror is of.

use std::time::Duration;

use alloy::primitives::Address;
use clap::{Args, Command, FromArgMatches, value_parser};
use proofmark_chain::is_local_chain;

const LOCAL_POLL: Duration = Duration::from_millis(200);
const PUBLIC_POLL: Duration = Duration::from_secs(1);
const PUBLIC_MAX_HEAD_AGE_SECS: u64 = 120;

/// The contracts to mirror.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Contracts {
    /// The `ProofRegistry`.
    pub registry: Address,
    /// The `Eligibility` that rests on it.
    pub eligibility: Address,
    /// The block that deployed the registry, or any earlier one.
    pub first_block: u64,
}

/// The indexer's settings. It has no `Debug`, since a database URL holds a password.
#[derive(Clone, Args)]
#[group(id = "indexer")]
#[command(next_help_heading = "Indexer")]
#[non_exhaustive]
pub struct Config {
    /// Only answer queries: never migrate or follow. The database may then be a standby
    #[arg(long, env = "PROOFMARK_INDEX_QUERY_ONLY")]
    pub index_query_only: bool,

    /// Answer queries from this Postgres standby, and leave the primary to the follower
    #[arg(long, env = "PROOFMARK_INDEX_STANDBY_URL", hide_env_values = true, value_name = "URL")]
    pub index_standby_url: Option<String>,

    /// How often to ask for the chain's head [default: 1000; on a local chain 200]
    #[arg(long, env = "PROOFMARK_INDEX_POLL_MS", value_name = "MS",
          value_parser = value_parser!(u64).range(10..=3_600_000))]
    pub index_poll_ms: Option<u64>,

    /// How many recent blocks are read by hash, and so how deep a reorg can be unwound
    #[arg(long, env = "PROOFMARK_INDEX_REORG_WINDOW", value_name = "BLOCKS", default_value_t = 256,
          value_parser = value_parser!(u64).range(1..=100_000))]
    pub index_reorg_window: u64,

    /// How far below the head a block is final, if the node has no `finalized` tag
    #[arg(long, env = "PROOFMARK_INDEX_FINALITY_DEPTH", value_name = "BLOCKS",
          default_value_t = 64, value_parser = value_parser!(u64).range(1..))]
    pub index_finality_depth: u64,

    /// The most blocks to ask for in one eth_getLogs
    #[arg(long, env = "PROOFMARK_INDEX_MAX_RANGE", value_name = "BLOCKS", default_value_t = 10_000,
          value_parser = value_parser!(u64).range(1..=100_000_000))]
    pub index_max_range: u64,

    /// Answer 503 when the mirror is further behind the node than this
    #[arg(long, env = "PROOFMARK_INDEX_MAX_LAG", value_name = "BLOCKS", default_value_t = 32)]
    pub index_max_lag: u64,

    /// Answer 503 when the mirror was last seen to match the chain longer ago than this
    #[arg(long, env = "PROOFMARK_INDEX_MAX_SILENCE_SECS", value_name = "SECONDS",
          default_value_t = 30, value_parser = value_parser!(u64).range(2..))]
    pub index_max_silence_secs: u64,

    /// Answer 503 when the newest block is older than this; 0 never does [default: 120; on a local chain 0]
    #[arg(long, env = "PROOFMARK_INDEX_MAX_HEAD_AGE_SECS", value_name = "SECONDS")]
    pub index_max_head_age_secs: Option<u64>,

    /// How long `?min_block=` waits for its block
    #[arg(long, env = "PROOFMARK_INDEX_MIN_BLOCK_WAIT_MS", value_name = "MS",
          default_value_t = 5_000, value_parser = value_parser!(u64).range(..=60_000))]
    pub index_min_block_wait_ms: u64,

    /// Connections for eligibility look-ups, and as many again for other queries
    #[arg(long, env = "PROOFMARK_INDEX_CONNECTIONS", value_name = "COUNT", default_value_t = 4,
          value_parser = value_parser!(u32).range(1..=256))]
    pub index_connections: u32,
}

impl Default for Config {
    /// The flags' defaults, whatever the environment holds.
    fn default() -> Self {
        let flags = Self::augment_args(Command::new("indexer")).mut_args(|flag| flag.env(None));
        Self::from_arg_matches(&flags.get_matches_from(["indexer"]))
            .expect("every flag has a default")
    }
}

impl Config {
    pub(crate) fn poll_interval(&self, chain_id: u64) -> Duration {
        let usual = if is_local_chain(chain_id) { LOCAL_POLL } else { PUBLIC_POLL };
        self.index_poll_ms.map_or(usual, Duration::from_millis)
    }

    /// A local chain mines on demand, so there an old head is no sign of trouble.
    pub(crate) fn max_head_age_secs(&self, chain_id: u64) -> Option<u64> {
        let usual = if is_local_chain(chain_id) { 0 } else { PUBLIC_MAX_HEAD_AGE_SECS };
        Some(self.index_max_head_age_secs.unwrap_or(usual)).filter(|seconds| *seconds > 0)
    }
}

/// What a mirror is bound to. Its rows mean nothing for any other chain or contracts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Source {
    pub(crate) chain_id: u64,
    pub(crate) registry: Address,
    pub(crate) eligibility: Address,
}

impl Source {
    pub(crate) fn new(chain_id: u64, contracts: &Contracts) -> Self {
        Self { chain_id, registry: contracts.registry, eligibility: contracts.eligibility }
    }

    pub(crate) fn addresses(&self) -> [Address; 2] {
        [self.registry, self.eligibility]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_head_is_a_fault_only_on_a_public_chain() {
        let mut config = Config::default();
        assert_eq!(config.max_head_age_secs(31337), None);
        assert_eq!(config.max_head_age_secs(1), Some(120));
        config.index_max_head_age_secs = Some(0);
        assert_eq!(config.max_head_age_secs(1), None);
    }
}
