//! Runs the binary as a user would.

mod dev;
mod http;
mod process;

use std::time::{Duration, Instant};

use alloy::primitives::U256;
use alloy::sol_types::SolCall;
pub(crate) use dev::Dev;
pub(crate) use http::Http;
pub(crate) use process::{Cli, Daemon};
use proofmark_chain::{BlockId, Key, Rpc};
use proofmark_proofs::simulate::Simulator;
use serde_json::{Value, json};

/// Polls until `probe` has a value. The deadline only keeps a broken test from hanging.
pub(crate) async fn eventually<T>(what: &str, mut probe: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(300);
    loop {
        if let Some(value) = probe().await {
            return value;
        }
        assert!(Instant::now() < deadline, "timed out waiting until {what}");
        tokio::time::sleep(Duration::from_millis(150)).await;
    }
}

/// One of anvil's funded accounts: its key in hex, and its address.
pub(crate) fn account(index: usize) -> (String, String) {
    let key = Key::development(index);
    (key.expose_hex(), key.address().to_string())
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

pub(crate) async fn read<C: SolCall>(rpc: &Rpc, contract: &Value, call: C) -> C::Return {
    rpc.call(text(contract).parse().unwrap(), &call, BlockId::latest()).await.unwrap()
}

/// The body of `POST /proofs` for statement number `n` of a simulated circuit with two inputs.
pub(crate) fn submission(key: &Simulator, n: u64, route: &str) -> Value {
    let files = key.prove(&[U256::from(n), U256::from(7)]);
    json!({
        "circuit_id": files.proof.circuit_id(),
        "proof": files.proof_json.parse::<Value>().unwrap(),
        "public_inputs": files.public_json.parse::<Value>().unwrap(),
        "route": route,
    })
}
