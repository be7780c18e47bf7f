//! The mirror against `Eligibility`.

use alloy::primitives::{Address, U256};
use proofmark_chain::RpcError;
use proofmark_chain::bindings::Eligibility as calls;
use serde_json::{Value, json};
use sqlx::PgConnection;

use super::{Audit, Chain, Comparison, PAGE};
use crate::Error;
use crate::judge::Reason;
use crate::mirror::names;
use crate::store::issuers::{self, Issuer};
use crate::store::passes::{self, Pass};
use crate::store::policies::{self, Policy};
use crate::wire::{Account, Point, Time};

/// Bit `n` of `Pass.reasons` is the `n`th of these.
const REASONS: [Reason; 8] = [
    Reason::NoPass,
    Reason::Expired,
    Reason::Revoked,
    Reason::StaleEpoch,
    Reason::AgeNotProved,
    Reason::CountryNotProved,
    Reason::AgeDenied,
    Reason::CountryDenied,
];

pub(super) async fn audit(
    mirror: &mut PgConnection,
    chain: &Chain<'_>,
    audit: &mut Audit,
) -> Result<(), Error> {
    let mut issuer_count = 0;
    while let page = issuers::list(mirror, issuer_count + 1, PAGE).await?
        && let Some(last) = page.last()
    {
        audit.compare_all("issuer", page.iter().map(|it| issuer(chain, it)).collect()).await?;
        issuer_count = last.issuer_id;
    }
    let mut policy_count = 0;
    while let page = policies::list(mirror, policy_count + 1, PAGE).await?
        && let Some(last) = page.last()
    {
        audit.compare_all("policy", page.iter().map(|it| policy(chain, it)).collect()).await?;
        policy_count = last.policy_id;
    }
    let counted = |kind| audit.checked.get(kind).copied().unwrap_or_default();
    let counts = json!({ "issuers": counted("issuer"), "policies": counted("policy") });
    let state = json!({
        "issuers": chain.eligibility(calls::issuerCountCall {}).await?.saturating_to::<u64>(),
        "policies": chain.eligibility(calls::policyCountCall {}).await?.saturating_to::<u64>(),
    });
    audit.compare("totals", &Comparison::new(chain.source.eligibility, counts, state));

    let mut after = (0, Address::ZERO.into());
    while let page = passes::holders(mirror, after, PAGE).await?
        && let Some(last) = page.last()
    {
        let mut comparisons = Vec::new();
        for &(policy_id, Account(account)) in &page {
            // The contract knows only the block's time.
            let found =
                passes::find(mirror, policy_id, account.into(), chain.block.timestamp).await?;
            comparisons.push(pass(chain, policy_id, account.into(), found));
        }
        audit.compare_all("pass", comparisons).await?;
        after = *last;
    }
    Ok(())
}

async fn issuer(chain: &Chain<'_>, mirrored: &Issuer) -> Result<Comparison, RpcError> {
    let id = U256::from(mirrored.issuer_id);
    let issuer = chain.eligibility(calls::issuerOfCall { issuerId: id }).await?;
    let state = json!({
        "owner": Account::from(issuer.owner),
        "pending_owner": Account::unless_zero(issuer.pendingOwner),
        "country_kind": names::country_kind(issuer.countryKind),
        "key": Point::from(issuer.key),
        "key_version": issuer.keyVersion,
        "revocation_root": issuer.revocationRoot.to_string(),
        "revoked_count": issuer.revokedCount,
    });
    Ok(Comparison::new(id, mirrored, state))
}

async fn policy(chain: &Chain<'_>, mirrored: &Policy) -> Result<Comparison, RpcError> {
    let id = U256::from(mirrored.policy_id);
    let policy = chain.eligibility(calls::policyOfCall { policyId: id }).await?;
    let terms = &policy.terms;
    let state = json!({
        "owner": Account::from(policy.owner),
        "pending_owner": Account::unless_zero(policy.pendingOwner),
        "epoch": policy.epoch,
        "issuer_id": terms.issuerId.saturating_to::<u64>(),
        "min_age": terms.minAge,
        "deny_list": terms.denyList,
        "countries": names::countries(&terms.countries),
        "proved_only": terms.provedOnly,
        "lifetime_seconds": terms.lifetime,
        "panel": Point::unless_zero(terms.panel),
    });
    Ok(Comparison::new(id, mirrored, state))
}

async fn pass(
    chain: &Chain<'_>,
    policy_id: i64,
    account: Address,
    mirrored: Option<Pass>,
) -> Result<Comparison, RpcError> {
    let pass = calls::passOfCall { policyId: U256::from(policy_id), account };
    let pass = chain.eligibility(pass).await?;
    let reasons = (0..).zip(REASONS).filter(|(bit, _)| pass.reasons.bit(*bit));
    let reasons: Vec<Reason> = reasons.map(|(_, reason)| reason).collect();
    let id = format!("of {account} under policy {policy_id}");
    let Some(mirrored) = mirrored else {
        let verdict = |reasons: &[Reason]| -> Value { json!({ "reasons": reasons }) };
        return Ok(Comparison::new(id, verdict(&[Reason::NoPass]), verdict(&reasons)));
    };
    let state = json!({
        "eligible": pass.eligible,
        "age_ok": pass.ageOk,
        "country_ok": pass.countryOk,
        "reasons": reasons,
        "nullifier": pass.nullifier.to_string(),
        "proved_at": Time::from_unix(pass.provedAt),
        "expires_at": Time::from_unix(pass.expiresAt),
        "policy_epoch": pass.policyEpoch,
        "registry_epoch": pass.registryEpoch,
        "age_proved": pass.ageProved,
        "country_proved": pass.countryProved,
        "owner_overrides": {
            "age": names::override_value(pass.ageOverride),
            "country": names::override_value(pass.countryOverride),
        },
    });
    Ok(Comparison::new(id, mirrored, state))
}
