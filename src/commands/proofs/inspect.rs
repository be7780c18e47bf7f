//! `proofmark inspect`.

use std::path::PathBuf;

use anyhow::bail;
use clap::Args;
use proofmark_proofs::{Circuit, ErrorKind, Field, Part};
use serde_json::{Value, json};

use super::sources::{KeySettings, Sources};
use super::verify::{describe, warn};
use crate::context::{Context, Outcome};

#[derive(Args)]
#[command(after_help = "Example:\n  proofmark inspect verification_key.json")]
pub(crate) struct Command {
    /// A key, a proof, public inputs or common data
    file: PathBuf,
    #[command(flatten)]
    settings: KeySettings,
}

impl Command {
    pub(super) fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let sources = Sources::read(&self.settings, Some(&self.file), None, None)?;
        let file = sources.bytes(Field::Key).unwrap_or_default();
        let parts = proofmark_proofs::inspect(file);
        let mut lines: Vec<String> = parts.iter().map(line).collect();
        let mut result = json!({ "parts": parts.iter().map(member).collect::<Value>() });
        match Circuit::read(file, &sources.options) {
            Ok(circuit) => {
                warn(context, &circuit);
                lines.push(format!("  system    {}", circuit.system()));
                lines.push(format!("  inputs    {}", circuit.input_count()));
                lines.push(format!("  key hash  {}", circuit.key_hash()));
                lines.push(format!("  circuit   {}", circuit.id()));
                result["circuit"] = describe(&circuit);
            }
            Err(error) if parts.is_empty() => bail!(
                "{} is nothing that can be recognised alone. Halo2 and Plonky2 proofs and bare \
                 scalars have no marks: use `proofmark verify`. Read as a key: {}",
                self.file.display(),
                error.message()
            ),
            Err(_) if parts.iter().all(|part| part.role != Field::Key) => {}
            Err(error) if error.kind() == ErrorKind::Malformed => return Err(sources.blame(&error)),
            Err(error) => {
                lines.push(format!("  no circuit id: {}", error.message()));
                result["problem"] = json!(error.message());
            }
        }
        context.done(&result, lines.join("\n"))
    }
}

fn line(part: &Part) -> String {
    let format = part.format.map(|format| format!(" ({format})")).unwrap_or_default();
    format!("{}: {}{format}", part.role, part.description)
}

fn member(part: &Part) -> Value {
    json!({ "role": part.role.as_str(), "format": part.format, "description": part.description })
}
