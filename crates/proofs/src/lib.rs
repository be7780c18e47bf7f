//! Reads and verifies zero-knowledge proofs. No I/O, no async.
//!
//! Bytes lose their encoding and wrapping in `file`. `detect` hands a key to its proof system,
//! which checks and prepares it as a [`Circuit`]. The circuit reads each [`Proof`] strictly, so
//! that unusable input is an [`Error`] and verifying gives only a verdict. Each system
//! (`groth16`, `zkvm`, `halo2`, `plonky2`) is one module behind the interface in `verifier`.
//!
//! ```
//! use alloy_primitives::U256;
//! use proofmark_proofs::{Circuit, KeyOptions, simulate::Simulator};
//!
//! let simulator = Simulator::new(7, 1);
//! let files = simulator.prove(&[U256::from(33)]);
//!
//! let circuit = Circuit::read(simulator.key_json().as_bytes(), &KeyOptions::default())?;
//! let proof = circuit.read_proof(files.proof_json.as_bytes(), Some(br#"["33"]"#))?;
//! assert!(circuit.verify(&proof));
//! let other = circuit.read_proof(files.proof_json.as_bytes(), Some(br#"["34"]"#))?;
//! assert!(!circuit.verify(&other));
//! # Ok::<(), proofmark_proofs::Error>(())
//! ```

mod choices;
mod circuit;
pub mod convert;
mod detect;
mod error;
mod file;
mod groth16;
mod halo2;
mod ids;
mod inspect;
mod options;
mod plonky2;
pub mod simulate;
mod verifier;
mod weakness;
mod zkvm;

pub use choices::{Verdict, verify_files};
pub use circuit::{Circuit, Proof};
pub use error::{Error, ErrorKind, Field};
pub use file::MAX_FILE_SIZE;
pub use ids::{circuit_id, inputs_hash, statement_id};
pub use inspect::{Part, inspect};
pub use options::{CommitmentHash, Format, KeyOptions, System, Transcript, UnknownName};
pub use weakness::Weakness;
