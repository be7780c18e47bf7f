use alloy_primitives::{Address, U256, keccak256};

use crate::{CountrySet, Point};

/// The terms of a policy that a proof depends on, as read from the chain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Policy {
    /// Which policy this is: see [`scope`].
    pub scope: U256,
    /// The policy's present epoch.
    pub epoch: u64,
    /// The present key of the policy's issuer.
    pub issuer: Point,
    /// The least age, in whole years.
    pub min_age: u8,
    /// The countries that pass. For a deny list this is its [complement](CountrySet::complement).
    pub allowed: CountrySet,
    /// The longest that a pass lasts, in seconds.
    pub lifetime: u64,
    /// The key of the disclosure panel, if there is one.
    pub panel: Option<Point>,
}

/// The field element that names a policy of one contract on one chain:
/// `uint256(keccak256(abi.encode(chainId, eligibility, policyId))) >> 8`.
pub fn scope(chain_id: u64, eligibility: Address, policy_id: U256) -> U256 {
    let words =
        [U256::from(chain_id).to_be_bytes(), eligibility.into_word().0, policy_id.to_be_bytes()];
    U256::from_be_bytes(keccak256(words.as_flattened()).0) >> 8
}

/// A way in which a credential fails a policy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Shortfall {
    /// The credential names another commitment than the holder's.
    #[error("the credential was issued to another holder secret")]
    OtherHolder,
    /// The policy trusts another key than the one that signed.
    #[error("the credential was not signed with the present key of the policy's issuer")]
    OtherIssuer,
    /// The serial is on the issuer's list.
    #[error("the issuer has revoked the credential")]
    Revoked,
    /// The credential's expiry has come.
    #[error("the credential has expired")]
    Expired,
    /// The birthday has not yet begun in UTC.
    #[error("the holder is below the policy's minimum age of {min_age}")]
    TooYoung {
        /// The age that the policy asks for.
        min_age: u8,
    },
    /// The country is outside the allowed set.
    #[error("the policy does not allow the credential's country")]
    CountryNotAllowed,
}

impl Shortfall {
    /// A stable name, for JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::OtherHolder => "other_holder",
            Self::OtherIssuer => "other_issuer",
            Self::Revoked => "credential_revoked",
            Self::Expired => "credential_expired",
            Self::TooYoung { .. } => "too_young",
            Self::CountryNotAllowed => "country_not_allowed",
        }
    }
}
