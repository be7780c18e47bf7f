//! Why the attestor could not start, or could not finish a step.

use proofmark_chain::RpcError;
use proofmark_chain::sender::SenderError;
use proofmark_database::{DatabaseError, LeaseError};
use proofmark_service::ApiError;

/// A failure of the attestor or of what it stands on, as opposed to a fault in a request.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The database cannot be opened or migrated.
    #[error(transparent)]
    Database(#[from] DatabaseError),
    /// A query failed.
    #[error("the database failed: {0}")]
    Query(#[from] sqlx::Error),
    /// The leader could not write.
    #[error(transparent)]
    Lease(#[from] LeaseError),
    /// The chain cannot be read.
    #[error(transparent)]
    Rpc(#[from] RpcError),
    /// The transaction sender cannot start.
    #[error(transparent)]
    Sender(#[from] SenderError),
    /// A setting is unusable, or does not fit the database or the chain.
    #[error("{0}")]
    Setup(String),
    /// Something stored earlier cannot be read by this build.
    #[error("a stored key or proof cannot be read: {0}")]
    Unreadable(String),
    /// Work on another thread panicked.
    #[error("a task failed: {0}")]
    Task(#[from] tokio::task::JoinError),
}

impl Error {
    pub(crate) fn unreadable(cause: impl ToString) -> Self {
        Self::Unreadable(cause.to_string())
    }
}

impl From<Error> for ApiError {
    fn from(error: Error) -> Self {
        match error {
            Error::Query(cause) => cause.into(),
            Error::Rpc(cause) => {
                tracing::warn!(%cause, "the chain cannot be read");
                chain_unavailable()
            }
            other => Self::internal(other),
        }
    }
}

pub(crate) fn chain_unavailable() -> ApiError {
    ApiError::unavailable("chain_unavailable", "The attestor cannot read the chain. Try again.")
}

/// A key, proof or list of inputs that cannot be used. That is no verdict on the statement.
pub(crate) fn unusable(error: &proofmark_proofs::Error) -> ApiError {
    use proofmark_proofs::ErrorKind;
    let code = match error.kind() {
        ErrorKind::Ambiguous => "ambiguous_format",
        ErrorKind::Unsupported => "unsupported",
        ErrorKind::Unsound => "unsound_key",
        ErrorKind::WrongOrder => "wrong_order",
        _ => "malformed_input",
    };
    ApiError::bad_request(code, error.to_string()).field(error.field().as_str())
}

pub(crate) fn invalid_proof() -> ApiError {
    ApiError::unprocessable("invalid_proof", "The proof does not hold for these public inputs.")
        .hint("Check that the key, the proof and the inputs come from one run of the prover.")
        .field("proof")
}
