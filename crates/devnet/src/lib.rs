//! Starts a private anvil and Postgres.
