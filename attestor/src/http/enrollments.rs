//! Relayed enrolment. These routes are public: a holder has no API key.

use std::time::Duration;

use alloy::primitives::{Address, B256, Bytes, U256};
use alloy::sol_types::SolCall;
use axum::extract::State;
use axum::http::StatusCode;
use chrono::{DateTime, Utc};
use proofmark_chain::bindings::Eligibility::enrollForCall;
use proofmark_service::{ApiError, Client, Json, Path, Query, Stopping};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::{IntoParams, ToSchema};

use super::values::{Hash, Number};
use super::{Shared, wait};
use crate::Attestor;
use crate::config::Sponsored;
use crate::enrollment::{self, Application, input};
use crate::statement::Stage;
use crate::store::enrollments::{self, Enrollment};

const DEFAULT_WAIT_SECONDS: u64 = 30;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct EnrollmentQuery {
    /// Seconds to wait for the enrolment to be in a block.
    #[param(maximum = 60)]
    wait: Option<u64>,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct EnrollmentRequest {
    policy_id: Number,
    #[schema(value_type = Value)]
    proof: Box<RawValue>,
    #[schema(value_type = Option<Value>)]
    public_inputs: Option<Box<RawValue>>,
    /// The deadline of the wallet's consent as it was signed, in Unix seconds.
    deadline: Number,
    /// The wallet's EIP-712 consent, as 0x hex.
    #[schema(value_type = String)]
    signature: Bytes,
}

#[derive(Serialize, ToSchema)]
pub(super) struct EnrollmentReport {
    statement_id: Hash,
    policy_id: String,
    wallet: String,
    status: EnrollmentStatus,
    tx_hash: Option<Hash>,
    block_number: Option<i64>,
    failure: Option<EnrollmentFailure>,
    /// Null until the enrolment is in a block.
    pass: Option<EnrolledPass>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum EnrollmentStatus {
    Queued,
    Posted,
    Confirmed,
    Finalized,
    Failed,
}

#[derive(Serialize, ToSchema)]
struct EnrollmentFailure {
    /// The name of the contract's error.
    code: String,
    message: String,
}

/// The pass as this enrolment made it. Whether it holds now is for the contract or the indexer to say.
#[derive(Serialize, ToSchema)]
struct EnrolledPass {
    token_id: String,
    age_proved: bool,
    country_proved: bool,
    expires_at: Option<DateTime<Utc>>,
    policy_epoch: u64,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Sponsorship {
    /// Whether every policy is sponsored.
    all: bool,
    policy_ids: Vec<String>,
}

/// Attests an eligibility proof and enrols its wallet, at the operator's expense.
///
/// It waits up to 30 seconds for the pass, unless `wait` says otherwise, and may be repeated.
#[utoipa::path(post, path = "/api/v1/enrollments", tag = "attestor", params(EnrollmentQuery),
    request_body = EnrollmentRequest,
    responses((status = 200, description = "The wallet has its pass", body = EnrollmentReport),
              (status = 202, description = "Queued, and not yet in a block", body = EnrollmentReport)))]
pub(super) async fn submit_enrollment(
    State(attestor): Shared,
    Client(address): Client,
    stopping: Stopping,
    Query(query): Query<EnrollmentQuery>,
    Json(request): Json<EnrollmentRequest>,
) -> Result<(StatusCode, Json<EnrollmentReport>), ApiError> {
    let patience = wait::parse(query.wait.unwrap_or(DEFAULT_WAIT_SECONDS))?;
    let EnrollmentRequest { policy_id, proof, public_inputs: inputs, deadline, signature } =
        request;
    let (policy_id, deadline) = (policy_id.0, deadline.0);
    let application = Application { policy_id, proof, inputs, deadline, signature };
    let id = enrollment::apply(&attestor, address, application).await?;
    let report = follow(&attestor, id, patience, stopping).await?;
    if let Some(EnrollmentFailure { code, message }) = report.failure {
        let message = format!("The contract refused this enrolment: {message}");
        return Err(ApiError::unprocessable("enrollment_refused", message).detail("reason", code));
    }
    Ok((if report.pass.is_some() { StatusCode::OK } else { StatusCode::ACCEPTED }, Json(report)))
}

/// What became of a relayed enrolment.
#[utoipa::path(get, path = "/api/v1/enrollments/{statement_id}", tag = "attestor",
    params(("statement_id" = Hash, Path), EnrollmentQuery),
    responses((status = 200, description = "Where it stands", body = EnrollmentReport)))]
