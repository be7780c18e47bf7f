//! The sender's SQL. Every name carries its schema, since callers bring their own connections.

pub(super) mod accounts;
pub(super) mod blocks;
pub(super) mod nonces;
pub(super) mod queue;

use std::error::Error;
use std::str::FromStr;

use alloy::primitives::{Address, B256};
use sqlx::Row;
use sqlx::postgres::PgRow;

/// Heights, nonces and gas are far below 2^63; one that is not can only be "never".
fn bigint(number: u64) -> i64 {
    i64::try_from(number).unwrap_or(i64::MAX)
}

fn unsigned(row: &PgRow, column: &str) -> sqlx::Result<u64> {
    u64::try_from(row.try_get::<i64, _>(column)?).map_err(undecodable)
}

fn hash(row: &PgRow, column: &str) -> sqlx::Result<B256> {
    row.try_get::<[u8; 32], _>(column).map(B256::from)
}

fn address(row: &PgRow, column: &str) -> sqlx::Result<Address> {
    row.try_get::<[u8; 20], _>(column).map(Address::from)
}

/// Amounts of wei travel as decimal text.
fn amount<T: FromStr<Err: Error + Send + Sync + 'static>>(text: &str) -> sqlx::Result<T> {
    text.parse().map_err(undecodable)
}

fn undecodable(cause: impl Into<Box<dyn Error + Send + Sync>>) -> sqlx::Error {
    sqlx::Error::Decode(cause.into())
}
