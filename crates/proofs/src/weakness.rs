//! Flaws that can be seen in a key, under which a valid proof means less than it seems to.

/// A reason not to trust proofs under a key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Weakness {
    /// The set-up had no second phase.
    #[error(
        "gamma equals delta, so anyone can forge proofs; contribute to the second phase of the \
         set-up (`snarkjs zkey contribute`) and export the key again"
    )]
    GammaEqualsDelta,
    /// Two points that must be independent are equal or opposite.
    #[error("{0} and {1} are equal or opposite, so proofs can be forged; run the set-up again")]
    RelatedPoints(String, String),
    /// A point's secret is 0, 1 or -1.
    #[error(
        "{0} is a point whose secret everyone knows, so proofs can be forged; run the set-up again"
    )]
    TrivialPoint(String),
    /// The IC point at this index is at infinity. Index 1 belongs to the first input.
    #[error(
        "IC[{0}] is the point at infinity, which leaves an input unbound; use every public input \
         in a constraint and run the set-up again"
    )]
    UnboundInput(usize),
    /// Several gnark commitments are checked with one secret.
    #[error(
        "its commitments share one secret, so a prover can choose their challenges; run the set-up \
         again with gnark 0.11 or later"
    )]
    SharedCommitmentKey,
    /// The parameters give only this many bits of conjectured security.
    #[error(
        "its parameters give only {0} bits of security; build the circuit with more FRI queries"
    )]
    LowSecurity(u64),
}

impl Weakness {
    /// A stable name for machines.
    pub fn code(&self) -> &'static str {
        match self {
            Self::GammaEqualsDelta => "gamma_equals_delta",
            Self::RelatedPoints(..) => "related_points",
            Self::TrivialPoint(_) => "trivial_point",
            Self::UnboundInput(_) => "unbound_input",
            Self::SharedCommitmentKey => "shared_commitment_key",
            Self::LowSecurity(_) => "low_security",
        }
    }
}
