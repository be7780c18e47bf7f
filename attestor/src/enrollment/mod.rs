//! Enrolment at the operator's expense.
//!
//! Anyone may ask, so nothing is queued until the proof is verified and the contract, in simulation,
//! lacks nothing but the attestation. `relay` then sends the enrolment once that is in a block.

pub(crate) mod relay;

use std::net::IpAddr;
use std::time::Duration;

use alloy::primitives::{Address, B256, Bytes, U64, U256};
use alloy::sol_types::SolCall;
use proofmark_chain::bindings::Eligibility as abi;
use proofmark_chain::{BlockId, Revert};
use proofmark_service::ApiError;
use serde_json::json;
use serde_json::value::RawValue;
use sqlx::PgExecutor;

use crate::config::{Config, Sponsored};
use crate::error::{Error, invalid_proof};
use crate::registry::Registry;
use crate::statement::Route;
use crate::store::enrollments;
use crate::store::queue::{self, Entry};
use crate::verify::{Claim, Client};
use crate::{Attestor, intake};

const HOUR: Duration = Duration::from_secs(3_600);
const DAY: Duration = Duration::from_secs(86_400);
/// Room enough for any smart wallet's signature; the sponsor pays for each byte.
const MAX_SIGNATURE_BYTES: usize = 4_096;
/// What the writes of a first enrolment may cost. A simulation that stops before them goes without it.
const RECORDING_GAS: u64 = 150_000;

/// Places among the eligibility circuit's public inputs.
pub(crate) mod input {
    pub(crate) const NULLIFIER: usize = 0;
    pub(crate) const WALLET: usize = 8;
    pub(crate) const POLICY_EPOCH: usize = 9;
    pub(crate) const AGE_CLAIMED: usize = 15;
    pub(crate) const COUNTRY_CLAIMED: usize = 16;
    pub(crate) const EXPIRES_AT: usize = 17;
}

pub(crate) struct Sponsor {
    contract: Address,
    circuit_id: B256,
    /// Keeps network addresses out of the database.
    subject_key: [u8; 32],
}

pub(crate) struct Application {
    pub(crate) policy_id: U256,
    pub(crate) proof: Box<RawValue>,
    pub(crate) inputs: Option<Box<RawValue>>,
    pub(crate) deadline: U256,
    pub(crate) signature: Bytes,
}

impl Sponsor {
    pub(crate) async fn open(
        config: &Config,
        registry: &Registry,
        contract: Option<Address>,
        secret: &[u8],
    ) -> Result<Option<Self>, Error> {
        let Some(contract) = contract else {
            return match config.sponsor_policies[..] {
                [] => Ok(None),
                _ => Err(Error::Setup("--sponsor-policy needs the eligibility contract".into())),
            };
        };
        let (rpc, latest) = (&registry.rpc, BlockId::latest());
        let its_registry = rpc.call(contract, &abi::registryCall {}, latest).await?;
        if its_registry != registry.address {
            let problem =
                format!("the eligibility contract trusts another registry, {its_registry}");
            return Err(Error::Setup(problem));
        }
        let circuit_id = rpc.call(contract, &abi::circuitIdCall {}, latest).await?;
        let subject_key = blake3::derive_key("proofmark allowance subject", secret);
        Ok(Some(Self { contract, circuit_id, subject_key }))
    }

    async fn spend(
        &self,
        executor: impl PgExecutor<'_>,
        subject: String,
        (limit, window): (u32, Duration),
        refusal: ApiError,
    ) -> Result<(), ApiError> {
        let subject = blake3::keyed_hash(&self.subject_key, subject.as_bytes());
        let spent =
            enrollments::spend_allowance(executor, subject.as_bytes(), limit, window).await?;
        spent.map_err(|left| refusal.hint(OWN_GAS).retry_after(left))
    }
}

const OWN_GAS: &str =
    "A wallet that has gas can enrol by itself, with `proofmark enroll --direct`.";

