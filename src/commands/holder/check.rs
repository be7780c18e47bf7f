//! `proofmark check`.

use std::fmt;

use alloy::primitives::{Address, U256};
use clap::Args;
use proofmark_chain::bindings::Eligibility;
use proofmark_service::CheckedAddress;
use serde::Serialize;

use crate::context::{Context, Outcome};
use crate::contract::Contract;
use crate::settings::{ChainArgs, PolicyArg};
use crate::units;

/// The bits of the contract's `reasons`, lowest first, by the names that the indexer gives them.
const REASONS: [(&str, &str); 8] = [
    ("no_pass", "the wallet has no pass"),
    ("expired", "the pass has expired"),
    ("revoked", "the policy's owner revoked the pass"),
    ("stale_epoch", "the policy's or the registry's epoch was raised"),
    ("age_not_proved", "the age was not proved"),
    ("country_not_proved", "the country was not proved"),
    ("age_denied", "the policy's owner denies the age"),
    ("country_denied", "the policy's owner denies the country"),
];
const EXPIRED: usize = 1;
/// `Override.Granted` in the contract.
const GRANTED: u8 = 1;

#[derive(Args)]
#[command(
    after_help = "Example:\n  proofmark check 0x70997970C51812dc3A010C7d01b50e0d17dc79C8 --policy 1"
)]
pub(crate) struct Command {
    /// The wallet
    address: CheckedAddress,
    #[command(flatten)]
    policy: PolicyArg,
    #[command(flatten)]
    chain: ChainArgs,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let eligibility = self.chain.eligibility(context).await?;
        let verdict = Verdict::read(&eligibility, self.policy.id(context)?, self.address.0).await?;
        context.report(&verdict, &verdict)?;
        Ok(verdict.eligible.into())
    }
}

/// The contract's word on one wallet.
#[derive(Serialize)]
pub(crate) struct Verdict {
    address: CheckedAddress,
    policy_id: u64,
    pub(crate) eligible: bool,
    age_ok: bool,
    country_ok: bool,
    country_kind: &'static str,
    expires_at: Option<String>,
    nullifier: Option<String>,
    pub(crate) reasons: Vec<&'static str>,
    /// The flags that hold on the word of the policy's owner.
    granted_by_owner: Vec<&'static str>,
}

impl Verdict {
    pub(crate) async fn read(
        eligibility: &Contract,
        policy_id: U256,
        account: Address,
    ) -> anyhow::Result<Self> {
        // This reverts for a policy that does not exist, which `passOf` would report as `no_pass`.
        let request = eligibility
            .read(Eligibility::proofRequestCall { policyId: policy_id, account })
            .await?;
        let mut pass =
            eligibility.read(Eligibility::passOfCall { policyId: policy_id, account }).await?;
        let held = pass.expiresAt != 0;
        // The call ran at the last block's time, which on an idle chain is long past.
        let expired = held && eligibility.rpc.now().await? >= pass.expiresAt;
        if expired {
            pass.reasons.set_bit(EXPIRED, true);
        }
        let granted = [("age", pass.ageOverride), ("country", pass.countryOverride)];
        Ok(Self {
            address: CheckedAddress(account),
            policy_id: policy_id.saturating_to(),
            eligible: pass.eligible && !expired,
            age_ok: pass.ageOk && !expired,
            country_ok: pass.countryOk && !expired,
            country_kind: country_kind(request.countryKind),
            expires_at: held.then(|| units::time(pass.expiresAt)),
            nullifier: held.then(|| pass.nullifier.to_string()),
            reasons: (0..REASONS.len())
                .filter(|bit| pass.reasons.bit(*bit))
                .map(|bit| REASONS[bit].0)
                .collect(),
            granted_by_owner: granted
                .into_iter()
                .filter(|flag| flag.1 == GRANTED)
                .map(|flag| flag.0)
                .collect(),
        })
    }
}

/// The name of the contract's `CountryKind`.
pub(crate) fn country_kind(kind: u8) -> &'static str {
    if kind == 0 { "nationality" } else { "residence" }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { address: CheckedAddress(address), policy_id, .. } = self;
        match &self.expires_at {
            Some(until) if self.eligible => {
                write!(f, "{address} is eligible under policy {policy_id} until {until}.")?;
            }
            _ => write!(f, "{address} is not eligible under policy {policy_id}:")?,
        }
        for (code, words) in REASONS.iter().filter(|(code, _)| self.reasons.contains(code)) {
            write!(f, "\n  {code}: {words}")?;
        }
        for flag in &self.granted_by_owner {
            write!(f, "\n  The {flag} flag is the word of the policy's owner.")?;
        }
        Ok(())
    }
}
