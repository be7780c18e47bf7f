//! `proofmark policy`.

use alloy::primitives::U256;
use anyhow::ensure;
use clap::{Args, Subcommand};
use proofmark_chain::bindings::Eligibility;
use proofmark_chain::bindings::IEligibility::Terms;
use proofmark_credential::{CountrySet, Point};
use proofmark_service::CheckedAddress;
use serde_json::json;

use super::someone;
use crate::commands::holder::check::country_kind;
use crate::context::{Context, Outcome};
use crate::contract::{OWN_KEY_ONLY, OWNER, Transact};
use crate::settings::{ChainArgs, IssuerArg, PolicyArg};
use crate::units;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Create a policy; by default 18 or older, any country, 30 days
    #[command(
        after_help = "Example:\n  proofmark policy create --min-age 21 --allow EU,CH --lifetime 90d"
    )]
    Create {
        #[command(flatten)]
        issuer: IssuerArg,
        #[command(flatten)]
        terms: TermsArgs,
        #[command(flatten)]
        transact: Transact,
    },
    /// Show a policy
    #[command(after_help = "Example:\n  proofmark policy show --policy 1")]
    Show {
        #[command(flatten)]
        policy: Which,
        #[command(flatten)]
        chain: ChainArgs,
    },
    /// Change the terms that are given; this ends every pass of the policy
    #[command(after_help = "Example:\n  proofmark policy set --policy 1 --deny US,GB")]
    Set {
        #[command(flatten)]
        policy: Which,
        /// Another issuer's id
        #[arg(long, value_name = "ID")]
        issuer: Option<u64>,
        #[command(flatten)]
        terms: TermsArgs,
        #[command(flatten)]
        transact: Transact,
    },
    /// Raise the policy's epoch, which ends every pass of it
    #[command(after_help = "Example:\n  proofmark policy bump --policy 1")]
    Bump {
        #[command(flatten)]
        policy: Which,
        #[command(flatten)]
        transact: Transact,
    },
    /// Offer the policy to a new owner, who must accept it
    #[command(after_help = "Example:\n  proofmark policy transfer --policy 1 --to $MULTISIG")]
    Transfer {
        #[command(flatten)]
        policy: Which,
        /// The new owner
        #[arg(long, value_name = "ADDRESS")]
        to: CheckedAddress,
        #[command(flatten)]
        transact: Transact,
    },
    /// Accept a policy that was offered to you
    #[command(after_help = "Example:\n  proofmark policy accept --policy 1 --calldata")]
    Accept {
        #[command(flatten)]
        policy: Which,
        #[command(flatten)]
        transact: Transact,
    },
}

#[derive(Args)]
pub(crate) struct Which {
    /// The policy's id, as with --policy
    id: Option<u64>,
    #[command(flatten)]
    flag: PolicyArg,
}

#[derive(Args)]
pub(crate) struct TermsArgs {
    /// The least age, in years
    #[arg(long, value_name = "YEARS")]
    min_age: Option<u8>,
    /// The only countries allowed: codes or names with commas between, or EU, EEA, ALL
    #[arg(long, value_name = "COUNTRIES", conflicts_with = "deny")]
    allow: Option<CountrySet>,
    /// The only countries not allowed
    #[arg(long, value_name = "COUNTRIES")]
    deny: Option<CountrySet>,
    /// The longest that a pass lasts, such as 30d or 12h
    #[arg(long, value_name = "TIME", value_parser = units::parse_duration)]
    lifetime: Option<u32>,
    /// The key of a disclosure panel that the issuer has approved
    #[arg(long, value_name = "X,Y")]
    panel: Option<Point>,
    /// Have no disclosure panel
    #[arg(long, conflicts_with = "panel")]
    no_panel: bool,
    /// Take only proofs that the registry itself checked, and not the committee's word
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    proved_only: Option<bool>,
}

impl Which {
    fn id(&self, context: &Context) -> anyhow::Result<U256> {
        self.id.map_or_else(|| self.flag.id(context), |id| Ok(U256::from(id)))
    }
}

/// 18 or older, from any country, for 30 days.
pub(crate) fn default_terms(issuer_id: U256) -> Terms {
    Terms {
        issuerId: issuer_id,
        minAge: 18,
        denyList: true,
        provedOnly: false,
        lifetime: 30 * 86_400,
        countries: [U256::ZERO; 3],
        panel: [U256::ZERO; 2],
    }
}

