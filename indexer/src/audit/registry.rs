//! The mirror against `ProofRegistry`.

use alloy::primitives::aliases::U48;
use alloy::primitives::{Address, B256, keccak256};
use proofmark_chain::RpcError;
use proofmark_chain::bindings::ProofRegistry as calls;
use serde_json::json;
use sqlx::PgConnection;

use super::{Audit, Chain, Comparison, PAGE};
use crate::Error;
use crate::mirror::names;
use crate::store::committee::{self, Challenge, Committee, Member};
use crate::store::statements::{self, Batch, Circuit, Filter, Statement};
use crate::wire::{Account, Time};

pub(super) async fn audit(
    mirror: &mut PgConnection,
    chain: &Chain<'_>,
    audit: &mut Audit,
) -> Result<(), Error> {
    let current = committee::current(mirror).await?;
    audit.compare("registry", &registry(chain, &current).await?);
    audit
        .compare_all("member", current.members.iter().map(|it| member(chain, it)).collect())
        .await?;

    let mut first = 0;
    while let page = statements::circuits(mirror, first, PAGE).await?
        && let Some(last) = page.last()
    {
        audit.compare_all("circuit", page.iter().map(|it| circuit(chain, it)).collect()).await?;
        first = last.place + 1;
    }
    let mut first = i64::MAX;
    while let page = statements::batches(mirror, None, first, PAGE).await?
        && let Some(last) = page.last()
    {
        audit.compare_all("batch", page.iter().map(|it| batch(chain, it)).collect()).await?;
        first = last.place - 1;
    }
    let mut first = i64::MAX;
    while let page = committee::challenges(mirror, None, None, first, PAGE).await?
        && let Some(last) = page.last()
    {
        audit
            .compare_all("challenge", page.iter().map(|it| challenge(chain, it)).collect())
            .await?;
        first = last.place - 1;
    }
    let mut first = (i64::MAX, 0);
    while let page = statements::postings(mirror, Filter::default(), first, PAGE).await?
        && let Some(last) = page.last()
    {
        let mut found = Vec::new();
        for posting in &page {
            found.extend(statements::find(mirror, posting.statement_id).await?);
        }
        audit
            .compare_all("statement", found.iter().map(|it| statement(chain, it)).collect())
            .await?;
        first = (last.place, last.ordinal - 1);
    }
    Ok(())
}

fn time(seconds: U48) -> Option<Time> {
    (!seconds.is_zero()).then(|| Time::from_unix(seconds.to()))
}

async fn registry(chain: &Chain<'_>, mirrored: &Committee) -> Result<Comparison, RpcError> {
    let terms = chain.registry(calls::termsCall {}).await?;
    let proposed = chain.registry(calls::proposedThresholdCall {}).await?;
    let state = json!({
        "epoch": chain.registry(calls::epochCall {}).await?,
        "committee": chain.registry(calls::committeeCall {}).await?,
        "threshold": chain.registry(calls::thresholdCall {}).await?,
        "proposed_threshold": Some(proposed.value).filter(|value| *value != 0),
        "threshold_applicable_at": time(proposed.applicableAt),
        "owner": Account::unless_zero(chain.registry(calls::ownerCall {}).await?),
        "pending_owner": Account::unless_zero(chain.registry(calls::pendingOwnerCall {}).await?),
        "burnt": chain.registry(calls::burntCall {}).await?.to_string(),
        "committee_delay_seconds": terms.committeeDelay,
        "challenge_period_seconds": terms.challengePeriod,
        "answer_period_seconds": terms.answerPeriod,
        "unbonding_period_seconds": terms.unbondingPeriod,
        "stake": terms.stake.to_string(),
        "bond": terms.bond.to_string(),
    });
    Ok(Comparison::new(chain.source.registry, mirrored, state))
}

async fn member(chain: &Chain<'_>, mirrored: &Member) -> Result<Comparison, RpcError> {
    let account = Address::from(mirrored.address.0);
    let member = chain.registry(calls::memberOfCall { account }).await?;
    let state = json!({
        "active": member.active,
        "slashed": member.slashed,
        "stake": member.stake.to_string(),
        "credit": chain.registry(calls::creditOfCall { account }).await?.to_string(),
        "joinable_at": time(member.joinableAt),
        "releasable_at": time(member.releasableAt),
    });
    Ok(Comparison::new(account, mirrored, state))
}

async fn circuit(chain: &Chain<'_>, mirrored: &Circuit) -> Result<Comparison, RpcError> {
    let id = B256::from(mirrored.circuit_id.0);
    let circuit = chain.registry(calls::circuitOfCall { circuitId: id }).await?;
    let state = json!({
        "circuit_id": circuit.registered.then_some(id),
        "retired": circuit.retired,
        "input_count": (!circuit.keyStore.is_zero()).then_some(circuit.inputCount),
    });
    Ok(Comparison::new(id, mirrored, state))
}

async fn batch(chain: &Chain<'_>, mirrored: &Batch) -> Result<Comparison, RpcError> {
    let id = B256::from(mirrored.batch_id.0);
    let batch = chain.registry(calls::batchOfCall { batchId: id }).await?;
    let signers = mirrored.signers.iter().flat_map(|it| Address::from(it.0).into_word().0);
    let signers_agree = keccak256(signers.collect::<Vec<u8>>()).starts_with(&batch.signersHash[..]);
    let state = json!({
        "posted_at": time(batch.postedAt),
        "signers": if signers_agree { json!(mirrored.signers) } else { json!(batch.signersHash) },
    });
    Ok(Comparison::new(id, mirrored, state))
}

async fn challenge(chain: &Chain<'_>, mirrored: &Challenge) -> Result<Comparison, RpcError> {
    let id = B256::from(mirrored.challenge_id.0);
    let challenge = chain.registry(calls::challengeOfCall { challengeId: id }).await?;
    let state = json!({
        "status": names::challenge_status(challenge.status),
        "deadline": time(challenge.deadline),
        "challenger": Account::from(challenge.challenger),
        "bond": challenge.bond.to_string(),
        "statement_id": challenge.statementId,
    });
    Ok(Comparison::new(id, mirrored, state))
}

async fn statement(chain: &Chain<'_>, mirrored: &Statement) -> Result<Comparison, RpcError> {
    let id = B256::from(mirrored.statement_id.0);
    let (circuit, inputs) = (mirrored.circuit_id.0.into(), mirrored.inputs_hash.0.into());
    let is_verified = calls::isVerifiedCall { circuitId: circuit, inputsHash: inputs };
    let is_proved = calls::isProvedCall { circuitId: circuit, inputsHash: inputs };
    let state = json!({
        "verified": chain.registry(is_verified).await?,
        "proved": chain.registry(is_proved).await?,
        "struck": chain.registry(calls::isStruckCall { statementId: id }).await?,
    });
    Ok(Comparison::new(id, mirrored, state))
}
