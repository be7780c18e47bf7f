//! An adult German with a credential, and a policy that admits adults from the EU.

use alloy_primitives::{Address, U256};
use proofmark_credential::*;

pub(crate) const DAY: u64 = 86_400;

pub(crate) fn date(text: &str) -> Date {
    text.parse().expect("a date")
}

pub(crate) fn midnight(text: &str) -> u64 {
    date(text).timestamp().try_into().expect("a date after 1970")
}

pub(crate) struct Scene {
    pub(crate) holder: HolderSecret,
    pub(crate) issuer: IssuerKey,
    pub(crate) credential: Credential,
    pub(crate) policy: Policy,
    pub(crate) revocations: RevocationList,
    pub(crate) now: u64,
}

impl Scene {
    pub(crate) fn new() -> Self {
        Self::with(|_| {})
    }

    pub(crate) fn with(change: impl FnOnce(&mut Claims)) -> Self {
        let (holder, issuer) = (HolderSecret::generate(), IssuerKey::generate());
        let mut claims = Claims {
            holder: holder.commitment(),
            born: date("2001-04-09"),
            country: "DE".parse().expect("a country"),
            expires: date("2031-04-30"),
            serial: Serial::random(),
        };
        change(&mut claims);
        let policy = Policy {
            scope: scope(31337, Address::repeat_byte(0xe1), U256::from(1)),
            epoch: 3,
            issuer: issuer.public(),
            min_age: 18,
            allowed: CountrySet::eu(),
            lifetime: 30 * DAY,
            panel: None,
        };
        let (credential, revocations) = (issuer.sign(claims), RevocationList::default());
        Self { holder, issuer, credential, policy, revocations, now: midnight("2026-06-20") }
    }

    pub(crate) fn enrollment(&self) -> Enrollment<'_> {
        Enrollment {
            holder: &self.holder,
            credential: &self.credential,
            policy: &self.policy,
            revocations: &self.revocations,
            wallet: Address::repeat_byte(0xaa),
            proved_at: self.now,
        }
    }

    pub(crate) fn prepared(&self) -> Prepared {
        self.enrollment().prepare(Claim::Partial).expect("at least one flag holds")
    }
}
