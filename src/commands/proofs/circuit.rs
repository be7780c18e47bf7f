//! `proofmark circuit`.

use std::path::PathBuf;

use alloy::primitives::B256;
use anyhow::ensure;
use clap::{Args, Subcommand};
use proofmark_chain::bindings::ProofRegistry;
use proofmark_proofs::{Field, System};
use serde::Deserialize;
use serde_json::json;

use super::sources::{KeySettings, Sources};
use super::verify::describe;
use crate::context::{Context, Outcome};
use crate::contract::{OWNER, Transact};
use crate::settings::AttestorArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Register a verification key through the attestor, and print its circuit id
    #[command(after_help = "Example:\n  proofmark circuit register verification_key.json")]
    Register(Register),
    /// Stop new posts for a circuit, as the registry's owner; what is posted stays
    #[command(after_help = "Example:\n  proofmark circuit retire $CIRCUIT_ID")]
    Retire {
        /// The circuit
        circuit_id: B256,
        #[command(flatten)]
        transact: Transact,
    },
}

#[derive(Args)]
pub(crate) struct Register {
    /// The verification key
    key: PathBuf,
    #[command(flatten)]
    attestor: AttestorArgs,
    #[command(flatten)]
    settings: KeySettings,
}

#[derive(Deserialize)]
struct Registered {
    circuit_id: B256,
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Register(command) => command.run(context).await,
            Self::Retire { circuit_id, transact } => {
                let call = ProofRegistry::retireCircuitCall { circuitId: circuit_id };
                transact
                    .to_registry(context, OWNER, call, format!("Retired circuit {circuit_id}."))
                    .await
            }
        }
    }
}

impl Register {
    async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let sources = Sources::read(&self.settings, Some(&self.key), None, None)?;
        let circuit = sources.circuit()?;
        circuit.require_sound().map_err(|error| sources.blame(&error))?;
        let commits =
            matches!(circuit.system(), System::Groth16Bsb22Bn254 | System::Groth16Bsb22Bls12381);
        if commits && sources.options.commitment_hash.is_none() {
            context.note("Using gnark's default commitment hash; `proofmark verify` says which one a proof needs.");
        }
        let request = json!({
            "key": sources.hex(Field::Key),
            "format": sources.options.format,
            "common": sources.hex(Field::Common),
            "commitment_hash": sources.options.commitment_hash,
            "transcript": sources.options.transcript,
        });
        let Registered { circuit_id } =
            self.attestor.api(context)?.post("/api/v1/circuits", &request).await?;
        // A dapp will trust this id for ever, so it is not taken on the attestor's word.
        ensure!(
            circuit_id == circuit.id(),
            "the attestor answered with circuit {circuit_id}, but this key is circuit {}; do not use it",
            circuit.id()
        );
        context.note(format_args!(
            "Registered a {} circuit (public inputs: {}):",
            circuit.system(),
            circuit.input_count()
        ));
        context.done(&describe(&circuit), circuit_id)
    }
}
