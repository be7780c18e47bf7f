//! The shared HTTP behaviour, on a real listener and a real Postgres.
#![allow(clippy::unwrap_used)]

mod api_keys;
mod listener;
