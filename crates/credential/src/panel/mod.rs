//! A disclosure panel: `members` people, any `threshold` of whom can recover the serial behind a
//! pass, and fewer of whom learn nothing.
//!
//! They make their key with no dealer (Pedersen's protocol, with Feldman commitments and proofs of
//! possession), by exchanging public files:
//!
//! 1. Each calls [`join`], keeps the [`MemberState`] and sends everyone the [`Announcement`].
//! 2. With all announcements, each calls [`MemberState::deal`] and sends everyone the [`Dealing`].
//! 3. With all dealings, each calls [`MemberState::finish`], keeps the [`KeyShare`], and compares
//!    the [`Panel::fingerprint`] with the others over a channel they trust. Nothing else shows
//!    that the files came from the right people.
//!
//! To disclose, members call [`KeyShare::decrypt`], and anyone can [`Panel::combine`] the
//! resulting [`PartialDecryption`]s. The whole key exists nowhere at any time.

mod announcement;
mod ceremony;
mod dealing;
mod decryption;
mod error;
mod key;
mod log_proof;
mod polynomial;
mod terms;

pub use announcement::Announcement;
pub use ceremony::{MemberState, join};
pub use dealing::Dealing;
pub use decryption::PartialDecryption;
pub use error::PanelError;
pub use key::{KeyShare, Panel};
