//! Disclosure: members apply their shares to one ciphertext, and the results are interpolated.

use std::collections::BTreeMap;

use alloy_primitives::hex;
use ark_ec::CurveGroup;
use serde_json::{Value, json};
use taceo_ark_babyjubjub::EdwardsProjective;

use super::log_proof::{LogProof, Transcript};
use super::polynomial::lagrange_weight;
use super::{KeyShare, Panel, PanelError};
use crate::file::{self, Format, Node, serde_as_file};
use crate::{Ciphertext, Error, Point, Serial};

const FILE: &str = "partial decryption";

/// One member's part in disclosing one pass, with a proof that it is right. It opens no other
/// pass. Whoever gathers enough of them learns the serial, so send it to the requester only.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PartialDecryption {
    panel: [u8; 32],
    ciphertext: Ciphertext,
    member: u8,
    /// The member's share times the ciphertext's point.
    point: Point,
    proof: LogProof,
}

fn transcript(panel: &[u8; 32], ciphertext: &Ciphertext, member: u8) -> Transcript {
    let words = ciphertext.words().map(|word| word.to_be_bytes::<32>());
    Transcript::new(FILE).bytes(panel).bytes(words.as_flattened()).bytes(&[member])
}

impl KeyShare {
    /// Gives this member's part in disclosing a pass.
    ///
    /// Take the ciphertext from the chain, never from the requester: another pass's point,
    /// perhaps disguised, would have the member open that pass without knowing.
    pub fn decrypt(&self, ciphertext: &Ciphertext) -> PartialDecryption {
        let (panel, member) = (self.panel().digest(), self.member());
        let pairs =
            [Point::base(), ciphertext.ephemeral].map(|base| [base, base.times(&self.secret)]);
        let proof = LogProof::new(transcript(&panel, ciphertext, member), &pairs, &self.secret);
        PartialDecryption { panel, ciphertext: *ciphertext, member, point: pairs[1][1], proof }
    }
}

impl Panel {
    /// Checks that the member applied their own share of this panel's key to this ciphertext.
    pub fn verify(
        &self,
        ciphertext: &Ciphertext,
        partial: &PartialDecryption,
    ) -> Result<(), PanelError> {
        let (panel, member) = (self.digest(), partial.member);
        let key = self.member_key(member).filter(|_| partial.panel == panel);
        let key = key.ok_or(PanelError::OtherPanel { member, file: FILE })?;
        if partial.ciphertext != *ciphertext {
            return Err(PanelError::OtherCiphertext { member });
        }
        let pairs = [[Point::base(), key], [ciphertext.ephemeral, partial.point]];
        let proved = partial.proof.holds(transcript(&panel, ciphertext, member), &pairs);
        proved.then_some(()).ok_or(PanelError::Unproved { member, file: FILE })
    }

    /// Verifies every partial decryption, and recovers the serial. A member counts once.
    pub fn combine(
        &self,
        ciphertext: &Ciphertext,
        partials: &[PartialDecryption],
    ) -> Result<Serial, PanelError> {
        let mut points = BTreeMap::new();
        for partial in partials {
            self.verify(ciphertext, partial)?;
            points.insert(partial.member, partial.point);
        }
        if points.len() < self.threshold().into() {
            return Err(PanelError::TooFew { needed: self.threshold(), found: points.len() });
        }
        let quorum: Vec<u8> = points.keys().copied().collect();
        let shared: EdwardsProjective = points
            .iter()
            .map(|(member, point)| point.affine() * lagrange_weight(*member, &quorum))
            .sum();
        let serial = Point::new(shared.into_affine()).and_then(|shared| ciphertext.unmask(shared));
        serial.ok_or(PanelError::OtherKey)
    }
}

impl PartialDecryption {
    /// The number of the member who made it.
    pub fn member(&self) -> u8 {
        self.member
    }

    /// The ciphertext that it claims to be of.
    pub fn ciphertext(&self) -> &Ciphertext {
        &self.ciphertext
    }

    /// Reads a partial decryption file. [`Panel::verify`] checks its proof.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::PARTIAL.read(bytes, |root| {
            let node = root.get("ciphertext")?;
            let words = node.list(3, Node::word)?;
            let ciphertext = Ciphertext::from_words([words[0], words[1], words[2]]);
            Ok(Self {
                panel: root.get("panel")?.bytes()?,
                ciphertext: ciphertext.map_err(|why| node.error(why))?,
                member: root.get("member")?.byte()?,
                point: root.get("point")?.point()?,
                proof: LogProof::read(&root.get("proof")?)?,
            })
        })
    }

    /// The partial decryption file.
    pub fn to_file(&self) -> String {
        file::render(&self.to_json())
    }

    fn to_json(&self) -> Value {
        Format::PARTIAL.label(json!({
            "panel": hex::encode_prefixed(self.panel),
            "ciphertext": self.ciphertext.words().map(|word| word.to_string()),
            "member": self.member,
            "point": self.point,
            "proof": self.proof.to_json(),
        }))
    }
}

serde_as_file!(PartialDecryption);
