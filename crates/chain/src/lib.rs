//! Everything that talks to an EVM chain.
//!
//! Reads go through [`Rpc`], which fails over between endpoints and turns each node's own words
//! for a refusal into an [`ErrorKind`]. A write is a [`Call`] signed by a [`Key`]: a command sends
//! it with [`Rpc::send_and_wait`], and a service hands it to the durable [`sender`].
//!
//! [`deploy()`], [`digests`] and [`merkle`] know our own contracts, through [`bindings`].

mod deploy;
pub mod digests;
mod fees;
mod key;
pub mod merkle;
mod revert;
mod rpc;
mod send;
pub mod sender;
mod transaction;

pub use alloy::eips::BlockId;
pub use deploy::{DeployError, DeployPlan, Deployment, deploy, deploy_registry};
pub use key::{Key, KeyError, check_account, is_local_chain};
pub use proofmark_bindings as bindings;
pub use revert::Revert;
pub use rpc::{
    ErrorKind, Header, Log, LogRange, Receipt, RetryPolicy, Rpc, RpcError, RpcOptions, Wakeups,
    http_client,
};
pub use send::SendError;
pub use transaction::Call;
