//! What the sender asks of the other members.

use axum::extract::{Request, State};
use proofmark_service::{ApiError, Json, Scope};
use serde::Serialize;
use utoipa::ToSchema;

use super::circuits::RegisteredCircuit;
use super::{Shared, authorized};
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
    request: Request,
) -> Result<Json<BatchSignature>, ApiError> {
    let (caller, request): (_, SignatureRequest) =
        authorized(&attestor, Scope::Sign, request).await?;
    let signature = member::sign(&attestor, Client::Key(caller.id), request).await?.to_string();
    Ok(Json(BatchSignature { signer: attestor.key.address().to_string(), signature }))
}

/// Gives a member the key of a circuit that the registry knows only by its hash.
#[utoipa::path(post, path = "/api/v1/committee/circuits", tag = "committee",
    security(("bearer" = [])), request_body = Source,
    responses((status = 200, description = "The member has the key", body = RegisteredCircuit)))]
pub(super) async fn share_circuit(
    State(attestor): Shared,
    request: Request,
) -> Result<Json<RegisteredCircuit>, ApiError> {
    let (_, source): (_, Source) = authorized(&attestor, Scope::Sign, request).await?;
    let circuit = attestor.circuits.read_sound(&source).await?;
    if !attestor.circuits.keep(&circuit, &source, &attestor.registry).await? {
        let message = "The registry does not have this circuit.";
        return Err(ApiError::conflict("circuit_not_registered", message).field("key"));
    }
    Ok(Json(circuit.into()))
}
