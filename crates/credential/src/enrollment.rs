use std::fmt;

use alloy_primitives::{Address, U256};
use serde_json::Value;
use zeroize::Zeroizing;

use crate::ciphertext::fresh_randomness;
use crate::field::word;
use crate::point::Scalar;
use crate::revocation::Gap;
use crate::{
    Ciphertext, Credential, Error, HolderSecret, Leak, Point, Policy, RevocationList, Shortfall,
    Statement, born_by, file,
};

/// A holder's wish for a pass: who, under which policy, for which wallet, and when.
#[derive(Debug, Clone, Copy)]
pub struct Enrollment<'a> {
    /// The secret that the credential was issued to.
    pub holder: &'a HolderSecret,
    /// The credential to prove from.
    pub credential: &'a Credential,
    /// The policy to meet.
    pub policy: &'a Policy,
    /// The whole revocation list of the policy's issuer.
    pub revocations: &'a RevocationList,
    /// The wallet that gets the pass.
    pub wallet: Address,
    /// The Unix time to prove for, taken from the chain.
    pub proved_at: u64,
}

/// How much of a policy an enrolment has to meet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    /// Both age and country.
    Whole,
    /// Whichever of the two hold, as long as one does.
    Partial,
}

impl Enrollment<'_> {
    /// Every way in which the credential fails the policy. Empty if it meets all of it.
    pub fn shortfalls(&self) -> Vec<Shortfall> {
        let claims = self.credential.claims();
        [
            (Shortfall::OtherHolder, claims.holder != self.holder.commitment()),
            (Shortfall::OtherIssuer, self.credential.issuer() != self.policy.issuer),
            (Shortfall::Revoked, self.revocations.contains(claims.serial)),
            (Shortfall::Expired, self.proved_at >= claims.expires_at()),
            (Shortfall::TooYoung { min_age: self.policy.min_age }, !self.is_of_age()),
            (Shortfall::CountryNotAllowed, !self.is_in_country()),
        ]
        .into_iter()
        .filter_map(|(shortfall, applies)| applies.then_some(shortfall))
        .collect()
    }

    fn is_of_age(&self) -> bool {
        let born = self.credential.claims().born.number();
        born_by(self.proved_at, self.policy.min_age).is_ok_and(|born_by| born <= born_by)
    }

    fn is_in_country(&self) -> bool {
        self.policy.allowed.contains(self.credential.claims().country)
    }

    /// Fixes the statement, with fresh encryption randomness and the longest expiry allowed.
    /// Fails with [`Error::NotEligible`] if the credential does not meet what is claimed.
    pub fn prepare(&self, claim: Claim) -> Result<Prepared, Error> {
        let (claims, policy) = (self.credential.claims(), self.policy);
        let shortfalls = self.shortfalls();
        let enough = match shortfalls[..] {
            [] => true,
            [Shortfall::TooYoung { .. } | Shortfall::CountryNotAllowed] => claim == Claim::Partial,
            _ => false,
        };
        let Some(gap) = self.revocations.gap_around(claims.serial).filter(|_| enough) else {
            return Err(Error::NotEligible(shortfalls));
        };

        let panel = policy.panel.unwrap_or_else(Point::no_panel);
        let randomness = fresh_randomness();
        let statement = Statement {
            nullifier: self.holder.nullifier(policy.scope)?,
            ciphertext: Ciphertext::encrypt_with(claims.serial, panel, &randomness),
            issuer: policy.issuer,
            revocation_root: self.revocations.root(),
            scope: policy.scope,
            wallet: self.wallet,
            policy_epoch: policy.epoch,
            proved_at: self.proved_at,
            born_by: born_by(self.proved_at, policy.min_age)?,
            allowed: policy.allowed,
            age_claimed: self.is_of_age(),
            country_claimed: self.is_in_country(),
            expires_at: self.proved_at.saturating_add(policy.lifetime).min(claims.expires_at()),
            panel,
        };
        let mut signals = public_signals(&statement);
        signals.extend(self.private_signals(&gap, &randomness));
        Ok(Prepared { leaks: Leak::of(&statement, claims, policy.min_age), statement, signals })
    }

    fn private_signals(&self, gap: &Gap, randomness: &Scalar) -> Vec<Signal> {
        let Credential { claims, signature, .. } = self.credential;
        let [signature_x, signature_y] = signature.point.words();
        let singles = [
            ("secret", word(*self.holder.0)),
            ("born", U256::from(claims.born.number())),
            ("country", U256::from(claims.country.index())),
            ("credentialExpiresAt", U256::from(claims.expires_at())),
            ("serial", U256::from(claims.serial.get())),
            ("signatureX", signature_x),
            ("signatureY", signature_y),
            ("signatureS", word(signature.s)),
            ("gapLow", U256::from(gap.ends[0])),
            ("gapHigh", U256::from(gap.ends[1])),
            ("gapIndex", U256::from(gap.index)),
            ("randomness", word(*randomness)),
        ];
        let siblings = Signal::new("gapSiblings", gap.siblings.iter().copied().map(word));
        let singles = singles.into_iter().map(|(name, value)| Signal::new(name, [value]));
        singles.chain([siblings]).collect()
    }
}

fn public_signals(statement: &Statement) -> Vec<Signal> {
    let singles = statement.describe().into_iter().filter(|input| !input.name.contains('['));
    let singles = singles.map(|input| Signal::new(input.name, [input.value]));
    singles.chain([Signal::new("countries", statement.allowed.words())]).collect()
}

/// An input of the circuit: one value or an array, as limbs so that they can be wiped.
pub(crate) struct Signal {
    pub(crate) name: &'static str,
    pub(crate) values: Zeroizing<Vec<[u64; 4]>>,
}

impl Signal {
    fn new(name: &'static str, values: impl IntoIterator<Item = U256>) -> Self {
        Self { name, values: Zeroizing::new(values.into_iter().map(U256::into_limbs).collect()) }
    }

    fn to_json(&self) -> Value {
        let decimal = |limbs: &[u64; 4]| U256::from_limbs(*limbs).to_string();
        match self.values.as_slice() {
            [single] => decimal(single).into(),
            array => array.iter().map(decimal).collect(),
        }
    }
}

/// A statement and the private inputs that prove it. Show it to the holder, then prove it.
pub struct Prepared {
    statement: Statement,
    leaks: Vec<Leak>,
    pub(crate) signals: Vec<Signal>,
}

impl Prepared {
    /// What will be public.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// What an observer can learn or guess from it.
    pub fn leaks(&self) -> &[Leak] {
        &self.leaks
    }

    /// Every input of the circuit, as the `input.json` of another prover. It holds the secret.
    pub fn circuit_inputs(&self) -> Zeroizing<String> {
        file::render_secret(
            self.signals.iter().map(|input| (input.name, input.to_json())).collect(),
        )
    }
}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").field("statement", &self.statement).finish_non_exhaustive()
    }
}
