//! Where a statement stands, and its proof. Both are public, so that anyone can check a statement.

use std::time::Duration;

use alloy::primitives::{B256, U256};
use axum::extract::State;
use proofmark_chain::merkle::Tree;
use proofmark_service::{ApiError, Json, Path, Query, Stopping};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::{IntoParams, ToSchema};

use super::values::Hash;
use super::{Shared, wait};
use crate::Attestor;
use crate::statement::{Route, Stage};
use crate::status::{self, Standing, Status, VoidReason};
use crate::store::batches;
use crate::store::statements::{self, Posting};

const EPOCH_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct StatusQuery {
    /// Seconds to wait for the statement to be in a block.
    #[param(maximum = 60)]
    wait: Option<u64>,
    /// Without it, the route by which the statement was last submitted.
    #[param(inline)]
    route: Option<Route>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProofEvidence {
    statement_id: Hash,
    circuit_id: Hash,
    inputs_hash: Hash,
    /// A proof file with its inputs inside it.
    #[schema(value_type = Value)]
    proof: Box<RawValue>,
    /// The words that `inputs_hash` is the hash of, in decimal.
    public_inputs: Vec<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProofReport {
    route: Route,
    status: Status,
    reason: Option<VoidReason>,
    /// The epoch that it was posted in. This and what follows are null until it is in a block.
    epoch: Option<i64>,
    /// The registry's id of its batch. The proved route has none.
    batch_id: Option<Hash>,
    tx_hash: Option<Hash>,
    block_number: Option<i64>,
    /// What `isIncluded` takes, on the rooted route.
    path: Option<Vec<Hash>>,
    #[serde(flatten)]
    evidence: ProofEvidence,
}

/// The status of a submitted statement, with its proof.
#[utoipa::path(get, path = "/api/v1/proofs/{statement_id}", tag = "attestor",
    params(("statement_id" = Hash, Path), StatusQuery),
    responses((status = 200, description = "Where it stands", body = ProofReport)))]
pub(super) async fn get_proof(
    State(attestor): Shared,
    stopping: Stopping,
    Path(Hash(id)): Path<Hash>,
    Query(query): Query<StatusQuery>,
) -> Result<Json<ProofReport>, ApiError> {
    let patience = wait::parse(query.wait.unwrap_or(0))?;
    let read = || standing(&attestor, id, query.route);
    let is_over = |(_, standing): &(Posting, Standing)| *standing != Ok(Stage::Queued);
    let (posting, standing) = wait::until(&attestor, patience, stopping, read, is_over).await?;

    let mined = posting.stage.is_some_and(|stage| stage != Stage::Queued).then_some(&posting);
    let path = match mined.filter(|_| standing.is_ok() && posting.route == Route::Rooted) {
        Some(Posting { batch: Some(batch), .. }) => path(&attestor, *batch, id).await?,
        _ => None,
    };
    Ok(Json(ProofReport {
        route: posting.route,
        status: standing.map_or(Status::Voided, Status::from),
        reason: standing.err(),
        epoch: mined.and_then(|posting| posting.epoch),
        batch_id: mined.and_then(|posting| posting.batch_id).map(Hash::from),
        tx_hash: posting.tx_hash.map(Hash::from),
        block_number: posting.block_number,
        path,
        evidence: evidence(&attestor, id).await?,
    }))
}

/// The proof of any statement that this member accepted or signed.
#[utoipa::path(get, path = "/api/v1/proofs/{statement_id}/evidence", tag = "attestor",
    params(("statement_id" = Hash, Path)),
    responses((status = 200, description = "The proof and its inputs", body = ProofEvidence)))]
pub(super) async fn get_proof_evidence(
    State(attestor): Shared,
    Path(Hash(id)): Path<Hash>,
) -> Result<Json<ProofEvidence>, ApiError> {
    evidence(&attestor, id).await.map(Json)
}

async fn standing(
    attestor: &Attestor,
    id: B256,
    route: Option<Route>,
) -> Result<(Posting, Standing), ApiError> {
    let postings = statements::postings(&attestor.pool, id, route).await?;
    let registry = &attestor.registry;
    // A yes is worth a read of the epoch. With the node away, the last one seen must do.
    let is_mined = |posting: &Posting| posting.stage.is_some_and(|stage| stage != Stage::Queued);
    if postings.iter().any(is_mined) && registry.problem().is_none() {
        registry.fresh(EPOCH_PATIENCE).await;
    }
    let judged = status::judge(&postings, registry.last_seen().epoch);
    judged.map(|(posting, standing)| (posting.clone(), standing)).ok_or_else(unknown)
}

async fn path(attestor: &Attestor, batch: i64, id: B256) -> Result<Option<Vec<Hash>>, ApiError> {
    let leaves = batches::leaves(&attestor.pool, batch).await?;
    let position = leaves.iter().position(|leaf| *leaf == id);
    Ok(position.map(|at| Tree::new(&leaves).path(at).into_iter().map(Hash).collect()))
}

async fn evidence(attestor: &Attestor, id: B256) -> Result<ProofEvidence, ApiError> {
    let statement = statements::get(&attestor.pool, id).await?.ok_or_else(unknown)?;
    Ok(ProofEvidence {
        statement_id: Hash(statement.id),
        circuit_id: Hash(statement.circuit_id),
        inputs_hash: Hash(statement.inputs_hash),
        public_inputs: statement.inputs.iter().map(U256::to_string).collect(),
        proof: RawValue::from_string(statement.proof).map_err(ApiError::internal)?,
    })
}

fn unknown() -> ApiError {
    ApiError::not_found("unknown_statement", "No such statement was submitted to this attestor.")
        .field("statement_id")
}
