//! The files that make up a key and a proof, and the flags that complete them.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use alloy::hex;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use proofmark_proofs::{
    Circuit, CommitmentHash, Error, Field, Format, KeyOptions, Transcript, UnknownName, Verdict,
};

use crate::files;

/// What key files do not record.
#[derive(Args, Clone)]
#[command(next_help_heading = "Key")]
pub(crate) struct KeySettings {
    /// The key's format [default: detected]
    #[arg(long, value_parser = one_of(Format::ALL, Format::as_str))]
    format: Option<Format>,
    /// Halo2's s·G2, Plonky2's common data, RISC Zero's control root or SP1's recursion root
    #[arg(long, value_name = "FILE")]
    common: Option<PathBuf>,
    /// How the gnark prover hashed its commitments
    #[arg(long, value_name = "HASH", value_parser = one_of(CommitmentHash::ALL, CommitmentHash::as_str))]
    commitment_hash: Option<CommitmentHash>,
    /// The Halo2 prover's transcript
    #[arg(long, value_parser = one_of(Transcript::ALL, Transcript::as_str))]
    transcript: Option<Transcript>,
}

fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = UnknownName> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

/// The files of one command, with their names for error messages.
pub(super) struct Sources {
    files: Vec<(Field, PathBuf, Vec<u8>)>,
    pub(super) options: KeyOptions,
}

impl Sources {
    pub(super) fn read(
        settings: &KeySettings,
        key: Option<&Path>,
        proof: Option<&Path>,
        public: Option<&Path>,
    ) -> anyhow::Result<Self> {
        let paths = [
            (Field::Key, key),
            (Field::Proof, proof),
            (Field::PublicInputs, public),
            (Field::Common, settings.common.as_deref()),
        ];
        let mut sources = Self { files: Vec::new(), options: KeyOptions::default() };
        for (field, path) in paths.into_iter().filter_map(|(field, path)| Some((field, path?))) {
            sources.files.push((
                field,
                path.to_owned(),
                files::read(path, &format!("the {field}"))?,
            ));
        }
        sources.options = KeyOptions {
            format: settings.format,
            common: sources.bytes(Field::Common).map(<[u8]>::to_vec),
            commitment_hash: settings.commitment_hash,
            transcript: settings.transcript,
        };
        Ok(sources)
    }

    pub(super) fn bytes(&self, field: Field) -> Option<&[u8]> {
        self.files.iter().find(|(it, ..)| *it == field).map(|(.., bytes)| bytes.as_slice())
    }

    /// A file as the attestor takes it. Hex carries every byte, whatever the file's encoding.
    pub(super) fn hex(&self, field: Field) -> Option<String> {
        self.bytes(field).map(hex::encode_prefixed)
    }

    pub(super) fn circuit(&self) -> anyhow::Result<Circuit> {
        let key = self.bytes(Field::Key).unwrap_or_default();
        Circuit::read(key, &self.options).map_err(|error| self.blame(&error))
    }

    pub(super) fn verdict(&self) -> anyhow::Result<Verdict> {
        let [key, proof] = [Field::Key, Field::Proof].map(|it| self.bytes(it).unwrap_or_default());
        proofmark_proofs::verify_files(key, proof, self.bytes(Field::PublicInputs), &self.options)
            .map_err(|error| self.blame(&error))
    }

    pub(super) fn blame(&self, error: &Error) -> anyhow::Error {
        let (field, message) = (error.field(), error.message());
        match self.files.iter().find(|(it, ..)| *it == field) {
            Some((_, path, _)) => {
                anyhow::anyhow!("cannot use {} as the {field}: {message}", path.display())
            }
            None => anyhow::anyhow!("{message}"),
        }
    }

    /// The flags for the settings that were found by trying, such as `--transcript keccak`.
    pub(super) fn found_flags(&self, found: &KeyOptions) -> Option<String> {
        let hash = found.commitment_hash.filter(|_| self.options.commitment_hash.is_none());
        let transcript = found.transcript.filter(|_| self.options.transcript.is_none());
        let hash = hash.map(|hash| format!("--commitment-hash {hash}"));
        hash.or(transcript.map(|transcript| format!("--transcript {transcript}")))
    }
}
