//! What a local stack does once: deploy, register an issuer, create policy 1 and make keys.

use std::path::Path;

use alloy::primitives::U256;
use anyhow::ensure;
use proofmark_chain::bindings::Eligibility;
use proofmark_chain::bindings::IEligibility::Terms;
use proofmark_chain::{BlockId, DeployPlan, Key, Rpc};
use proofmark_credential::{CountrySet, IssuerKey};
use proofmark_issuer::DataKey;
use proofmark_service::{ApiKeys, KeyTerms};

use crate::circuit::EligibilityKey;
use crate::commands::admin::policy::default_terms;
use crate::context::Context;
use crate::contract::Contract;
use crate::files;
use crate::profile::Profile;

/// The lasting part of the profile: all but the URLs and the staff token.
const STATE_FILE: &str = "deployment.json";

// Anvil's accounts. The services take the last two, as people reach for the first ones.
pub(super) const OWNER: usize = 0;
pub(super) const ISSUER_ADMIN: usize = 8;
pub(super) const ATTESTOR: usize = 9;

pub(super) fn has_run(dir: &Path) -> bool {
    dir.join(STATE_FILE).exists()
}

/// The deployment that `dir` remembers, or else a new one.
pub(super) async fn resume_or_create(
    context: &Context,
    dir: &Path,
    rpc: &Rpc,
    api_keys: &ApiKeys,
) -> anyhow::Result<Profile> {
    let file = dir.join(STATE_FILE);
    if !has_run(dir) {
        context.note("Deploying the contracts…");
        create(dir, rpc, api_keys).await?.write(&file)?;
    }
    let state = Profile::read(&file)?;
    let address = state.eligibility.map(|address| address.0).unwrap_or_default();
    ensure!(
        !rpc.code(address, BlockId::latest()).await?.is_empty(),
        "the chain no longer has the contracts that {0} remembers; delete {0} to start afresh",
        dir.display()
    );
    Ok(state)
}

async fn create(dir: &Path, rpc: &Rpc, api_keys: &ApiKeys) -> anyhow::Result<Profile> {
    let [owner, admin, attestor] = [OWNER, ISSUER_ADMIN, ATTESTOR].map(Key::development);
    let circuit_key = EligibilityKey::load(None)?.words()?;
    let plan = DeployPlan::development(owner.address(), attestor.address(), circuit_key);
    let deployment = proofmark_chain::deploy(rpc, &owner, &plan).await?;
    let eligibility = Contract { rpc: rpc.clone(), address: deployment.eligibility };

    let (issuer_key, issuer_key_file) = (IssuerKey::generate(), dir.join("issuer-key.json"));
    files::replace(&issuer_key_file, &issuer_key.to_file())?;
    let key = issuer_key.public().words();
    eligibility.send(&admin, Eligibility::registerIssuerCall { key, countryKind: 0 }).await?;
    let terms =
        Terms { denyList: false, countries: CountrySet::eu().words(), ..default_terms(U256::ONE) };
    eligibility.send(&owner, Eligibility::createPolicyCall { terms }).await?;

    let profile = Profile {
        chain_id: Some(rpc.chain_id()),
        api_key: Some(api_keys.create(&KeyTerms::unrestricted("dev")).await?.1),
        policy_id: Some(1),
        issuer_id: Some(1),
        issuer_key_file: Some(issuer_key_file),
        issuer_data_key: Some(DataKey::generate().to_hex().to_string()),
        owner_key: Some(owner.expose_hex()),
        attestor_key: Some(attestor.expose_hex()),
        issuer_admin_key: Some(admin.expose_hex()),
        ..Profile::default()
    };
    Ok(profile.with_deployment(&deployment))
}
