//! Hashes and whole numbers as they are written in requests and replies.

use alloy::primitives::{B256, U256};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

/// 32 bytes as 0x hex.
#[derive(Debug, Clone, Copy, Serialize, ToSchema)]
#[schema(as = Bytes32, value_type = String, pattern = "^0x[0-9a-fA-F]{64}$")]
pub(super) struct Hash(pub(super) B256);

impl From<[u8; 32]> for Hash {
    fn from(bytes: [u8; 32]) -> Self {
        Self(bytes.into())
    }
}

impl<'de> Deserialize<'de> for Hash {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let hash = String::deserialize(deserializer)?.parse();
        hash.map(Self).map_err(|_| D::Error::custom("expected 0x and 64 hex digits"))
    }
}

/// A whole number below 2^256, as a decimal or 0x string, or bare.
#[derive(Debug, Clone, Copy, ToSchema)]
#[schema(as = Uint256, value_type = String, pattern = "^([0-9]{1,77}|0x[0-9a-fA-F]{1,64})$")]
pub(super) struct Number(pub(super) U256);

impl<'de> Deserialize<'de> for Number {
    /// From the raw text, since a big bare number would otherwise be rounded.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        let text = raw.get().trim_matches('"');
        let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
        let is_plain = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
        let number = U256::from_str_radix(digits, radix.into()).ok().filter(|_| is_plain);
        number.map(Self).ok_or_else(|| D::Error::custom("expected a whole number below 2^256"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_exactly_or_not_at_all() {
        let read = |text: &str| serde_json::from_str::<Number>(text).ok().map(|number| number.0);
        for text in
            ["18446744073709551617", r#""18446744073709551617""#, r#""0x10000000000000001""#]
        {
            assert_eq!(read(text), Some(U256::from(u64::MAX) + U256::from(2)), "{text}");
        }
        let too_big = format!("{}0", U256::MAX);
        for text in ["1e21", "1.0", "-1", r#""""#, r#""0x""#, r#""1_0""#, "null", "[1]", &too_big] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
