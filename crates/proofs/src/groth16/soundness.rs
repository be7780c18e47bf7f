//! The flaws of a Groth16 key that show in its points.

use std::collections::HashMap;

use ark_ec::AffineRepr;
use ark_groth16::VerifyingKey;

use super::curve::Curve;
use crate::Weakness;

/// One is enough to refuse a key, and a hostile key could have thousands.
const MAX_REPORTED: usize = 16;

pub(super) fn weaknesses<E: Curve>(key: &VerifyingKey<E>) -> Vec<Weakness> {
    let mut found = Vec::new();
    if key.alpha_g1.is_zero() {
        found.push(Weakness::TrivialPoint("alpha".into()));
    }
    // Points with one x are equal or opposite. If two of these three are, their pairings merge
    // and a forger has a term to spare.
    let g2 = [("gamma", key.gamma_g2), ("delta", key.delta_g2), ("beta", key.beta_g2)];
    for (index, (name, point)) in g2.iter().enumerate() {
        if point.is_zero() {
            found.push(Weakness::TrivialPoint((*name).into()));
        } else if *name == "delta" && *point == key.gamma_g2 {
            found.push(Weakness::GammaEqualsDelta);
        } else if let Some((other, _)) = g2[..index].iter().find(|(_, it)| it.x() == point.x()) {
            found.push(Weakness::RelatedPoints((*other).into(), (*name).into()));
        }
    }
    // Between inputs whose points are related, value can be moved without touching the proof.
    let mut seen = HashMap::new();
    for (index, point) in key.gamma_abc_g1.iter().enumerate() {
        let Some(x) = point.x() else {
            found.push(Weakness::UnboundInput(index));
            continue;
        };
        if let Some(other) = seen.insert(x, index) {
            found.push(Weakness::RelatedPoints(format!("IC[{other}]"), format!("IC[{index}]")));
        }
    }
    found.truncate(MAX_REPORTED);
    found
}
