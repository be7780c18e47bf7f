//! The arguments of a Solidity verifier: `[a], [[b]], [c], [inputs]` as snarkjs prints them, or
//! the same eight numbers in one list. Each half of B has c1 before c0.

use alloy_primitives::hex;
use ark_ec::short_weierstrass::Affine;
use ark_ff::Field;
use ark_groth16::Proof;
use serde_json::json;

use super::curve::{Base, Curve, Group, point_or_zero};
use super::{Dialect, ProofFile};
use crate::error::{Fault, Parsed};
use crate::file::Json;
use crate::verifier::Evidence;

pub(super) fn proof<E: Curve>(file: &Json<'_>) -> Parsed<ProofFile<E>> {
    let items = file.list()?;
    let numbers = match items.as_slice() {
        [a, b, c] | [a, b, c, _] if a.is_list() => {
            let [x, y] = b.tuple()?;
            [a.tuple::<2>()?, x.tuple()?, y.tuple()?, c.tuple()?].concat()
        }
        _ if items.len() == 8 => items,
        _ => {
            return Err(
                file.fault("is a list, but not calldata: [a], [[b]], [c], or eight numbers")
            );
        }
    };
    let points = Proof {
        a: affine(&numbers[..2], "A")?,
        b: affine(&numbers[2..6], "B")?,
        c: affine(&numbers[6..], "C")?,
    };
    ProofFile::plain(Dialect::Numbers, points)
}

fn affine<G: Group>(numbers: &[Json<'_>], name: &str) -> Parsed<Affine<G>> {
    let coordinate = |high_first: &[Json<'_>]| {
        let parts: Vec<Base<G>> =
            high_first.iter().rev().map(Json::element).collect::<Parsed<_>>()?;
        G::BaseField::from_base_prime_field_elems(parts)
            .ok_or_else(|| Fault::malformed(format!("{name} has the wrong number of coordinates")))
    };
    let (x, y) = numbers.split_at(numbers.len() / 2);
    point_or_zero(coordinate(x)?, coordinate(y)?)
        .map_err(|problem| Fault::malformed(format!("{name} {problem}")))
}

/// What `snarkjs zkey export soliditycalldata` prints for a plain Groth16 proof.
pub(crate) fn write(plain: &dyn Evidence) -> String {
    let bytes = plain.canonical();
    let n: Vec<String> = bytes.chunks(bytes.len() / 8).map(hex::encode_prefixed).collect();
    let inputs: Vec<String> = plain.inputs().iter().map(|word| format!("{word:#066x}")).collect();
    format!("{},{},{},{}", json!(n[..2]), json!([n[2..4], n[4..6]]), json!(n[6..]), json!(inputs))
}
