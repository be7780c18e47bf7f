//! Submitting and verifying proofs.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};

use alloy::primitives::B256;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use proofmark_proofs::{Circuit, CommitmentHash, Format, Transcript};
use proofmark_service::{ApiError, Caller, ErrorBody, Json, Scope};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::values::Hash;
use super::{Shared, authorized};
use crate::circuits::Source;
use crate::error::invalid_proof;
use crate::statement::Route;
use crate::status::Status;
use crate::store::queue::Entry;
use crate::verify::{Claim, Client};
use crate::{Attestor, intake};

const MAX_BATCH: usize = 1_000;
/// Each unknown one costs a call to the node.
const MAX_CIRCUITS_IN_BATCH: usize = 64;

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ProofSubmission {
    circuit_id: Hash,
    /// The proof file: JSON as it is, or a binary file as a 0x hex string.
    #[schema(value_type = Value)]
    proof: Box<RawValue>,
    /// The inputs file, in the same way. Leave it out if the inputs are inside the proof file.
    #[schema(value_type = Option<Value>)]
    public_inputs: Option<Box<RawValue>>,
    /// `stored` unless given.
    route: Option<Route>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProofAcceptance {
    statement_id: Hash,
    inputs_hash: Hash,
    status: Status,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ProofBatch {
    /// Parsed one by one, so that a malformed one fails alone.
    #[schema(value_type = Vec<ProofSubmission>, max_items = 1000)]
    proofs: Vec<Box<RawValue>>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProofBatchResults {
    /// In the order of the request.
    results: Vec<ProofBatchResult>,
}

#[derive(Serialize, ToSchema)]
#[serde(untagged)]
enum ProofBatchResult {
    Accepted(ProofAcceptance),
    Refused { error: ErrorBody },
}

/// A proof, with either a registered circuit or a key.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct VerifyRequest {
    circuit_id: Option<Hash>,
    #[schema(value_type = Option<Value>)]
    key: Option<Box<RawValue>>,
    #[schema(value_type = Option<String>)]
    format: Option<Format>,
    #[schema(value_type = Option<Value>)]
    common: Option<Box<RawValue>>,
    #[schema(value_type = Option<String>)]
    commitment_hash: Option<CommitmentHash>,
    #[schema(value_type = Option<String>)]
    transcript: Option<Transcript>,
    #[schema(value_type = Value)]
    proof: Box<RawValue>,
    #[schema(value_type = Option<Value>)]
    public_inputs: Option<Box<RawValue>>,
    /// Ignored, so that the body of a submission can be tried as it is.
    #[serde(rename = "route")]
    _route: Option<Route>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ProofVerdict {
    valid: bool,
    /// Flaws of the key, under which a valid proof shows nothing. Absent if there are none.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    warnings: Vec<String>,
}

/// Verifies a proof, and queues its statement for the registry.
#[utoipa::path(post, path = "/api/v1/proofs", tag = "attestor", security(("bearer" = [])),
    request_body = ProofSubmission,
    responses((status = 202, description = "Verified, and durably queued", body = ProofAcceptance)))]
pub(super) async fn submit_proof(
    State(attestor): Shared,
    request: Request,
) -> Result<(StatusCode, Json<ProofAcceptance>), ApiError> {
    let (caller, submission): (_, ProofSubmission) =
        authorized(&attestor, Scope::Proofs, request).await?;
    let result = submit(&attestor, &caller, vec![Ok(submission)]).await?.pop();
    let acceptance = result.unwrap_or_else(|| Err(ApiError::internal("a result is missing")))?;
    Ok((StatusCode::ACCEPTED, Json(acceptance)))
}

/// Submits up to 1,000 proofs. Each is accepted or refused by itself.
#[utoipa::path(post, path = "/api/v1/proofs/batch", tag = "attestor", security(("bearer" = [])),
    request_body = ProofBatch,
    responses((status = 200, description = "One result for each proof", body = ProofBatchResults)))]
pub(super) async fn submit_proofs(
    State(attestor): Shared,
    request: Request,
) -> Result<Json<ProofBatchResults>, ApiError> {
    let (caller, batch): (_, ProofBatch) = authorized(&attestor, Scope::Proofs, request).await?;
    if batch.proofs.len() > MAX_BATCH {
        let message = format!("A batch holds at most {MAX_BATCH} proofs. Split it.");
        return Err(ApiError::too_large("batch_too_large", message).field("proofs"));
    }
    let parse = |raw: &RawValue| Json::parse(raw.get().as_bytes()).map(|Json(parsed)| parsed);
    let submissions = batch.proofs.iter().map(|raw| parse(raw)).collect();
    let shape = |result: Result<_, ApiError>| match result {
        Ok(acceptance) => ProofBatchResult::Accepted(acceptance),
        Err(error) => ProofBatchResult::Refused { error: error.body() },
    };
    let results = submit(&attestor, &caller, submissions).await?;
    Ok(Json(ProofBatchResults { results: results.into_iter().map(shape).collect() }))
}

