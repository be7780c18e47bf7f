//! Postgres connections, migrations and leader election.
//!
//! A service [`connect`]s to a schema of its own and [`migrate`]s it. Work that only one replica may
//! do runs under [`lead`], and writes through the [`Lease`] that it is handed.

mod lease;
mod pool;

pub use lease::{Lease, LeaseError, lead};
pub use pool::{DatabaseError, connect, migrate};
