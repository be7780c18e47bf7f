//! What the sender asks of the other members.

use axum::extract::State;
use proofmark_service::{ApiError, Bearer, Json, Scope};
use serde::Serialize;
use utoipa::ToSchema;

use super::Shared;
use super::circuits::RegisteredCircuit;
use crate::circuits::Source;
use crate::committee::member::{self, SignatureRequest};
use crate::verify::Client;

#[derive(Serialize, ToSchema)]
pub(super) struct BatchSignature {
    /// The member's address.
    signer: String,
    /// 65 bytes as 0x hex: r, s and v.
    signature: String,
}

/// Verifies every proof of a batch, keeps them, and signs it.
#[utoipa::path(post, path = "/api/v1/committee/signatures", tag = "committee",
    security(("bearer" = [])), request_body = SignatureRequest,
    responses((status = 200, description = "Every proof is true", body = BatchSignature)))]
pub(super) async fn sign_batch(
    State(attestor): Shared,
    bearer: Bearer,
    Json(request): Json<SignatureRequest>,
) -> Result<Json<BatchSignature>, ApiError> {
    let caller = attestor.api_keys.authorize(&bearer, Scope::Sign).await?;
    let signature = member::sign(&attestor, Client::Key(caller.id), request).await?.to_string();
    Ok(Json(BatchSignature { signer: attestor.key.address().to_string(), signature }))
}

/// Gives a member the key of a circuit that the registry knows only by its hash.
#[utoipa::path(post, path = "/api/v1/committee/circuits", tag = "committee",
    security(("bearer" = [])), request_body = Source,
    responses((status = 200, description = "The member has the key", body = RegisteredCircuit)))]
pub(super) async fn share_circuit(
    State(attestor): Shared,
    bearer: Bearer,
    Json(source): Json<Source>,
) -> Result<Json<RegisteredCircuit>, ApiError> {
    attestor.api_keys.authorize(&bearer, Scope::Sign).await?;
    let circuit = attestor.circuits.read_sound(&source).await?;
    if !attestor.circuits.keep(&circuit, &source, &attestor.registry).await? {
        let message = "The registry does not have this circuit.";
        return Err(ApiError::conflict("circuit_not_registered", message).field("key"));
    }
    Ok(Json(circuit.into()))
}