pub(super) async fn get_enrollment(
    State(attestor): Shared,
    stopping: Stopping,
    Path(Hash(id)): Path<Hash>,
    Query(query): Query<EnrollmentQuery>,
) -> Result<Json<EnrollmentReport>, ApiError> {
    follow(&attestor, id, wait::parse(query.wait.unwrap_or(0))?, stopping).await.map(Json)
}

/// The policies whose enrolments this attestor pays for.
#[utoipa::path(get, path = "/api/v1/sponsorship", tag = "attestor",
    responses((status = 200, description = "The sponsored policies", body = Sponsorship)))]
pub(super) async fn get_sponsorship(State(attestor): Shared) -> Json<Sponsorship> {
    let policies = &attestor.config.sponsor_policies;
    let id = |policy: &Sponsored| match policy {
        Sponsored::All => None,
        Sponsored::Policy(id) => Some(id.to_string()),
    };
    let policy_ids = policies.iter().filter_map(id).collect();
    Json(Sponsorship { all: policies.contains(&Sponsored::All), policy_ids })
}

async fn follow(
    attestor: &Attestor,
    id: B256,
    patience: Duration,
    stopping: Stopping,
) -> Result<EnrollmentReport, ApiError> {
    let read = || async {
        let message = "This attestor has relayed no enrolment of that statement.";
        let unknown = || ApiError::not_found("unknown_enrollment", message).field("statement_id");
        report(enrollments::get(&attestor.pool, id).await?.ok_or_else(unknown)?)
    };
    let is_over = |report: &EnrollmentReport| report.status != EnrollmentStatus::Queued;
    wait::until(attestor, patience, stopping, read, is_over).await
}

fn report(enrollment: Enrollment) -> Result<EnrollmentReport, ApiError> {
    let call = enrollForCall::abi_decode(&enrollment.calldata).map_err(ApiError::internal)?;
    let (policy_id, inputs) = (call.policyId, call.inputs);
    let failure = enrollment.failure_code.zip(enrollment.failure_message);
    let status = match enrollment.stage {
        _ if failure.is_some() => EnrollmentStatus::Failed,
        Stage::Queued => EnrollmentStatus::Queued,
        Stage::Posted => EnrollmentStatus::Posted,
        Stage::Confirmed => EnrollmentStatus::Confirmed,
        Stage::Finalized => EnrollmentStatus::Finalized,
    };
    let token_id: U256 = policy_id << 160 | inputs[input::WALLET];
    let pass = (enrollment.stage != Stage::Queued).then(|| EnrolledPass {
        token_id: token_id.to_string(),
        age_proved: !inputs[input::AGE_CLAIMED].is_zero(),
        country_proved: !inputs[input::COUNTRY_CLAIMED].is_zero(),
        expires_at: DateTime::from_timestamp(inputs[input::EXPIRES_AT].saturating_to(), 0),
        policy_epoch: inputs[input::POLICY_EPOCH].saturating_to(),
    });
    Ok(EnrollmentReport {
        statement_id: Hash(enrollment.statement_id),
        policy_id: policy_id.to_string(),
        wallet: Address::from_word(inputs[input::WALLET].into()).to_string(),
        status,
        tx_hash: enrollment.tx_hash.map(Hash::from),
        block_number: enrollment.block_number,
        failure: failure.map(|(code, message)| EnrollmentFailure { code, message }),
        pass,
    })
}
