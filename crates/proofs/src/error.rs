//! Why a file cannot be used. A false proof is a verdict, never an error.

use std::fmt::{self, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The file that is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    /// The verification key.
    Key,
    /// The proof.
    Proof,
    /// The public inputs.
    PublicInputs,
    /// The set-up data that some systems keep beside the key.
    Common,
}

impl Field {
    /// The name of the matching HTTP member.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Key => "key",
            Self::Proof => "proof",
            Self::PublicInputs => "public_inputs",
            Self::Common => "common",
        }
    }
}

impl Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Key => "key",
            Self::Proof => "proof",
            Self::PublicInputs => "public inputs",
            Self::Common => "common data",
        })
    }
}

/// The way in which a file is unusable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// It breaks its format, or does not fit the key.
    Malformed,
    /// It has more than one meaning, and an option must choose.
    Ambiguous,
    /// It may be right, but this build cannot check it.
    Unsupported,
    /// It is a key under which false statements can be proved.
    Unsound,
    /// It is a good file given in the place of another.
    WrongOrder,
}

impl ErrorKind {
    /// A stable name for machines.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Malformed => "malformed",
            Self::Ambiguous => "ambiguous",
            Self::Unsupported => "unsupported",
            Self::Unsound => "unsound",
            Self::WrongOrder => "wrong_order",
        }
    }
}

/// An unusable file: which one, why, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {}", fault.message)]
pub struct Error {
    field: Field,
    fault: Fault,
}

impl Error {
    /// The file that is at fault.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The way in which it is unusable.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind
    }

    /// The cause and the fix, without the name of the field.
    pub fn message(&self) -> &str {
        &self.fault.message
    }
}

/// An error from a reader that does not know which file it was handed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) message: String,
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message)
    }

    pub(crate) fn ambiguous(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Ambiguous, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn at(self, field: Field) -> Error {
        Error { field, fault: self }
    }
}

/// Names the file behind a reader's fault.
pub(crate) trait Blame<T> {
    fn blame(self, field: Field) -> Result<T, Error>;
}

impl<T> Blame<T> for Parsed<T> {
    fn blame(self, field: Field) -> Result<T, Error> {
        self.map_err(|fault| fault.at(field))
    }
}

/// Runs code that hands strangers' data to a dependency. `None` means that it panicked.
pub(crate) fn contain<T>(work: impl FnOnce() -> T) -> Option<T> {
    // Keys and proofs are immutable, so an unwind cannot leave one half changed.
    catch_unwind(AssertUnwindSafe(work)).ok()
}

/// As [`contain`], for readers: a panic is blamed on the file being read.
pub(crate) fn contain_reading<T>(
    field: Field,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    contain(work).unwrap_or_else(|| {
        Err(Fault::malformed("its parts do not fit together; export it again").at(field))
    })
}
