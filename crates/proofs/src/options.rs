//! The names of formats and systems, and the settings that key files do not record.

use std::fmt::{self, Display};
use std::str::FromStr;

use alloy_primitives::B256;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What a key file leaves unsaid. A setting that the key has no use for is ignored; one that can
/// change a verdict becomes part of the circuit's id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeyOptions {
    /// The key's format, where it should not be detected.
    pub format: Option<Format>,
    /// The file that completes the key: Halo2's s·G2, Plonky2's common data, RISC Zero's control
    /// root or SP1's recursion root.
    pub common: Option<Vec<u8>>,
    /// How gnark commitments are hashed; gnark's default if absent.
    pub commitment_hash: Option<CommitmentHash>,
    /// The Halo2 transcript, which has no default.
    pub transcript: Option<Transcript>,
}

/// A name that is none of the supported choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unsupported {what}; use one of: {choices}")]
pub struct UnknownName {
    what: &'static str,
    choices: String,
}

macro_rules! named {
    ($(#[$doc:meta])* $name:ident, $what:literal { $($(#[$about:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)+
        }

        impl $name {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name used in flags and JSON.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.as_str())
            }
        }

        impl FromStr for $name {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<Self, UnknownName> {
                let found = Self::ALL.iter().find(|it| it.as_str().eq_ignore_ascii_case(name));
                found.copied().ok_or_else(|| UnknownName { what: $what, choices: [$($text),+].join(", ") })
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

named! {
    /// A family of files, named after the tool that writes them.
    Format, "format" {
        /// snarkjs and rapidsnark JSON, and snarkjs's Solidity calldata.
        Snarkjs = "snarkjs",
        /// gnark's structures as Go writes them in JSON.
        GnarkJson = "gnark-json",
        /// gnark's and bellman's bytes, compressed or raw.
        GnarkBin = "gnark-bin",
        /// arkworks' bytes, bare or wrapped in zkVerify's JSON.
        Arkworks = "arkworks",
        /// Garaga's JSON.
        Garaga = "garaga",
        /// SP1's Groth16 wrapper.
        Sp1 = "sp1",
        /// RISC Zero's Groth16 wrapper.
        Risc0 = "risc0",
        /// snark-verifier's description of a Halo2 circuit.
        Halo2Kzg = "halo2-kzg",
        /// Plonky2's bytes.
        Plonky2 = "plonky2",
    }
}

named! {
    /// How a gnark commitment becomes a scalar.
    CommitmentHash, "commitment hash" {
        /// RFC 9380 hash-to-field over SHA-256.
        Default = "default",
        /// Keccak-256, usual with Solidity verifiers.
        Keccak256 = "keccak256",
        /// Plain SHA-256.
        Sha256 = "sha256",
    }
}

named! {
    /// The hash from which a Halo2 proof draws its challenges.
    Transcript, "transcript" {
        /// Keccak-256, for proofs meant for the EVM.
        Keccak = "keccak",
        /// Poseidon, for proofs meant for aggregation.
        Poseidon = "poseidon",
    }
}

named! {
    /// The rules by which a proof is judged; one half of a circuit's id.
    System, "proof system" {
        /// Plain Groth16 on BN254, the one system that the registry can check on chain.
        Groth16Bn254 = "groth16-bn254",
        /// Plain Groth16 on BLS12-381.
        Groth16Bls12381 = "groth16-bls12-381",
        /// Groth16 with gnark's commitments on BN254.
        Groth16Bsb22Bn254 = "groth16-bsb22-bn254",
        /// Groth16 with gnark's commitments on BLS12-381.
        Groth16Bsb22Bls12381 = "groth16-bsb22-bls12-381",
        /// SP1 from version 6, which also checks an exit code and a recursion root.
        Sp1Groth16 = "sp1-groth16",
        /// A RISC Zero receipt under one control root.
        Risc0Groth16 = "risc0-groth16",
        /// Halo2 with KZG commitments on BN254.
        Halo2Kzg = "halo2-kzg-bn254",
        /// Plonky2 over the Goldilocks field.
        Plonky2 = "plonky2-goldilocks",
    }
}

impl System {
    /// The name as Solidity's `bytes32("…")` holds it.
    pub fn word(self) -> B256 {
        B256::right_padding_from(self.as_str().as_bytes())
    }
}
