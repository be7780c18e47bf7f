//! Flags that many commands share. Each falls back on its environment variable, then on the profile.

mod keys;

use alloy::primitives::{Address, U256};
use anyhow::{Context as _, ensure};
use clap::Args;
use proofmark_chain::{BlockId, Rpc};
use proofmark_service::CheckedAddress;

pub(crate) use self::keys::{IssuerKeyArg, ProvingKeyArg, SignerArgs};
use crate::api::Api;
use crate::context::Context;
use crate::contract::Contract;
use crate::profile::Profile;

/// The flag's value, else the profile's.
pub(crate) fn optional<T: Clone>(
    flag: &Option<T>,
    context: &Context,
    member: impl FnOnce(&Profile) -> &Option<T>,
) -> anyhow::Result<Option<T>> {
    Ok(if flag.is_some() { flag.clone() } else { member(context.profile()?).clone() })
}

/// As [`optional`], but a missing value is an error that says how to give `--name`.
pub(crate) fn required<T: Clone>(
    name: &str,
    flag: &Option<T>,
    context: &Context,
    member: impl FnOnce(&Profile) -> &Option<T>,
) -> anyhow::Result<T> {
    optional(flag, context, member)?.with_context(|| {
        let variable = name.to_uppercase().replace('-', "_");
        format!(
            "no {name} is set: pass --{name}, set PROOFMARK_{variable}, or use a profile \
             (`proofmark dev` and `proofmark deploy` write one)"
        )
    })
}

#[derive(Args, Clone, Default)]
pub(crate) struct RpcArgs {
    /// The chain's endpoint, HTTP or WebSocket; repeat it, or use commas, for failover
    #[arg(long, env = "PROOFMARK_RPC_URL", value_name = "URL", hide_env_values = true)]
    pub(crate) rpc_url: Vec<String>,
}

impl RpcArgs {
    pub(crate) fn flag(&self) -> Option<String> {
        (!self.rpc_url.is_empty()).then(|| self.rpc_url.join(","))
    }

    pub(crate) async fn connect(&self, context: &Context) -> anyhow::Result<Rpc> {
        let urls = required("rpc-url", &self.flag(), context, |profile| &profile.rpc_url)?;
        Ok(Rpc::connect(&[urls]).await?)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct ChainArgs {
    #[command(flatten)]
    pub(crate) rpc: RpcArgs,
    /// The ProofRegistry contract
    #[arg(long, env = "PROOFMARK_REGISTRY", value_name = "ADDRESS")]
    registry: Option<CheckedAddress>,
    /// The Eligibility contract
    #[arg(long, env = "PROOFMARK_ELIGIBILITY", value_name = "ADDRESS")]
    eligibility: Option<CheckedAddress>,
}

impl ChainArgs {
    pub(crate) fn registry_address(&self, context: &Context) -> anyhow::Result<Address> {
        Ok(required("registry", &self.registry, context, |profile| &profile.registry)?.0)
    }

    pub(crate) fn eligibility_address(&self, context: &Context) -> anyhow::Result<Address> {
        Ok(required("eligibility", &self.eligibility, context, |profile| &profile.eligibility)?.0)
    }

    /// The registry, once it is seen to be there.
    pub(crate) async fn registry(&self, context: &Context) -> anyhow::Result<Contract> {
        self.contract(context, "ProofRegistry", self.registry_address(context)?).await
    }

    /// The Eligibility contract, once it is seen to be there.
    pub(crate) async fn eligibility(&self, context: &Context) -> anyhow::Result<Contract> {
        self.contract(context, "Eligibility", self.eligibility_address(context)?).await
    }

    /// A transaction to an empty address succeeds, and would be reported as done.
    async fn contract(
        &self,
        context: &Context,
        name: &str,
        address: Address,
    ) -> anyhow::Result<Contract> {
        let rpc = self.rpc.connect(context).await?;
        ensure!(
            !rpc.code(address, BlockId::latest()).await?.is_empty(),
            "chain {} has no {name} contract at {address}; check the address and the RPC URL",
            rpc.chain_id()
        );
        Ok(Contract { rpc, address })
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct DatabaseArgs {
    /// Postgres, as postgres://user:password@host:port/database
    #[arg(long, env = "PROOFMARK_DATABASE_URL", value_name = "URL", hide_env_values = true)]
    pub(crate) database_url: Option<String>,
}

impl DatabaseArgs {
    pub(crate) fn url(&self, context: &Context) -> anyhow::Result<String> {
        required("database-url", &self.database_url, context, |profile| &profile.database_url)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct AttestorArgs {
    /// The attestor
    #[arg(long, env = "PROOFMARK_ATTESTOR_URL", value_name = "URL")]
    pub(crate) attestor_url: Option<String>,
    /// An API key of that attestor
    #[arg(long, env = "PROOFMARK_API_KEY", value_name = "KEY", hide_env_values = true)]
    api_key: Option<String>,
}

impl AttestorArgs {
    pub(crate) fn api(&self, context: &Context) -> anyhow::Result<Api> {
        let url = required("attestor-url", &self.attestor_url, context, |p| &p.attestor_url)?;
        // The profile's key goes only to the profile's attestor.
        let own =
            |profile: &Profile| profile.attestor_url.as_ref().is_none_or(|known| *known == url);
        let key = optional(&self.api_key, context, |p| if own(p) { &p.api_key } else { &None })?;
        Api::new("attestor", &url, key)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct IndexerArgs {
    /// The indexer
    #[arg(long, env = "PROOFMARK_INDEXER_URL", value_name = "URL")]
    pub(crate) indexer_url: Option<String>,
}

impl IndexerArgs {
    pub(crate) fn api(&self, context: &Context) -> anyhow::Result<Api> {
        let url = required("indexer-url", &self.indexer_url, context, |p| &p.indexer_url)?;
        Api::new("indexer", &url, None)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct PolicyArg {
    /// The policy's id
    #[arg(long, env = "PROOFMARK_POLICY", value_name = "ID")]
    policy: Option<u64>,
}

impl PolicyArg {
    pub(crate) fn id(&self, context: &Context) -> anyhow::Result<U256> {
        required("policy", &self.policy, context, |profile| &profile.policy_id).map(U256::from)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct IssuerArg {
    /// The issuer's id in the Eligibility contract
    #[arg(long, env = "PROOFMARK_ISSUER", value_name = "ID")]
    pub(crate) issuer: Option<u64>,
}

impl IssuerArg {
    pub(crate) fn id(&self, context: &Context) -> anyhow::Result<U256> {
        required("issuer", &self.issuer, context, |profile| &profile.issuer_id).map(U256::from)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct StartBlockArg {
    /// The block of the deployment; earlier ones are not read
    #[arg(long, env = "PROOFMARK_START_BLOCK", value_name = "N")]
    start_block: Option<u64>,
}

impl StartBlockArg {
    pub(crate) fn number(&self, context: &Context) -> anyhow::Result<u64> {
        Ok(optional(&self.start_block, context, |profile| &profile.start_block)?.unwrap_or(0))
    }
}
