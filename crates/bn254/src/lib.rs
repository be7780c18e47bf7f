//! Fast Groth16 verification on BN254, one proof or many, in safe Rust on arkworks' fields.
//!
//! A [`CheckedProof`] has had its points checked (`subgroup`). A [`PreparedKey`] holds tables for the
//! key's G1 points (`fixed_base`) and the lines of its G2 points (`miller`). `batch` folds many proofs
//! into one pairing equation with random weights (`weight`), and halves a batch that fails.
//!
//! Every verdict is the one that `ark-groth16` gives, except that a wrong number of inputs is false.
//! Nothing here is secret, so nothing is constant-time.

mod batch;
mod fixed_base;
mod key;
mod miller;
mod proof;
mod subgroup;
#[cfg(test)]
mod tests;
mod weight;

pub use key::PreparedKey;
pub use proof::{CheckedProof, PointError};
