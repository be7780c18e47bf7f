//! What owners, issuers and committee members do on chain.

pub(super) mod committee;
pub(super) mod deploy;
pub(super) mod issuer;
pub(super) mod pass;
pub(super) mod policy;
pub(super) mod registry;

use alloy::primitives::Address;

/// The contracts write the zero address for nobody.
fn someone(address: Address) -> Option<String> {
    (!address.is_zero()).then(|| address.to_string())
}
