//! The attestor's settings, and what it is connected to.

use std::fmt;
use std::str::FromStr;

use alloy::primitives::{Address, U256};
use clap::value_parser;
use proofmark_chain::sender::SenderConfig;
use proofmark_chain::{Key, Rpc};

/// What an operator can tune.
#[derive(Debug, Clone, clap::Args)]
#[group(id = "attestor")]
#[command(next_help_heading = "Attestor")]
pub struct Config {
    /// Statements at which a batch is full
    #[arg(long, env = "PROOFMARK_BATCH_SIZE", default_value_t = Self::default().batch_size,
        value_parser = value_parser!(u32).range(1..=1000))]
    pub batch_size: u32,

    /// Milliseconds after which a batch leaves although it is not full
    #[arg(long, env = "PROOFMARK_BATCH_WAIT_MS", default_value_t = Self::default().batch_wait_ms)]
    pub batch_wait_ms: u64,

    /// Estimated gas at which a batch is full
    #[arg(long, env = "PROOFMARK_BATCH_GAS", default_value_t = Self::default().batch_gas)]
    pub batch_gas: u64,

    /// Waiting statements at which submissions get a 503
    #[arg(long, env = "PROOFMARK_MAX_QUEUE", default_value_t = Self::default().max_queue)]
    pub max_queue: u64,

    /// The most public inputs that a circuit may have
    #[arg(long, env = "PROOFMARK_MAX_INPUTS", default_value_t = Self::default().max_inputs)]
    pub max_inputs: usize,

    /// Threads that verify proofs; 0 is one for each core
    #[arg(long, env = "PROOFMARK_VERIFY_THREADS", default_value_t = Self::default().verify_threads)]
    pub verify_threads: usize,

    /// Milliseconds between reads of the registry's epoch, committee and logs
    #[arg(long, env = "PROOFMARK_REGISTRY_POLL_MS", default_value_t = Self::default().registry_poll_ms,
        value_parser = value_parser!(u64).range(10..=60_000))]
    pub registry_poll_ms: u64,

    /// Policies whose enrolments the attestor pays for: ids, or `all`
    #[arg(
        long = "sponsor-policy",
        env = "PROOFMARK_SPONSOR_POLICY",
        value_name = "ID",
        value_delimiter = ','
    )]
    pub sponsor_policies: Vec<Sponsored>,

    /// Enrolments paid for in a day for one nullifier
    #[arg(long, env = "PROOFMARK_ENROLLMENTS_PER_NULLIFIER",
        default_value_t = Self::default().enrollments_per_nullifier)]
    pub enrollments_per_nullifier: u32,

    /// Enrolment requests taken in an hour from one network address
    #[arg(long, env = "PROOFMARK_ENROLLMENTS_PER_CLIENT",
        default_value_t = Self::default().enrollments_per_client)]
    pub enrollments_per_client: u32,

    /// The most gas that one relayed enrolment may need
    #[arg(long, env = "PROOFMARK_MAX_ENROLLMENT_GAS",
        default_value_t = Self::default().max_enrollment_gas)]
    pub max_enrollment_gas: u64,

    /// Another committee member, as https://API_KEY@host; its key needs the `sign` scope
    #[arg(
        long = "peer",
        env = "PROOFMARK_PEER",
        value_name = "URL",
        value_delimiter = ',',
        hide_env_values = true
    )]
    pub peers: Vec<SecretUrl>,

    /// Milliseconds that a member has to verify and sign a batch
    #[arg(long, env = "PROOFMARK_PEER_TIMEOUT_MS", default_value_t = Self::default().peer_timeout_ms)]
    pub peer_timeout_ms: u64,

    /// Redis, through which replicas share verdicts
    #[arg(long, env = "PROOFMARK_REDIS_URL", value_name = "URL", hide_env_values = true)]
    pub redis_url: Option<SecretUrl>,

    /// Verdicts kept in each process
    #[arg(long, env = "PROOFMARK_VERDICT_CACHE_ENTRIES",
        default_value_t = Self::default().verdict_cache_entries)]
    pub verdict_cache_entries: u64,

    /// Seconds for which a verdict is kept
    #[arg(long, env = "PROOFMARK_VERDICT_CACHE_TTL_SECS",
        default_value_t = Self::default().verdict_cache_ttl_secs,
        value_parser = value_parser!(u64).range(1..=31_536_000))]
    pub verdict_cache_ttl_secs: u64,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            batch_size: 256,
            batch_wait_ms: 1_000,
            batch_gas: 8_000_000,
            max_queue: 100_000,
            max_inputs: 4_096,
            verify_threads: 0,
            registry_poll_ms: 1_000,
            sponsor_policies: Vec::new(),
            enrollments_per_nullifier: 3,
            enrollments_per_client: 60,
            max_enrollment_gas: 600_000,
            peers: Vec::new(),
            peer_timeout_ms: 30_000,
            redis_url: None,
            verdict_cache_entries: 100_000,
            verdict_cache_ttl_secs: 3_600,
        }
    }
}

/// What the attestor works with. Replicas share all of it; committee members share only the chain.
#[derive(Clone)]
pub struct Setup {
    /// Where the queue and the proofs are kept.
    pub database_url: String,
    /// The chain.
    pub rpc: Rpc,
    /// Signs batches and pays for transactions.
    pub key: Key,
    /// How transactions are sent.
    pub sender: SenderConfig,
    /// The `ProofRegistry`.
    pub registry: Address,
    /// The `Eligibility` contract, without which no enrolment is relayed.
    pub eligibility: Option<Address>,
    /// A block no later than the registry's deployment.
    pub deployment_block: u64,
}

/// Whose enrolments the operator pays for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sponsored {
    /// Every policy. Anyone can create one, so this suits only a development chain.
    All,
    /// One policy.
    Policy(U256),
}

impl FromStr for Sponsored {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim() {
            "all" => Some(Self::All),
            "" => None,
            id => id.parse().ok().map(Self::Policy),
        }
        .ok_or("give a policy id, such as 1, or `all`")
    }
}

/// A URL that holds a credential, and is therefore never printed.
#[derive(Clone)]
pub struct SecretUrl(pub(crate) String);

impl From<String> for SecretUrl {
    fn from(url: String) -> Self {
        Self(url)
    }
}

impl fmt::Debug for SecretUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SecretUrl(..)")
    }
}
