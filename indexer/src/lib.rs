//! Mirrors the contracts into Postgres and answers queries.
