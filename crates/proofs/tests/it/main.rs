//! Every fixture is made here: Groth16 by trapdoor, Halo2 and Plonky2 by their real provers.
#![allow(clippy::unwrap_used)]

mod batches;
mod commitments;
mod fixture;
mod formats;
mod halo2;
mod keys;
#[cfg(feature = "plonky2")]
mod plonky2;
mod properties;
mod saved_files;
mod strictness;
mod zkvm;
