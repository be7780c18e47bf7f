//! Addresses as people type them.

use std::borrow::Cow;
use std::str::FromStr;

use alloy_primitives::Address;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use utoipa::openapi::RefOr;
use utoipa::openapi::schema::{ObjectBuilder, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

/// An address in lower case, upper case, or mixed case with a right EIP-55 checksum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CheckedAddress(pub Address);

/// Why text is not an address.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum AddressError {
    /// It is not 20 bytes of hex.
    #[error("an address is 0x followed by 40 hex digits")]
    Form,
    /// Its capitals do not match its digits, so one of them was probably mistyped.
    #[error("the address's mixed-case checksum is wrong; copy it again from its source")]
    Checksum,
}

impl FromStr for CheckedAddress {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        let text = text.trim();
        let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
        let digits = digits.filter(|digits| digits.len() == 40).ok_or(AddressError::Form)?;
        let address: Address = digits.parse().map_err(|_| AddressError::Form)?;
        let mixed = digits.contains(char::is_lowercase) && digits.contains(char::is_uppercase);
        if mixed && address.to_checksum(None)[2..] != *digits {
            return Err(AddressError::Checksum);
        }
        Ok(Self(address))
    }
}

impl<'de> Deserialize<'de> for CheckedAddress {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl Serialize for CheckedAddress {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl PartialSchema for CheckedAddress {
    fn schema() -> RefOr<Schema> {
        ObjectBuilder::new().schema_type(Type::String).pattern(Some("^0x[0-9a-fA-F]{40}$")).into()
    }
}

impl ToSchema for CheckedAddress {
    fn name() -> Cow<'static, str> {
        "Address".into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CHECKSUMMED: &str = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";

    #[test]
    fn every_spelling_is_one_wallet() {
        let wallet: CheckedAddress = CHECKSUMMED.parse().unwrap();
        assert_eq!(CHECKSUMMED.to_lowercase().parse(), Ok(wallet));
        assert_eq!(CHECKSUMMED.to_uppercase().parse(), Ok(wallet));
    }

    #[test]
    fn a_wrong_checksum_or_length_is_refused() {
        let parse = CheckedAddress::from_str;
        assert_eq!(parse(&CHECKSUMMED.replace("f39F", "F39F")), Err(AddressError::Checksum));
        assert_eq!(parse(&CHECKSUMMED[..41]), Err(AddressError::Form));
        assert_eq!(parse(&format!("0x{}", &CHECKSUMMED[..40])), Err(AddressError::Form));
    }
}