/// Queues the enrolment and its statement, and returns the statement's id. It may be repeated.
pub(crate) async fn apply(
    attestor: &Attestor,
    address: IpAddr,
    application: Application,
) -> Result<B256, ApiError> {
    let Attestor { config, pool, circuits, registry, verifier, .. } = attestor;
    let Application { policy_id, proof, inputs, deadline, signature } = application;
    let sponsor = sponsor_of(attestor, policy_id)?;
    if signature.len() > MAX_SIGNATURE_BYTES {
        let message = format!("The signature is longer than {MAX_SIGNATURE_BYTES} bytes.");
        return Err(ApiError::bad_request("invalid_field", message).field("signature"));
    }
    let refusal = ApiError::too_many("client_limit", "Too many enrolments from this address.");
    let limit = (config.enrollments_per_client, HOUR);
    sponsor.spend(pool, format!("client {address}"), limit, refusal).await?;

    let circuit = circuits.find(sponsor.circuit_id, registry).await?;
    let claim = Claim { circuit: circuit.clone(), proof, inputs };
    let verdict = verifier.judge(Client::Anonymous(address), vec![claim]).await?.pop();
    let statement = verdict.transpose()?.flatten().ok_or_else(invalid_proof)?;
    let inputs = statement.inputs.as_slice().try_into().map_err(ApiError::internal)?;
    if let Some(earlier) = enrollments::get(pool, statement.id).await?
        && earlier.failure_code.is_none()
    {
        return Ok(statement.id);
    }
    let call = abi::enrollForCall { policyId: policy_id, inputs, deadline, signature };
    let calldata = Bytes::from(call.abi_encode());
    let route = missing_route(attestor, sponsor, &calldata).await?;
    route.map_or(Ok(()), |route| intake::screen(attestor, &circuit, route))?;

    let mut transaction = pool.begin().await?;
    if enrollments::insert(&mut transaction, statement.id, route, &calldata).await? {
        // Counted only now that the wallet's consent is known, so nobody can use up another's.
        let refusal = ApiError::too_many("nullifier_limit", "This holder has enrolled too often.");
        let subject = format!("nullifier {}", inputs[input::NULLIFIER]);
        let limit = (config.enrollments_per_nullifier, DAY);
        sponsor.spend(&mut *transaction, subject, limit, refusal).await?;
        if let Some(route) = route {
            let entry = Entry { statement: statement.clone(), route };
            let epoch = registry.last_seen().epoch;
            for admission in queue::admit(&mut *transaction, &[&entry], epoch).await? {
                intake::promise(&admission)?;
            }
        }
    }
    transaction.commit().await?;
    attestor.work.send_replace(());
    attestor.progress.send_replace(());
    Ok(statement.id)
}

fn sponsor_of(attestor: &Attestor, policy_id: U256) -> Result<&Sponsor, ApiError> {
    let policies = &attestor.config.sponsor_policies;
    let pays =
        policies.contains(&Sponsored::All) || policies.contains(&Sponsored::Policy(policy_id));
    attestor.sponsor.as_ref().filter(|_| pays).ok_or_else(|| {
        let message =
            format!("This attestor does not pay for enrolments under policy {policy_id}.");
        ApiError::forbidden("policy_not_sponsored", message).hint(OWN_GAS).field("policy_id")
    })
}

/// The route by which the statement must yet reach the registry, if nothing else is amiss.
///
/// The contract asks the registry last, so its refusal on that ground vouches for all the rest.
async fn missing_route(
    attestor: &Attestor,
    sponsor: &Sponsor,
    calldata: &Bytes,
) -> Result<Option<Route>, ApiError> {
    let gas = U64::from(attestor.config.max_enrollment_gas.saturating_sub(RECORDING_GAS));
    let call = json!({"to": sponsor.contract, "data": calldata, "gas": gas});
    let simulate = |block| attestor.registry.rpc.request::<Bytes>("eth_call", json!([call, block]));
    // On an idle chain the last block is older than the proof. Not every node has a pending one.
    let result = match simulate("pending").await {
        Err(error) if error.revert().is_none() && !error.is_transient() => simulate("latest").await,
        result => result,
    };
    let Err(error) = result else { return Ok(None) };
    let revert = error.revert().ok_or_else(|| Error::from(error.clone()))?;
    match revert.name.as_deref() {
        Some("NotVerified") => Ok(Some(Route::Stored)),
        Some("NotProved") => Ok(Some(Route::Proved)),
        _ => Err(refused(revert)),
    }
}

fn refused(revert: &Revert) -> ApiError {
    let message = format!("The contract would refuse this enrolment: {revert}");
    let error = ApiError::unprocessable("enrollment_refused", message);
    let error = error.detail("reason", revert.name.clone());
    match revert.name.as_deref() {
        Some("ProofFromFuture") => error.retry_after(Duration::from_secs(5)),
        _ => error,
    }
}
