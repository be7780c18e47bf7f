//! Points as bytes. A bit that an encoding does not use must be zero.

use std::fmt::Display;

use ark_ec::short_weierstrass::Affine;
use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;

use super::curve::{Base, Group, point, point_bytes, point_or_zero};
use crate::error::{Fault, Parsed};
use crate::file::{Cursor, element};

type Decoded<T> = Result<T, &'static str>;

const BAD_FLAGS: &str = "has flag bits that its encoding does not allow";

/// The length of a compressed point, which is half that of a raw one.
pub(super) fn compressed_size<G: Group>() -> usize {
    part_size::<G>() * G::BaseField::extension_degree() as usize
}

fn part_size<G: Group>() -> usize {
    Base::<G>::MODULUS_BIT_SIZE.div_ceil(8) as usize
}

/// BLS12-381 leaves three spare bits in a coordinate and follows Zcash's encoding; BN254 has two.
pub(super) fn has_three_flags<G: Group>() -> bool {
    part_size::<G>() * 8 - Base::<G>::MODULUS_BIT_SIZE as usize >= 3
}

/// A point as gnark and bellman write it: big-endian, with its kind in the first bits.
pub(super) fn big_endian<G: Group>(
    cursor: &mut Cursor<'_>,
    name: impl Display,
) -> Parsed<Affine<G>> {
    let first = cursor.rest().first().copied().unwrap_or_default();
    let (mask, compressed, infinity, larger) = if has_three_flags::<G>() {
        (0xe0, first & 0x80 != 0, first & 0x40 != 0, first & 0x20 != 0)
    } else {
        (0xc0, first >> 6 != 0, first >> 6 == 0b01, first >> 6 == 0b11)
    };
    let size = compressed_size::<G>();
    let mut bytes = cursor.take(if compressed { size } else { 2 * size }, &name)?.to_vec();
    bytes[0] &= !mask;
    let (x, y) = bytes.split_at(size);
    let decode = || match (infinity, compressed) {
        (true, _) if !larger && is_zero(&bytes) => Ok(Affine::identity()),
        (false, true) => decompress(coordinate::<G>(x)?, larger),
        (false, false) if !has_three_flags::<G>() => {
            point_or_zero(coordinate::<G>(x)?, coordinate::<G>(y)?)
        }
        (false, false) if !larger => point(coordinate::<G>(x)?, coordinate::<G>(y)?),
        _ => Err(BAD_FLAGS),
    };
    decode().map_err(|problem| Fault::malformed(format!("{name} {problem}")))
}

/// A BN254 point as arkworks writes it: little-endian, with flags in the last bits.
pub(super) fn little_endian<G: Group>(
    cursor: &mut Cursor<'_>,
    compressed: bool,
    name: impl Display,
) -> Parsed<Affine<G>> {
    let size = compressed_size::<G>();
    let mut bytes = cursor.take(if compressed { size } else { 2 * size }, &name)?.to_vec();
    // Reversed, the bytes are y then x, each big-endian with c1 first.
    bytes.reverse();
    let (larger, infinity) = (bytes[0] & 0x80 != 0, bytes[0] & 0x40 != 0);
    bytes[0] &= 0x3f;
    let (y, x) = bytes.split_at(bytes.len() - size);
    let decode = || {
        if infinity {
            return (!larger && is_zero(&bytes)).then(Affine::identity).ok_or(BAD_FLAGS);
        }
        if compressed {
            return decompress(coordinate::<G>(x)?, larger);
        }
        let (x, y) = (coordinate::<G>(x)?, coordinate::<G>(y)?);
        // Before 0.4, arkworks never set this flag on a raw point, so only a set flag can lie.
        point(x, y).and_then(|point| if larger && y < -y { Err(BAD_FLAGS) } else { Ok(point) })
    };
    decode().map_err(|problem| Fault::malformed(format!("{name} {problem}")))
}

/// The raw form that [`big_endian`] reads.
pub(super) fn raw_bytes<G: Group>(point: &Affine<G>) -> Vec<u8> {
    let mut bytes = point_bytes(point);
    if has_three_flags::<G>() && is_zero(&bytes) {
        bytes[0] = 0x40;
    }
    bytes
}

fn is_zero(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| *byte == 0)
}

fn coordinate<G: Group>(high_first: &[u8]) -> Decoded<G::BaseField> {
    let parts =
        high_first.rchunks(part_size::<G>()).map(|part| element(BigUint::from_bytes_be(part)));
    parts
        .collect::<Option<Vec<Base<G>>>>()
        .and_then(G::BaseField::from_base_prime_field_elems)
        .ok_or("has a coordinate that is not below the field's order")
}

fn decompress<G: Group>(x: G::BaseField, larger: bool) -> Decoded<Affine<G>> {
    let (small, large) = Affine::<G>::get_ys_from_x_unchecked(x).ok_or("is not on the curve")?;
    point(x, if larger { large } else { small })
}
