//! Says what a file is, from the file alone.

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;

use crate::error::{Fault, contain};
use crate::file::{Content, Cursor, File, Json, Object, Submission};
use crate::groth16::{AnyKey, inputs, reader};
use crate::zkvm::{self, risc0, sp1};
use crate::{Error, ErrorKind, Field, Format, detect, halo2, plonky2};

/// One thing that a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The place in which it can be given.
    pub role: Field,
    /// Its format, if it bears the marks of just one.
    pub format: Option<Format>,
    /// What it is, in words that follow "it is".
    pub description: String,
}

/// What a file holds, going by its shape: one part, or several for a bundle. The list is empty for
/// bytes that only a key can make sense of, such as a Halo2 or Plonky2 proof.
pub fn inspect(file: &[u8]) -> Vec<Part> {
    let parts = || match File::open(file).ok()?.content() {
        Content::Binary(bytes) => binary(&bytes).map(|part| vec![part]),
        Content::Json(json) if json.is_list() => list(&json).map(|part| vec![part]),
        Content::Json(json) => Some(object(&json)),
    };
    contain(parts).flatten().unwrap_or_default()
}

/// Improves on an error if its file is a good one in the wrong place.
pub(crate) fn explain(error: Error, file: Option<&[u8]>) -> Error {
    let parts =
        file.filter(|_| error.kind() == ErrorKind::Malformed).map(inspect).unwrap_or_default();
    match parts.first() {
        Some(part) if parts.iter().all(|part| part.role != error.field()) => {
            misplaced(error.field(), part)
        }
        _ => error,
    }
}

pub(crate) fn misplaced(place: Field, part: &Part) -> Error {
    let flag = match part.role {
        Field::Key => "the key (--key)",
        Field::Proof => "the proof (--proof)",
        Field::PublicInputs => "the public inputs (--public)",
        Field::Common => "the common data (--common)",
    };
    let message = format!(
        "it is {}, so the files are in the wrong order; give this one as {flag}",
        part.description
    );
    Fault::new(ErrorKind::WrongOrder, message).at(place)
}

fn part(role: Field, format: Option<Format>, description: impl Into<String>) -> Part {
    Part { role, format, description: description.into() }
}

fn binary(bytes: &[u8]) -> Option<Part> {
    if plonky2::is_common(bytes) {
        return Some(part(Field::Common, Some(Format::Plonky2), "Plonky2's common data"));
    }
    if plonky2::is_key(bytes) {
        return Some(part(Field::Key, Some(Format::Plonky2), "a Plonky2 verification key"));
    }
    if let Ok(key) = reader::binary_key(bytes, None) {
        let (format, curve) = match key {
            AnyKey::Bn254(key) => (key.format, "BN254"),
            AnyKey::Bls12381(key) => (key.format, "BLS12-381"),
        };
        return Some(part(
            Field::Key,
            Some(format),
            format!("a Groth16 verification key on {curve}"),
        ));
    }
    if halo2::is_common(&Content::Binary(bytes.into())) {
        return Some(part(Field::Common, Some(Format::Halo2Kzg), "the s·G2 of a KZG set-up"));
    }
    binary_proof(bytes).or_else(|| {
        let count = inputs::witness_header(&mut Cursor::new(bytes)).ok()?;
        let description = format!("a gnark witness of {count} public inputs");
        (bytes.len() == 12 + 32 * count)
            .then(|| part(Field::PublicInputs, Some(Format::GnarkBin), description))
    })
}

fn binary_proof(bytes: &[u8]) -> Option<Part> {
    let (format, description) = if let Ok(proof) = reader::binary_proof::<Bn254>(bytes) {
        (proof.binary_format(), "a Groth16 proof on BN254")
    } else if let Ok(proof) = reader::binary_proof::<Bls12_381>(bytes) {
        (proof.binary_format(), "a Groth16 proof on BLS12-381")
    } else if zkvm::is_wrapped(bytes, 0) {
        (None, "a Groth16 proof from RISC Zero, or from SP1 before version 6")
    } else if zkvm::is_wrapped(bytes, 3) {
        (Some(Format::Sp1), "a Groth16 proof from SP1, version 6 or later")
    } else {
        return None;
    };
    Some(part(Field::Proof, format, description))
}

fn list(json: &Json<'_>) -> Option<Part> {
    let items = json.list().ok()?;
    let first_of =
        |item: &Json<'_>| item.list().is_ok_and(|it| it.first().is_some_and(Json::is_list));
    let as_proof = || reader::proof::<Bn254>(&Submission::unwrap(Content::Json(json.clone()))?);
    if items.get(1).is_some_and(first_of) || as_proof().is_ok() {
        return Some(part(
            Field::Proof,
            Some(Format::Snarkjs),
            "a Groth16 proof as Solidity calldata",
        ));
    }
    if items.first().is_some_and(Json::is_list) {
        return Some(part(
            Field::PublicInputs,
            None,
            format!("public inputs in {} columns", items.len()),
        ));
    }
    // Eight numbers could as well be a damaged proof, whose own error says more.
    (items.len() != 8 || items.iter().any(|item| item.text().len() < 60)).then(|| {
        part(Field::PublicInputs, None, format!("a list of {} public inputs", items.len()))
    })
}

fn object(json: &Json<'_>) -> Vec<Part> {
    let Ok(file) = json.object() else { return Vec::new() };
    let submission = Submission::unwrap(Content::Json(json.clone())).ok();
    let proof = submission.as_ref().and_then(json_proof);
    let inputs = submission.filter(Submission::has_inputs).map(|_| claim(&file));
    let common = match (risc0::is_common(&file), sp1::is_common(&file)) {
        (true, _) => Some(part(Field::Common, Some(Format::Risc0), "RISC Zero's control root")),
        (_, true) => Some(part(Field::Common, Some(Format::Sp1), "SP1's recursion root")),
        _ => None,
    };
    [json_key(json), proof, inputs, common].into_iter().flatten().collect()
}

fn json_key(json: &Json<'_>) -> Option<Part> {
    let (key, labels) = detect::unwrap(Content::Json(json.clone())).ok()?;
    if let Content::Binary(bytes) = &key {
        return binary(bytes);
    }
    let groth16 = || reader::key_formats(labels.last()?).first().copied();
    let format = detect::own_format(&key, &labels).or_else(groth16)?;
    Some(part(Field::Key, Some(format), "a verification key"))
}

fn json_proof(submission: &Submission<'_>) -> Option<Part> {
    match &submission.proof {
        Content::Binary(bytes) => {
            binary_proof(bytes).or_else(|| Some(part(Field::Proof, None, "a proof")))
        }
        Content::Json(json) if json.is_list() => Some(part(Field::Proof, None, "a proof")),
        Content::Json(json) => {
            let format = *reader::proof_formats(&json.object().ok()?).first()?;
            Some(part(Field::Proof, Some(format), "a Groth16 proof"))
        }
    }
}

fn claim(file: &Object<'_>) -> Part {
    let (format, description) = match (sp1::is_claim(file), risc0::is_claim(file)) {
        (true, _) => (Some(Format::Sp1), "an SP1 program's key and public values"),
        (_, true) => (Some(Format::Risc0), "a RISC Zero image id and journal"),
        _ => (None, "public inputs"),
    };
    part(Field::PublicInputs, format, description)
}
