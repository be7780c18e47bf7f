//! The built binary, end to end, on real anvil and Postgres.
#![allow(clippy::unwrap_used)]

mod challenges;
mod committee;
mod compliance;
mod deploy;
mod dev;
mod faults;
mod holders;
mod owners;
mod proofs;
mod samples;
mod support;
