//! Serves the web console.
//!
//! The console is built from `web/` and embedded here, so the binary needs no files beside it. A
//! browser loads the `asset`s under the content security policy of `policy`, and learns from the
//! `description` of the [`Deployment`] which chain, contracts and services to use.

mod asset;
mod description;
mod policy;

use std::sync::Arc;

use alloy_primitives::{Address, B256};
use proofmark_credential::artifacts::{DEVELOPMENT_ZKEY, WASM};
use proofmark_service::Role;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::asset::Asset;
use crate::description::Description;

const HTML: &str = "text/html; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";

static PAGE: &[u8] = include_bytes!("../../../web/generated/index.html");
static CODE: &[u8] = include_bytes!("../../../web/generated/console.js");
static STYLE: &[u8] = include_bytes!("../../../web/generated/console.css");
static PROVER: &[u8] = include_bytes!("../../../web/generated/prover.js");
static ICON: &[u8] = include_bytes!("../../../web/generated/icon.svg");

/// What a browser is told. All of it is public, so no URL may hold a provider's key.
///
/// A service's URL is `""` when it is on the console's own listener, and `None` when there is none.
#[derive(Debug, Clone, Default)]
pub struct Deployment {
    /// The chain that the contracts are on.
    pub chain_id: u64,
    /// The `ProofRegistry` contract.
    pub registry: Address,
    /// The `Eligibility` contract.
    pub eligibility: Address,
    /// The block in which the contracts were deployed.
    pub start_block: u64,
    /// The eligibility circuit.
    pub circuit_id: B256,
    /// The policy that the console opens with.
    pub policy_id: Option<u64>,
    /// A node that anyone may use. Without one, the console reads the chain through the wallet.
    pub rpc_url: Option<String>,
    /// Where the attestor is.
    pub attestor_url: Option<String>,
    /// Where the indexer is.
    pub indexer_url: Option<String>,
    /// Where the issuer is.
    pub issuer_url: Option<String>,
    /// Where staff sign in: the origins of the provider's discovery document and token endpoint,
    /// separated by commas if they differ.
    pub oidc_origin: Option<String>,
    /// The proving key, in snarkjs's format; `None` for the development key.
    pub zkey: Option<Vec<u8>>,
    /// Whether the stack is a throw-away one, on which the console offers its own wallet.
    pub development: bool,
}

/// The console at `/`, the circuit's files, and `GET /api/v1/deployment`.
pub fn role(mut deployment: Deployment) -> Role {
    let page = policy::for_page(&deployment);
    let wasm = Asset::new("/circuit/eligibility.wasm", "application/wasm", WASM);
    let zkey = deployment.zkey.take().map_or(DEVELOPMENT_ZKEY.into(), axum::body::Bytes::from);
    let zkey = Asset::new("/circuit/eligibility.zkey", "application/octet-stream", zkey);
    let description = Arc::new(Description::new(deployment, &wasm, &zkey));

    let assets = [
        Asset::new("/", HTML, PAGE).under(page),
        Asset::new("/console.js", SCRIPT, CODE),
        Asset::new("/console.css", "text/css; charset=utf-8", STYLE),
        Asset::new("/prover.js", SCRIPT, PROVER).under(policy::FOR_PROVER),
        Asset::new("/icon.svg", "image/svg+xml", ICON),
        wasm,
        zkey,
    ];
    let routes = assets.into_iter().fold(api().with_state(description), |routes, asset| {
        routes.route(asset.path(), asset.into_route())
    });
    Role::new("console", routes)
}

/// The OpenAPI description of the console's one API route.
pub fn openapi() -> utoipa::openapi::OpenApi {
    api().into_openapi()
}

fn api() -> OpenApiRouter<Arc<Description>> {
    OpenApiRouter::new().routes(routes!(description::get_deployment))
}
