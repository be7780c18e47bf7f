//! gnark's structures as Go's JSON encoder writes them.

use ark_ec::AffineRepr;
use ark_ec::short_weierstrass::Affine;
use ark_ff::{Field, PrimeField};
use ark_groth16::{Proof, VerifyingKey};

use super::bsb22::{CommitmentKey, Commitments, Pedersen};
use super::curve::{Base, Curve, Group, point_or_zero};
use super::{Dialect, Key, ProofFile, check};
use crate::Format;
use crate::error::{Fault, Parsed};
use crate::file::{Json, Object};

pub(super) fn alpha<E: Curve>(file: &Object<'_>) -> Parsed<E::G1Affine> {
    affine(&file.need("G1")?.object()?.need("Alpha")?)
}

pub(super) fn key<E: Curve>(file: &Object<'_>) -> Parsed<Key<E>> {
    let g2 = file.need("G2")?.object()?;
    let k = file.need("G1")?.object()?.need("K")?.list()?;
    let points = VerifyingKey {
        alpha_g1: alpha::<E>(file)?,
        beta_g2: affine(&g2.need("Beta")?)?,
        gamma_g2: affine(&g2.need("Gamma")?)?,
        delta_g2: affine(&g2.need("Delta")?)?,
        gamma_abc_g1: k.iter().map(affine).collect::<Parsed<_>>()?,
    };
    Ok(Key { format: Format::GnarkJson, points, commitments: commitment_key(file, k.len())? })
}

fn commitment_key<E: Curve>(file: &Object<'_>, k: usize) -> Parsed<Option<CommitmentKey<E>>> {
    if let Some(info) = file.get("CommitmentInfo")
        && !optional_list(&info.object()?, "Committed")?.is_empty()
    {
        return Err(old_commitment());
    }
    let lists = optional_list(file, "PublicAndCommitmentCommitted")?;
    CommitmentKey::<E>::check_count(lists.len())?;
    let indices = |list: &Json<'_>| match list.text() {
        "null" => Ok(Vec::new()),
        _ => list.list()?.iter().map(|index| Ok(index.size()? as u64)).collect(),
    };
    let committed: Vec<Vec<u64>> = lists.iter().map(indices).collect::<Parsed<_>>()?;
    let pair = |json: &Json<'_>, sigma: &[&str]| -> Parsed<[E::G2Affine; 2]> {
        let key = json.object()?;
        Ok([affine(&key.need("G")?)?, affine(&key.need_any(sigma)?)?])
    };
    let pedersen = match file.any(&["CommitmentKey", "CommitmentKeys"])? {
        Some(keys) if keys.is_list() => {
            let keys = keys.list()?;
            CommitmentKey::<E>::check_count(keys.len())?;
            let pairs = keys.iter().map(|key| pair(key, &["GSigmaNeg", "GSigma"]));
            Pedersen::Separate(pairs.collect::<Parsed<_>>()?)
        }
        Some(key) if !committed.is_empty() => Pedersen::Shared(pair(&key, &["GRootSigmaNeg"])?),
        _ => Pedersen::Separate(Vec::new()),
    };
    CommitmentKey::new(committed, pedersen, k)
}

pub(super) fn proof<E: Curve>(file: &Object<'_>) -> Parsed<ProofFile<E>> {
    let optional = |name: &str| file.get(name).map_or(Ok(Affine::identity()), |it| affine(&it));
    let points = Proof::<E> {
        a: affine(&file.need("Ar")?)?,
        b: affine(&file.need("Bs")?)?,
        c: affine(&file.need("Krs")?)?,
    };
    if !optional("Commitment")?.is_zero() {
        return Err(old_commitment());
    }
    let commitments = optional_list(file, "Commitments")?;
    CommitmentKey::<E>::check_count(commitments.len())?;
    let commitments = Commitments {
        points: commitments.iter().map(affine).collect::<Parsed<_>>()?,
        knowledge: optional("CommitmentPok")?,
    };
    Ok(ProofFile { dialect: Dialect::Gnark, points: check(points)?, commitments })
}

fn old_commitment() -> Fault {
    Fault::unsupported("commitments from before gnark 0.9 are not supported; use a later gnark")
}

fn optional_list<'a>(object: &Object<'a>, name: &str) -> Parsed<Vec<Json<'a>>> {
    object.get(name).map_or(Ok(Vec::new()), |list| list.list())
}

fn affine<G: Group>(json: &Json<'_>) -> Parsed<Affine<G>> {
    let point = json.object()?;
    let (x, y) = (coordinate::<G>(&point.need("X")?)?, coordinate::<G>(&point.need("Y")?)?);
    point_or_zero(x, y).map_err(|problem| json.fault(problem))
}

fn coordinate<G: Group>(json: &Json<'_>) -> Parsed<G::BaseField> {
    let parts: Vec<Base<G>> = if json.is_object() {
        let halves = json.object()?;
        vec![signed(&halves.need("A0")?)?, signed(&halves.need("A1")?)?]
    } else {
        vec![signed(json)?]
    };
    G::BaseField::from_base_prime_field_elems(parts)
        .ok_or_else(|| json.fault("belongs to the other group"))
}

/// gnark writes the 65,535 largest elements of a field, and no others, as negative numbers.
pub(super) fn signed<F: PrimeField>(json: &Json<'_>) -> Parsed<F> {
    let magnitude = json.text().trim_matches('"').strip_prefix('-');
    let magnitude = magnitude.filter(|digits| !digits.starts_with('+'));
    match magnitude.and_then(|digits| digits.parse::<u16>().ok()) {
        Some(magnitude @ 1..) => Ok(-F::from(magnitude)),
        _ => json.element(),
    }
}
