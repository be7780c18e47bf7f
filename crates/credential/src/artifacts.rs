//! The compiled circuit, embedded so that a binary can prove, and serve a browser, on its own.

/// The witness generator. It is the same whichever ceremony made the key.
pub static WASM: &[u8] = include_bytes!("../../../circuits/generated/eligibility.wasm");

/// The development proving key, in snarkjs's format. One party made it and could have kept the
/// means to forge proofs, so it must not guard anything of value.
pub static DEVELOPMENT_ZKEY: &[u8] = include_bytes!("../../../circuits/generated/eligibility.zkey");

/// The verification key of [`DEVELOPMENT_ZKEY`], as snarkjs exports it.
pub static DEVELOPMENT_VERIFICATION_KEY: &str =
    include_str!("../../../circuits/generated/verification_key.json");
