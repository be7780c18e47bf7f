//! `proofmark convert`.

use std::path::{Path, PathBuf};

use anyhow::{Context as _, ensure};
use clap::{Args, ValueEnum};
use proofmark_proofs::{Circuit, Error, Field, Proof, System, convert};
use serde_json::{Value, json};

use super::sources::{KeySettings, Sources};
use crate::context::{Context, Outcome};
use crate::files;

#[derive(Args)]
#[command(
    after_help = "Example:\n  proofmark convert --key vk.bin --proof proof.bin --public public.bin --to snarkjs --out snarkjs/"
)]
pub(crate) struct Command {
    /// The verification key
    #[arg(long, value_name = "FILE")]
    key: PathBuf,
    /// The proof; without it only the key is converted
    #[arg(long, value_name = "FILE", required_if_eq("to", "calldata"))]
    proof: Option<PathBuf>,
    /// The public inputs, unless the proof file holds them
    #[arg(long, value_name = "FILE", requires = "proof")]
    public: Option<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value = "snarkjs")]
    to: Target,
    /// Write the files into this folder instead of printing them
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    #[command(flatten)]
    settings: KeySettings,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// verification_key.json, proof.json and public.json
    Snarkjs,
    /// The arguments of a Solidity verifier's verifyProof
    Calldata,
}

/// A converted file: its name, its member when all are printed as one, and its text.
type Output = (&'static str, &'static str, String);

impl Command {
    pub(super) fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let sources = Sources::read(
            &self.settings,
            Some(&self.key),
            self.proof.as_deref(),
            self.public.as_deref(),
        )?;
        let (circuit, proof) = match sources.bytes(Field::Proof) {
            Some(_) => sources.verdict().map(|it| (it.circuit, Some(it.proof)))?,
            None => (sources.circuit()?, None),
        };
        let outputs =
            outputs(self.to, &circuit, proof.as_ref()).map_err(|error| sources.blame(&error))?;
        if matches!(circuit.system(), System::Sp1Groth16 | System::Risc0Groth16) {
            context.note("warning: this is the Groth16 proof inside the zkVM's; its verifier must check all five inputs");
        }
        if proof.is_some_and(|proof| !circuit.verify(&proof)) {
            context.note("warning: the proof is invalid");
        }
        match (self.out, self.to, outputs.as_slice()) {
            (Some(folder), ..) => write(context, &folder, &outputs),
            (None, Target::Calldata, [(.., text)]) => {
                context.done(&json!({ "calldata": text }), text)
            }
            (None, _, [(.., key)]) => context.done(&serde_json::from_str::<Value>(key)?, key),
            (None, ..) => {
                let members = outputs
                    .iter()
                    .map(|(_, member, text)| Ok((*member, serde_json::from_str::<Value>(text)?)));
                let bundle: Value = members.collect::<anyhow::Result<_>>()?;
                context.done(&bundle, format_args!("{bundle:#}"))
            }
        }
    }
}

fn outputs(target: Target, circuit: &Circuit, proof: Option<&Proof>) -> Result<Vec<Output>, Error> {
    let key = || convert::snarkjs_key(circuit).map(|text| ("verification_key.json", "vk", text));
    Ok(match (target, proof) {
        (_, None) => vec![key()?],
        (Target::Calldata, Some(proof)) => {
            vec![("calldata.txt", "calldata", convert::calldata(proof)?)]
        }
        (Target::Snarkjs, Some(proof)) => vec![
            key()?,
            ("proof.json", "proof", convert::snarkjs_proof(proof)?),
            ("public.json", "publicSignals", convert::snarkjs_inputs(proof)?),
        ],
    })
}

fn write(context: &Context, folder: &Path, outputs: &[Output]) -> anyhow::Result<Outcome> {
    let paths: Vec<PathBuf> = outputs.iter().map(|(name, ..)| folder.join(name)).collect();
    // Looking first means that no set of files is left half old and half new.
    for path in &paths {
        let taken =
            path.try_exists().with_context(|| format!("cannot write {}", path.display()))?;
        ensure!(!taken, "{} already exists; choose another --out", path.display());
    }
    for (path, (.., text)) in paths.iter().zip(outputs) {
        files::create(path, text)?;
    }
    let names: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    context.done(&json!({ "files": names }), format_args!("Wrote {}", names.join(", ")))
}
