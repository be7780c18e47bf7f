//! Checks what the committee posts, and challenges what it cannot back with a proof.
//!
//! Each round, `scan` reads the registry's new logs. For every statement that can still be challenged,
//! `evidence` asks the attestors for its proof and verifies that against the key on chain; `decision`
//! says whether to wait or to challenge, within the `budget`. `settle` resolves challenges that went
//! unanswered, and ends the passes of struck statements.
//!
//! The watcher stores nothing and trusts no attestor or indexer: all that it needs after a restart,
//! its spending included, is on chain.

mod budget;
mod decision;
mod evidence;
mod examine;
mod scan;
mod settle;
mod watcher;

use std::time::Duration;

use alloy::primitives::{Address, B256, U256};
use proofmark_chain::{KeyError, RpcError, SendError};
use url::Url;

pub use watcher::{Round, Watcher};

/// What to watch, and how much to risk.
#[derive(Debug, Clone)]
pub struct Config {
    /// The registry.
    pub registry: Address,
    /// The Eligibility contract whose passes to end, if any.
    pub eligibility: Option<Address>,
    /// The block of the deployment.
    pub start_block: u64,
    /// Where to ask for proofs: the committee's attestors.
    pub attestors: Vec<Url>,
    /// The most wei to have in bonds that were posted in the last 24 hours and not won back.
    pub budget: U256,
    /// How long a proof may be unavailable before it counts as withheld.
    pub grace: Duration,
}

/// Why a round, or a part of one, failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The key may not be used on this chain.
    #[error(transparent)]
    Key(#[from] KeyError),
    /// The node failed.
    #[error(transparent)]
    Rpc(#[from] RpcError),
    /// A transaction failed.
    #[error(transparent)]
    Send(#[from] SendError),
    /// The node returned something else than the circuit's key.
    #[error("the node gave a wrong key for circuit {0}")]
    WrongKey(B256),
    /// The HTTP client could not be made.
    #[error(transparent)]
    Http(#[from] reqwest::Error),
}
