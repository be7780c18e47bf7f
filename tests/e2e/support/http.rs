use std::time::Duration;

use proofmark_proofs::simulate::Simulator;
use reqwest::{Client, RequestBuilder};
use serde_json::{Value, json};

use super::eventually;

/// A listener, and the API key to use there.
#[derive(Clone)]
pub(crate) struct Http {
    pub(crate) url: String,
    key: String,
    client: Client,
}

impl Http {
    pub(crate) fn new(url: &str, key: &str) -> Self {
        let client =
            proofmark_chain::http_client().timeout(Duration::from_secs(70)).build().unwrap();
        Self { url: url.to_owned(), key: key.to_owned(), client }
    }

    /// The status and the body; status 0 if there was no reply.
    async fn send(&self, request: RequestBuilder) -> (u16, Value) {
        let reply = async {
            let reply = request.bearer_auth(&self.key).send().await?;
            reqwest::Result::Ok((reply.status().as_u16(), reply.json().await?))
        };
        reply.await.unwrap_or((0, Value::Null))
    }

    pub(crate) async fn get(&self, path: &str) -> (u16, Value) {
        self.send(self.client.get(format!("{}/api/v1{path}", self.url))).await
    }

    pub(crate) async fn post(&self, path: &str, body: &Value) -> (u16, Value) {
        self.send(self.client.post(format!("{}/api/v1{path}", self.url)).json(body)).await
    }

    /// Asks until there is a 200 that satisfies `holds`.
    pub(crate) async fn until(&self, path: &str, holds: impl Fn(&Value) -> bool) -> Value {
        let what = format!("{path} gives what is expected");
        eventually(&what, async || Some(self.get(path).await).filter(|r| r.0 == 200 && holds(&r.1)))
            .await
            .1
    }

    pub(crate) async fn ready(&self) {
        let ask = || self.send(self.client.get(format!("{}/readyz", self.url)));
        eventually("the listener is ready", async || (ask().await.0 == 200).then_some(())).await;
    }

    pub(crate) async fn register(&self, key: &Simulator) {
        let (status, body) = self.post("/circuits", &json!({ "key": key.key_json() })).await;
        assert_eq!(status, 200, "{body}");
    }

    /// Submits a proof, and returns its status once it is in a block.
    pub(crate) async fn attest(&self, submission: &Value) -> Value {
        let (status, accepted) = self.post("/proofs", submission).await;
        assert_eq!(status, 202, "{accepted}");
        let path = format!("/proofs/{}?wait=30", super::text(&accepted["statement_id"]));
        self.until(&path, |report| report["status"] != "queued").await
    }
}
