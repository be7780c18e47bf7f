//! The flags of `proofmark serve console`.

use anyhow::ensure;
use clap::Args;
use proofmark_chain::bindings::Eligibility;
use proofmark_console::Deployment;
use proofmark_service::Role;
use url::Url;

use crate::circuit::EligibilityKey;
use crate::context::Context;
use crate::contract::Contract;
use crate::files;
use crate::settings::ProvingKeyArg;

/// Every URL here is shown to browsers, so none is taken from the profile, whose URLs may be private.
#[derive(Args)]
#[command(next_help_heading = "Console")]
pub(super) struct ConsoleArgs {
    /// A node that browsers may use [default: their wallet's]
    #[arg(long, env = "PROOFMARK_CONSOLE_RPC_URL", value_name = "URL")]
    console_rpc_url: Option<Url>,
    /// The attestor's public URL, if it is not on this listener
    #[arg(long, env = "PROOFMARK_CONSOLE_ATTESTOR_URL", value_name = "URL")]
    console_attestor_url: Option<Url>,
    /// The indexer's public URL, if it is not on this listener
    #[arg(long, env = "PROOFMARK_CONSOLE_INDEXER_URL", value_name = "URL")]
    console_indexer_url: Option<Url>,
    /// The issuer's public URL, if it is not on this listener
    #[arg(long, env = "PROOFMARK_CONSOLE_ISSUER_URL", value_name = "URL")]
    console_issuer_url: Option<Url>,
    /// The origins of the staff provider's discovery and token endpoints [default: that of --oidc-issuer]
    #[arg(long, env = "PROOFMARK_CONSOLE_OIDC_ORIGIN", value_name = "ORIGINS")]
    console_oidc_origin: Option<String>,
    #[command(flatten)]
    proving_key: ProvingKeyArg,
}

impl ConsoleArgs {
    /// Completes what `serve` knows of the deployment, and serves it.
    pub(super) async fn role(
        &self,
        context: &Context,
        eligibility: &Contract,
        known: Deployment,
    ) -> anyhow::Result<Role> {
        let circuit_id = eligibility.read(Eligibility::circuitIdCall {}).await?;
        let zkey = self.proving_key.path(context)?;
        ensure!(
            EligibilityKey::load(zkey.as_deref())?.circuit.id() == circuit_id,
            "the deployment uses another proving key; set --proving-key"
        );
        let text = |url: &Option<Url>| {
            url.as_ref().map(|url| url.as_str().trim_end_matches('/').to_owned())
        };
        Ok(proofmark_console::role(Deployment {
            chain_id: eligibility.rpc.chain_id(),
            eligibility: eligibility.address,
            circuit_id,
            policy_id: context.profile()?.policy_id,
            rpc_url: text(&self.console_rpc_url),
            attestor_url: text(&self.console_attestor_url).or(known.attestor_url),
            indexer_url: text(&self.console_indexer_url).or(known.indexer_url),
            issuer_url: text(&self.console_issuer_url).or(known.issuer_url),
            oidc_origin: self.console_oidc_origin.clone().or(known.oidc_origin),
            zkey: zkey.map(|path| files::read(&path, "the proving key")).transpose()?,
            ..known
        }))
    }
}
