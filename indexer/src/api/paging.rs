//! Cursors and page sizes. A cursor is the key of the first row of its page, so that rows which
//! arrive between two requests shift nothing.

use std::fmt::{self, Display};
use std::str::FromStr;

use proofmark_service::ApiError;
use serde::Deserialize;
use utoipa::IntoParams;

const USUAL_LIMIT: u32 = 100;
const MAX_LIMIT: u32 = 1_000;

#[derive(Debug, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Paging {
    /// The `next_cursor` of the page before.
    pub(super) cursor: Option<String>,
    /// How many to return.
    #[param(minimum = 1, maximum = 1000, default = 100)]
    pub(super) limit: Option<u32>,
}

/// The rows to fetch for one page.
pub(super) struct Page<K> {
    pub(super) first: K,
    limit: u32,
}

/// A log's place, and a position within that log.
#[derive(Debug, Clone, Copy)]
pub(super) struct Ordinal(pub(super) (i64, i64));

impl Paging {
    /// `start` is a key that comes before, or is, the first of the list.
    pub(super) fn page<K: FromStr>(&self, start: K) -> Result<Page<K>, ApiError> {
        Page::new(self.cursor.as_deref(), start, limit(self.limit)?)
    }
}

pub(super) fn limit(asked: Option<u32>) -> Result<u32, ApiError> {
    within("limit", asked.unwrap_or(USUAL_LIMIT), MAX_LIMIT)
}

pub(super) fn within(field: &'static str, value: u32, most: u32) -> Result<u32, ApiError> {
    if (1..=most).contains(&value) {
        return Ok(value);
    }
    let message = format!("`{field}` must be from 1 to {most}.");
    Err(ApiError::bad_request("invalid_query", message).field(field))
}

impl<K: FromStr> Page<K> {
    pub(super) fn new(cursor: Option<&str>, start: K, limit: u32) -> Result<Self, ApiError> {
        let first = cursor.map_or(Ok(start), str::parse).map_err(|_| {
            let message = "The cursor is not a `next_cursor` that this route returned.";
            ApiError::bad_request("invalid_cursor", message).field("cursor")
        })?;
        Ok(Self { first, limit })
    }

    /// One more than the page holds: that one shows whether there is a next page, and where.
    pub(super) fn fetch(&self) -> i64 {
        i64::from(self.limit) + 1
    }

    /// Cuts the fetched rows to the page, and returns the next cursor.
    pub(super) fn cut<T, C: Display>(
        &self,
        rows: &mut Vec<T>,
        key: impl Fn(&T) -> C,
    ) -> Option<String> {
        let next = rows.get(self.limit as usize).map(|row| key(row).to_string());
        rows.truncate(self.limit as usize);
        next
    }
}

impl Display for Ordinal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (place, ordinal) = self.0;
        write!(formatter, "{place}.{ordinal}")
    }
}

impl FromStr for Ordinal {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (place, ordinal) = text.split_once('.').unwrap_or_default();
        Ok(Self((place.parse()?, ordinal.parse()?)))
    }
}
