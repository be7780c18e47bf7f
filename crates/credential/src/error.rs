use crate::Shortfall;

/// Why an input is unusable, or a credential is not enough. A message never quotes a secret, a
/// date or a holder's country, so it is safe to log.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A date that is ambiguous, malformed or not in the calendar.
    #[error("{0}; write dates as YYYY-MM-DD, such as 2001-04-09")]
    Date(&'static str),
    /// A spelling that names no country, or more than one.
    #[error("{0}; use an ISO 3166-1 code, such as DE")]
    Country(&'static str),
    /// An entry in a policy's list of countries, which is public and so is quoted.
    #[error(
        "{0:?} does not name one country; list ISO 3166-1 codes or the groups EU, EEA and ALL, \
         with commas between them"
    )]
    CountryList(String),
    /// A number or point that is not what it has to be.
    #[error("{what} must be {expected}")]
    Value {
        /// What the value stands for.
        what: &'static str,
        /// What would have been accepted.
        expected: &'static str,
    },
    /// A file that cannot be read as the kind that was asked for.
    #[error("the {kind} file is unusable: {problem}")]
    File {
        /// The kind of file that was expected.
        kind: &'static str,
        /// What is wrong with it.
        problem: String,
    },
    /// More revoked serials than the circuit's tree holds.
    #[error("a revocation list holds at most {most} serials; register a new issuer")]
    RevocationListFull {
        /// The tree's capacity.
        most: usize,
    },
    /// The credential is sound, but does not meet the policy.
    #[error("{}", .0.iter().map(Shortfall::to_string).collect::<Vec<_>>().join("; "))]
    NotEligible(Vec<Shortfall>),
    /// A proving key that is damaged, or was made for something else.
    #[error("the proving key is unusable: {0}")]
    ProvingKey(&'static str),
    /// The circuit's witness generator refused its inputs, or could not run.
    #[error("the circuit could not compute a witness: {0}")]
    Witness(String),
}
