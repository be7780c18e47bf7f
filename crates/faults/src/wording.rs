//! Refusals, as real providers word them.

use axum::http::StatusCode;

use crate::relay::Reply;

/// Whose words refuse a log range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// HTTP 400, with a range that would work.
    Alchemy,
    /// Code -32005, which also means throttling, with a range that would work.
    Infura,
    /// HTTP 413, with the limit.
    QuickNode,
    /// A range that would work, in decimal.
    Reth,
    /// Code -32005, and no hint.
    Besu,
    /// A hint that repeats the refused range.
    RepeatsRange,
    /// Words and a code that no client knows.
    Unknown,
}

impl Wording {
    /// Every wording.
    pub const ALL: [Self; 7] = [
        Self::Alchemy,
        Self::Infura,
        Self::QuickNode,
        Self::Reth,
        Self::Besu,
        Self::RepeatsRange,
        Self::Unknown,
    ];

    pub(crate) fn refuse(self, from: u64, to: u64, limit: u64) -> Reply {
        let last = from.saturating_add(limit.saturating_sub(1));
        let range = format!("[{from:#x}, {last:#x}]");
        let retry =
            |end| format!("query exceeds max results 20000, retry with the range {from}-{end}");
        match self {
            Self::Alchemy => Reply::error(-32600, format!("this block range should work: {range}"))
                .with_status(StatusCode::BAD_REQUEST),
            Self::Infura => Reply::error(
                -32005,
                format!(
                    "query returned more than 10000 results. Try with this block range {range}."
                ),
            ),
            Self::QuickNode => {
                Reply::error(-32614, format!("eth_getLogs is limited to a {limit} range"))
                    .with_status(StatusCode::PAYLOAD_TOO_LARGE)
            }
            Self::Reth => Reply::error(-32602, retry(last)),
            Self::Besu => Reply::error(-32005, "Requested range exceeds maximum RPC range limit"),
            Self::RepeatsRange => Reply::error(-32602, retry(to)),
            Self::Unknown => Reply::error(-39999, "that is more than we care to look through"),
        }
    }
}

pub(crate) fn throttle(draw: u32) -> Reply {
    match draw % 4 {
        0 => Reply::Text(StatusCode::TOO_MANY_REQUESTS, "Too Many Requests"),
        1 => Reply::error(-32005, "project ID request rate exceeded"),
        2 => Reply::error(429, "Your app has exceeded its compute units per second capacity"),
        _ => Reply::error(-32012, "credits limited to 6000/sec")
            .with_status(StatusCode::TOO_MANY_REQUESTS),
    }
}
