//! The client that commands use to call a Proofmark service.

use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use reqwest::{Method, RequestBuilder};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use url::Url;

/// Longer than any wait that a service allows.
const TIMEOUT: Duration = Duration::from_secs(150);

/// A service's own error reply.
#[derive(Debug, thiserror::Error)]
#[error("the {service} answered {status} {}: {} (request {})",
    self.text("code"), self.text("message"), self.text("request_id"))]
pub(crate) struct Refusal {
    service: &'static str,
    pub(crate) status: u16,
    /// The `error` member of the reply.
    pub(crate) error: Value,
}

impl Refusal {
    /// A member such as `code` or `message`.
    pub(crate) fn text(&self, member: &str) -> &str {
        self.error[member].as_str().unwrap_or_default()
    }
}

pub(crate) struct Api {
    service: &'static str,
    base: Url,
    token: Option<String>,
    client: reqwest::Client,
}

impl Api {
    pub(crate) fn new(
        service: &'static str,
        url: &str,
        token: Option<String>,
    ) -> anyhow::Result<Self> {
        let form = || format!("the {service}'s URL must begin with http:// or https://");
        let base: Url = url.parse().with_context(form)?;
        ensure!(matches!(base.scheme(), "http" | "https"), form());
        let client = proofmark_chain::http_client().timeout(TIMEOUT).build()?;
        Ok(Self { service, base, token, client })
    }

    /// `path` is complete, as in `/api/v1/circuits`. A refusal comes back as a [`Refusal`].
    pub(crate) async fn get<T: DeserializeOwned>(&self, path: &str) -> anyhow::Result<T> {
        self.send(self.request(Method::GET, path)).await
    }

    pub(crate) async fn post<T: DeserializeOwned>(
        &self,
        path: &str,
        body: &impl Serialize,
    ) -> anyhow::Result<T> {
        self.send(self.request(Method::POST, path).json(body)).await
    }

    fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let url = format!("{}{path}", self.base.as_str().trim_end_matches('/'));
        let request = self.client.request(method, url);
        match &self.token {
            Some(token) => request.bearer_auth(token),
            None => request,
        }
    }

    async fn send<T: DeserializeOwned>(&self, request: RequestBuilder) -> anyhow::Result<T> {
        let (service, origin) = (self.service, self.base.origin().ascii_serialization());
        let unreachable = |error: reqwest::Error| {
            let cause = anyhow!(error.without_url()).root_cause().to_string();
            anyhow!("cannot reach the {service} at {origin} ({cause}); is it running?")
        };
        let reply = request.send().await.map_err(unreachable)?;
        let status = reply.status();
        let body = reply.bytes().await.map_err(unreachable)?;
        let foreign =
            || format!("{origin} answered {status}, but not as a Proofmark {service} does");
        if status.is_success() {
            return serde_json::from_slice(&body).with_context(foreign);
        }
        let reply: Option<Value> = serde_json::from_slice(&body).ok();
        let error = reply.and_then(|reply| reply.get("error").cloned()).with_context(foreign)?;
        Err(Refusal { service, status: status.as_u16(), error }.into())
    }
}
