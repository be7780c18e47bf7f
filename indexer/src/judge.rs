//! The verdict on a pass: the same rules as `Eligibility.passOf`, with no I/O.

use serde::Serialize;
use utoipa::ToSchema;

use crate::wire::{Override, Time};

/// Why a wallet is not eligible, in the order of the contract's bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = IndexedReason)]
pub(crate) enum Reason {
    NoPass,
    Expired,
    Revoked,
    StaleEpoch,
    AgeNotProved,
    CountryNotProved,
    AgeDenied,
    CountryDenied,
}

/// The policy's and the registry's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Epochs {
    pub(crate) policy: i64,
    pub(crate) registry: i64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Flag {
    pub(crate) proved: bool,
    /// The owner's last word, and the policy's epoch when it was given.
    pub(crate) word: Option<(Override, i64)>,
}

/// A pass, with what the policy's owner has said of its nullifier.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pass {
    pub(crate) expires_at: u64,
    pub(crate) epochs: Epochs,
    pub(crate) revoked: bool,
    pub(crate) age: Flag,
    pub(crate) country: Flag,
}

/// The overrides in force.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = IndexedOwnerOverrides)]
pub(crate) struct OwnerOverrides {
    age: Option<Override>,
    country: Option<Override>,
}

/// What the contract says of one wallet.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = IndexedVerdict)]
pub(crate) struct Verdict {
    /// `isEligible`.
    pub(crate) eligible: bool,
    /// `isOfAge`.
    age_ok: bool,
    /// `isInCountry`.
    country_ok: bool,
    /// Null if there is no pass.
    expires_at: Option<Time>,
    /// Empty exactly if the wallet is eligible.
    pub(crate) reasons: Vec<Reason>,
    owner_overrides: OwnerOverrides,
}

impl Flag {
    /// A grant was given under one set of terms and lapses with them. A denial never lapses.
    fn word_in_force(self, policy_epoch: i64) -> Option<Override> {
        let (word, given_in) = self.word?;
        (word == Override::Denied || given_in == policy_epoch).then_some(word)
    }
}

pub(crate) fn judge(pass: Option<&Pass>, current: Epochs, now: u64) -> Verdict {
    let Some(pass) = pass else {
        return Verdict {
            eligible: false,
            age_ok: false,
            country_ok: false,
            expires_at: None,
            reasons: vec![Reason::NoPass],
            owner_overrides: OwnerOverrides::default(),
        };
    };
    let age = pass.age.word_in_force(current.policy);
    let country = pass.country.word_in_force(current.policy);
    let reasons: Vec<Reason> = [
        (Reason::Expired, now >= pass.expires_at),
        (Reason::Revoked, pass.revoked),
        (Reason::StaleEpoch, pass.epochs != current),
        (Reason::AgeNotProved, !pass.age.proved && age != Some(Override::Granted)),
        (Reason::CountryNotProved, !pass.country.proved && country != Some(Override::Granted)),
        (Reason::AgeDenied, age == Some(Override::Denied)),
        (Reason::CountryDenied, country == Some(Override::Denied)),
    ]
    .into_iter()
    .filter_map(|(reason, applies)| applies.then_some(reason))
    .collect();
    let none_but = |others: [Reason; 2]| reasons.iter().all(|reason| others.contains(reason));
    Verdict {
        eligible: reasons.is_empty(),
        age_ok: none_but([Reason::CountryNotProved, Reason::CountryDenied]),
        country_ok: none_but([Reason::AgeNotProved, Reason::AgeDenied]),
        expires_at: Some(Time::from_unix(pass.expires_at)),
        reasons,
        owner_overrides: OwnerOverrides { age, country },
    }
}

#[cfg(test)]
mod tests {
    use super::Reason::*;
    use super::*;

    const EPOCHS: Epochs = Epochs { policy: 2, registry: 5 };
    const PROVED: Flag = Flag { proved: true, word: None };
    const GOOD: Pass =
        Pass { expires_at: 100, epochs: EPOCHS, revoked: false, age: PROVED, country: PROVED };

    fn verdict(pass: Pass, now: u64) -> (bool, bool, Vec<Reason>) {
        let verdict = judge(Some(&pass), EPOCHS, now);
        assert_eq!(verdict.eligible, verdict.age_ok && verdict.country_ok);
        (verdict.age_ok, verdict.country_ok, verdict.reasons)
    }

    #[test]
    fn a_pass_is_good_until_the_second_of_its_expiry() {
        assert_eq!(verdict(GOOD, 99), (true, true, vec![]));
        assert_eq!(verdict(GOOD, 100), (false, false, vec![Expired]));
    }

    #[test]
    fn either_epoch_ends_a_pass() {
        for epochs in [Epochs { policy: 1, ..EPOCHS }, Epochs { registry: 4, ..EPOCHS }] {
            assert_eq!(verdict(Pass { epochs, ..GOOD }, 0), (false, false, vec![StaleEpoch]));
        }
    }

    #[test]
    fn a_grant_lapses_with_its_epoch_and_a_denial_does_not() {
        let age =
            |proved, word| verdict(Pass { age: Flag { proved, word: Some(word) }, ..GOOD }, 0);
        assert_eq!(age(false, (Override::Granted, 2)), (true, true, vec![]));
        assert_eq!(age(false, (Override::Granted, 1)), (false, true, vec![AgeNotProved]));
        assert_eq!(age(true, (Override::Denied, 1)), (false, true, vec![AgeDenied]));
    }

    #[test]
    fn a_grant_revives_no_pass() {
        let granted = Flag { proved: false, word: Some((Override::Granted, 2)) };
        let pass = Pass { revoked: true, age: granted, country: granted, ..GOOD };
        assert_eq!(verdict(pass, 100), (false, false, vec![Expired, Revoked]));
    }
}
