//! `proofmark verify`.

use std::path::PathBuf;

use alloy::primitives::U256;
use clap::Args;
use proofmark_proofs::{Circuit, Verdict};
use serde_json::{Value, json};

use super::sources::{KeySettings, Sources};
use crate::context::{Context, Outcome};

#[derive(Args)]
#[command(
    after_help = "Example:\n  proofmark verify --key verification_key.json --proof proof.json --public public.json"
)]
pub(crate) struct Command {
    /// The verification key
    #[arg(long, value_name = "FILE")]
    key: PathBuf,
    /// The proof
    #[arg(long, value_name = "FILE")]
    proof: PathBuf,
    /// The public inputs, unless the proof file holds them
    #[arg(long, value_name = "FILE")]
    public: Option<PathBuf>,
    #[command(flatten)]
    settings: KeySettings,
}

impl Command {
    pub(super) fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let sources = Sources::read(
            &self.settings,
            Some(&self.key),
            Some(&self.proof),
            self.public.as_deref(),
        )?;
        let Verdict { valid, circuit, proof, options, .. } = sources.verdict()?;
        warn(context, &circuit);

        let mut result = describe(&circuit);
        result["valid"] = json!(valid);
        result["commitment_hash"] = json!(options.commitment_hash);
        result["transcript"] = json!(options.transcript);
        result["public_inputs"] = proof.inputs().iter().map(U256::to_string).collect();
        result["inputs_hash"] = json!(proof.inputs_hash());
        result["statement_id"] = json!(proof.statement_id());
        let verdict = match (valid, sources.found_flags(&options)) {
            (true, None) => "valid".into(),
            (true, Some(flags)) => format!("valid with {flags}"),
            (false, _) => "invalid: the proof does not hold for this key and these inputs".into(),
        };
        let lines = [
            verdict,
            format!("  system       {}", circuit.system()),
            format!("  circuit      {}", circuit.id()),
            format!("  inputs hash  {}", proof.inputs_hash()),
            format!("  statement    {}", proof.statement_id()),
        ];
        context.report(&result, lines.join("\n"))?;
        Ok(valid.into())
    }
}

pub(super) fn warn(context: &Context, circuit: &Circuit) {
    for flaw in circuit.warnings() {
        context.note(format_args!("warning: the key is unsound: {flaw}"));
    }
}

pub(super) fn describe(circuit: &Circuit) -> Value {
    let warnings = circuit
        .warnings()
        .iter()
        .map(|flaw| json!({ "code": flaw.code(), "message": flaw.to_string() }));
    json!({
        "system": circuit.system(),
        "format": circuit.format(),
        "circuit_id": circuit.id(),
        "key_hash": circuit.key_hash(),
        "input_count": circuit.input_count(),
        "warnings": warnings.collect::<Value>(),
    })
}
