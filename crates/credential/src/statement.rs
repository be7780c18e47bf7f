use alloy_primitives::{Address, U256};

use crate::{Ciphertext, CountrySet, Point};

pub(crate) const PUBLIC_INPUTS: usize = 20;

/// All that an eligibility proof makes public.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Statement {
    /// The holder's one name under this policy.
    pub nullifier: U256,
    /// The credential's serial, encrypted to `panel`.
    pub ciphertext: Ciphertext,
    /// The key that signed the credential.
    pub issuer: Point,
    /// The revocation list that the credential is not on.
    pub revocation_root: U256,
    /// The chain, contract and policy.
    pub scope: U256,
    /// The wallet that gets the pass.
    pub wallet: Address,
    /// The policy's epoch.
    pub policy_epoch: u64,
    /// The Unix time that the proof was made for.
    pub proved_at: u64,
    /// The latest birth date that is old enough, as YYYYMMDD.
    pub born_by: u32,
    /// The countries that the policy allows.
    pub allowed: CountrySet,
    /// Whether the proof shows that the holder is old enough.
    pub age_claimed: bool,
    /// Whether the proof shows that the holder's country is allowed.
    pub country_claimed: bool,
    /// The Unix time at which the pass ends.
    pub expires_at: u64,
    /// The panel's key, or [`Point::no_panel`].
    pub panel: Point,
}

/// One public input, explained for someone who is about to publish it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct InputDescription {
    /// The signal's name in the circuit.
    pub name: &'static str,
    /// Its value in this statement.
    pub value: U256,
    /// What it tells an observer.
    pub meaning: &'static str,
}

impl Statement {
    /// The public inputs, in the circuit's order.
    pub fn inputs(&self) -> [U256; PUBLIC_INPUTS] {
        self.describe().map(|input| input.value)
    }

    /// The public inputs in the circuit's order, each with its name and meaning.
    pub fn describe(&self) -> [InputDescription; PUBLIC_INPUTS] {
        const CIPHER: &str = "Part of your credential's serial number, encrypted to the panel key.";
        const ISSUER: &str = "Half of the public key of the issuer that signed your credential.";
        const COUNTRIES: &str = "Part of the policy's set of allowed countries; not your country.";
        const PANEL: &str =
            "Half of the panel key. Without a panel, it is a key that nobody holds.";

        let [cipher_x, cipher_y, cipher_serial] = self.ciphertext.words();
        let ([issuer_x, issuer_y], [panel_x, panel_y]) = (self.issuer.words(), self.panel.words());
        let countries = self.allowed.words();
        [
            (
                "nullifier",
                self.nullifier,
                "Your pseudonym under this policy: the same each time, and unrelated to any other.",
            ),
            ("cipherX", cipher_x, CIPHER),
            ("cipherY", cipher_y, CIPHER),
            ("cipherSerial", cipher_serial, CIPHER),
            ("issuerX", issuer_x, ISSUER),
            ("issuerY", issuer_y, ISSUER),
            (
                "revocationRoot",
                self.revocation_root,
                "The issuer's list of revoked credentials, which yours is not on.",
            ),
            ("scope", self.scope, "The chain, contract and policy that the proof is for."),
            ("wallet", self.wallet.into_word().into(), "The wallet that gets the pass."),
            ("policyEpoch", U256::from(self.policy_epoch), "The version of the policy's terms."),
            ("provedAt", U256::from(self.proved_at), "When the proof was made."),
            (
                "bornBy",
                U256::from(self.born_by),
                "The latest birth date that is old enough on that day; not your birth date.",
            ),
            ("countries[0]", countries[0], COUNTRIES),
            ("countries[1]", countries[1], COUNTRIES),
            ("countries[2]", countries[2], COUNTRIES),
            (
                "ageClaimed",
                U256::from(self.age_claimed),
                "Whether you show that you are old enough.",
            ),
            (
                "countryClaimed",
                U256::from(self.country_claimed),
                "Whether you show that your country is among those allowed.",
            ),
            (
                "expiresAt",
                U256::from(self.expires_at),
                "When the pass ends. Your credential lasts at least that long.",
            ),
            ("panelX", panel_x, PANEL),
            ("panelY", panel_y, PANEL),
        ]
        .map(|(name, value, meaning)| InputDescription { name, value, meaning })
    }
}
