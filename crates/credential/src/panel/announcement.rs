use serde_json::{Value, json};

use super::log_proof::{LogProof, Transcript};
use super::terms::Terms;
use crate::file::{self, Format, Node, serde_as_file};
use crate::point::Scalar;
use crate::{Error, Point};

/// A member's public file of round 1: commitments to their polynomial, and the key that their
/// shares are to be encrypted to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Announcement {
    pub(super) offer: Offer,
    /// Of knowing the constant term. Without it the last member to announce could subtract the
    /// others' commitments from their own, and alone know the panel's key.
    proof: LogProof,
}

/// What an announcement says, without its proof.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Offer {
    pub(super) terms: Terms,
    pub(super) member: u8,
    pub(super) transport_key: Point,
    /// As many as the threshold.
    pub(super) commitments: Vec<Point>,
}

impl Offer {
    pub(super) fn transcript(&self) -> Transcript {
        let transcript = self.terms.transcript("announcement").bytes(&[self.member]);
        transcript.points(&[self.transport_key]).points(&self.commitments)
    }

    fn possession(&self) -> [[Point; 2]; 1] {
        [[Point::base(), self.commitments[0]]]
    }
}

impl Announcement {
    pub(super) fn new(offer: Offer, constant_term: &Scalar) -> Self {
        Self { proof: LogProof::new(offer.transcript(), &offer.possession(), constant_term), offer }
    }

    pub(super) fn is_proved(&self) -> bool {
        self.proof.holds(self.offer.transcript(), &self.offer.possession())
    }

    /// The number of the member who made it.
    pub fn member(&self) -> u8 {
        self.offer.member
    }

    /// Reads an announcement file. Its proof is checked when it is used.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::ANNOUNCEMENT.read(bytes, |root| {
            let terms = Terms::read(root)?;
            let offer = Offer {
                member: terms.read_member(root)?,
                transport_key: root.get("transport_key")?.point()?,
                commitments: root.get("commitments")?.list(terms.threshold.into(), Node::point)?,
                terms,
            };
            Ok(Self { offer, proof: LogProof::read(&root.get("proof")?)? })
        })
    }

    /// The announcement file, to be sent to every member.
    pub fn to_file(&self) -> String {
        file::render(&self.to_json())
    }

    fn to_json(&self) -> Value {
        Format::ANNOUNCEMENT.label(json!({
            "terms": self.offer.terms.to_json(),
            "member": self.offer.member,
            "transport_key": self.offer.transport_key,
            "commitments": self.offer.commitments,
            "proof": self.proof.to_json(),
        }))
    }
}

serde_as_file!(Announcement);
