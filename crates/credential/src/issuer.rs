//! EdDSA over Baby Jubjub with Poseidon, as circomlib's `EdDSAPoseidonVerifier` checks it.

use std::fmt;
use std::str::FromStr;

use ark_bn254::Fr;
use ark_ff::PrimeField;
use serde_json::json;
use sha2::{Digest, Sha512};
use zeroize::Zeroizing;

use crate::field::{self, poseidon};
use crate::file::{self, Format};
use crate::point::Scalar;
use crate::{Claims, Credential, Error, Point};

/// An issuer's signing key. Whoever holds it can make anyone eligible. It is wiped when dropped.
#[derive(Clone)]
pub struct IssuerKey {
    secret: Zeroizing<Scalar>,
    public: Point,
}

impl IssuerKey {
    fn new(secret: Scalar) -> Self {
        Self { public: Point::base().times(&secret), secret: Zeroizing::new(secret) }
    }

    /// A fresh key from the operating system's generator.
    pub fn generate() -> Self {
        Self::new(field::random_nonzero())
    }

    /// The key that a seed stands for. It is as easy to guess as the seed is.
    pub fn from_seed(seed: &[u8]) -> Self {
        Self::new(hash_to_scalar(&[b"proofmark issuer key", seed]))
    }

    /// Reads an issuer key file.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::ISSUER_KEY.read(bytes, |root| root.get("secret")?.parse())
    }

    /// The issuer key file. Store it where only its owner can read it.
    pub fn to_file(&self) -> Zeroizing<String> {
        let secret = field::decimal(*self.secret);
        file::render_secret(Format::ISSUER_KEY.label(json!({ "secret": secret })))
    }

    /// The key that is registered on chain.
    pub fn public(&self) -> Point {
        self.public
    }

    /// Signs the claims. The nonce follows from key and message, so a weak random generator
    /// cannot give the key away.
    pub fn sign(&self, claims: Claims) -> Credential {
        let message = claims.message();
        let secret = Zeroizing::new(field::word(*self.secret).to_be_bytes::<32>());
        let nonce = Zeroizing::new(hash_to_scalar(&[
            b"proofmark credential nonce",
            secret.as_slice(),
            &field::word(message).to_be_bytes::<32>(),
        ]));
        let point = Point::base().times(&nonce);
        let s = *nonce + challenge(point, self.public, message) * *self.secret;
        Credential { claims, issuer: self.public, signature: Signature { point, s } }
    }
}

impl FromStr for IssuerKey {
    type Err = Error;

    /// Reads the bare secret, as an environment variable would hold it.
    fn from_str(text: &str) -> Result<Self, Error> {
        field::parse_nonzero(text).map(Self::new).ok_or(Error::Value {
            what: "an issuer's secret",
            expected: "a whole number above zero and below the order of Baby Jubjub's subgroup",
        })
    }
}

impl fmt::Debug for IssuerKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IssuerKey").field("public", &self.public).finish_non_exhaustive()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Signature {
    pub(crate) point: Point,
    pub(crate) s: Scalar,
}

impl Signature {
    pub(crate) fn is_valid(&self, issuer: Point, message: Fr) -> bool {
        let challenge = challenge(self.point, issuer, message);
        Point::base().affine() * self.s == issuer.affine() * challenge + self.point.affine()
    }
}

/// circomlib multiplies the key by the cofactor, 8, before it applies the hash.
fn challenge(point: Point, issuer: Point, message: Fr) -> Scalar {
    let ([rx, ry], [ax, ay]) = (point.coordinates(), issuer.coordinates());
    let hash = field::word(poseidon([rx, ry, ax, ay, message]));
    Scalar::from_be_bytes_mod_order(&hash.to_be_bytes::<32>()) * Scalar::from(8u8)
}

/// 512 bits leave no measurable bias after reduction.
fn hash_to_scalar(parts: &[&[u8]]) -> Scalar {
    let hash = parts.iter().fold(Sha512::new(), |hash, part| hash.chain_update(part));
    Scalar::from_be_bytes_mod_order(&hash.finalize())
}
