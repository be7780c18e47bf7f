//! The issuer over HTTP, on real Postgres and anvil.
#![allow(clippy::unwrap_used)]

mod access;
mod applicant;
mod cases;
mod concurrency;
mod credentials;
mod disclosure;
mod lists;
mod privacy;
mod revocations;
mod screening;
mod sign_in;
mod world;
