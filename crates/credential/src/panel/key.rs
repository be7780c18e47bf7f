//! What the ceremony leaves: the public panel, and each member's share of its key.

use std::fmt;

use alloy_primitives::hex;
use ark_ec::CurveGroup;
use serde_json::{Value, json};
use zeroize::Zeroizing;

use super::polynomial::evaluate_committed;
use super::terms::Terms;
use crate::file::{self, Format, Node, serde_as_file};
use crate::point::Scalar;
use crate::{Error, Point, field};

/// A panel's public description: its key, and all that is needed to check a member's work.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Panel {
    pub(super) terms: Terms,
    pub(super) ceremony: [u8; 32],
    /// To the sum of the members' polynomials; as many as the threshold.
    pub(super) commitments: Vec<Point>,
}

impl Panel {
    /// The key that a policy names, and that serials are encrypted to.
    pub fn key(&self) -> Point {
        self.commitments[0]
    }

    /// The name that the members gave it.
    pub fn name(&self) -> &str {
        &self.terms.name
    }

    /// How many members it takes to disclose.
    pub fn threshold(&self) -> u8 {
        self.terms.threshold
    }

    /// How many members there are.
    pub fn members(&self) -> u8 {
        self.terms.members
    }

    /// A hash of the whole panel, in hex. Members who see the same one took part in one ceremony.
    pub fn fingerprint(&self) -> String {
        hex::encode_prefixed(self.digest())
    }

    pub(super) fn digest(&self) -> [u8; 32] {
        self.terms.transcript("panel").bytes(&self.ceremony).points(&self.commitments).digest()
    }

    /// The member's share times the base point.
    pub(super) fn member_key(&self, member: u8) -> Option<Point> {
        let member = self.terms.check_member(member).ok()?;
        Point::new(evaluate_committed(&self.commitments, member).into_affine())
    }

    /// Reads a panel file.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::PANEL.read(bytes, Self::read)
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let terms = Terms::read(node)?;
        let commitments = node.get("commitments")?.list(terms.threshold.into(), Node::point)?;
        Ok(Self { terms, ceremony: node.get("ceremony")?.bytes()?, commitments })
    }

    /// The panel file, which is public.
    pub fn to_file(&self) -> String {
        file::render(&self.to_json())
    }

    fn to_json(&self) -> Value {
        Format::PANEL.label(json!({
            "terms": self.terms.to_json(),
            "ceremony": hex::encode_prefixed(self.ceremony),
            "commitments": self.commitments,
        }))
    }
}

serde_as_file!(Panel);

/// One member's part of the panel's key. It is wiped when dropped.
pub struct KeyShare {
    panel: Panel,
    member: u8,
    pub(super) secret: Zeroizing<Scalar>,
}

impl KeyShare {
    /// `None` unless the secret is the one that the panel expects of this member.
    pub(super) fn new(panel: Panel, member: u8, secret: Zeroizing<Scalar>) -> Option<Self> {
        let matches = Point::base().affine() * *secret == panel.member_key(member)?.affine();
        matches.then_some(Self { panel, member, secret })
    }

    /// The panel that it belongs to.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// This member's number.
    pub fn member(&self) -> u8 {
        self.member
    }

    /// Reads a key share file, and checks the share against its panel.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        Format::KEY_SHARE.read(bytes, |root| {
            let panel = Panel::read(&root.get("panel")?)?;
            let (member, secret) = (panel.terms.read_member(root)?, root.get("secret")?);
            Self::new(panel, member, Zeroizing::new(secret.element()?))
                .ok_or_else(|| secret.error("it is not this member's share; restore the file"))
        })
    }

    /// The key share file. Store it where only its owner can read it.
    pub fn to_file(&self) -> Zeroizing<String> {
        file::render_secret(Format::KEY_SHARE.label(json!({
            "member": self.member,
            "secret": field::decimal(*self.secret),
            "panel": self.panel,
        })))
    }
}

impl fmt::Debug for KeyShare {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyShare").field("member", &self.member).finish_non_exhaustive()
    }
}
