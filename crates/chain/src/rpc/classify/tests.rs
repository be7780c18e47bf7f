use serde_json::json;

use super::ErrorKind::*;
use super::*;

fn kind(method: &str, status: u16, code: i64, message: &str) -> ErrorKind {
    let code = (code != 0).then_some(code);
    classify(&Refusal { method, status: Some(status), code, message, ..Refusal::default() })
}

#[test]
fn every_wording_of_an_oversized_query_is_recognised_with_its_hint() {
    for (status, code, message, hint) in [
        (
            400,
            -32600,
            "up to a 10 block range. This block range should work: [0x10, 0x19]",
            Some(10),
        ),
        (
            200,
            -32602,
            "Log response size exceeded. this block range should work: [0x0, 0xff]",
            Some(256),
        ),
        (
            200,
            -32005,
            "query returned more than 10000 results. Try with this block range [0x1, 0xA].",
            Some(10),
        ),
        (200, -32005, "query returned more than 10000 results", None),
        (200, -32602, "range 20000 exceeds limit of 10000", Some(10_000)),
        (413, -32614, "eth_getLogs is limited to a 10,000 range", Some(10_000)),
        (413, -32614, "eth_getLogs is limited to a 5 range, upgrade", Some(5)),
        (200, -32600, "block range is too wide", None),
        (200, -32062, "Block range is too large", None),
        (200, -32000, "maximum [from, to] blocks distance: 10000", Some(10_000)),
        (200, -32047, "Invalid eth_getLogs request. Max range: 800", Some(800)),
        (200, -32602, "exceed maximum block range: 5000", Some(5_000)),
        (200, -32002, "request timed out", None),
        (200, -32003, "response too large", None),
        (200, -32602, "block range exceeds server limit", None),
        (200, -32602, "query returns too many logs", None),
        (200, -32602, "query exceeds max block range 100000", Some(100_000)),
        (200, -32602, "query exceeds max results 20000, retry with the range 100-149", Some(50)),
        (200, -32602, "query exceeds max results 20000, retry with the range 9-3", None),
        (200, -32008, "Response is too big", None),
        (200, -32005, "Too many logs requested. Max logs per response is 20000.", None),
        (200, -32005, "Requested range exceeds maximum RPC range limit", None),
        (200, -32005, "limit exceeded", None),
        (400, -32602, "block range greater than 2000 max", Some(2_000)),
        (500, -32020, "backend response too large", None),
        (200, -32000, "logs matched by query exceeds limit of 10000", None),
        (413, 0, "", None),
    ] {
        assert_eq!(kind("eth_getLogs", status, code, message), RangeTooLarge { hint }, "{message}");
    }
}

#[test]
fn throttling_is_never_taken_for_an_oversized_query() {
    for (status, code, message, seconds) in [
        (200, 429, "Your app has exceeded its compute units per second capacity", None),
        (429, 0, "Too Many Requests", None),
        (402, 402, "Payment Required", None),
        (200, -32005, "project ID request rate exceeded", None),
        (200, -32005, "daily request count exceeded, request rate limited", None),
        (200, -32005, "rate limit exceeded", None),
        (429, -32007, "15/second request limit reached", None),
        (200, -32012, "credits limited to 6000/sec", None),
        (429, -32090, "call rate limit exhausted, retry in 10s", Some(10)),
        (429, 0, "call rate limit exhausted, retry in 10m0s", Some(600)),
        (429, -32016, "over rate limit", None),
        (200, -32012, "over capacity", None),
        (200, -32000, "Public RPC Rate Limit Hit, limit will reset in 60 seconds", Some(60)),
    ] {
        let wait = seconds.map(Duration::from_secs);
        assert_eq!(kind("eth_getLogs", status, code, message), Throttled { wait }, "{message}");
    }
}

#[test]
fn a_wait_is_read_from_the_data_unless_it_is_zero_or_absurd() {
    for (seconds, wait) in [(30.0, Some(Duration::from_secs(30))), (0.0, None), (-1.0, None)] {
        let data = json!({"rate": {"backoff_seconds": seconds}});
        let refusal = Refusal { code: Some(-32005), data: Some(&data), ..Refusal::default() };
        assert_eq!(classify(&refusal), Throttled { wait });
    }
}

#[test]
fn missing_blocks_and_outages_are_told_apart() {
    for (status, code, message, expected) in [
        (200, -32602, "block range extends beyond current head block", UnknownBlock),
        (200, -32001, "12 could not be found", UnknownBlock),
        (200, -32000, "unknown block", UnknownBlock),
        (200, -32000, "finalized block not found", NoFinalizedTag),
        (200, -32000, "finalized header not found", NoFinalizedTag),
        (200, 4444, "Pruned history unavailable", HistoryPruned),
        (200, -32000, "transaction indexing is in progress", Unavailable),
        (503, -32011, "no backend is currently healthy to serve traffic", Unavailable),
        (502, 0, "<html>Bad Gateway</html>", Unavailable),
        (401, 0, "invalid project id", Unauthorized),
        (200, -32602, "Invalid params", Unsupported),
        (200, 0, "<html>Welcome</html>", Malformed),
        (200, -32000, "computer says no", Other),
    ] {
        assert_eq!(kind("eth_getLogs", status, code, message), expected, "{message}");
    }
}

#[test]
fn every_node_s_answer_to_a_transaction_is_recognised() {
    let table: [(ErrorKind, &[&str]); 8] = [
        (
            AlreadyKnown,
            &[
                "already known",
                "existing txn with same hash",
                "AlreadyKnown",
                "Known transaction",
                "transaction already imported",
            ],
        ),
        (
            ReplacementUnderpriced,
            &[
                "Replacement transaction underpriced",
                "could not replace existing tx",
                "ReplacementNotAllowed",
            ],
        ),
        (
            Underpriced,
            &[
                "transaction underpriced",
                "gas price below minimum",
                "fee too low",
                "FeeTooLow",
                "Gas price below configured minimum gas price",
                "below current base fee",
                "max fee per gas less than block base fee",
            ],
        ),
        (NonceTooLow, &["nonce too low: next nonce 5, tx nonce 4", "OldNonce", "Nonce too low"]),
        (NonceTooHigh, &["NonceGap", "nonce too high"]),
        (FeeAboveNodeCap, &["tx fee (1.20 ether) exceeds the configured cap (1.00 ether)"]),
        (InsufficientFunds, &["Insufficient funds for gas * price + value"]),
        (Unavailable, &["txpool is full"]),
    ];
    for (expected, messages) in table {
        for message in messages {
            assert_eq!(kind("eth_sendRawTransaction", 200, -32000, message), expected, "{message}");
        }
    }
}

#[test]
fn a_node_from_before_the_finalized_tag_is_recognised() {
    for message in ["'finalized' tag not supported on pre-merge network", "Invalid block tag"] {
        assert_eq!(kind("eth_getBlockByNumber", 200, -39001, message), NoFinalizedTag);
    }
}

#[test]
fn a_contract_cannot_pass_its_revert_off_as_throttling() {
    let found = kind("eth_estimateGas", 200, 3, "execution reverted: rate limit");
    assert!(matches!(found, Reverted(revert) if revert.reason.contains("rate limit")));
}

#[test]
fn revert_data_is_found_wherever_the_provider_put_it() {
    for data in [json!("0x12345678"), json!("Reverted 0x12345678"), json!({"data": "0x12345678"})] {
        let refusal =
            Refusal { method: "eth_call", code: Some(3), data: Some(&data), ..Refusal::default() };
        assert!(matches!(classify(&refusal), Reverted(revert) if revert.data.len() == 4));
    }
}
