//! Decides which Groth16 format a key or a proof is in, and on which curve.

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;

use super::curve::Curve;
use super::{AnyKey, Dialect, Key, ProofFile};
use super::{arkworks, calldata, garaga, gnark_bin, gnark_json, snarkjs};
use crate::Format;
use crate::error::{Fault, Parsed};
use crate::file::{Content, Layout, Object, Submission, readings};

/// Garaga's files come with both spellings.
const CURVE_MEMBERS: &[&str] = &["curve", "elliptic_curve_id", "eliptic_curve_id"];

/// The formats whose mark a JSON key bears.
pub(crate) fn key_formats(file: &Object<'_>) -> Vec<Format> {
    let marks = [
        (Format::Snarkjs, snarkjs::ALPHA.iter().any(|name| file.has(name)) || file.has("IC")),
        (Format::GnarkJson, file.has("G1")),
        (Format::Arkworks, file.has("gamma_abc_g1")),
        (Format::Garaga, file.has("ic")),
    ];
    marks.into_iter().filter_map(|(format, marked)| marked.then_some(format)).collect()
}

/// `labels` are the key's object and those around it.
pub(crate) fn json_key(
    file: &Object<'_>,
    labels: &[Object<'_>],
    wanted: Option<Format>,
) -> Parsed<AnyKey> {
    check_protocol(labels)?;
    let format = match (wanted, key_formats(file).as_slice()) {
        (Some(format), _) | (None, &[format]) => format,
        (None, []) => {
            return Err(Fault::malformed("this JSON is no verification key of a supported format"));
        }
        (None, [one, other, ..]) => {
            return Err(Fault::ambiguous(format!(
                "it could be {one} or {other}; choose with --format"
            )));
        }
    };
    let named = curve_names(labels)?;
    if let Some(name) = named.iter().find(|it| !Bn254::is_called(it) && !Bls12_381::is_called(it)) {
        let name: String = name.chars().filter(char::is_ascii_alphanumeric).take(20).collect();
        return Err(Fault::unsupported(format!(
            "the curve {name} is not supported; use BN254 or BLS12-381"
        )));
    }
    // A point lies on one of the two curves only, so alpha settles it where the file does not.
    let is_bls = match named.first() {
        Some(name) => Bls12_381::is_called(name),
        None => alpha::<Bn254>(file, format).is_err() && alpha::<Bls12_381>(file, format).is_ok(),
    };
    if is_bls {
        json_key_on(file, labels, format).map(|key| AnyKey::Bls12381(Box::new(key)))
    } else {
        json_key_on(file, labels, format).map(|key| AnyKey::Bn254(Box::new(key)))
    }
}

fn alpha<E: Curve>(file: &Object<'_>, format: Format) -> Parsed<E::G1Affine> {
    match format {
        Format::GnarkJson => gnark_json::alpha::<E>(file),
        Format::Arkworks => arkworks::json_alpha::<E>(file),
        Format::Garaga => garaga::alpha::<E>(file),
        _ => snarkjs::alpha::<E>(file),
    }
}

fn json_key_on<E: Curve>(
    file: &Object<'_>,
    labels: &[Object<'_>],
    format: Format,
) -> Parsed<Key<E>> {
    check_curve::<E>(labels)?;
    match format {
        Format::Snarkjs => snarkjs::key(file).map(|points| Key::plain(format, points)),
        Format::GnarkJson => gnark_json::key(file),
        Format::Arkworks => arkworks::json_key(file),
        Format::Garaga => garaga::key(file),
        _ => Err(Fault::malformed(format!(
            "it is JSON, but {format} keys are binary; drop --format"
        ))),
    }
}

pub(crate) fn binary_key(bytes: &[u8], wanted: Option<Format>) -> Parsed<AnyKey> {
    let bn = |key: Key<Bn254>| AnyKey::Bn254(Box::new(key));
    let bls = |key: Key<Bls12_381>| AnyKey::Bls12381(Box::new(key));
    let layouts: [Layout<'_, AnyKey>; 6] = [
        ("gnark on BN254", &|file| gnark_bin::key(file).map(bn)),
        ("gnark on BLS12-381", &|file| gnark_bin::key(file).map(bls)),
        ("compressed arkworks on BN254", &|file| arkworks::key(file, true).map(bn)),
        ("uncompressed arkworks on BN254", &|file| arkworks::key(file, false).map(bn)),
        ("compressed arkworks on BLS12-381", &|file| arkworks::key(file, true).map(bls)),
        ("uncompressed arkworks on BLS12-381", &|file| arkworks::key(file, false).map(bls)),
    ];
    let layouts = match wanted {
        None => &layouts[..],
        Some(Format::GnarkBin) => &layouts[..2],
        Some(Format::Arkworks) => &layouts[2..],
        Some(format) => {
            return Err(Fault::malformed(format!(
                "it is binary, but {format} keys are JSON; drop --format"
            )));
        }
    };
    let only: Result<[AnyKey; 1], _> = readings(bytes, layouts)?.try_into();
    only.map(|[key]| key)
        .map_err(|_| Fault::ambiguous("it fits several layouts; choose with --format"))
}

/// The formats whose mark a JSON proof bears.
pub(crate) fn proof_formats(file: &Object<'_>) -> Vec<Format> {
    let a = file.get("a");
    let marks = [
        (Format::Snarkjs, ["pi_a", "pi_b", "pi_c"].iter().any(|name| file.has(name))),
        (Format::GnarkJson, file.has("Ar")),
        (Format::Arkworks, a.as_ref().is_some_and(|a| a.is_string())),
        (Format::Garaga, a.as_ref().is_some_and(|a| a.is_object())),
    ];
    marks.into_iter().filter_map(|(format, marked)| marked.then_some(format)).collect()
}

pub(crate) fn proof<E: Curve>(submission: &Submission<'_>) -> Parsed<ProofFile<E>> {
    check_protocol(&submission.labels)?;
    check_curve::<E>(&submission.labels)?;
    let file = match &submission.proof {
        Content::Binary(bytes) => return binary_proof(bytes),
        Content::Json(json) if json.is_list() => return calldata::proof(json),
        Content::Json(json) => json.object()?,
    };
    match proof_formats(&file).as_slice() {
        [Format::Snarkjs] => {
            snarkjs::proof::<E>(&file).map(|it| ProofFile::checked(Dialect::Numbers, it))
        }
        [Format::GnarkJson] => gnark_json::proof(&file),
        [Format::Arkworks] => arkworks::json_proof(&file),
        [Format::Garaga] => garaga::proof(&file),
        [one, other, ..] => Err(Fault::ambiguous(format!(
            "it has members of both {one} and {other}; keep one proof"
        ))),
        _ if file.has("a") => Err(Fault::ambiguous(
            "tools that write a, b and c as lists differ on the order within b; name them pi_a, \
             pi_b and pi_c if c0 comes first, or give [a, b, c] as calldata if c1 does",
        )),
        _ => Err(Fault::malformed("this JSON is no Groth16 proof of a supported format")),
    }
}

pub(crate) fn binary_proof<E: Curve>(bytes: &[u8]) -> Parsed<ProofFile<E>> {
    let layouts: [Layout<'_, ProofFile<E>>; 3] = [
        ("gnark or EVM bytes", &gnark_bin::proof),
        ("compressed arkworks", &|file| arkworks::proof(file, true)),
        ("uncompressed arkworks", &|file| arkworks::proof(file, false)),
    ];
    let mut found = readings(bytes, &layouts)?.into_iter();
    match (found.next(), found.next()) {
        (Some(only), None) => Ok(only),
        // On BLS12-381 the two write points alike.
        (Some(one), Some(other)) if E::points(&one.points) == E::points(&other.points) => {
            Ok(ProofFile { dialect: Dialect::Numbers, ..one })
        }
        _ => Err(Fault::ambiguous("its bytes fit both gnark and arkworks; give it as JSON")),
    }
}

fn curve_names(labels: &[Object<'_>]) -> Parsed<Vec<String>> {
    let members = labels.iter().flat_map(|it| CURVE_MEMBERS.iter().filter_map(|name| it.get(name)));
    members.map(|name| name.string()).collect()
}

fn check_curve<E: Curve>(labels: &[Object<'_>]) -> Parsed<()> {
    if curve_names(labels)?.iter().all(|name| E::is_called(name)) {
        return Ok(());
    }
    Err(Fault::malformed(format!("it names another curve than the key's, which is {}", E::NAME)))
}

fn check_protocol(labels: &[Object<'_>]) -> Parsed<()> {
    for protocol in labels.iter().filter_map(|label| label.get("protocol")) {
        if !["groth16", "groth"].contains(&protocol.string()?.to_ascii_lowercase().as_str()) {
            return Err(Fault::unsupported("of snarkjs's protocols only groth16 is supported"));
        }
    }
    Ok(())
}
