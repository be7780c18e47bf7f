use std::fmt;
use std::str::FromStr;

use alloy_primitives::U256;
use rand::Rng;
use rand::rngs::OsRng;

use crate::file::serde_as_text;
use crate::{Error, field};

const OUT_OF_RANGE: Error =
    Error::Value { what: "a serial", expected: "a whole number from 1 to 2^128 - 2" };

/// The number by which an issuer knows a credential, and revokes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serial(u128);

impl Serial {
    /// Refuses 0 and the largest value, which are the two ends of every revocation list.
    pub fn new(serial: u128) -> Result<Self, Error> {
        (1..u128::MAX).contains(&serial).then_some(Self(serial)).ok_or(OUT_OF_RANGE)
    }

    /// A fresh serial. Being random, it tells nothing of when it was issued once it is revoked.
    pub fn random() -> Self {
        Self(OsRng.gen_range(1..u128::MAX))
    }

    /// The number.
    pub fn get(self) -> u128 {
        self.0
    }

    pub(crate) fn from_word(word: U256) -> Result<Self, Error> {
        Self::new(word.try_into().map_err(|_| OUT_OF_RANGE)?)
    }
}

impl FromStr for Serial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_word(field::parse_word(text).ok_or(OUT_OF_RANGE)?)
    }
}

impl fmt::Display for Serial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

serde_as_text!(Serial);
