//! The attestor, served in this process, against real anvil, Postgres and Redis.

#![allow(clippy::unwrap_used)]

mod access;
mod chain;
mod challenges;
mod client;
mod committee;
mod enrollment;
mod faults;
mod formats;
mod limits;
mod member;
mod routes;
mod submission;
