//! arkworks' bytes, bare or with each point as a hex string in zkVerify's JSON.

use std::fmt::Display;

use ark_ec::short_weierstrass::Affine;
use ark_groth16::{Proof, VerifyingKey};

use super::curve::{Curve, Group};
use super::encoding::{big_endian, compressed_size, has_three_flags, little_endian};
use super::{Dialect, Key, ProofFile, check_point_count};
use crate::Format;
use crate::error::{Fault, Parsed};
use crate::file::{Cursor, Json, Object};

pub(super) fn key<E: Curve>(file: &mut Cursor<'_>, compressed: bool) -> Parsed<Key<E>> {
    let alpha_g1 = affine(file, compressed, "alpha")?;
    let beta_g2 = affine(file, compressed, "beta")?;
    let gamma_g2 = affine(file, compressed, "gamma")?;
    let delta_g2 = affine(file, compressed, "delta")?;
    let count = check_point_count(file.count_le(compressed_size::<E::G1Config>(), "IC points")?)?;
    let ic = (0..count).map(|index| affine(file, compressed, format_args!("IC[{index}]")));
    let gamma_abc_g1 = ic.collect::<Parsed<_>>()?;
    Ok(Key::plain(
        Format::Arkworks,
        VerifyingKey { alpha_g1, beta_g2, gamma_g2, delta_g2, gamma_abc_g1 },
    ))
}

pub(super) fn proof<E: Curve>(file: &mut Cursor<'_>, compressed: bool) -> Parsed<ProofFile<E>> {
    let points = Proof {
        a: affine(file, compressed, "A")?,
        b: affine(file, compressed, "B")?,
        c: affine(file, compressed, "C")?,
    };
    ProofFile::plain(Dialect::Arkworks, points)
}

pub(super) fn json_alpha<E: Curve>(file: &Object<'_>) -> Parsed<E::G1Affine> {
    from_hex(&file.need("alpha_g1")?)
}

pub(super) fn json_key<E: Curve>(file: &Object<'_>) -> Parsed<Key<E>> {
    let points = VerifyingKey {
        alpha_g1: json_alpha::<E>(file)?,
        beta_g2: from_hex(&file.need("beta_g2")?)?,
        gamma_g2: from_hex(&file.need("gamma_g2")?)?,
        delta_g2: from_hex(&file.need("delta_g2")?)?,
        gamma_abc_g1: file
            .need("gamma_abc_g1")?
            .list()?
            .iter()
            .map(from_hex)
            .collect::<Parsed<_>>()?,
    };
    Ok(Key::plain(Format::Arkworks, points))
}

pub(super) fn json_proof<E: Curve>(file: &Object<'_>) -> Parsed<ProofFile<E>> {
    let points = Proof {
        a: from_hex(&file.need("a")?)?,
        b: from_hex(&file.need("b")?)?,
        c: from_hex(&file.need("c")?)?,
    };
    ProofFile::plain(Dialect::ZkVerify, points)
}

fn from_hex<G: Group>(json: &Json<'_>) -> Parsed<Affine<G>> {
    let (bytes, size) = (json.bytes()?, compressed_size::<G>());
    if bytes.len() != size && bytes.len() != 2 * size {
        return Err(json.fault(format_args!("must be {size} or {} bytes long", 2 * size)));
    }
    affine(&mut Cursor::new(&bytes), bytes.len() == size, json.path())
}

fn affine<G: Group>(
    file: &mut Cursor<'_>,
    compressed: bool,
    name: impl Display,
) -> Parsed<Affine<G>> {
    if !has_three_flags::<G>() {
        return little_endian(file, compressed, name);
    }
    if file.rest().first().is_some_and(|first| (first & 0x80 != 0) != compressed) {
        return Err(Fault::malformed(format!(
            "the compression flag of {name} does not fit its length"
        )));
    }
    big_endian(file, name)
}
