//! What an API key may do.

use std::fmt;

use clap::ValueEnum;
use serde::Serialize;

/// One permission. None implies another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    /// Register circuits
    Circuits,
    /// Submit proofs
    Proofs,
    /// Verify proofs without posting them
    Verify,
    /// Ask this committee member to sign a batch
    Sign,
    /// Open applicant sessions at the issuer
    Sessions,
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
