//! The commands, a module for each group.

mod api_key;
mod issuer;
mod proofs;

use clap::Subcommand;

use crate::context::{Context, Outcome};

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Proofs(proofs::Command),
    #[command(flatten)]
    Issuer(issuer::Command),
    /// Create, list and revoke API keys
    #[command(subcommand)]
    ApiKey(api_key::Command),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Proofs(command) => command.run(context).await,
            Self::Issuer(command) => command.run(context).await,
            Self::ApiKey(command) => command.run(context).await,
        }
    }
}
