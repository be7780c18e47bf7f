//! Decides which proof system a key belongs to, and hands it over.

use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, File, Json, Object};
use crate::groth16::{AnyKey, reader};
use crate::verifier::Loaded;
use crate::zkvm::{risc0, sp1};
use crate::{CommitmentHash, Error, Field, Format, KeyOptions, halo2, plonky2};

const KEY_MEMBERS: &[&str] = &["vk", "verifying_key", "verification_key", "verificationKey"];

pub(crate) fn load(key: &[u8], options: &KeyOptions) -> Result<Loaded, Error> {
    let file = File::open(key).blame(Field::Key)?;
    let (key, labels) = unwrap(file.content()).blame(Field::Key)?;
    let common = options.common.as_deref().map(File::open).transpose().blame(Field::Common)?;
    let common = common.as_ref().map(File::content);

    match (options.format.or_else(|| own_format(&key, &labels)), &key) {
        (Some(Format::Halo2Kzg), Content::Json(json)) => {
            halo2::load(json, common.as_ref(), options.transcript)
        }
        (Some(Format::Plonky2), _) => plonky2::load(&key, common.as_ref()),
        _ => load_groth16(&key, &labels, common, options),
    }
}

/// The format of a key that is not Groth16's.
pub(crate) fn own_format(key: &Content<'_>, labels: &[Object<'_>]) -> Option<Format> {
    match key {
        Content::Binary(bytes) => plonky2::is_key(bytes).then_some(Format::Plonky2),
        Content::Json(_) => match labels.last()? {
            file if halo2::is_key(file) => Some(Format::Halo2Kzg),
            file if file.has("constants_sigmas_cap") => Some(Format::Plonky2),
            _ => None,
        },
    }
}

/// The key within a file that may bundle more, and the objects from the file down to the key.
pub(crate) fn unwrap(file: Content<'_>) -> Parsed<(Content<'_>, Vec<Object<'_>>)> {
    let Content::Json(json) = &file else { return Ok((file, Vec::new())) };
    let outer = json.object()?;
    let Some(inner) = outer.any(KEY_MEMBERS)? else { return Ok((file, vec![outer])) };
    let mut labels = vec![outer];
    labels.extend(inner.is_object().then(|| inner.object()).transpose()?);
    Ok((Content::of_member(inner)?, labels))
}

fn load_groth16(
    file: &Content<'_>,
    labels: &[Object<'_>],
    common: Option<Content<'_>>,
    options: &KeyOptions,
) -> Result<Loaded, Error> {
    // A zkVM's key can come in any Groth16 format.
    let layout = options.format.filter(|format| !matches!(format, Format::Sp1 | Format::Risc0));
    let (key, bytes) = match file {
        Content::Binary(bytes) => (reader::binary_key(bytes, layout), bytes.as_ref()),
        Content::Json(json) => (json_key(json, labels, layout), json.text().as_bytes()),
    };
    let key = key.blame(Field::Key)?;
    let common = common.map(zkvm_parameters).transpose().blame(Field::Common)?;
    let common = common.as_ref();

    if options.format == Some(Format::Risc0) || common.is_some_and(risc0::is_common) {
        risc0::load(key, common)
    } else if options.format == Some(Format::Sp1)
        || common.is_some()
        || sp1::may_own(&key, bytes, options.format)
    {
        sp1::load(key, bytes, common)
    } else {
        key.load(options.commitment_hash.unwrap_or(CommitmentHash::Default)).blame(Field::Key)
    }
}

fn json_key(json: &Json<'_>, labels: &[Object<'_>], format: Option<Format>) -> Parsed<AnyKey> {
    reader::json_key(&json.object()?, labels, format)
}

fn zkvm_parameters(common: Content<'_>) -> Parsed<Object<'_>> {
    if let Content::Json(json) = common {
        let file = json.object()?;
        if risc0::is_common(&file) || sp1::is_common(&file) {
            return Ok(file);
        }
    }
    Err(Fault::malformed(
        "with a Groth16 key it must hold RISC Zero's control_root or SP1's vk_root; otherwise drop --common",
    ))
}
