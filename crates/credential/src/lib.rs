//! Signs credentials and proves eligibility from them. Bytes in, bytes out: no files, no network.
//!
//! 1. A holder makes a [`HolderSecret`] and gives its [`Commitment`] to an issuer.
//! 2. The issuer's [`IssuerKey`] signs [`Claims`] about that commitment, which gives a
//!    [`Credential`]. It withdraws one by adding the [`Serial`] to its [`RevocationList`].
//! 3. The holder sets the credential against a [`Policy`] in an [`Enrollment`], which either lists
//!    its [`Shortfall`]s or becomes [`Prepared`]: a public [`Statement`], what that [`Leak`]s, and
//!    the private inputs.
//! 4. A [`Prover`] turns that into a Groth16 [`Proof`], from the same key that snarkjs uses.
//! 5. If the policy has a disclosure [`panel`], enough of its members can recover the serial from
//!    the statement's [`Ciphertext`].
//!
//! ```
//! use proofmark_credential::*;
//! # use alloy_primitives::{Address, U256};
//!
//! let (holder, issuer) = (HolderSecret::generate(), IssuerKey::generate());
//! let credential = issuer.sign(Claims {
//!     holder: holder.commitment(),
//!     born: "2001-04-09".parse()?,
//!     country: "Germany".parse()?,
//!     expires: "2031-04-09".parse()?,
//!     serial: Serial::random(),
//! });
//! let policy = Policy {
//!     scope: scope(31337, Address::ZERO, U256::from(1)),
//!     epoch: 1,
//!     issuer: issuer.public(),
//!     min_age: 18,
//!     allowed: "EU".parse()?,
//!     lifetime: 30 * 86_400,
//!     panel: None,
//! };
//! let enrollment = Enrollment {
//!     holder: &holder,
//!     credential: &credential,
//!     policy: &policy,
//!     revocations: &RevocationList::default(),
//!     wallet: Address::repeat_byte(7),
//!     proved_at: 1_800_000_000,
//! };
//! let proof = Prover::development()?.prove(&enrollment.prepare(Claim::Whole)?, |_stage| {})?;
//! assert_eq!(proof.inputs()[0], holder.nullifier(policy.scope)?);
//! # Ok::<(), Error>(())
//! ```

pub mod artifacts;
mod ciphertext;
mod country;
mod country_set;
mod credential;
mod date;
mod enrollment;
mod error;
mod field;
mod file;
mod holder;
mod issuer;
mod leak;
pub mod panel;
mod point;
mod policy;
mod prover;
mod revocation;
mod serial;
mod statement;

pub use ciphertext::Ciphertext;
pub use country::Country;
pub use country_set::CountrySet;
pub use credential::{Claims, Credential};
pub use date::{Date, born_by};
pub use enrollment::{Claim, Enrollment, Prepared};
pub use error::Error;
pub use holder::{Commitment, HolderSecret};
pub use issuer::IssuerKey;
pub use leak::Leak;
pub use point::Point;
pub use policy::{Policy, Shortfall, scope};
pub use prover::{Proof, Prover, Stage};
pub use revocation::RevocationList;
pub use serial::Serial;
pub use statement::{InputDescription, Statement};
