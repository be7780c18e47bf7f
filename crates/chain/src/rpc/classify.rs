//! Reads the meaning out of a refusal.
//!
//! Words come before codes, because one code can mean many things: -32005 stands for too many
//! results, too wide a range, throttling and a disabled method.

use std::time::Duration;

use alloy::primitives::Bytes;
use serde_json::Value;

use super::ErrorKind;
use crate::Revert;

/// All that a node told us when it refused a request.
#[derive(Debug, Default)]
pub(super) struct Refusal<'a> {
    pub method: &'a str,
    pub status: Option<u16>,
    pub retry_after: Option<Duration>,
    pub code: Option<i64>,
    pub message: &'a str,
    pub data: Option<&'a Value>,
}

const REVERTED: &[&str] = &[
    "revert",
    "evm error",
    "vm execution error",
    "invalid opcode",
    "invalid jump",
    "out of gas",
    "gas required exceeds",
];

const THROTTLED: &[&str] = &[
    "rate limit",
    "rate exceeded",
    "too many requests",
    "compute units",
    "request limit",
    "request count exceeded",
    "credits limited to",
    "over capacity",
    "payment required",
];

const TOO_LARGE: &[&str] = &[
    "block range",
    "blocks distance",
    "max range",
    "range limit",
    "is limited to a",
    "exceeds limit",
    "limit exceeded",
    "max results",
    "returned more than",
    "too many logs",
    "response size",
    "too large",
    "too big",
    "timed out",
    "query timeout",
];

/// In order: "replacement transaction underpriced" must be tried before "underpriced".
const PHRASES: &[(ErrorKind, &[&str])] = &[
    (
        ErrorKind::AlreadyKnown,
        &["already known", "alreadyknown", "already imported", "with same hash"],
    ),
    (
        ErrorKind::ReplacementUnderpriced,
        &["replacement transaction", "could not replace", "replacementnotallowed"],
    ),
    (ErrorKind::NonceTooLow, &["nonce too low", "oldnonce"]),
    (ErrorKind::NonceTooHigh, &["nonce too high", "noncegap"]),
    (
        ErrorKind::Underpriced,
        &[
            "underpriced",
            "fee too low",
            "feetoolow",
            "price below",
            "below configured minimum",
            "below current base fee",
            "less than block base fee",
        ],
    ),
    (ErrorKind::FeeAboveNodeCap, &["exceeds the configured cap"]),
    (
        ErrorKind::InsufficientFunds,
        &["insufficient funds", "insufficientfunds", "exceeds account balance"],
    ),
    (ErrorKind::NoFinalizedTag, &["finalized block not found", "finalized header not found"]),
    (ErrorKind::HistoryPruned, &["pruned", "missing trie node", "historical state"]),
    (
        ErrorKind::UnknownBlock,
        &[
            "beyond current head",
            "unknown block",
            "header not found",
            "header for hash not found",
            "block not found",
            "could not be found",
            "resource not found",
            "blockoutofrange",
        ],
    ),
    (ErrorKind::Unavailable, &["indexing is in progress", "no backend", "pool is full"]),
];

