//! gnark's and bellman's bytes. No byte states the version: the length of what is left does.

use ark_groth16::{Proof, VerifyingKey};

use super::bsb22::{CommitmentKey, Commitments, Pedersen};
use super::curve::Curve;
use super::encoding::{big_endian, compressed_size};
use super::{Dialect, Key, ProofFile, check, check_point_count};
use crate::Format;
use crate::error::Parsed;
use crate::file::Cursor;

pub(super) fn key<E: Curve>(file: &mut Cursor<'_>) -> Parsed<Key<E>> {
    let alpha_g1 = big_endian(file, "alpha")?;
    // The verifier has no use for beta and delta in G1.
    let _ = big_endian::<E::G1Config>(file, "beta in G1")?;
    let beta_g2 = big_endian(file, "beta")?;
    let gamma_g2 = big_endian(file, "gamma")?;
    let _ = big_endian::<E::G1Config>(file, "delta in G1")?;
    let delta_g2 = big_endian(file, "delta")?;
    let count = check_point_count(file.count_be(compressed_size::<E::G1Config>(), "points K")?)?;
    let gamma_abc_g1 = (0..count)
        .map(|index| big_endian(file, format_args!("K[{index}]")))
        .collect::<Parsed<_>>()?;
    let points = VerifyingKey { alpha_g1, beta_g2, gamma_g2, delta_g2, gamma_abc_g1 };
    let commitments = if file.rest().is_empty() { None } else { commitment_key(file, count)? };
    Ok(Key { format: Format::GnarkBin, points, commitments })
}

fn commitment_key<E: Curve>(file: &mut Cursor<'_>, k: usize) -> Parsed<Option<CommitmentKey<E>>> {
    let lists = CommitmentKey::<E>::check_count(file.count_be(4, "index lists")?)?;
    let mut committed = Vec::new();
    for _ in 0..lists {
        let length = file.count_be(8, "indices")?;
        let indices = (0..length).map(|_| file.array("an index").map(u64::from_be_bytes));
        committed.push(indices.collect::<Parsed<_>>()?);
    }
    let pedersen = if starts_with_count(file) {
        let count = CommitmentKey::<E>::check_count(file.count_be(1, "commitment keys")?)?;
        Pedersen::Separate((0..count).map(|_| pair::<E>(file)).collect::<Parsed<_>>()?)
    } else {
        Pedersen::Shared(pair::<E>(file)?)
    };
    CommitmentKey::new(committed, pedersen, k)
}

fn pair<E: Curve>(file: &mut Cursor<'_>) -> Parsed<[E::G2Affine; 2]> {
    Ok([big_endian(file, "a commitment key's G")?, big_endian(file, "a commitment key's sigma")?])
}

/// Every point's length is a multiple of 16, so four odd bytes are a count.
fn starts_with_count(file: &Cursor<'_>) -> bool {
    file.rest().len() % 16 == 4
}

pub(super) fn proof<E: Curve>(file: &mut Cursor<'_>) -> Parsed<ProofFile<E>> {
    let points = points::<E>(file)?;
    let mut commitments = Commitments::default();
    if !file.rest().is_empty() {
        let size = compressed_size::<E::G1Config>();
        let count = if starts_with_count(file) {
            file.count_be(size, "commitments")?
        } else {
            // The Solidity layout: raw commitments, then the proof of knowledge.
            (file.rest().len() / (2 * size)).saturating_sub(1).max(1)
        };
        for index in 0..CommitmentKey::<E>::check_count(count)? {
            commitments.points.push(big_endian(file, format_args!("commitment {index}"))?);
        }
        commitments.knowledge = big_endian(file, "the proof of knowledge")?;
    }
    Ok(ProofFile { dialect: Dialect::Gnark, points, commitments })
}

/// A, B and C. Raw, they are also what the EVM takes.
pub(crate) fn points<E: Curve>(file: &mut Cursor<'_>) -> Parsed<E::Checked> {
    check::<E>(Proof {
        a: big_endian(file, "A")?,
        b: big_endian(file, "B")?,
        c: big_endian(file, "C")?,
    })
}
