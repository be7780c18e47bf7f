//! Fetches a statement's proof from the attestors, and verifies it.

use std::time::Duration;

use alloy::primitives::B256;
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use proofmark_proofs::Circuit;
use serde::Deserialize;
use serde_json::value::RawValue;
use url::Url;

use crate::decision::Finding;

/// An attestor under watch may be hostile, so its replies are bounded in time and size.
const TIMEOUT: Duration = Duration::from_secs(10);
const MAX_REPLY_BYTES: usize = 256 << 10;

pub(crate) struct Attestors {
    urls: Vec<Url>,
    client: reqwest::Client,
}

impl Attestors {
    pub(crate) fn new(urls: Vec<Url>) -> reqwest::Result<Self> {
        let client = proofmark_chain::http_client().redirect(reqwest::redirect::Policy::none());
        Ok(Self { urls, client: client.timeout(TIMEOUT).build()? })
    }

    /// One true proof settles it, whatever the other attestors say.
    pub(crate) async fn examine(&self, circuit: &Circuit, statement: B256) -> Finding {
        let mut replies: FuturesUnordered<_> =
            self.urls.iter().map(|url| self.fetch(url, statement)).collect();
        let mut finding = Finding::Withheld;
        while let Some(reply) = replies.next().await {
            let circuit = circuit.clone();
            let verdict = tokio::task::spawn_blocking(move || verify(&circuit, statement, &reply?));
            match verdict.await.ok().flatten() {
                Some(true) => return Finding::True,
                Some(false) => finding = Finding::False,
                None => {}
            }
        }
        finding
    }

    async fn fetch(&self, attestor: &Url, statement: B256) -> Option<Vec<u8>> {
        let base = attestor.as_str().trim_end_matches('/');
        let request = self.client.get(format!("{base}/api/v1/proofs/{statement}/evidence"));
        let mut reply = request.send().await.ok()?.error_for_status().ok()?;
        let mut body = Vec::new();
        while let Some(chunk) = reply.chunk().await.ok()? {
            body.extend(chunk);
            if body.len() > MAX_REPLY_BYTES {
                return None;
            }
        }
        Some(body)
    }
}

/// `None` unless the reply holds a proof of this very statement.
fn verify(circuit: &Circuit, statement: B256, reply: &[u8]) -> Option<bool> {
    #[derive(Deserialize)]
    struct Evidence {
        proof: Box<RawValue>,
    }
    let Evidence { proof } = serde_json::from_slice(reply).ok()?;
    let proof = circuit.read_proof(proof.get().as_bytes(), None).ok()?;
    (proof.statement_id() == statement).then(|| circuit.verify(&proof))
}

#[cfg(test)]
mod tests {
    use alloy::primitives::U256;
    use proofmark_proofs::simulate::{Simulated, Simulator};

    use super::*;

    #[test]
    fn only_a_proof_of_the_statement_asked_for_counts() {
        let (key, inputs) = (Simulator::new(1, 1), [U256::from(7)]);
        let statement = key.prove(&inputs).proof.statement_id();
        let verdict = |served: Simulated| {
            let reply = format!(r#"{{"proof": {}}}"#, served.proof.to_json());
            verify(&key.circuit(), statement, reply.as_bytes())
        };
        assert_eq!(verdict(key.prove(&inputs)), Some(true));
        assert_eq!(verdict(key.prove_false(&inputs)), Some(false));
        assert_eq!(verdict(key.prove(&[U256::from(8)])), None);
        assert_eq!(verify(&key.circuit(), statement, b"<html>"), None);
    }
}
