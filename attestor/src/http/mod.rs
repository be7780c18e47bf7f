//! The routes. A handler parses, calls one function, and shapes the result.

mod circuits;
mod committee;
mod enrollments;
mod proofs;
mod status;
mod values;
mod wait;

use std::sync::Arc;

use axum::RequestExt;
use axum::extract::Request;
use proofmark_service::{ApiError, Bearer, Caller, Json, Scope};
use serde::de::DeserializeOwned;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::Attestor;

type Shared = axum::extract::State<Arc<Attestor>>;

pub(crate) fn router() -> OpenApiRouter<Arc<Attestor>> {
    OpenApiRouter::new()
        .routes(routes!(circuits::register_circuit))
        .routes(routes!(circuits::get_circuit_key))
        .routes(routes!(proofs::submit_proof))
        .routes(routes!(proofs::submit_proofs))
        .routes(routes!(proofs::verify_proof))
        .routes(routes!(status::get_proof))
        .routes(routes!(status::get_proof_evidence))
        .routes(routes!(enrollments::submit_enrollment))
        .routes(routes!(enrollments::get_enrollment))
        .routes(routes!(enrollments::get_sponsorship))
        .routes(routes!(committee::sign_batch))
        .routes(routes!(committee::share_circuit))
}

/// Checks the API key first, so that no body is read or parsed for a stranger.
async fn authorized<T: DeserializeOwned + 'static>(
    attestor: &Attestor,
    scope: Scope,
    mut request: Request,
) -> Result<(Caller, T), ApiError> {
    let Ok(bearer) = request.extract_parts::<Bearer>().await;
    let caller = attestor.api_keys.authorize(&bearer, scope).await?;
    let Json(body) = request.extract::<Json<T>, _>().await?;
    Ok((caller, body))
}
