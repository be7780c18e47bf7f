//! The commands that take keys and proofs of any circuit.

mod circuit;
mod convert;
mod inspect;
mod proof;
mod sources;
mod verify;

use clap::Subcommand;

use crate::context::{Context, Outcome};

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "a process makes one")]
pub(crate) enum Command {
    /// Verify a proof, offline
    Verify(verify::Command),
    /// Say what a key, proof or input file is
    Inspect(inspect::Command),
    /// Write a Groth16 key or proof as snarkjs JSON or EVM calldata
    Convert(convert::Command),
    /// Register and retire circuits
    #[command(subcommand)]
    Circuit(circuit::Command),
    /// Submit a proof to the attestor, and follow it
    #[command(subcommand)]
    Proof(proof::Command),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Verify(command) => command.run(context),
            Self::Inspect(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Circuit(command) => command.run(context).await,
            Self::Proof(command) => command.run(context).await,
        }
    }
}
