//! Groth16's public inputs. Their byte order follows from the proof's format, and from the key's only
//! where the proof does not tell.

use ark_ff::PrimeField;
use num_bigint::BigUint;

use super::{Dialect, gnark_json};
use crate::Format;
use crate::error::{Fault, Parsed};
use crate::file::{Content, Cursor, Json, MAX_INPUTS, element};

const SCALAR: usize = 32;
const MAX_NESTING: usize = 8;

pub(super) fn read<F: PrimeField>(
    file: &Content<'_>,
    dialect: Dialect,
    key: Format,
) -> Parsed<Vec<F>> {
    let json = match file {
        Content::Binary(bytes) => return binary(bytes, dialect, key),
        Content::Json(json) => json,
    };
    match dialect {
        Dialect::Gnark => {
            let mut inputs = Vec::new();
            flatten(json, MAX_NESTING, &mut inputs)?;
            Ok(inputs)
        }
        _ if json.is_object() => Err(json
            .fault("must be a list; give the prover's public.json, not the circuit's input file")),
        Dialect::ZkVerify => json.list()?.iter().map(little_endian_hex).collect(),
        _ => json.list()?.iter().map(Json::element).collect(),
    }
}

/// gnark keys a witness by variable name, in the order of declaration, with arrays and structs.
fn flatten<F: PrimeField>(json: &Json<'_>, depth: usize, inputs: &mut Vec<F>) -> Parsed<()> {
    if !json.is_object() && !json.is_list() {
        inputs.push(gnark_json::signed(json)?);
        return if inputs.len() > MAX_INPUTS {
            Err(json.fault("is one input too many"))
        } else {
            Ok(())
        };
    }
    let depth = depth.checked_sub(1).ok_or_else(|| json.fault("is nested too deeply"))?;
    let children = if json.is_list() { json.list()? } else { json.object()?.values() };
    children.iter().try_for_each(|child| flatten(child, depth, inputs))
}

/// zkVerify's inputs look like hex numbers, but are little-endian bytes.
fn little_endian_hex<F: PrimeField>(json: &Json<'_>) -> Parsed<F> {
    if !json.text().contains(['x', 'X']) {
        return json.element();
    }
    let bytes = json.bytes().ok().filter(|bytes| bytes.len() == SCALAR);
    let bytes =
        bytes.ok_or_else(|| json.fault("must be decimal, or 32 little-endian bytes in hex"))?;
    element(BigUint::from_bytes_le(&bytes))
        .ok_or_else(|| json.fault("is not below the field's order"))
}

fn binary<F: PrimeField>(bytes: &[u8], dialect: Dialect, key: Format) -> Parsed<Vec<F>> {
    let mut file = Cursor::new(bytes);
    let (count, big_endian) = match bytes.len() % SCALAR {
        0 if bytes.is_empty() => (0, true),
        0 => (bytes.len() / SCALAR, is_big_endian(dialect, key)?),
        8 => (file.count_le(SCALAR, "inputs")?, false),
        12 => (witness_header(&mut file)?, true),
        _ => {
            return Err(Fault::malformed(format!(
                "{} bytes are not a whole number of 32-byte inputs, with or without a header",
                bytes.len()
            )));
        }
    };
    let read = if big_endian { BigUint::from_bytes_be } else { BigUint::from_bytes_le };
    let inputs = (0..count).map(|index| {
        element(read(file.take(SCALAR, "an input")?))
            .ok_or_else(|| Fault::malformed(format!("[{index}] is not below the field's order")))
    });
    let inputs = inputs.collect::<Parsed<_>>()?;
    file.finish().map(|()| inputs)
}

/// Reads the header of a gnark witness, and returns the number of inputs.
pub(crate) fn witness_header(file: &mut Cursor<'_>) -> Parsed<usize> {
    let public = u32::from_be_bytes(file.array("the header")?) as usize;
    let secret = u32::from_be_bytes(file.array("the header")?) as usize;
    match file.count_be(SCALAR, "inputs")? {
        length if length == public && secret == 0 => Ok(length),
        length if length == public.saturating_add(secret) => Err(Fault::malformed(
            "this is a full witness, which holds the secrets; write witness.Public() instead",
        )),
        _ => Err(Fault::malformed("the counts in the witness's header disagree")),
    }
}

fn is_big_endian(dialect: Dialect, key: Format) -> Parsed<bool> {
    match (dialect, key) {
        (Dialect::Gnark, _) => Ok(true),
        (Dialect::Arkworks | Dialect::ZkVerify, _) | (_, Format::Arkworks) => Ok(false),
        (_, Format::GnarkBin | Format::GnarkJson) => Ok(true),
        _ => Err(Fault::ambiguous(
            "neither key nor proof tells the byte order of bare scalars; give them as a JSON list",
        )),
    }
}
