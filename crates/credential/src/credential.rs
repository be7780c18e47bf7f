use std::fmt;

use ark_bn254::Fr;
use serde_json::{Value, json};
use zeroize::Zeroizing;

use crate::field::{self, poseidon};
use crate::file::{self, Format, serde_as_file};
use crate::issuer::Signature;
use crate::{Commitment, Country, Date, Error, Point, Serial};

/// What an issuer vouches for. It is personal data, so `Debug` shows none of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Claims {
    /// Whose credential it is.
    pub holder: Commitment,
    /// The holder's birth date.
    pub born: Date,
    /// The holder's nationality or residence, whichever the issuer has declared on chain.
    pub country: Country,
    /// The credential is good until this day begins in UTC.
    pub expires: Date,
    /// The number by which the issuer can revoke it.
    pub serial: Serial,
}

impl Claims {
    /// The Unix time from which the credential is no longer good.
    pub fn expires_at(&self) -> u64 {
        self.expires.timestamp().try_into().unwrap_or(0)
    }

    pub(crate) fn message(&self) -> Fr {
        poseidon([
            self.holder.0,
            self.born.number().into(),
            self.country.index().into(),
            self.expires_at().into(),
            self.serial.get().into(),
        ])
    }
}

impl fmt::Debug for Claims {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Claims").finish_non_exhaustive()
    }
}

/// Claims with their issuer's valid signature. Whether that issuer counts is up to a policy.
#[derive(Clone, PartialEq, Eq)]
pub struct Credential {
    pub(crate) claims: Claims,
    pub(crate) issuer: Point,
    pub(crate) signature: Signature,
}

impl Credential {
    /// What was signed.
    pub fn claims(&self) -> &Claims {
        &self.claims
    }

    /// The key that signed it.
    pub fn issuer(&self) -> Point {
        self.issuer
    }

    /// Reads a credential file and checks its signature.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::CREDENTIAL.read(bytes, |root| {
            let claims = Claims {
                holder: root.get("holder")?.parse()?,
                born: root.get("born")?.parse()?,
                country: root.get("country")?.parse()?,
                expires: root.get("expires")?.parse()?,
                serial: root.get("serial")?.parse()?,
            };
            let (issuer, node) = (root.get("issuer")?.point()?, root.get("signature")?);
            let signature = Signature { point: node.point()?, s: node.get("s")?.element()? };
            if !signature.is_valid(issuer, claims.message()) {
                return Err(Format::CREDENTIAL.error(
                    "its signature does not match its contents; use the file as it was issued",
                ));
            }
            Ok(Self { claims, issuer, signature })
        })
    }

    /// The credential file. It holds a birth date and a country in clear.
    pub fn to_file(&self) -> Zeroizing<String> {
        file::render_secret(self.to_json())
    }

    fn to_json(&self) -> Value {
        let [x, y] = self.signature.point.coordinates().map(field::decimal);
        Format::CREDENTIAL.label(json!({
            "holder": self.claims.holder,
            "born": self.claims.born,
            "country": self.claims.country,
            "expires": self.claims.expires,
            "serial": self.claims.serial,
            "issuer": self.issuer,
            "signature": { "x": x, "y": y, "s": field::decimal(self.signature.s) },
        }))
    }
}

impl fmt::Debug for Credential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credential").field("issuer", &self.issuer).finish_non_exhaustive()
    }
}

serde_as_file!(Credential);
