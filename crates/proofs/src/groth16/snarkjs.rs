//! snarkjs's JSON, old and new, and as rapidsnark and other exporters write it.

use ark_ec::AffineRepr;
use ark_ec::short_weierstrass::Affine;
use ark_ff::{Field, One, Zero};
use ark_groth16::{Proof, VerifyingKey};
use serde_json::{Value, json};

use super::curve::{Base, Curve, Group, OUTSIDE_SUBGROUP, in_subgroup, on_curve};
use crate::error::Parsed;
use crate::file::{Json, Object};

pub(super) const ALPHA: &[&str] = &["vk_alpha_1", "vk_alfa_1"];

pub(super) fn alpha<E: Curve>(file: &Object<'_>) -> Parsed<E::G1Affine> {
    jacobian(&file.need_any(ALPHA)?)
}

pub(super) fn key<E: Curve>(file: &Object<'_>) -> Parsed<VerifyingKey<E>> {
    let ic = file.need("IC")?.list()?;
    if let Some(stated) = file.any(&["nPublic", "n_public"])? {
        let count = stated.size()?;
        if count.checked_add(1) != Some(ic.len()) {
            let points = ic.len();
            return Err(stated.fault(format_args!(
                "is {count}, but IC has {points} points; it must have one more"
            )));
        }
    }
    // vk_alphabeta_12 is left unread: it follows from alpha and beta, and could lie about them.
    Ok(VerifyingKey {
        alpha_g1: alpha::<E>(file)?,
        beta_g2: jacobian(&file.need("vk_beta_2")?)?,
        gamma_g2: jacobian(&file.need("vk_gamma_2")?)?,
        delta_g2: jacobian(&file.need("vk_delta_2")?)?,
        gamma_abc_g1: ic.iter().map(jacobian).collect::<Parsed<_>>()?,
    })
}

pub(super) fn proof<E: Curve>(file: &Object<'_>) -> Parsed<E::Checked> {
    // Most proofs come this way, so B's subgroup test, the costliest step, is made only once.
    let (a, b, c) = (file.need("pi_a")?, file.need("pi_b")?, file.need("pi_c")?);
    let points = Proof { a: jacobian(&a)?, b: jacobian_on_curve(&b)?, c: jacobian(&c)? };
    E::check(points).ok_or_else(|| b.fault(OUTSIDE_SUBGROUP))
}

fn jacobian<G: Group>(json: &Json<'_>) -> Parsed<Affine<G>> {
    in_subgroup(jacobian_on_curve(json)?).map_err(|problem| json.fault(problem))
}

/// `[x, y]` with zeros for infinity, or `[x, y, z]` for the point (x/z², y/z³).
fn jacobian_on_curve<G: Group>(json: &Json<'_>) -> Parsed<Affine<G>> {
    let items = Some(json.list()?).filter(|items| (2..=3).contains(&items.len()));
    let items = items.ok_or_else(|| json.fault("must have two or three coordinates"))?;
    let (x, y) = (coordinate::<G>(&items[0])?, coordinate::<G>(&items[1])?);
    let point = match items.get(2).map(coordinate::<G>).transpose()? {
        None if x.is_zero() && y.is_zero() => Ok(Affine::identity()),
        Some(z) if !z.is_one() => z.inverse().map_or(Ok(Affine::identity()), |scale| {
            on_curve(x * scale.square(), y * scale.square() * scale)
        }),
        _ => on_curve(x, y),
    };
    point.map_err(|problem| json.fault(problem))
}

/// A number in G1, and `[c0, c1]` in G2.
pub(super) fn coordinate<G: Group>(json: &Json<'_>) -> Parsed<G::BaseField> {
    let parts = match G::BaseField::extension_degree() {
        1 => vec![json.element::<Base<G>>()?],
        _ => json.list()?.iter().map(Json::element).collect::<Parsed<_>>()?,
    };
    G::BaseField::from_base_prime_field_elems(parts)
        .ok_or_else(|| json.fault("must have two halves"))
}

pub(crate) fn write_key<E: Curve>(key: &VerifyingKey<E>) -> Value {
    json!({
        "protocol": "groth16",
        "curve": E::SNARKJS_NAME,
        "nPublic": key.gamma_abc_g1.len().saturating_sub(1),
        "vk_alpha_1": write_point(&key.alpha_g1),
        "vk_beta_2": write_point(&key.beta_g2),
        "vk_gamma_2": write_point(&key.gamma_g2),
        "vk_delta_2": write_point(&key.delta_g2),
        "IC": key.gamma_abc_g1.iter().map(write_point).collect::<Value>(),
    })
}

pub(crate) fn write_proof<E: Curve>(proof: &Proof<E>) -> Value {
    json!({
        "pi_a": write_point(&proof.a),
        "pi_b": write_point(&proof.b),
        "pi_c": write_point(&proof.c),
        "protocol": "groth16",
        "curve": E::SNARKJS_NAME,
    })
}

fn write_point<G: Group>(point: &Affine<G>) -> Value {
    let (zero, one) = (G::BaseField::zero(), G::BaseField::one());
    let coordinates = point.xy().map_or([zero, one, zero], |(x, y)| [x, y, one]);
    let write = |coordinate: &G::BaseField| -> Value {
        let mut parts = coordinate.to_base_prime_field_elements().map(|part| part.to_string());
        match G::BaseField::extension_degree() {
            1 => parts.next().into(),
            _ => parts.collect(),
        }
    };
    coordinates.iter().map(write).collect()
}
