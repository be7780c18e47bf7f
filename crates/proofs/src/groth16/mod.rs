//! Groth16 on BN254 and BLS12-381.
//!
//! `reader` picks a format's module, which turns a file into a [`Key`] or a [`ProofFile`] of
//! checked points. From there on the format is forgotten: `plain` or `bsb22` judges the proof.

mod arkworks;
mod bls12_381;
mod bn254;
mod bsb22;
pub(crate) mod calldata;
mod curve;
mod encoding;
mod garaga;
pub(crate) mod gnark_bin;
mod gnark_json;
pub(crate) mod inputs;
mod plain;
pub(crate) mod reader;
pub(crate) mod snarkjs;
mod soundness;

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use ark_groth16::{Proof, VerifyingKey};

use self::bsb22::{CommitmentKey, Commitments};
pub(crate) use self::curve::point_bytes;
use self::curve::{Curve, OUTSIDE_SUBGROUP};
pub(crate) use self::plain::Plain;
use crate::error::{Fault, Parsed};
use crate::verifier::Loaded;
use crate::{CommitmentHash, Format};

/// Preparing a key takes time and memory for each input.
const MAX_INPUTS: usize = 4096;

/// A key as its file gave it.
pub(crate) struct Key<E: Curve> {
    pub(crate) format: Format,
    pub(crate) points: VerifyingKey<E>,
    pub(crate) commitments: Option<CommitmentKey<E>>,
}

pub(crate) enum AnyKey {
    Bn254(Box<Key<Bn254>>),
    Bls12381(Box<Key<Bls12_381>>),
}

/// A proof as its file gave it.
pub(crate) struct ProofFile<E: Curve> {
    dialect: Dialect,
    points: E::Checked,
    commitments: Commitments<E>,
}

/// A proof and its inputs.
#[derive(Clone)]
pub(crate) struct Instance<E: Curve> {
    pub(crate) proof: E::Checked,
    pub(crate) inputs: Vec<E::ScalarField>,
}

/// How the tool that wrote a proof writes its inputs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// A list of numbers; the proof says nothing of byte order.
    Numbers,
    /// Big-endian bytes, or JSON that may be keyed by name and hold small negative numbers.
    Gnark,
    /// Little-endian bytes.
    Arkworks,
    /// Little-endian bytes, even within JSON.
    ZkVerify,
}

impl AnyKey {
    pub(crate) fn load(self, hash: CommitmentHash) -> Parsed<Loaded> {
        match self {
            Self::Bn254(key) => key.load(hash),
            Self::Bls12381(key) => key.load(hash),
        }
    }
}

impl<E: Curve> Key<E> {
    fn plain(format: Format, points: VerifyingKey<E>) -> Self {
        Self { format, points, commitments: None }
    }

    fn load(self, hash: CommitmentHash) -> Parsed<Loaded> {
        let plain = Plain::new(self.points, self.format)?;
        Ok(match self.commitments {
            None => plain.load(),
            Some(commitments) => bsb22::load(plain, commitments, hash),
        })
    }
}

impl<E: Curve> ProofFile<E> {
    fn plain(dialect: Dialect, points: Proof<E>) -> Parsed<Self> {
        Ok(Self::checked(dialect, check(points)?))
    }

    fn checked(dialect: Dialect, points: E::Checked) -> Self {
        Self { dialect, points, commitments: Commitments::default() }
    }

    /// The binary format that it was found in, where the bytes tell.
    pub(crate) fn binary_format(&self) -> Option<Format> {
        match self.dialect {
            Dialect::Gnark => Some(Format::GnarkBin),
            Dialect::Arkworks => Some(Format::Arkworks),
            Dialect::Numbers | Dialect::ZkVerify => None,
        }
    }
}

pub(crate) fn check<E: Curve>(points: Proof<E>) -> Parsed<E::Checked> {
    E::check(points).ok_or_else(|| Fault::malformed(format!("B {OUTSIDE_SUBGROUP}")))
}

/// A key has one IC point for the constant 1, and one for each input.
fn check_point_count(count: usize) -> Parsed<usize> {
    match count.checked_sub(1) {
        None => Err(Fault::malformed("IC is empty; even a circuit without inputs has one point")),
        Some(0..=MAX_INPUTS) => Ok(count),
        Some(_) => Err(Fault::unsupported(format!("it has more than {MAX_INPUTS} public inputs"))),
    }
}
