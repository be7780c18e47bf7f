//! The three rounds in which a panel makes its key.

use std::fmt;

use ark_ec::CurveGroup;
use ark_ff::{AdditiveGroup, Zero};
use serde_json::{Value, json};
use taceo_ark_babyjubjub::EdwardsProjective;
use zeroize::Zeroizing;

use super::announcement::Offer;
use super::dealing::Envelope;
use super::log_proof::Transcript;
use super::polynomial::{evaluate, evaluate_committed};
use super::terms::Terms;
use super::{Announcement, Dealing, KeyShare, Panel, PanelError};
use crate::file::{self, Format, Node};
use crate::point::Scalar;
use crate::{Error, Point, field};

const ANNOUNCEMENT: &str = "announcement";
const DEALING: &str = "dealing";

/// A member's secrets during the ceremony. With the dealings it yields the member's key share, so
/// delete its file once the panel is made.
pub struct MemberState {
    terms: Terms,
    member: u8,
    transport_secret: Zeroizing<Scalar>,
    /// As many as the threshold.
    coefficients: Zeroizing<Vec<Scalar>>,
}

/// Round 1. All members give the same `name`, `threshold` and `members`, and each their own
/// `member` number, counted from 1.
pub fn join(
    name: &str,
    threshold: u8,
    members: u8,
    member: u8,
) -> Result<(MemberState, Announcement), PanelError> {
    let terms = Terms::new(name, threshold, members)?;
    let state = MemberState {
        member: terms.check_member(member)?,
        transport_secret: Zeroizing::new(field::random_nonzero()),
        coefficients: Zeroizing::new((0..threshold).map(|_| field::random_nonzero()).collect()),
        terms,
    };
    let announcement = Announcement::new(state.offer(), &state.coefficients[0]);
    Ok((state, announcement))
}

impl MemberState {
    /// This member's number.
    pub fn member(&self) -> u8 {
        self.member
    }

    /// Round 2. Takes every member's announcement, in any order.
    pub fn deal(&self, announcements: &[Announcement]) -> Result<Dealing, PanelError> {
        let offers = self.offers(announcements)?;
        Ok(self.deal_shares(&offers, |recipient| evaluate(&self.coefficients, recipient)))
    }

    /// Round 3. Takes the same announcements and every member's dealing, in any order.
    pub fn finish(
        &self,
        announcements: &[Announcement],
        dealings: &[Dealing],
    ) -> Result<(KeyShare, Panel), PanelError> {
        let offers = self.offers(announcements)?;
        let ceremony = ceremony_hash(&offers);
        let belongs = |dealing: &Dealing| {
            dealing.envelope.terms == self.terms && dealing.envelope.ceremony == ceremony
        };
        let dealings = self.one_each(DEALING, dealings, Dealing::member, belongs)?;

        let mut secret = Zeroizing::new(Scalar::ZERO);
        for (offer, dealing) in offers.iter().zip(dealings) {
            *secret += self.receive(offer, dealing)?;
        }
        let summed = |term: usize| {
            let terms = offers.iter().map(|offer| offer.commitments[term].affine());
            Point::new(terms.sum::<EdwardsProjective>().into_affine())
        };
        let commitments = (0..self.coefficients.len()).map(summed).collect::<Option<_>>();
        let commitments = commitments.ok_or(PanelError::Degenerate)?;
        let panel = Panel { terms: self.terms.clone(), ceremony, commitments };
        let share = KeyShare::new(panel.clone(), self.member, secret);
        Ok((share.ok_or(PanelError::Degenerate)?, panel))
    }

    fn offer(&self) -> Offer {
        Offer {
            terms: self.terms.clone(),
            member: self.member,
            transport_key: Point::base().times(&self.transport_secret),
            commitments: self.coefficients.iter().map(|term| Point::base().times(term)).collect(),
        }
    }

