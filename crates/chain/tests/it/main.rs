//! The client, the contracts' helpers and the sender, against real anvil and Postgres.

#![allow(clippy::unwrap_used)]

mod contracts;
mod keys;
mod rpc;
mod sender_faults;
mod sender_queue;
mod sender_recovery;
mod stack;
