//! The attestor: it verifies proofs off chain, and sees that their statements reach the registry.
//!
//! A proof arrives in `http`, gets its verdict in `verify`, and is made durable by `intake` before the
//! client is told 202. From there it is the leader's work, whichever replica that is: `posting` cuts
//! the queue into batches, has `committee` gather signatures, and hands each batch to the transaction
//! sender. `settle` copies the sender's progress back, in both directions, and `status` reads it.
//!
//! `enrollment` relays a wallet's enrolment behind its statement. `guard` follows the registry's logs,
//! and answers challenges with the proofs that were kept. All state is in Postgres, behind `store`.

#[doc(hidden)]
pub mod bench;
mod circuits;
mod committee;
mod config;
mod enrollment;
mod error;
mod guard;
mod http;
mod intake;
mod operator;
mod pace;
mod posting;
mod readiness;
mod registry;
mod role;
mod settle;
mod statement;
mod status;
mod store;
mod verify;

pub use config::{Config, SecretUrl, Setup, Sponsored};
pub use error::Error;
pub use operator::{Backlog, Reposted, backlog, clear_verdicts, repost};
use role::Attestor;
pub use role::{routes, start};
