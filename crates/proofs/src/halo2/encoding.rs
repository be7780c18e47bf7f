//! Halo2's points, scalars and inputs as its files hold them.

use alloy_primitives::U256;
use snark_verifier::halo2_base::halo2_proofs::halo2curves::bn256::{Fq, Fr, G1Affine, G2Affine};
use snark_verifier::halo2_base::halo2_proofs::halo2curves::group::GroupEncoding;
use snark_verifier::halo2_base::halo2_proofs::halo2curves::group::prime::PrimeCurveAffine;
use snark_verifier::util::arithmetic::{CurveAffine, PrimeField};

use crate::Transcript;
use crate::error::{Fault, Parsed};
use crate::file::{Content, Json};

pub(super) const SCALAR: usize = 32;

pub(super) fn point_size(transcript: Transcript) -> usize {
    match transcript {
        Transcript::Keccak => 64,
        Transcript::Poseidon => 32,
    }
}

/// Whether a proof may hold these bytes as a point. The library alone would ignore a stray flag.
pub(super) fn is_point(bytes: &[u8], transcript: Transcript) -> bool {
    let point = match transcript {
        Transcript::Poseidon => compressed::<G1Affine>(bytes),
        Transcript::Keccak => big_endian::<Fq>(&bytes[..32])
            .zip(big_endian(&bytes[32..]))
            .and_then(|(x, y)| G1Affine::from_xy(x, y).into()),
    };
    point.is_some_and(|point| point != G1Affine::identity())
}

pub(super) fn is_scalar(bytes: &[u8], transcript: Transcript) -> bool {
    match transcript {
        Transcript::Poseidon => little_endian::<Fr>(bytes).is_some(),
        Transcript::Keccak => big_endian::<Fr>(bytes).is_some(),
    }
}

/// s·G2 from the set-up.
pub(super) fn setup_point(file: &Content<'_>) -> Parsed<G2Affine> {
    let point = match file {
        Content::Binary(bytes) if is_in_range(bytes) => compressed::<G2Affine>(bytes),
        _ => None,
    };
    let point = point.ok_or_else(|| {
        Fault::malformed(
            "it must be the set-up's s·G2, compressed to 64 bytes as halo2curves writes it",
        )
    })?;
    if !is_in_subgroup(&point) {
        return Err(Fault::malformed("s·G2 is not in the prime-order subgroup"));
    }
    Ok(point)
}

/// halo2curves panics on a compressed G2 point whose x is not below the field's order.
fn is_in_range(compressed: &[u8]) -> bool {
    let Ok(mut x) = <[u8; 64]>::try_from(compressed) else { return false };
    x[63] &= 0x3f;
    x.chunks(32).all(|half| little_endian::<Fq>(half).is_some())
}

/// r·P = 0, written as (r - 1)·P = -P since a scalar cannot hold r.
fn is_in_subgroup(point: &G2Affine) -> bool {
    *point * -Fr::from(1) == -point.to_curve()
}

/// Inputs by instance column, or all in one list.
pub(super) fn inputs(file: &Content<'_>, columns: &[usize]) -> Parsed<Vec<Fr>> {
    let Content::Json(json) = file else {
        return Err(Fault::malformed("Halo2's inputs are JSON: one list for each instance column"));
    };
    let items = json.list()?;
    if !items.first().is_some_and(Json::is_list) {
        return items.iter().map(scalar).collect();
    }
    let mismatch = || {
        json.fault(format_args!("does not match the key, whose columns hold {columns:?} inputs"))
    };
    if items.len() != columns.len() {
        return Err(mismatch());
    }
    let mut inputs = Vec::new();
    for (column, rows) in items.iter().zip(columns) {
        let column = Some(column.list()?).filter(|it| it.len() == *rows).ok_or_else(mismatch)?;
        inputs.extend(column.iter().map(scalar).collect::<Parsed<Vec<Fr>>>()?);
    }
    Ok(inputs)
}

/// Exactly 64 hex digits without `0x` are halo2curves' little-endian bytes; all else is a number.
fn scalar(json: &Json<'_>) -> Parsed<Fr> {
    let is_bytes =
        |text: String| text.len() == 2 * SCALAR && text.bytes().all(|it| it.is_ascii_hexdigit());
    let mut bytes = if json.string().is_ok_and(is_bytes) {
        json.bytes()?
    } else {
        json.natural()?.to_bytes_le()
    };
    bytes.resize(bytes.len().max(SCALAR), 0);
    little_endian(&bytes).ok_or_else(|| json.fault("is not below the field's order"))
}

pub(super) fn to_word(scalar: &Fr) -> U256 {
    U256::from_le_bytes(scalar.to_repr())
}

fn compressed<P: GroupEncoding>(bytes: &[u8]) -> Option<P> {
    let mut repr = P::Repr::default();
    (repr.as_ref().len() == bytes.len()).then(|| repr.as_mut().copy_from_slice(bytes))?;
    Option::<P>::from(P::from_bytes(&repr)).filter(|point| point.to_bytes().as_ref() == bytes)
}

fn little_endian<F: PrimeField<Repr = [u8; 32]>>(bytes: &[u8]) -> Option<F> {
    F::from_repr(bytes.try_into().ok()?).into()
}

fn big_endian<F: PrimeField<Repr = [u8; 32]>>(bytes: &[u8]) -> Option<F> {
    little_endian(&bytes.iter().rev().copied().collect::<Vec<u8>>())
}
