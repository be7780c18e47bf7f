use serde_json::{Value, json};

use super::PanelError;
use super::log_proof::Transcript;
use crate::Error;
use crate::file::Node;

const MOST_MEMBERS: u8 = 64;
const LONGEST_NAME: usize = 100;

/// What the members agree on before they start.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Terms {
    pub(super) name: String,
    pub(super) threshold: u8,
    pub(super) members: u8,
}

impl Terms {
    pub(super) fn new(name: &str, threshold: u8, members: u8) -> Result<Self, PanelError> {
        let name = name.trim();
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) || name.contains(char::is_control) {
            return Err(PanelError::Terms("a panel's name is one line of 1 to 100 characters"));
        }
        if members > MOST_MEMBERS {
            return Err(PanelError::Terms("a panel has at most 64 members"));
        }
        // At a threshold of one, every share would be the whole key.
        if !(2..=members).contains(&threshold) {
            return Err(PanelError::Terms("the threshold must be from 2 to the number of members"));
        }
        Ok(Self { name: name.to_owned(), threshold, members })
    }

    /// Members count from 1, because the share at 0 is the key itself.
    pub(super) fn check_member(&self, member: u8) -> Result<u8, PanelError> {
        let seated = (1..=self.members).contains(&member).then_some(member);
        seated.ok_or(PanelError::Terms("a member's number must be from 1 to the number of members"))
    }

    pub(super) fn transcript(&self, purpose: &str) -> Transcript {
        Transcript::new(purpose).bytes(self.name.as_bytes()).bytes(&[self.threshold, self.members])
    }

    pub(super) fn read(root: &Node) -> Result<Self, Error> {
        let node = root.get("terms")?;
        let (threshold, members) = (node.get("threshold")?.byte()?, node.get("members")?.byte()?);
        Self::new(&node.get("name")?.text(), threshold, members).map_err(|why| node.error(why))
    }

    pub(super) fn read_member(&self, root: &Node) -> Result<u8, Error> {
        let node = root.get("member")?;
        self.check_member(node.byte()?).map_err(|why| node.error(why))
    }

    pub(super) fn to_json(&self) -> Value {
        json!({ "name": self.name, "threshold": self.threshold, "members": self.members })
    }
}
