//! The commands, a module for each group.

mod admin;
mod api_key;
mod holder;
mod issuer;
mod proofs;

use clap::Subcommand;

use crate::context::{Context, Outcome};

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "a process makes one")]
pub(crate) enum Command {
    #[command(flatten)]
    Proofs(proofs::Command),
    /// Make a holder secret
    #[command(subcommand)]
    Holder(holder::secret::Command),
    /// Issue and revoke credentials
    #[command(subcommand)]
    Credential(holder::credential::Command),
    /// Prove a credential against a policy, and get or renew a pass
    Enroll(holder::enroll::Command),
    /// Ask the contract whether a wallet is eligible
    Check(holder::check::Command),
    /// Create, show and change policies
    #[command(subcommand)]
    Policy(admin::policy::Command),
    /// Revoke, reinstate, override and burn passes
    #[command(subcommand)]
    Pass(admin::pass::Command),
    /// Manage an issuer's key and its record on chain
    #[command(subcommand)]
    Issuer(admin::issuer::Command),
    #[command(flatten)]
    Compliance(issuer::Command),
    /// Deploy both contracts
    Deploy(admin::deploy::Command),
    /// Show and govern the registry
    #[command(subcommand)]
    Registry(admin::registry::Command),
    /// Change the registry's committee
    #[command(subcommand)]
    Committee(admin::committee::Command),
    /// Create, list and revoke API keys
    #[command(subcommand)]
    ApiKey(api_key::Command),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Proofs(command) => command.run(context).await,
            Self::Holder(command) => command.run(context),
            Self::Credential(command) => command.run(context).await,
            Self::Enroll(command) => command.run(context).await,
            Self::Check(command) => command.run(context).await,
            Self::Policy(command) => command.run(context).await,
            Self::Pass(command) => command.run(context).await,
            Self::Issuer(command) => command.run(context).await,
            Self::Compliance(command) => command.run(context).await,
            Self::Deploy(command) => command.run(context).await,
            Self::Registry(command) => command.run(context).await,
            Self::Committee(command) => command.run(context).await,
            Self::ApiKey(command) => command.run(context).await,
        }
    }
}
