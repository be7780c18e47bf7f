//! JSON-RPC over several endpoints.
//!
//! alloy's provider stack is not used: it drops the HTTP status of a refusal and retries every
//! -32005, also where that code means "ask for less".

mod classify;
mod endpoint;
mod error;
mod events;
mod methods;
mod retry;
mod secret_url;
mod transport;
mod types;
mod wakeups;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use futures_util::future::join_all;
use serde::de::DeserializeOwned;
use serde_json::Value;

use endpoint::Endpoint;
pub use error::{ErrorKind, RpcError};
pub use retry::RetryPolicy;
use secret_url::SecretUrl;
pub use transport::http_client;
pub(crate) use types::MinedTransaction;
pub use types::{Header, Log, LogRange, Receipt};
pub use wakeups::Wakeups;

/// How patient a client is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RpcOptions {
    /// How long one endpoint may take over one request.
    pub timeout: Duration,
    /// What happens when every endpoint has failed.
    pub retry: RetryPolicy,
}

impl Default for RpcOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(15), retry: RetryPolicy::default() }
    }
}

/// A client of one chain. It stays with one endpoint until that fails, then moves to the next.
#[derive(Clone)]
pub struct Rpc {
    endpoints: Arc<[Endpoint]>,
    preferred: Arc<AtomicUsize>,
    pin: Option<usize>,
    chain_id: u64,
    retry: RetryPolicy,
}

impl Rpc {
    /// Connects to `http`, `https`, `ws` or `wss` URLs; an entry may hold several, comma separated.
    ///
    /// One must answer, and all that answer must serve the same chain. The others are checked
    /// before their first use.
    pub async fn connect(urls: &[impl AsRef<str>]) -> Result<Self, RpcError> {
        Self::connect_with(urls, RpcOptions::default()).await
    }

    /// Like [`Rpc::connect`], with other time-outs and retries.
    pub async fn connect_with(
        urls: &[impl AsRef<str>],
        options: RpcOptions,
    ) -> Result<Self, RpcError> {
        let endpoints = parse_endpoints(urls, options.timeout)?;
        let (first, chain_id) = retrying(options.retry, || agree_on_chain(&endpoints)).await?;
        let preferred = Arc::new(AtomicUsize::new(first));
        Ok(Self { endpoints, preferred, pin: None, chain_id, retry: options.retry })
    }

    /// The id of the chain.
    pub fn chain_id(&self) -> u64 {
        self.chain_id
    }

    /// A view that asks only the endpoint now preferred, for questions whose answers must fit
    /// together. Its failures still move other views on to the next endpoint.
    pub fn pinned(&self) -> Self {
        Self { pin: Some(self.current()), ..self.clone() }
    }

    /// Prefers the next endpoint, because this one answers but lags.
    pub fn rotate(&self) {
        self.move_on_from(self.current());
    }

    /// Subscribes to new blocks. Without a WebSocket URL, waiting on the result is a plain sleep.
    pub fn new_heads(&self) -> Wakeups {
        let urls = self.endpoints.iter().map(|endpoint| endpoint.url.clone());
        Wakeups::subscribe(urls.filter(SecretUrl::is_websocket))
    }

    /// Makes any request, with failover and retries. It must be safe to repeat.
    pub async fn request<T: DeserializeOwned>(
        &self,
        method: &str,
        params: Value,
    ) -> Result<T, RpcError> {
        retrying(self.retry, || self.ask_each(method, &params)).await
    }

    /// A view that asks one endpoint once, so that a refusal proves that nothing happened.
    pub(crate) fn once(&self) -> Self {
        Self { retry: RetryPolicy { attempts: 1, ..self.retry }, ..self.pinned() }
    }

    async fn ask_each<T: DeserializeOwned>(
        &self,
        method: &str,
        params: &Value,
    ) -> Result<T, RpcError> {
        let mut index = self.current();
        let mut untried = if self.pin.is_some() { 0 } else { self.endpoints.len() - 1 };
        let mut outage = None;
        loop {
            let endpoint = &self.endpoints[index];
            // Boxed, since the WebSocket handshake would make every caller's future 25 KB larger.
            let error = match Box::pin(endpoint.request(self.chain_id, method, params)).await {
                Err(error) if error.kind.is_outage() || error.kind.is_local_to_endpoint() => error,
                answer => return answer,
            };
            tracing::debug!(%error, "an endpoint failed");
            // A missing method is no reason to leave an endpoint that serves the rest.
            if error.kind != ErrorKind::Unsupported {
                self.move_on_from(index);
            }
            if untried == 0 {
                // An endpoint that is only away for a while makes another pass worth the wait.
                return Err(outage
                    .filter(|_| error.kind != ErrorKind::Unsupported)
                    .unwrap_or(error));
            }
            outage = outage.or(error.kind.is_outage().then_some(error));
            untried -= 1;
            index = (index + 1) % self.endpoints.len();
        }
    }

    fn current(&self) -> usize {
        self.pin.unwrap_or_else(|| self.preferred.load(Ordering::Relaxed))
    }

    /// Many requests can fail on one endpoint together; only the first moves the preference.
    fn move_on_from(&self, index: usize) {
        let next = (index + 1) % self.endpoints.len();
        let _ = self.preferred.compare_exchange(index, next, Ordering::Relaxed, Ordering::Relaxed);
    }
}

impl fmt::Debug for Rpc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hosts: Vec<String> = self.endpoints.iter().map(|each| each.url.to_string()).collect();
        f.debug_struct("Rpc").field("chain_id", &self.chain_id).field("endpoints", &hosts).finish()
    }
}

fn parse_endpoints(
    urls: &[impl AsRef<str>],
    timeout: Duration,
) -> Result<Arc<[Endpoint]>, RpcError> {
    let texts = urls.iter().flat_map(|entry| entry.as_ref().split(',')).map(str::trim);
    let endpoints = texts.filter(|text| !text.is_empty()).zip(1..).map(|(text, position)| {
        let url = SecretUrl::parse(text).ok_or_else(|| {
            let form = "it must start with http://, https://, ws:// or wss:// and name a host";
            RpcError::new(ErrorKind::BadUrl, format!("RPC URL {position} is unusable: {form}"))
        })?;
        Endpoint::new(url, timeout)
    });
    endpoints.collect()
}

/// The first endpoint that answers, and the chain that all who answer serve.
async fn agree_on_chain(endpoints: &[Endpoint]) -> Result<(usize, u64), RpcError> {
    let answers = join_all(endpoints.iter().map(Endpoint::chain_id)).await;
    let first = answers.iter().enumerate().find_map(|(at, id)| Some((at, *id.as_ref().ok()?)));
    let Some((first, chain_id)) = first else {
        let none = || RpcError::new(ErrorKind::BadUrl, "no RPC URL was given; set --rpc-url");
        return Err(answers.into_iter().find_map(Result::err).unwrap_or_else(none));
    };
    for (endpoint, answer) in endpoints.iter().zip(answers) {
        match answer {
            Ok(found) => endpoint.vet(found, chain_id)?,
            Err(error) => tracing::warn!(%error, "starting without this endpoint"),
        }
    }
    Ok((first, chain_id))
}

async fn retrying<T, Attempt: Future<Output = Result<T, RpcError>>>(
    policy: RetryPolicy,
    attempt: impl Fn() -> Attempt,
) -> Result<T, RpcError> {
    let mut made = 0;
    loop {
        let error = match attempt().await {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        made += 1;
        tokio::time::sleep(policy.wait(&error.kind, made, rand::random()).ok_or(error)?).await;
    }
}
