use alloy_primitives::{U256, hex};
use chacha20poly1305::aead::{Aead, KeyInit};
use chacha20poly1305::{ChaCha20Poly1305, Nonce};
use serde_json::{Value, json};
use zeroize::Zeroizing;

use super::log_proof::{LogProof, Transcript};
use super::terms::Terms;
use crate::file::{self, Format, Node, serde_as_file};
use crate::point::Scalar;
use crate::{Error, Point, field};

/// A share of 32 bytes and its authentication tag.
const SEALED_BYTES: usize = 48;

/// A member's public file of round 2: a share of their polynomial for every member, each readable
/// by its recipient alone.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dealing {
    pub(super) envelope: Envelope,
    /// Under the dealer's transport key, so that a false share is known to be the dealer's doing.
    signature: LogProof,
}

/// What a dealing says, without its signature.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Envelope {
    pub(super) terms: Terms,
    /// The hash of all announcements, as the dealer saw them.
    pub(super) ceremony: [u8; 32],
    dealer: u8,
    ephemeral: Point,
    /// One for each member, in order.
    sealed: Vec<[u8; SEALED_BYTES]>,
}

impl Envelope {
    /// Encrypts each member's share to that member's transport key.
    pub(super) fn seal(
        terms: Terms,
        ceremony: [u8; 32],
        dealer: u8,
        transport_keys: &[Point],
        share_for: impl Fn(u8) -> Scalar,
    ) -> Self {
        let secret = Zeroizing::new(field::random_nonzero::<Scalar>());
        let ephemeral = Point::base().times(&secret);
        let mut envelope = Self { terms, ceremony, dealer, ephemeral, sealed: Vec::new() };
        for (recipient, key) in (1..).zip(transport_keys) {
            let share = Zeroizing::new(field::word(share_for(recipient)).to_be_bytes::<32>());
            let cipher = envelope.cipher(recipient, key.times(&secret));
            let sealed = cipher.encrypt(&Nonce::default(), share.as_slice()).ok();
            let sealed = sealed.and_then(|sealed| sealed.try_into().ok());
            envelope.sealed.push(sealed.expect("32 bytes encrypt to 48"));
        }
        envelope
    }

    pub(super) fn open(&self, recipient: u8, transport_secret: &Scalar) -> Option<Scalar> {
        let sealed = self.sealed.get(usize::from(recipient).checked_sub(1)?)?;
        let cipher = self.cipher(recipient, self.ephemeral.times(transport_secret));
        let share = Zeroizing::new(cipher.decrypt(&Nonce::default(), sealed.as_slice()).ok()?);
        field::element(U256::try_from_be_slice(&share)?)
    }

    /// Each key encrypts one share only, which is why the nonce can be fixed.
    fn cipher(&self, recipient: u8, shared: Point) -> ChaCha20Poly1305 {
        let transcript = self.header("share key").bytes(&[recipient]).points(&[shared]);
        let key = Zeroizing::new(transcript.digest());
        ChaCha20Poly1305::new((&*key).into())
    }

    fn header(&self, purpose: &str) -> Transcript {
        let transcript = self.terms.transcript(purpose).bytes(&self.ceremony);
        transcript.bytes(&[self.dealer]).points(&[self.ephemeral])
    }

    fn transcript(&self) -> Transcript {
        self.header("dealing").bytes(self.sealed.as_flattened())
    }
}

impl Dealing {
    pub(super) fn sign(envelope: Envelope, transport_secret: &Scalar) -> Self {
        let pair = [Point::base(), Point::base().times(transport_secret)];
        Self {
            signature: LogProof::new(envelope.transcript(), &[pair], transport_secret),
            envelope,
        }
    }

    pub(super) fn is_signed_by(&self, transport_key: Point) -> bool {
        self.signature.holds(self.envelope.transcript(), &[[Point::base(), transport_key]])
    }

    /// The number of the member who made it.
    pub fn member(&self) -> u8 {
        self.envelope.dealer
    }

    /// Reads a dealing file. Its signature is checked when it is used.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::DEALING.read(bytes, |root| {
            let terms = Terms::read(root)?;
            let envelope = Envelope {
                ceremony: root.get("ceremony")?.bytes()?,
                dealer: terms.read_member(root)?,
                ephemeral: root.get("ephemeral")?.point()?,
                sealed: root.get("shares")?.list(terms.members.into(), Node::bytes)?,
                terms,
            };
            Ok(Self { envelope, signature: LogProof::read(&root.get("signature")?)? })
        })
    }

    /// The dealing file, to be sent to every member.
    pub fn to_file(&self) -> String {
        file::render(&self.to_json())
    }

    fn to_json(&self) -> Value {
        let Envelope { terms, ceremony, dealer, ephemeral, sealed } = &self.envelope;
        Format::DEALING.label(json!({
            "terms": terms.to_json(),
            "ceremony": hex::encode_prefixed(ceremony),
            "member": dealer,
            "ephemeral": ephemeral,
            "shares": sealed.iter().map(hex::encode_prefixed).collect::<Value>(),
            "signature": self.signature.to_json(),
        }))
    }
}

serde_as_file!(Dealing);
