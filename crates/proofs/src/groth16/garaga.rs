//! Garaga's JSON, in which RISC Zero's key is usually found.

use ark_ec::short_weierstrass::Affine;
use ark_groth16::{Proof, VerifyingKey};

use super::curve::{Curve, Group, point_or_zero};
use super::snarkjs::coordinate;
use super::{Dialect, Key, ProofFile};
use crate::Format;
use crate::error::Parsed;
use crate::file::{Json, Object};

pub(super) fn alpha<E: Curve>(file: &Object<'_>) -> Parsed<E::G1Affine> {
    affine(&file.need("alpha_g1")?)
}

pub(super) fn key<E: Curve>(file: &Object<'_>) -> Parsed<Key<E>> {
    let points = VerifyingKey {
        alpha_g1: alpha::<E>(file)?,
        beta_g2: affine(&file.need("beta_g2")?)?,
        gamma_g2: affine(&file.need("gamma_g2")?)?,
        delta_g2: affine(&file.need("delta_g2")?)?,
        gamma_abc_g1: file.need("ic")?.list()?.iter().map(affine).collect::<Parsed<_>>()?,
    };
    Ok(Key::plain(Format::Garaga, points))
}

pub(super) fn proof<E: Curve>(file: &Object<'_>) -> Parsed<ProofFile<E>> {
    let points = Proof {
        a: affine(&file.need("a")?)?,
        b: affine(&file.need("b")?)?,
        c: affine(&file.need("c")?)?,
    };
    ProofFile::plain(Dialect::Numbers, points)
}

fn affine<G: Group>(json: &Json<'_>) -> Parsed<Affine<G>> {
    let point = json.object()?;
    let (x, y) = (coordinate::<G>(&point.need("x")?)?, coordinate::<G>(&point.need("y")?)?);
    point_or_zero(x, y).map_err(|problem| json.fault(problem))
}