/// Verifies a proof, and keeps and posts nothing.
#[utoipa::path(post, path = "/api/v1/verify", tag = "attestor", security(("bearer" = [])),
    request_body = VerifyRequest,
    responses((status = 200, description = "The verdict, true or false", body = ProofVerdict)))]
pub(super) async fn verify_proof(
    State(attestor): Shared,
    request: Request,
) -> Result<Json<ProofVerdict>, ApiError> {
    let (caller, request): (_, VerifyRequest) =
        authorized(&attestor, Scope::Verify, request).await?;
    let VerifyRequest { format, common, commitment_hash, transcript, .. } = request;
    let has_options =
        format.is_some() || common.is_some() || commitment_hash.is_some() || transcript.is_some();
    let circuit = match (request.circuit_id, request.key) {
        (Some(Hash(id)), None) if !has_options => {
            attestor.circuits.find(id, &attestor.registry).await?
        }
        (None, Some(key)) => {
            attestor
                .circuits
                .read(&Source { key, format, common, commitment_hash, transcript })
                .await?
        }
        _ => {
            let message = "Give either `circuit_id`, or `key` with its options.";
            return Err(ApiError::bad_request("invalid_field", message).field("circuit_id"));
        }
    };
    let warnings = circuit.warnings().iter().map(ToString::to_string).collect();
    let claim = Claim { circuit, proof: request.proof, inputs: request.public_inputs };
    let valid = attestor.verifier.is_true(Client::Key(caller.id), claim).await?;
    Ok(Json(ProofVerdict { valid, warnings }))
}

/// Takes the submissions through each stage together. One that fails a stage skips the rest.
async fn submit(
    attestor: &Attestor,
    caller: &Caller,
    submissions: Vec<Result<ProofSubmission, ApiError>>,
) -> Result<Vec<Result<ProofAcceptance, ApiError>>, ApiError> {
    let (mut circuits, mut claims, mut routes) = (HashMap::new(), Vec::new(), Vec::new());
    for submission in submissions {
        let screened = async { screen(attestor, &mut circuits, submission?).await }.await;
        routes.push(screened.map(|(claim, route)| {
            claims.push(claim);
            route
        }));
    }

    let verdicts = attestor.verifier.judge(Client::Key(caller.id), claims).await?;
    let entries = continue_with(routes, verdicts, |route, verdict| {
        Ok(Entry { statement: verdict?.ok_or_else(invalid_proof)?, route })
    });

    let verified: Vec<Entry> = entries.iter().flatten().cloned().collect();
    let promises = match verified[..] {
        [] => Vec::new(),
        _ => intake::accept(attestor, caller, verified).await?,
    };
    Ok(continue_with(entries, promises, |Entry { statement, .. }, stage| {
        let (statement_id, inputs_hash) = (Hash(statement.id), Hash(statement.inputs_hash));
        Ok(ProofAcceptance { statement_id, inputs_hash, status: stage?.into() })
    }))
}

async fn screen(
    attestor: &Attestor,
    circuits: &mut HashMap<B256, Result<Circuit, ApiError>>,
    submission: ProofSubmission,
) -> Result<(Claim, Route), ApiError> {
    let ProofSubmission { circuit_id: Hash(id), proof, public_inputs: inputs, route } = submission;
    let has_room = circuits.len() < MAX_CIRCUITS_IN_BATCH;
    let circuit = match circuits.entry(id) {
        Occupied(known) => known.get().clone()?,
        Vacant(new) if has_room => {
            new.insert(attestor.circuits.find(id, &attestor.registry).await).clone()?
        }
        Vacant(_) => {
            let message = format!("A batch names at most {MAX_CIRCUITS_IN_BATCH} circuits.");
            return Err(ApiError::too_large("batch_too_large", message).field("circuit_id"));
        }
    };
    let route = route.unwrap_or_default();
    intake::screen(attestor, &circuit, route)?;
    Ok((Claim { circuit, proof, inputs }, route))
}

/// Pairs each result that is still good with the next of `outcomes`.
fn continue_with<A, B, C>(
    results: Vec<Result<A, ApiError>>,
    outcomes: Vec<B>,
    step: impl Fn(A, B) -> Result<C, ApiError>,
) -> Vec<Result<C, ApiError>> {
    let mut outcomes = outcomes.into_iter();
    let advance = |result: Result<A, ApiError>| {
        step(result?, outcomes.next().ok_or_else(|| ApiError::internal("a result is missing"))?)
    };
    results.into_iter().map(advance).collect()
}
