//! The commands of an issuer's compliance staff, and of a disclosure panel's members.

mod ceremony;
mod disclosure;
mod sanctions;

use std::path::PathBuf;

use clap::Subcommand;

use crate::context::{Context, Outcome};
use crate::files;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Import the lists that the issuer screens against
    #[command(subcommand)]
    Sanctions(sanctions::Command),
    /// Make a disclosure panel's key, and open one pass with it
    #[command(subcommand)]
    Panel(PanelCommand),
}

#[derive(Subcommand)]
pub(crate) enum PanelCommand {
    #[command(flatten)]
    Ceremony(ceremony::Command),
    #[command(flatten)]
    Disclosure(disclosure::Command),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Sanctions(command) => command.run(context).await,
            Self::Panel(PanelCommand::Ceremony(command)) => command.run(context),
            Self::Panel(PanelCommand::Disclosure(command)) => command.run(context).await,
        }
    }
}

/// Reads one file from each member.
fn load_each<T>(
    paths: &[PathBuf],
    what: &str,
    parse: fn(&[u8]) -> Result<T, proofmark_credential::Error>,
) -> anyhow::Result<Vec<T>> {
    paths.iter().map(|path| files::load(path, what, parse)).collect()
}
