use std::fmt;
use std::str::FromStr;

use alloy_primitives::U256;
use ark_bn254::Fr;
use serde_json::json;
use zeroize::Zeroizing;

use crate::Error;
use crate::field::{self, poseidon};
use crate::file::{self, Format, serde_as_text};

/// What makes a credential its holder's. It never leaves their device, and is wiped when dropped.
#[derive(Clone)]
pub struct HolderSecret(pub(crate) Zeroizing<Fr>);

impl HolderSecret {
    /// A fresh secret from the operating system's generator.
    pub fn generate() -> Self {
        Self(Zeroizing::new(field::random_nonzero()))
    }

    /// Reads a holder file.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::HOLDER.read(bytes, |root| {
            let node = root.get("secret")?;
            let secret = field::parse_nonzero(&node.text()).ok_or_else(|| {
                node.error("expected a whole number above zero and below the field's order")
            })?;
            Ok(Self(Zeroizing::new(secret)))
        })
    }

    /// The holder file. Store it where only its owner can read it.
    pub fn to_file(&self) -> Zeroizing<String> {
        file::render_secret(Format::HOLDER.label(json!({ "secret": field::decimal(*self.0) })))
    }

    /// What the issuer gets in place of the secret.
    pub fn commitment(&self) -> Commitment {
        Commitment(poseidon([*self.0]))
    }

    /// The holder's one name under the policy that has this [`scope`](crate::scope).
    pub fn nullifier(&self, scope: U256) -> Result<U256, Error> {
        let scope = field::element(scope)
            .ok_or(Error::Value { what: "a scope", expected: "below the field's order" })?;
        Ok(field::word(poseidon([*self.0, scope])))
    }
}

impl fmt::Debug for HolderSecret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HolderSecret").finish_non_exhaustive()
    }
}

/// The hash of a holder's secret, which a credential is issued to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Commitment(pub(crate) Fr);

impl Commitment {
    /// The commitment as a number.
    pub fn word(self) -> U256 {
        field::word(self.0)
    }
}

impl FromStr for Commitment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // A wallet address is the likeliest thing to be pasted here by mistake, and would give a
        // credential that nobody can use. A real commitment is this small once in 2^93.
        let commitment = field::parse_word(text).filter(|word| word.bit_len() > 160);
        commitment.and_then(field::element).map(Self).ok_or(Error::Value {
            what: "a holder commitment",
            expected: "the number that `proofmark holder new` prints, in decimal or 0x hex",
        })
    }
}

impl fmt::Display for Commitment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.word().fmt(f)
    }
}

serde_as_text!(Commitment);
