//! The proofs commands.

use clap::Subcommand;

use crate::context::{Context, Outcome};

#[derive(Subcommand)]
pub(crate) enum Command {}

impl Command {
    pub(crate) async fn run(self, _: &Context) -> anyhow::Result<Outcome> {
        match self {}
    }
}