pub(super) fn classify(refusal: &Refusal<'_>) -> ErrorKind {
    let text = refusal.message.to_lowercase();
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| text.contains(phrase));
    let (status, code) = (refusal.status.unwrap_or(200), refusal.code.unwrap_or(0));

    // First, since a contract chooses the words of its revert and could mimic any of the rest.
    let executes = matches!(refusal.method, "eth_call" | "eth_estimateGas");
    if executes && refusal.code.is_some() && (code == 3 || says(REVERTED)) {
        return ErrorKind::Reverted(revert(refusal));
    }
    if says(THROTTLED) || matches!(status, 402 | 429) || matches!(code, 402 | 429) {
        return ErrorKind::Throttled { wait: wait(refusal, &text) };
    }
    // Besu's wording is the tail of other nodes' "unknown transaction".
    if text.starts_with("known transaction") {
        return ErrorKind::AlreadyKnown;
    }
    if let Some((kind, _)) = PHRASES.iter().find(|(_, phrases)| says(phrases)) {
        return kind.clone();
    }
    if refusal.method == "eth_getBlockByNumber" && says(&["finalized", "invalid block tag"]) {
        return ErrorKind::NoFinalizedTag;
    }
    if refusal.method == "eth_getLogs" && (says(TOO_LARGE) || status == 413) {
        return ErrorKind::RangeTooLarge { hint: range_hint(&text) };
    }
    match (status, code) {
        (401 | 403, _) => ErrorKind::Unauthorized,
        (_, -32005) => ErrorKind::Throttled { wait: wait(refusal, &text) },
        (_, 4444) => ErrorKind::HistoryPruned,
        (_, -32601 | -32602) => ErrorKind::Unsupported,
        (408 | 504, _) => ErrorKind::TimedOut,
        _ if says(&["timed out", "timeout"]) => ErrorKind::TimedOut,
        (500.., _) | (_, -32603) => ErrorKind::Unavailable,
        (_, 0) => ErrorKind::Malformed,
        _ => ErrorKind::Other,
    }
}

fn revert(refusal: &Refusal<'_>) -> Revert {
    // Some providers wrap the node's error in their own; Nethermind puts a word before the bytes.
    let data = refusal.data.and_then(|data| {
        let text = [data, &data["data"], &data["originalError"]["data"]]
            .into_iter()
            .find_map(Value::as_str)?;
        text[text.find("0x")?..].parse::<Bytes>().ok()
    });
    match data {
        Some(data) => Revert::decode(data),
        None => Revert { name: None, reason: refusal.message.to_owned(), data: Bytes::new() },
    }
}

fn wait(refusal: &Refusal<'_>, text: &str) -> Option<Duration> {
    let in_data = || {
        let seconds = refusal.data?["rate"]["backoff_seconds"].as_f64()?;
        Duration::try_from_secs_f64(seconds).ok()
    };
    let in_words = || {
        let rest = ["retry in ", "reset in ", "try again in "]
            .into_iter()
            .find_map(|lead| Some(text.split_once(lead)?.1))?;
        let (digits, unit) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
        let milliseconds = match unit.trim_start().as_bytes() {
            [b'm', b's', ..] => 1,
            [b's', ..] => 1_000,
            [b'm', ..] => 60_000,
            _ => return None,
        };
        Some(Duration::from_millis(digits.parse::<u64>().ok()?.saturating_mul(milliseconds)))
    };
    refusal.retry_after.or_else(in_data).or_else(in_words).filter(|wait| !wait.is_zero())
}

/// A suggested range such as `[0x10, 0x1f]` or `16-31`, or else a stated limit in blocks.
fn range_hint(text: &str) -> Option<u64> {
    let after = |leads: &[&str]| leads.iter().find_map(|lead| Some(text.rsplit_once(lead)?.1));
    if let Some(rest) = after(&["should work", "this block range", "retry with the range"]) {
        let mut ends = numbers(rest);
        let (from, to) = (ends.next()?, ends.next()?);
        return to.checked_sub(from)?.checked_add(1);
    }
    if text.contains("logs matched") {
        return None;
    }
    let limits = [
        "is limited to a",
        "exceeds limit of",
        "max range",
        "max block range",
        "maximum block range",
        "range greater than",
        "blocks distance",
    ];
    numbers(&after(&limits)?.replace(',', "")).next().filter(|blocks| *blocks > 0)
}

fn numbers(text: &str) -> impl Iterator<Item = u64> {
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter_map(|word| {
        match word.strip_prefix("0x") {
            Some(digits) => u64::from_str_radix(digits, 16).ok(),
            None => word.parse().ok(),
        }
    })
}

#[cfg(test)]
mod tests;
