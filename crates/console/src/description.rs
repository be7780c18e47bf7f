//! `GET /api/v1/deployment`: all that a browser needs to find the rest.

use std::sync::Arc;

use axum::extract::State;
use proofmark_service::{CheckedAddress, Json};
use serde::Serialize;
use utoipa::ToSchema;

use crate::Deployment;
use crate::asset::Asset;

/// A deployment. URLs may be relative to this listener; an empty one is the listener itself.
#[derive(Serialize, ToSchema)]
#[schema(as = Deployment)]
pub(crate) struct Description {
    chain_id: u64,
    registry: CheckedAddress,
    eligibility: CheckedAddress,
    /// The block in which the contracts were deployed.
    start_block: u64,
    /// The eligibility circuit.
    circuit_id: String,
    /// The policy to offer first.
    #[serde(skip_serializing_if = "Option::is_none")]
    policy_id: Option<u64>,
    /// A node that anyone may use.
    #[serde(skip_serializing_if = "Option::is_none")]
    rpc_url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attestor_url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    indexer_url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    issuer_url: Option<String>,
    circuit: ProvingFiles,
    /// Whether this is a throw-away stack.
    development: bool,
}

/// What a holder proves with.
#[derive(Serialize, ToSchema)]
struct ProvingFiles {
    wasm: ProvingFile,
    zkey: ProvingFile,
}

#[derive(Serialize, ToSchema)]
struct ProvingFile {
    url: String,
    /// In hex, with no prefix.
    sha256: String,
    bytes: usize,
}

impl From<&Asset> for ProvingFile {
    fn from(asset: &Asset) -> Self {
        Self { url: asset.path().into(), sha256: asset.sha256().into(), bytes: asset.size() }
    }
}

impl Description {
    pub(crate) fn new(deployment: Deployment, wasm: &Asset, zkey: &Asset) -> Self {
        Self {
            chain_id: deployment.chain_id,
            registry: CheckedAddress(deployment.registry),
            eligibility: CheckedAddress(deployment.eligibility),
            start_block: deployment.start_block,
            circuit_id: deployment.circuit_id.to_string(),
            policy_id: deployment.policy_id,
            rpc_url: deployment.rpc_url,
            attestor_url: deployment.attestor_url,
            indexer_url: deployment.indexer_url,
            issuer_url: deployment.issuer_url,
            circuit: ProvingFiles { wasm: wasm.into(), zkey: zkey.into() },
            development: deployment.development,
        }
    }
}

/// The chain, contracts, services and proving files of this deployment
#[utoipa::path(get, path = "/api/v1/deployment", tag = "console",
    responses((status = 200, description = "The deployment", body = Description)))]
pub(crate) async fn get_deployment(
    State(description): State<Arc<Description>>,
) -> Json<Arc<Description>> {
    Json(description)
}
