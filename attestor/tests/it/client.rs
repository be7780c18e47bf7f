//! The attestor's routes, as a user calls them.

use std::net::SocketAddr;

use proofmark_proofs::simulate::{Simulated, Simulator};
use reqwest::RequestBuilder;
use serde_json::{Value, json};

use crate::chain::eventually;

#[derive(Clone)]
pub(crate) struct Client {
    pub(crate) address: SocketAddr,
    pub(crate) api_key: Option<String>,
    pub(crate) http: reqwest::Client,
}

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) status: u16,
    pub(crate) has_retry_after: bool,
    pub(crate) body: Value,
}

impl Reply {
    #[track_caller]
    pub(crate) fn ok(self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        self.body
    }

    #[track_caller]
    pub(crate) fn refused(mut self, status: u16, code: &str) -> Value {
        let error = self.body["error"].take();
        assert_eq!((self.status, error["code"].as_str()), (status, Some(code)), "{error}");
        assert!(self.has_retry_after || !matches!(status, 429 | 503));
        error
    }
}

pub(crate) fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub(crate) fn submission(proof: &Simulated) -> Value {
    json!({
        "circuit_id": proof.proof.circuit_id(),
        "proof": parse(&proof.proof_json),
        "public_inputs": parse(&proof.public_json),
    })
}

pub(crate) fn with(mut object: Value, name: &str, value: impl Into<Value>) -> Value {
    object[name] = value.into();
    object
}

impl Client {
    pub(crate) fn new(address: SocketAddr) -> Self {
        let http = proofmark_chain::http_client().no_proxy().build().unwrap();
        Self { address, api_key: None, http }
    }

    pub(crate) fn anonymous(&self) -> Self {
        Self { api_key: None, ..self.clone() }
    }

    /// A path that begins with a slash is outside the API.
    fn url(&self, path: &str) -> String {
        let prefix = if path.starts_with('/') { "" } else { "/api/v1/" };
        format!("http://{}{prefix}{path}", self.address)
    }

    pub(crate) async fn get(&self, path: &str) -> Reply {
        self.send(self.http.get(self.url(path))).await
    }

    pub(crate) async fn post(&self, path: &str, body: impl ToString) -> Reply {
        self.send(self.http.post(self.url(path)).body(body.to_string())).await
    }

    async fn send(&self, mut request: RequestBuilder) -> Reply {
        if let Some(key) = &self.api_key {
            request = request.bearer_auth(key);
        }
        let response = request.send().await.unwrap();
        let status = response.status().as_u16();
        let has_retry_after = response.headers().contains_key("retry-after");
        let text = response.text().await.unwrap();
        Reply { status, has_retry_after, body: serde_json::from_str(&text).unwrap_or(text.into()) }
    }

    pub(crate) async fn register(&self, prover: &Simulator) -> Value {
        self.post("circuits", json!({"key": parse(&prover.key_json())})).await.ok(200)
    }

    pub(crate) async fn submit(&self, proof: &Simulated) -> Reply {
        self.post("proofs", submission(proof)).await
    }

    pub(crate) async fn submit_by(&self, route: &str, proof: &Simulated) -> Reply {
        self.post("proofs", with(submission(proof), "route", route)).await
    }

    pub(crate) async fn submit_all(&self, proofs: impl IntoIterator<Item = Value>) -> Vec<Value> {
        let body = json!({"proofs": Vec::from_iter(proofs)});
        self.post("proofs/batch", body).await.ok(200)["results"].as_array().unwrap().clone()
    }

    pub(crate) async fn report(&self, proof: &Simulated, query: &str) -> Value {
        let path = format!("proofs/{}?{query}", proof.proof.statement_id());
        self.anonymous().get(&path).await.ok(200)
    }

    pub(crate) async fn reaches(&self, proof: &Simulated, status: &str) -> Value {
        let what = format!("the statement was {status}");
        eventually(&what, async || self.report(proof, "").await["status"] == status).await;
        self.report(proof, "").await
    }

    /// The report on a statement once it is in a block.
    pub(crate) async fn mined(&self, proof: &Simulated) -> Value {
        let mut report = Value::Null;
        eventually("the statement was in a block", async || {
            report = self.report(proof, "wait=30").await;
            report["status"] != "queued"
        })
        .await;
        assert_ne!(report["status"], "voided", "{report}");
        report
    }

    pub(crate) async fn unready_because(&self, words: &str) {
        eventually(&format!("readiness said `{words}`"), async || {
            let reply = self.get("/readyz").await;
            reply.status == 503 && reply.body["error"]["message"].as_str().unwrap().contains(words)
        })
        .await;
    }
}
