//! The indexer against the real contracts on anvil, and a real Postgres.

#![allow(clippy::unwrap_used)]

mod differential;
mod eligibility;
mod faults;
mod operator;
mod registry;
mod reorgs;
mod replica;
mod replicas;
mod world;
