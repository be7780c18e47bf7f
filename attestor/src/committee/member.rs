//! What a member does when the sender asks for its signature.
//!
//! The request holds proofs and no hashes, so the member signs only what it derived itself.

use std::time::Duration;

use alloy::primitives::{Address, B256, Bytes};
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::digests;
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use crate::Attestor;
use crate::error::{chain_unavailable, invalid_proof};
use crate::statement::{Route, Statement};
use crate::store::statements;
use crate::verify::{Claim, Client};

const MAX_PROOFS: usize = 1_000;
const VIEW_PATIENCE: Duration = Duration::from_secs(10);

/// A batch to be signed, with a proof in place of each hash.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct SignatureRequest {
    pub(super) chain_id: u64,
    #[schema(value_type = String)]
    pub(super) registry: Address,
    pub(super) epoch: u64,
    pub(super) committee: u64,
    pub(super) route: Route,
    /// The account that will post it.
    #[schema(value_type = String)]
    pub(super) sender: Address,
    pub(super) groups: Vec<ProofGroup>,
}

/// The proofs of one circuit, each with its inputs inside it.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProofGroup {
    #[schema(value_type = String)]
    pub(super) circuit_id: B256,
    #[schema(value_type = Vec<Value>)]
    pub(super) proofs: Vec<Box<RawValue>>,
}

pub(crate) async fn sign(
    attestor: &Attestor,
    client: Client,
    request: SignatureRequest,
) -> Result<Bytes, ApiError> {
    let Attestor { registry, circuits, verifier, pool, key, .. } = attestor;
    let route = request.route.signed_as().ok_or_else(|| {
        ApiError::bad_request("route_unavailable", "Nobody signs for this route.").field("route")
    })?;
    let sizes: Vec<usize> = request.groups.iter().map(|group| group.proofs.len()).collect();
    if sizes.contains(&0) || !(1..=MAX_PROOFS).contains(&sizes.iter().sum()) {
        let message = format!("A batch has 1 to {MAX_PROOFS} proofs, and no empty group.");
        return Err(ApiError::bad_request("invalid_batch_size", message).field("groups"));
    }
    require_current(attestor, &request).await?;

    let SignatureRequest { epoch, committee, sender, groups, .. } = request;
    let mut claims = Vec::new();
    for ProofGroup { circuit_id, proofs } in groups {
        let circuit = circuits.find(circuit_id, registry).await?;
        let claim = |proof| Claim { circuit: circuit.clone(), proof, inputs: None };
        claims.extend(proofs.into_iter().map(claim));
    }
    let verdicts = verifier.judge(client, claims).await?;
    let verified = verdicts.into_iter().map(|verdict| verdict?.ok_or_else(invalid_proof));
    let verified = verified.collect::<Result<Vec<_>, ApiError>>()?;
    let verified: Vec<&Statement> = verified.iter().map(AsRef::as_ref).collect();
    // The signature puts our stake behind these statements, so the means to defend it come first.
    statements::keep(pool, &verified).await?;

    let mut rest = verified.as_slice();
    let group = |size: usize| {
        let statements = rest.split_off(..size)?;
        let hashes = statements.iter().map(|statement| statement.inputs_hash).collect();
        Some(Group { circuitId: statements.first()?.circuit_id, inputsHashes: hashes })
    };
    let groups = sizes.into_iter().filter_map(group).collect();
    let batch = Batch { epoch, committee, route, sender, groups };
    let digest = digests::batch(registry.rpc.chain_id(), registry.address, &batch);
    metrics::counter!("proofmark_attestor_signatures_total").increment(1);
    Ok(key.sign_hash(&digest).as_bytes().into())
}

/// A signature for a later epoch would outlive the raise that is meant to void it.
async fn require_current(attestor: &Attestor, request: &SignatureRequest) -> Result<(), ApiError> {
    let registry = &attestor.registry;
    if (request.chain_id, request.registry) != (registry.rpc.chain_id(), registry.address) {
        let message = "This member attests for another chain or registry.";
        return Err(ApiError::conflict("wrong_registry", message).field("registry"));
    }
    let asked = (request.epoch, request.committee);
    let mut view = registry.last_seen();
    if (view.epoch, view.committee) != asked {
        view = registry.fresh(VIEW_PATIENCE).await.ok_or_else(chain_unavailable)?;
    }
    if (view.epoch, view.committee) != asked {
        let message =
            format!("This member sees epoch {}, committee {}.", view.epoch, view.committee);
        return Err(ApiError::conflict("stale_batch", message));
    }
    if !view.members.contains(&attestor.key.address()) {
        return Err(ApiError::conflict("not_a_member", "This attestor is not in the committee."));
    }
    Ok(())
}
