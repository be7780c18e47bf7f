//! Values that go from a column to JSON as they are.

use alloy::hex;
use alloy::primitives::{Address, U256};
use chrono::{DateTime, SecondsFormat};
use serde::{Deserialize, Serialize, Serializer};
use utoipa::ToSchema;

use crate::block::Block;

/// The last second that RFC 3339 can write.
const END_OF_9999: i64 = 253_402_300_799;

/// 32 bytes as 0x hex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type, ToSchema)]
#[sqlx(transparent)]
#[schema(as = IndexedHash, value_type = String, pattern = "^0x[0-9a-fA-F]{64}$")]
pub(crate) struct Hash(pub(crate) [u8; 32]);

/// An address with its EIP-55 checksum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type, ToSchema)]
#[sqlx(transparent)]
#[schema(as = IndexedAddress, value_type = String, pattern = "^0x[0-9a-fA-F]{40}$")]
pub(crate) struct Account(pub(crate) [u8; 20]);

/// A time on the chain, to the second.
#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type, ToSchema)]
#[sqlx(transparent)]
#[schema(as = IndexedTime, value_type = String, format = DateTime)]
pub(crate) struct Time(pub(crate) i64);

/// A Baby Jubjub point, in decimal.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = IndexedPoint)]
pub(crate) struct Point {
    x: String,
    y: String,
}

/// The block at which an answer holds.
#[derive(Debug, Clone, Copy, Serialize, ToSchema)]
#[schema(as = IndexedBlock)]
pub(crate) struct AtBlock {
    number: u64,
    hash: Hash,
    timestamp: Time,
}

impl Serialize for Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&hex::encode_prefixed(self.0))
    }
}

impl<'de> Deserialize<'de> for Hash {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let bytes = hex::decode_to_array(&text).ok().filter(|_| text.len() == 66);
        let refusal = || serde::de::Error::custom("an id is 0x followed by 64 hex digits");
        bytes.map(Self).ok_or_else(refusal)
    }
}

impl Account {
    pub(crate) fn unless_zero(address: Address) -> Option<Self> {
        (!address.is_zero()).then(|| address.into())
    }
}

impl From<Address> for Account {
    fn from(address: Address) -> Self {
        Self(address.into_array())
    }
}

impl Serialize for Account {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&Address::from(self.0))
    }
}

impl Time {
    pub(crate) fn from_unix(seconds: u64) -> Self {
        Self(seconds.try_into().unwrap_or(i64::MAX))
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let time = DateTime::from_timestamp(self.0.clamp(0, END_OF_9999), 0).unwrap_or_default();
        serializer.serialize_str(&time.to_rfc3339_opts(SecondsFormat::Secs, true))
    }
}

impl Point {
    pub(crate) fn unless_zero(words: [U256; 2]) -> Option<Self> {
        (words != [U256::ZERO; 2]).then(|| words.into())
    }
}

impl From<[U256; 2]> for Point {
    fn from([x, y]: [U256; 2]) -> Self {
        Self { x: x.to_string(), y: y.to_string() }
    }
}

impl From<Block> for AtBlock {
    fn from(Block { number, hash, timestamp }: Block) -> Self {
        Self { number, hash: Hash(hash.0), timestamp: Time::from_unix(timestamp) }
    }
}

/// Declares an enum that is the same lower-case words in SQL, JSON and OpenAPI.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident as $schema:ident { $($word:ident),* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, sqlx::Type, ToSchema)]
        #[serde(rename_all = "snake_case")]
        #[sqlx(type_name = "text", rename_all = "snake_case")]
        #[schema(as = $schema)]
        pub(crate) enum $name {
            $($word),*
        }
    };
}

words! {
    /// What the country in the issuer's credentials means.
    CountryKind as IndexedCountryKind { Nationality, Residence }
}
words! {
    /// What the policy's owner says of a flag. It is the owner's word, and no proof backs it.
    Override as IndexedOverride { Granted, Denied }
}
words! {
    /// How a statement reached the registry.
    Route as IndexedRoute { Stored, Rooted, Proved }
}
words! {
    /// A challenge is dismissed by a proof, and upheld for want of one.
    ChallengeStatus as IndexedChallengeStatus { Open, Dismissed, Upheld }
}
words! {
    /// What happened to a wallet's pass.
    Change as IndexedPassChangeKind { Enrolled, Burned, Moved, Replaced, Struck }
}