    /// Checks the announcements, and puts them in the members' order.
    fn offers<'a>(&self, announcements: &'a [Announcement]) -> Result<Vec<&'a Offer>, PanelError> {
        let file = ANNOUNCEMENT;
        let belongs = |announcement: &Announcement| announcement.offer.terms == self.terms;
        let ordered = self.one_each(file, announcements, Announcement::member, belongs)?;
        if let Some(unproved) = ordered.iter().find(|announcement| !announcement.is_proved()) {
            return Err(PanelError::Unproved { member: unproved.member(), file });
        }
        if ordered[usize::from(self.member) - 1].offer != self.offer() {
            return Err(PanelError::OtherPanel { member: self.member, file });
        }
        Ok(ordered.into_iter().map(|announcement| &announcement.offer).collect())
    }

    /// One file from each member, in order. An exact copy of a file does no harm.
    fn one_each<'a, T: PartialEq>(
        &self,
        file: &'static str,
        files: &'a [T],
        author: fn(&T) -> u8,
        belongs: impl Fn(&T) -> bool,
    ) -> Result<Vec<&'a T>, PanelError> {
        if let Some(stray) = files.iter().find(|candidate| !belongs(candidate)) {
            return Err(PanelError::OtherPanel { member: author(stray), file });
        }
        let file_of = |member: u8| {
            let mut theirs = files.iter().filter(|candidate| author(candidate) == member);
            let first = theirs.next().ok_or(PanelError::Missing { member, file })?;
            let alone = theirs.all(|other| other == first);
            alone.then_some(first).ok_or(PanelError::Conflict { member, file })
        };
        (1..=self.terms.members).map(file_of).collect()
    }

    fn deal_shares(&self, offers: &[&Offer], share_for: impl Fn(u8) -> Scalar) -> Dealing {
        let keys: Vec<Point> = offers.iter().map(|offer| offer.transport_key).collect();
        let envelope = Envelope::seal(
            self.terms.clone(),
            ceremony_hash(offers),
            self.member,
            &keys,
            share_for,
        );
        Dealing::sign(envelope, &self.transport_secret)
    }

    /// This member's share of one dealer's polynomial, checked against the dealer's commitments.
    fn receive(&self, offer: &Offer, dealing: &Dealing) -> Result<Scalar, PanelError> {
        let member = offer.member;
        if !dealing.is_signed_by(offer.transport_key) {
            return Err(PanelError::Unproved { member, file: DEALING });
        }
        let committed = evaluate_committed(&offer.commitments, self.member);
        let share = dealing.envelope.open(self.member, &self.transport_secret);
        share
            .filter(|share| Point::base().affine() * share == committed)
            .ok_or(PanelError::FalseShare { member })
    }

    /// Reads a member state file.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Error> {
        let secret = |node: &Node| {
            let secret: Scalar = node.element()?;
            if secret.is_zero() { Err(node.error("a secret cannot be zero")) } else { Ok(secret) }
        };
        Format::MEMBER_STATE.read(bytes, |root| {
            let terms = Terms::read(root)?;
            let coefficients = root.get("coefficients")?.list(terms.threshold.into(), secret)?;
            Ok(Self {
                coefficients: Zeroizing::new(coefficients),
                transport_secret: Zeroizing::new(secret(&root.get("transport_secret")?)?),
                member: terms.read_member(root)?,
                terms,
            })
        })
    }

    /// The member state file. Store it where only its owner can read it.
    pub fn to_file(&self) -> Zeroizing<String> {
        file::render_secret(Format::MEMBER_STATE.label(json!({
            "terms": self.terms.to_json(),
            "member": self.member,
            "transport_secret": field::decimal(*self.transport_secret),
            "coefficients": self.coefficients.iter().copied().map(field::decimal).collect::<Value>(),
        })))
    }
}

/// Dealings carry this, so a member who showed different announcements to different people is
/// found out in round 3.
fn ceremony_hash(offers: &[&Offer]) -> [u8; 32] {
    let digests = offers.iter().map(|offer| offer.transcript().digest());
    digests.fold(Transcript::new("ceremony"), |hash, digest| hash.bytes(&digest)).digest()
}

impl fmt::Debug for MemberState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemberState").field("member", &self.member).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn three() -> (Vec<MemberState>, Vec<Announcement>) {
        (1..=3).map(|member| join("test", 2, 3, member).unwrap()).unzip()
    }

    #[test]
    fn dealer_who_signs_a_false_share_is_named_by_its_recipient() {
        let (states, announcements) = three();
        let mut dealings: Vec<_> = states.iter().map(|s| s.deal(&announcements).unwrap()).collect();
        let cheat = &states[1];
        dealings[1] = cheat.deal_shares(&cheat.offers(&announcements).unwrap(), |recipient| {
            evaluate(&cheat.coefficients, recipient) + Scalar::from(recipient == 3)
        });

        assert!(states[0].finish(&announcements, &dealings).is_ok());
        let error = states[2].finish(&announcements, &dealings).unwrap_err();
        assert_eq!(error, PanelError::FalseShare { member: 2 });
    }

    #[test]
    fn last_member_cannot_cancel_the_others_out_of_the_key() {
        let (states, mut announcements) = three();
        let mut offer = states[2].offer();
        let [first, second] = [0, 1].map(|i| announcements[i].offer.commitments[0].affine());
        let rogue = offer.commitments[0].affine() - first - second;
        offer.commitments[0] = Point::new(rogue.into_affine()).unwrap();
        announcements[2] = Announcement::new(offer, &states[2].coefficients[0]);

        let error = states[0].deal(&announcements).unwrap_err();
        assert_eq!(error, PanelError::Unproved { member: 3, file: ANNOUNCEMENT });
    }

    #[test]
    fn share_opens_for_its_recipient_only() {
        let (states, announcements) = three();
        let envelope = states[0].deal(&announcements).unwrap().envelope;
        let share = evaluate(&states[0].coefficients, 2);
        assert_eq!(envelope.open(2, &states[1].transport_secret), Some(share));
        assert_eq!(envelope.open(2, &states[2].transport_secret), None);
    }
}
