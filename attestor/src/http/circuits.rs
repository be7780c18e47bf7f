//! Registering a circuit, and fetching its key.

use axum::extract::{Request, State};
use proofmark_proofs::Circuit;
use proofmark_service::{ApiError, Json, Path, Scope};
use serde::Serialize;
use utoipa::ToSchema;

use super::values::Hash;
use super::{Shared, authorized};
use crate::circuits::{self, Source};
use crate::store;

#[derive(Serialize, ToSchema)]
pub(super) struct RegisteredCircuit {
    circuit_id: Hash,
    /// Such as `groth16-bn254`.
    system: &'static str,
    key_hash: Hash,
    input_count: usize,
}

impl From<Circuit> for RegisteredCircuit {
    fn from(circuit: Circuit) -> Self {
        Self {
            circuit_id: Hash(circuit.id()),
            system: circuit.system().as_str(),
            key_hash: Hash(circuit.key_hash()),
            input_count: circuit.input_count(),
        }
    }
}

/// Registers a verification key, here and in the registry. It may be repeated.
#[utoipa::path(post, path = "/api/v1/circuits", tag = "attestor", security(("bearer" = [])),
    request_body = Source,
    responses((status = 200, description = "It takes proofs from now on", body = RegisteredCircuit)))]
pub(super) async fn register_circuit(
    State(attestor): Shared,
    request: Request,
) -> Result<Json<RegisteredCircuit>, ApiError> {
    let (caller, source): (_, Source) = authorized(&attestor, Scope::Circuits, request).await?;
    Ok(Json(circuits::register(&attestor, &caller, &source).await?.into()))
}

/// The key as it was registered, so that anyone can check a proof against it.
#[utoipa::path(get, path = "/api/v1/circuits/{circuit_id}/key", tag = "attestor",
    params(("circuit_id" = Hash, Path)),
    responses((status = 200, description = "The key and its options", body = Source)))]
pub(super) async fn get_circuit_key(
    State(attestor): Shared,
    Path(Hash(id)): Path<Hash>,
) -> Result<Json<Source>, ApiError> {
    let source = store::circuits::source(&attestor.pool, id).await?;
    source.map(Json).ok_or_else(|| circuits::unknown(id))
}
