//! One URL: asks it once, and turns whatever comes back into a result or a clean error.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use alloy::primitives::U64;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Value, json};
use tokio::sync::Mutex;

use super::classify::{Refusal, classify};
use super::secret_url::SecretUrl;
use super::transport::{Broken, Reply, Transport};
use super::{ErrorKind, RpcError};

const LONGEST_MESSAGE: usize = 300;
const LONGEST_REST: Duration = Duration::from_secs(600);

pub(super) struct Endpoint {
    pub url: SecretUrl,
    transport: Transport,
    timeout: Duration,
    /// Whether it has shown the right chain id since it was last unreachable.
    vetted: AtomicBool,
    /// When a provider that asked us to stay away will have us back.
    resting_until: Mutex<Instant>,
}

#[derive(Deserialize)]
struct Envelope<'a> {
    #[serde(borrow, default, deserialize_with = "present")]
    result: Option<&'a RawValue>,
    error: Option<Value>,
}

/// Keeps `"result": null`, which is an answer, apart from no result at all.
fn present<'de, D: serde::Deserializer<'de>>(field: D) -> Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(field).map(Some)
}

impl Endpoint {
    pub(super) fn new(url: SecretUrl, timeout: Duration) -> Result<Self, RpcError> {
        let transport = Transport::new(&url).map_err(|Broken(cause)| {
            let message = format!("cannot set up a client for {url}: {}", url.scrub(&cause));
            RpcError::new(ErrorKind::BadUrl, message)
        })?;
        let resting_until = Mutex::new(Instant::now());
        Ok(Self { url, transport, timeout, vetted: AtomicBool::new(false), resting_until })
    }

    pub(super) async fn chain_id(&self) -> Result<u64, RpcError> {
        Ok(self.ask::<U64>("eth_chainId", &json!([])).await?.to())
    }

    pub(super) fn vet(&self, found: u64, expected: u64) -> Result<(), RpcError> {
        if found != expected {
            let message = format!(
                "{} serves chain {found}, not chain {expected}; every RPC URL must lead to one chain",
                self.url
            );
            return Err(RpcError::new(ErrorKind::WrongChain, message));
        }
        self.vetted.store(true, Ordering::Relaxed);
        Ok(())
    }

    pub(super) async fn request<T: DeserializeOwned>(
        &self,
        chain_id: u64,
        method: &str,
        params: &Value,
    ) -> Result<T, RpcError> {
        let rest = self.resting_until.lock().await.saturating_duration_since(Instant::now());
        if !rest.is_zero() {
            let kind = ErrorKind::Throttled { wait: Some(rest) };
            return Err(self.error(kind, method, "the provider has asked us to wait"));
        }
        if !self.vetted.load(Ordering::Relaxed) {
            self.vet(self.chain_id().await?, chain_id)?;
        }
        self.ask(method, params).await
    }

    async fn ask<T: DeserializeOwned>(&self, method: &str, params: &Value) -> Result<T, RpcError> {
        let request = json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params});
        let request = request.to_string();
        let exchange = self.transport.exchange(&self.url, &request);
        let outcome = match tokio::time::timeout(self.timeout, exchange).await {
            Ok(Ok(reply)) => self.read(method, &reply),
            Ok(Err(Broken(cause))) => {
                self.vetted.store(false, Ordering::Relaxed);
                let cause = format!("{cause}; check that the node runs, and the RPC URL");
                Err(self.error(ErrorKind::Unreachable, method, &cause))
            }
            Err(_) => {
                let cause = format!("no reply within {:?}", self.timeout);
                Err(self.error(ErrorKind::TimedOut, method, &cause))
            }
        };
        let label = outcome.as_ref().map_or_else(|error| label(&error.kind), |_| "ok");
        let endpoint = self.url.to_string();
        metrics::counter!("proofmark_rpc_requests_total", "endpoint" => endpoint, "outcome" => label)
            .increment(1);
        match outcome {
            Err(RpcError { kind: ErrorKind::Throttled { wait: Some(wait) }, message }) => {
                *self.resting_until.lock().await = Instant::now() + wait.min(LONGEST_REST);
                Err(RpcError::new(ErrorKind::Throttled { wait: Some(wait) }, message))
            }
            outcome => outcome,
        }
    }

    fn read<T: DeserializeOwned>(&self, method: &str, reply: &Reply) -> Result<T, RpcError> {
        let mut refusal = Refusal {
            method,
            status: reply.status,
            retry_after: reply.retry_after,
            ..Refusal::default()
        };
        let (error, text);
        match serde_json::from_slice(&reply.body) {
            Ok(Envelope { error: Some(found), .. }) => {
                error = found;
                refusal.code = error["code"].as_i64();
                refusal.message = error["message"].as_str().or(error.as_str()).unwrap_or_default();
                refusal.data = error.get("data");
            }
            Ok(Envelope { result: Some(result), .. }) if reply.status.unwrap_or(200) < 300 => {
                return serde_json::from_str(result.get()).map_err(|cause| {
                    self.error(ErrorKind::Malformed, method, &format!("unusable reply: {cause}"))
                });
            }
            _ => {
                text = String::from_utf8_lossy(&reply.body);
                refusal.message = &text;
            }
        }
        Err(match classify(&refusal) {
            ErrorKind::Reverted(mut revert) => {
                revert.reason = self.tidy(&revert.reason);
                let message = format!("the contract refused: {revert}");
                RpcError::new(ErrorKind::Reverted(revert), message)
            }
            kind => {
                let source = match (refusal.code, refusal.status) {
                    (Some(code), _) => format!("error {code}"),
                    (None, Some(200) | None) => "not a JSON-RPC reply".to_owned(),
                    (None, Some(status)) => format!("HTTP {status}"),
                };
                self.error(kind, method, &format!("{source}: {}", refusal.message))
            }
        })
    }

    fn error(&self, kind: ErrorKind, method: &str, cause: &str) -> RpcError {
        RpcError::new(kind, format!("{method} at {} failed: {}", self.url, self.tidy(cause)))
    }

    /// Makes another party's text fit for one line of a log. Cutting comes last: it could halve a key.
    fn tidy(&self, text: &str) -> String {
        let clean = self.url.scrub(text);
        clean.chars().map(|c| if c.is_control() { ' ' } else { c }).take(LONGEST_MESSAGE).collect()
    }
}

fn label(kind: &ErrorKind) -> &'static str {
    match kind {
        ErrorKind::Throttled { .. } => "throttled",
        ErrorKind::TimedOut => "timed_out",
        ErrorKind::Unreachable | ErrorKind::Unavailable => "unavailable",
        _ => "refused",
    }
}
