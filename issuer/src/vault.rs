//! Keys and encryption at rest.
//!
//! The operator's [`DataKey`] wraps one random root secret. From the root come the key that wraps
//! each case's own key, and the key of the fingerprints.

use std::{fmt, str::FromStr};

use alloy::hex;
use chacha20poly1305::{
    XChaCha20Poly1305,
    aead::{Aead, KeyInit, Payload},
};
use hmac::{Hmac, Mac};
use proofmark_service::ApiError;
use rand::{RngCore, rngs::OsRng};
use serde::{Serialize, de::DeserializeOwned};
use sha2::Sha256;
use zeroize::Zeroizing;

/// The first byte of everything that is sealed.
const FORMAT: u8 = 1;
const NONCE_BYTES: usize = 24;

/// The operator's key to the issuer's database: 32 random bytes, written as hex.
#[derive(Clone)]
pub struct DataKey(pub(crate) SealingKey);

/// The text is not a [`DataKey`].
#[derive(Debug, thiserror::Error)]
#[error("a data key is 64 hex digits; make one with `openssl rand -hex 32`")]
pub struct DataKeyError;

impl DataKey {
    /// Makes a random key.
    pub fn generate() -> Self {
        Self(SealingKey::generate())
    }

    /// The key as 64 hex digits.
    pub fn to_hex(&self) -> Zeroizing<String> {
        Zeroizing::new(hex::encode(self.0.0.as_slice()))
    }
}

impl FromStr for DataKey {
    type Err = DataKeyError;

    fn from_str(text: &str) -> Result<Self, DataKeyError> {
        let bytes = hex::decode_to_array(text.trim()).map_err(|_| DataKeyError)?;
        Ok(Self(SealingKey(Zeroizing::new(bytes))))
    }
}

impl fmt::Debug for DataKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DataKey(..)")
    }
}

/// Says no more than this, because a parser's own message could quote personal data.
#[derive(Debug, thiserror::Error)]
#[error("a sealed record is damaged, or was sealed under another key or by a later release")]
pub(crate) struct SealError;

impl From<SealError> for ApiError {
    fn from(error: SealError) -> Self {
        Self::internal(error)
    }
}

/// An XChaCha20-Poly1305 key. `place` names where a record belongs, so that one copied to another
/// row does not open.
#[derive(Clone)]
pub(crate) struct SealingKey(Zeroizing<[u8; 32]>);

impl SealingKey {
    pub(crate) fn generate() -> Self {
        Self(Zeroizing::new(random()))
    }

    pub(crate) fn seal(&self, place: &str, value: &impl Serialize) -> Result<Vec<u8>, SealError> {
        self.seal_bytes(place, &Zeroizing::new(serde_json::to_vec(value).map_err(|_| SealError)?))
    }

    pub(crate) fn open<T: DeserializeOwned>(
        &self,
        place: &str,
        sealed: &[u8],
    ) -> Result<T, SealError> {
        serde_json::from_slice(&self.open_bytes(place, sealed)?).map_err(|_| SealError)
    }

    pub(crate) fn wrap(&self, place: &str, key: &Self) -> Result<Vec<u8>, SealError> {
        self.seal_bytes(place, key.0.as_slice())
    }

    pub(crate) fn unwrap_key(&self, place: &str, wrapped: &[u8]) -> Result<Self, SealError> {
        let bytes = self.open_bytes(place, wrapped)?;
        Ok(Self(Zeroizing::new(bytes.as_slice().try_into().map_err(|_| SealError)?)))
    }

    fn seal_bytes(&self, place: &str, plain: &[u8]) -> Result<Vec<u8>, SealError> {
        let nonce: [u8; NONCE_BYTES] = random();
        let payload = Payload { msg: plain, aad: place.as_bytes() };
        let sealed = self.cipher().encrypt(&nonce.into(), payload).map_err(|_| SealError)?;
        Ok([&[FORMAT][..], &nonce, &sealed].concat())
    }

    fn open_bytes(&self, place: &str, sealed: &[u8]) -> Result<Zeroizing<Vec<u8>>, SealError> {
        let rest = sealed.strip_prefix(&[FORMAT]).ok_or(SealError)?;
        let (nonce, msg) = rest.split_first_chunk::<NONCE_BYTES>().ok_or(SealError)?;
        let payload = Payload { msg, aad: place.as_bytes() };
        self.cipher().decrypt(nonce.into(), payload).map(Zeroizing::new).map_err(|_| SealError)
    }

    fn cipher(&self) -> XChaCha20Poly1305 {
        XChaCha20Poly1305::new((&*self.0).into())
    }
}

/// A keyed hash: equal for equal values, and of no use for guessing them without the key.
pub(crate) type Fingerprint = [u8; 32];

/// The keys that are derived from the root secret.
pub(crate) struct Vault {
    /// Wraps the key of each case and of each disclosure.
    pub(crate) wrapping: SealingKey,
    fingerprinting: Zeroizing<[u8; 32]>,
}

impl Vault {
    pub(crate) fn new(root: &SealingKey) -> Self {
        let derive = |purpose| Zeroizing::new(keyed_hash(&root.0, &[purpose]));
        Self { wrapping: SealingKey(derive("wrapping")), fingerprinting: derive("fingerprinting") }
    }

    /// The first part names the kind of value, which keeps the kinds apart.
    pub(crate) fn fingerprint(&self, parts: &[&str]) -> Fingerprint {
        keyed_hash(&self.fingerprinting, parts)
    }
}

pub(crate) fn hmac(key: &[u8]) -> Hmac<Sha256> {
    hmac::KeyInit::new_from_slice(key).expect("HMAC takes a key of any length")
}

fn keyed_hash(key: &[u8; 32], parts: &[&str]) -> [u8; 32] {
    let mut mac = hmac(key);
    for part in parts {
        mac.update(&(part.len() as u64).to_be_bytes());
        mac.update(part.as_bytes());
    }
    mac.finalize().into_bytes().into()
}

pub(crate) fn random<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    OsRng.fill_bytes(&mut bytes);
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_record_opens_only_unchanged_in_its_place_under_its_key() {
        let key = SealingKey::generate();
        let sealed = key.seal("case/a", &"Erika").unwrap();
        assert_eq!(key.open::<String>("case/a", &sealed).unwrap(), "Erika");
        assert!(key.open::<String>("case/b", &sealed).is_err());
        assert!(SealingKey::generate().open::<String>("case/a", &sealed).is_err());
        for index in 0..sealed.len() {
            let mut changed = sealed.clone();
            changed[index] ^= 1;
            assert!(key.open::<String>("case/a", &changed).is_err());
            assert!(key.open::<String>("case/a", &sealed[..index]).is_err());
        }
    }

    #[test]
    fn fingerprints_depend_on_the_key_and_on_where_parts_end() {
        let vault = Vault::new(&SealingKey::generate());
        let print = vault.fingerprint(&["ab", "c"]);
        assert_eq!(print, vault.fingerprint(&["ab", "c"]));
        assert_ne!(print, vault.fingerprint(&["a", "bc"]));
        assert_ne!(print, Vault::new(&SealingKey::generate()).fingerprint(&["ab", "c"]));
    }

    #[test]
    fn a_data_key_survives_its_text_form_and_is_never_printed() {
        let key = DataKey::generate();
        assert_eq!(key.to_hex().parse::<DataKey>().unwrap().to_hex(), key.to_hex());
        assert_eq!(format!("{key:?}"), "DataKey(..)");
        assert!("abcd".parse::<DataKey>().is_err());
    }
}