impl TermsArgs {
    fn over(&self, old: &Terms) -> Terms {
        let listed = self.allow.map(|set| (false, set)).or(self.deny.map(|set| (true, set)));
        let panel = self.panel.map(|key| key.words()).or(self.no_panel.then_some([U256::ZERO; 2]));
        Terms {
            issuerId: old.issuerId,
            minAge: self.min_age.unwrap_or(old.minAge),
            denyList: listed.map_or(old.denyList, |(deny, _)| deny),
            provedOnly: self.proved_only.unwrap_or(old.provedOnly),
            lifetime: self.lifetime.unwrap_or(old.lifetime),
            countries: listed.map_or(old.countries, |(_, set)| set.words()),
            panel: panel.unwrap_or(old.panel),
        }
    }
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Show { policy, chain } => show(context, &chain, policy.id(context)?).await,
            Self::Create { issuer, terms, transact } => {
                let contract = transact.chain.eligibility(context).await?;
                let terms = terms.over(&default_terms(issuer.id(context)?));
                let call = contract.call(Eligibility::createPolicyCall { terms });
                let describe = |receipt: &_| {
                    let id = contract.event::<Eligibility::PolicyCreated>(receipt)?.policyId;
                    Ok((
                        json!({ "policy_id": id.saturating_to::<u64>() }),
                        format!("Created policy {id}."),
                    ))
                };
                transact.send_for(context, &contract, OWNER, call, describe).await
            }
            Self::Set { policy, issuer, terms, transact } => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, policy.id(context)?);
                let old = contract.read(Eligibility::policyOfCall { policyId: id }).await?.terms;
                let terms =
                    Terms { issuerId: issuer.map_or(old.issuerId, U256::from), ..terms.over(&old) };
                ensure!(
                    terms != old,
                    "that changes no term; to end every pass, use `proofmark policy bump`"
                );
                let call = contract.call(Eligibility::setTermsCall { policyId: id, terms });
                let done = format!("Changed policy {id}. Its holders must enrol again.");
                transact.send(context, &contract, OWNER, call, done).await
            }
            Self::Bump { policy, transact } => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, policy.id(context)?);
                let call = contract.call(Eligibility::bumpEpochCall { policyId: id });
                let done =
                    format!("Raised the epoch of policy {id}. Its holders must enrol again.");
                transact.send(context, &contract, OWNER, call, done).await
            }
            Self::Transfer { policy, to: CheckedAddress(to), transact } => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, policy.id(context)?);
                let call =
                    contract.call(Eligibility::transferPolicyCall { policyId: id, newOwner: to });
                let done =
                    format!("Offered policy {id} to {to}, who must now run `policy accept`.");
                transact.send(context, &contract, OWNER, call, done).await
            }
            Self::Accept { policy, transact } => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, policy.id(context)?);
                let call = contract.call(Eligibility::acceptPolicyCall { policyId: id });
                transact
                    .send(context, &contract, OWN_KEY_ONLY, call, format!("You own policy {id}."))
                    .await
            }
        }
    }
}

async fn show(context: &Context, chain: &ChainArgs, id: U256) -> anyhow::Result<Outcome> {
    let contract = chain.eligibility(context).await?;
    let policy = contract.read(Eligibility::policyOfCall { policyId: id }).await?;
    let terms = &policy.terms;
    let issuer = contract.read(Eligibility::issuerOfCall { issuerId: terms.issuerId }).await?;
    let (countries, kind) =
        (CountrySet::from_words(terms.countries)?, country_kind(issuer.countryKind));
    let panel =
        (terms.panel != [U256::ZERO; 2]).then(|| Point::from_words(terms.panel)).transpose()?;
    let result = json!({
        "policy_id": id.saturating_to::<u64>(),
        "owner": policy.owner.to_string(),
        "pending_owner": someone(policy.pendingOwner),
        "epoch": policy.epoch,
        "issuer_id": terms.issuerId.saturating_to::<u64>(),
        "country_kind": kind,
        "min_age": terms.minAge,
        "deny_list": terms.denyList,
        "countries": countries.iter().collect::<Vec<_>>(),
        "proved_only": terms.provedOnly,
        "lifetime_seconds": terms.lifetime,
        "panel": panel,
    });
    let places = match (terms.denyList, countries.is_empty()) {
        (true, true) => "any".to_owned(),
        (true, false) => format!("any but {countries}"),
        (false, _) => countries.to_string(),
    };
    let lines = [
        format!("Policy {id}, epoch {}", policy.epoch),
        format!("  owner      {}", policy.owner),
        format!("  issuer     {}", terms.issuerId),
        format!("  age        {} or older", terms.minAge),
        format!("  countries  {places} (of {kind})"),
        format!("  lifetime   {}", units::duration(terms.lifetime)),
        format!(
            "  route      {}",
            if terms.provedOnly { "proved only" } else { "stored or proved" }
        ),
        format!("  panel      {}", panel.map_or("none".to_owned(), |key| key.to_string())),
    ];
    context.done(&result, lines.join("\n"))
}
