//! Verifies a set of files whose settings are not known, by trying the standard ones.

use crate::error::Fault;
use crate::file::{Content, File, Submission};
use crate::inspect::{inspect, misplaced};
use crate::zkvm::risc0;
use crate::{
    Circuit, CommitmentHash, Error, ErrorKind, Field, Format, KeyOptions, Proof, System, Transcript,
};

/// What [`verify_files`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the proof is true.
    pub valid: bool,
    /// The key, read with `options`.
    pub circuit: Circuit,
    /// The proof, read by `circuit`.
    pub proof: Proof,
    /// The options given, and the settings that were found by trying. Registering the key with
    /// them gives `circuit`.
    pub options: KeyOptions,
}

/// Reads and verifies in one step. A commitment hash or transcript that `options` leaves open is
/// tried in each of its standard forms.
pub fn verify_files(
    key: &[u8],
    proof: &[u8],
    public_inputs: Option<&[u8]>,
    options: &KeyOptions,
) -> Result<Verdict, Error> {
    let attempt = |options: KeyOptions| -> Result<Verdict, Error> {
        let circuit = Circuit::read(key, &options)?;
        let proof = circuit.read_proof(proof, public_inputs)?;
        Ok(Verdict { valid: circuit.verify(&proof), circuit, proof, options })
    };
    let is_halo2 = || inspect(key).iter().any(|part| part.format == Some(Format::Halo2Kzg));
    let result = if options.transcript.is_none() && is_halo2() {
        try_transcripts(options, attempt)
    } else {
        attempt(options.clone()).and_then(|first| try_hashes(first, attempt))
    };
    result.map_err(|error| diagnose(error, key, proof, public_inputs, options))
}

fn try_transcripts(
    options: &KeyOptions,
    attempt: impl Fn(KeyOptions) -> Result<Verdict, Error>,
) -> Result<Verdict, Error> {
    let with = |transcript| attempt(KeyOptions { transcript: Some(transcript), ..options.clone() });
    match (with(Transcript::Keccak), with(Transcript::Poseidon)) {
        (_, Ok(verdict)) if verdict.valid => Ok(verdict),
        (Ok(verdict), _) | (_, Ok(verdict)) => Ok(verdict),
        (Err(error), _) | (_, Err(error)) if error.field() != Field::Proof => Err(error),
        (Err(one), Err(other)) if one == other => Err(one),
        (Err(one), Err(other)) => {
            Err(Fault::malformed(format!("{}; and {}", one.message(), other.message()))
                .at(Field::Proof))
        }
    }
}

fn try_hashes(
    mut first: Verdict,
    attempt: impl Fn(KeyOptions) -> Result<Verdict, Error>,
) -> Result<Verdict, Error> {
    let commits =
        matches!(first.circuit.system(), System::Groth16Bsb22Bn254 | System::Groth16Bsb22Bls12381);
    if !commits || first.options.commitment_hash.is_some() {
        return Ok(first);
    }
    first.options.commitment_hash = Some(CommitmentHash::Default);
    if first.valid || !first.circuit.may_hold_with_another_hash(&first.proof) {
        return Ok(first);
    }
    for hash in [CommitmentHash::Keccak256, CommitmentHash::Sha256] {
        let verdict = attempt(KeyOptions { commitment_hash: Some(hash), ..first.options.clone() })?;
        if verdict.valid {
            return Ok(verdict);
        }
    }
    Err(Fault::unsupported(
        "it holds under none of the commitment hashes default, keccak256 and sha256: its prover \
         used a private hash, which is unsupported, or it is false; name the hash with \
         --commitment-hash to get a verdict",
    )
    .at(Field::Proof))
}

/// Looks at the files together for a likelier cause than one file shows.
fn diagnose(
    error: Error,
    key: &[u8],
    proof: &[u8],
    inputs: Option<&[u8]>,
    options: &KeyOptions,
) -> Error {
    let (role, is_malformed) = (error.field(), error.kind() == ErrorKind::Malformed);
    let files = [
        (Field::Key, Some(key)),
        (Field::Proof, Some(proof)),
        (Field::PublicInputs, inputs),
        (Field::Common, options.common.as_deref()),
    ];
    // Some files bear no marks, but the one that belongs in their place may.
    let holder = |(place, file): (Field, Option<&[u8]>)| {
        Some((place, inspect(file?).into_iter().find(|part| part.role == role)?))
    };
    if is_malformed && matches!(role, Field::Key | Field::Proof) {
        let holders: Vec<_> = files.into_iter().filter_map(holder).collect();
        if let Some((place, part)) = holders.first()
            && holders.iter().all(|(place, _)| *place != role)
        {
            return misplaced(*place, part);
        }
    }
    let is_risc0 = |file: &[u8]| {
        let file = File::open(file).ok();
        let content: Option<Content<'_>> = file.as_ref().map(File::content);
        content
            .and_then(|it| Submission::unwrap(it).ok())
            .is_some_and(|it| it.has_inputs_like(risc0::is_claim))
    };
    let lacks_common = is_malformed && role == Field::Proof && options.common.is_none();
    if lacks_common && [Some(proof), inputs].into_iter().flatten().any(is_risc0) {
        return risc0::missing_common();
    }
    error
}
