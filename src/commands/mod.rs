//! The commands, a module for each group.

mod admin;
mod describe;
mod dev;
mod holder;
mod issuer;
mod operate;
mod proofs;

use clap::Subcommand;

use crate::context::{Context, Outcome};

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "a process makes one")]
pub(crate) enum Command {
    /// Tell the whole story on a throw-away stack, then exit
    #[command(after_help = "Example:\n  proofmark demo")]
    Demo,
    /// Run the whole system on this machine, and keep its state
    Dev(dev::Command),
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
    ApiKey(operate::api_key::Command),
    /// Serve one or several roles on one listener
    Serve(operate::serve::Command),
    /// Check what the committee posts, and challenge what has no true proof
    Watch(operate::watch::Command),
    /// Check a deployment
    Doctor(operate::doctor::Command),
    /// Look after the attestor's queue and cache
    #[command(subcommand)]
    Attestor(operate::attestor::Command),
    /// Audit or reset the indexer's mirror
    #[command(subcommand)]
    Index(operate::index::Command),
    /// Print the OpenAPI document of all three services
    #[command(after_help = "Example:\n  proofmark openapi > openapi.json")]
    Openapi,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(proofmark completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Demo => dev::demo::run(context).await,
            Self::Dev(command) => command.run(context).await,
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
            Self::Serve(command) => command.run(context).await,
            Self::Watch(command) => command.run(context).await,
            Self::Doctor(command) => command.run(context).await,
            Self::Attestor(command) => command.run(context).await,
            Self::Index(command) => command.run(context).await,
            Self::Openapi => describe::openapi(context),
            Self::Completions { shell } => describe::completions(context, shell),
        }
    }
}
