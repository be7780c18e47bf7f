//! Another member, as the sender sees it. Nothing that it says is trusted, shown or read without bound.

use alloy::primitives::{B256, Bytes};
use reqwest::{Client, StatusCode, Url, redirect};
use serde::Serialize;
use serde_json::Value;
use sqlx::PgPool;

use super::member::SignatureRequest;
use crate::config::SecretUrl;
use crate::error::Error;
use crate::store::circuits;

const MAX_REPLY_BYTES: usize = 16 << 10;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Refusal {
    #[error("cannot be reached")]
    Unreachable,
    #[error("did not answer in time")]
    Slow,
    #[error("answered {0}")]
    Status(StatusCode),
    #[error("sent something other than a member's signature of the batch")]
    BadSignature,
    #[error("signed with a key that had signed already")]
    SameSigner,
    #[error("lacks a key that could not be sent to it")]
    KeyUnavailable,
}

impl Refusal {
    pub(super) fn is_about_content(&self) -> bool {
        matches!(self, Self::Status(status) if matches!(status.as_u16(), 400 | 413 | 422))
    }
}

pub(super) struct Peer {
    /// Its place among the `--peer` settings, from 1.
    pub(super) number: usize,
    base: String,
    api_key: String,
    client: Client,
}

impl Peer {
    pub(super) fn new(number: usize, url: &SecretUrl) -> Result<Self, Error> {
        let unusable =
            || Error::Setup(format!("--peer {number} is not of the form https://API_KEY@host"));
        let mut url = Url::parse(url.0.trim()).map_err(|_| unusable())?;
        let api_key = url.username().to_owned();
        if api_key.is_empty() || url.password().is_some() || !url.scheme().starts_with("http") {
            return Err(unusable());
        }
        url.set_username("").map_err(|()| unusable())?;
        let client = proofmark_chain::http_client().redirect(redirect::Policy::none()).build();
        let client = client.map_err(|cause| Error::Setup(format!("no HTTP client: {cause}")))?;
        Ok(Self { number, base: url.as_str().trim_end_matches('/').to_owned(), api_key, client })
    }

    /// Asks for a signature, first sending any key of the batch that the member turns out to lack.
    pub(super) async fn sign(
        &self,
        pool: &PgPool,
        request: &SignatureRequest,
    ) -> Result<Bytes, Refusal> {
        let mut unsent: Vec<B256> = request.groups.iter().map(|group| group.circuit_id).collect();
        loop {
            let (status, reply) = self.post("signatures", request).await?;
            if status == StatusCode::OK {
                let signature = reply["signature"].as_str().and_then(|text| text.parse().ok());
                return signature.ok_or(Refusal::BadSignature);
            }
            let lacking = reply["error"]["details"]["circuit_id"].as_str();
            let lacking = lacking.and_then(|id| id.parse::<B256>().ok());
            let at = unsent.iter().position(|id| Some(*id) == lacking);
            let id = unsent.swap_remove(at.ok_or(Refusal::Status(status))?);
            let source = circuits::source(pool, id).await.ok().flatten();
            match self.post("circuits", &source.ok_or(Refusal::KeyUnavailable)?).await? {
                (StatusCode::OK, _) => {}
                (status, _) => return Err(Refusal::Status(status)),
            }
        }
    }

    async fn post(
        &self,
        route: &str,
        body: &(impl Serialize + Sync),
    ) -> Result<(StatusCode, Value), Refusal> {
        let request = self.client.post(format!("{}/api/v1/committee/{route}", self.base));
        let sent = request.bearer_auth(&self.api_key).json(body).send().await;
        let mut response = sent.map_err(|_| Refusal::Unreachable)?;
        let mut reply = Vec::new();
        while reply.len() <= MAX_REPLY_BYTES
            && let Some(chunk) = response.chunk().await.map_err(|_| Refusal::Unreachable)?
        {
            reply.extend_from_slice(&chunk);
        }
        Ok((response.status(), serde_json::from_slice(&reply).unwrap_or_default()))
    }
}
