//! The part of a gnark key that checks commitments.

use ark_ec::AffineRepr;

use crate::Weakness;
use crate::error::{Fault, Parsed};
use crate::file::MAX_INPUTS;
use crate::groth16::curve::{Curve, point_bytes};

/// Each costs a pairing. Circuits seldom have more than one.
const MAX_COMMITMENTS: usize = 64;

/// Pedersen keys as a file gives them.
pub(crate) enum Pedersen<E: Curve> {
    /// gnark 0.9 and 0.10: `[G, GRootSigmaNeg]`, for all commitments.
    Shared([E::G2Affine; 2]),
    /// gnark 0.11 and later: `[G, GSigmaNeg]` for each.
    Separate(Vec<[E::G2Affine; 2]>),
}

/// Both generations check Π e(cⁱ·Dᵢ, `with_commitment[i]`) · e(P, `with_knowledge`) = 1.
pub(crate) struct CommitmentKey<E: Curve> {
    /// For each commitment, the inputs that are hashed with it, counted from 0.
    pub(super) committed: Vec<Vec<usize>>,
    pub(super) with_commitment: Vec<E::G2Affine>,
    pub(super) with_knowledge: E::G2Affine,
    /// Whether c is drawn as gnark 0.9 and 0.10 draw it. One commitment needs no c.
    pub(super) old_folding: bool,
}

impl<E: Curve> CommitmentKey<E> {
    pub(crate) fn check_count(count: usize) -> Parsed<usize> {
        if count > MAX_COMMITMENTS {
            return Err(Fault::unsupported(format!(
                "it has more than {MAX_COMMITMENTS} commitments"
            )));
        }
        Ok(count)
    }

    /// `None` for a circuit without commitments. `k` is the number of the key's points K.
    pub(crate) fn new(
        lists: Vec<Vec<u64>>,
        pedersen: Pedersen<E>,
        k: usize,
    ) -> Parsed<Option<Self>> {
        let count = lists.len();
        let old_folding = count > 1 && matches!(pedersen, Pedersen::Shared(_));
        let (with_commitment, with_knowledge) = match pedersen {
            Pedersen::Separate(pairs) if pairs.len() != count => {
                let keys = pairs.len();
                return Err(Fault::malformed(format!(
                    "it has {count} commitments, but {keys} keys for them"
                )));
            }
            _ if count == 0 => return Ok(None),
            Pedersen::Shared([g, root_sigma]) => (vec![g; count], root_sigma),
            Pedersen::Separate(pairs) if pairs.iter().any(|[g, _]| *g != pairs[0][0]) => {
                return Err(Fault::malformed("its commitment keys differ in G"));
            }
            Pedersen::Separate(pairs) => {
                (pairs.iter().map(|[_, sigma]| *sigma).collect(), pairs[0][0])
            }
        };
        let inputs = k
            .checked_sub(1 + count)
            .ok_or_else(|| Fault::malformed("K has too few points for its commitments"))?;
        let mut committed = Vec::new();
        for (earlier, list) in lists.into_iter().enumerate() {
            let known = 1..=(inputs + earlier) as u64;
            if list.len() > MAX_INPUTS || !list.iter().all(|index| known.contains(index)) {
                return Err(Fault::malformed(format!(
                    "commitment {earlier} covers an input that does not exist"
                )));
            }
            committed.push(list.into_iter().map(|index| index as usize - 1).collect());
        }
        Ok(Some(Self { committed, with_commitment, with_knowledge, old_folding }))
    }

    /// An encoding from which the key could be read back, for hashing.
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![u8::from(self.old_folding)];
        bytes.extend(point_bytes(&self.with_knowledge));
        for (list, point) in self.committed.iter().zip(&self.with_commitment) {
            bytes.extend(point_bytes(point));
            bytes.extend([list.len()].iter().chain(list).flat_map(|n| (*n as u64).to_be_bytes()));
        }
        bytes
    }

    pub(super) fn weaknesses(&self) -> Vec<Weakness> {
        let points = &self.with_commitment;
        let mut found = Vec::new();
        let is_trivial =
            |point: &E::G2Affine| point.is_zero() || point.x() == self.with_knowledge.x();
        if self.with_knowledge.is_zero() || points.iter().any(is_trivial) {
            found.push(Weakness::TrivialPoint("a commitment key".into()));
        }
        if (1..points.len()).any(|index| points[..index].contains(&points[index])) {
            found.push(Weakness::SharedCommitmentKey);
        }
        found
    }
}
