//! `proofmark registry`.

use alloy::primitives::U256;
use clap::Subcommand;
use proofmark_chain::bindings::ProofRegistry;
use proofmark_service::CheckedAddress;
use serde_json::json;

use super::someone;
use crate::context::{Context, Outcome};
use crate::contract::{OWN_KEY_ONLY, OWNER, Transact};
use crate::settings::ChainArgs;
use crate::units::{duration, eth};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show the owner, the epoch, the committee and the terms
    #[command(after_help = "Example:\n  proofmark registry show")]
    Show(ChainArgs),
    /// Raise the epoch, which voids every statement and ends every pass
    #[command(after_help = "Example:\n  proofmark registry bump --calldata")]
    Bump(Transact),
    /// Offer the registry to a new owner, who must accept it
    #[command(after_help = "Example:\n  proofmark registry transfer --to $MULTISIG")]
    Transfer {
        /// The new owner
        #[arg(long, value_name = "ADDRESS")]
        to: CheckedAddress,
        #[command(flatten)]
        transact: Transact,
    },
    /// Accept the registry
    #[command(after_help = "Example:\n  proofmark registry accept --calldata")]
    Accept(Transact),
    /// Take what the registry owes you: released stakes, returned bonds and rewards
    #[command(
        after_help = "Example:\n  proofmark registry withdraw --to $WALLET --keystore member.json"
    )]
    Withdraw {
        /// Where to send it
        #[arg(long, value_name = "ADDRESS")]
        to: CheckedAddress,
        #[command(flatten)]
        transact: Transact,
    },
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Show(chain) => show(context, &chain).await,
            Self::Bump(transact) => {
                let done = "Raised the epoch. `proofmark attestor repost` posts the true statements again.";
                transact.to_registry(context, OWNER, ProofRegistry::bumpEpochCall {}, done).await
            }
            Self::Transfer { to, transact } => {
                let call = ProofRegistry::transferOwnershipCall { newOwner: to.0 };
                let done = "Offered the registry. The new owner must now run `registry accept`.";
                transact.to_registry(context, OWNER, call, done).await
            }
            Self::Accept(transact) => {
                let call = ProofRegistry::acceptOwnershipCall {};
                transact.to_registry(context, OWN_KEY_ONLY, call, "You own the registry.").await
            }
            Self::Withdraw { to, transact } => {
                let call = ProofRegistry::withdrawCall { to: to.0 };
                transact.to_registry(context, OWN_KEY_ONLY, call, "Withdrew the credit.").await
            }
        }
    }
}

async fn show(context: &Context, chain: &ChainArgs) -> anyhow::Result<Outcome> {
    let registry = chain.registry(context).await?;
    let owner = registry.read(ProofRegistry::ownerCall {}).await?;
    let pending_owner = registry.read(ProofRegistry::pendingOwnerCall {}).await?;
    let quorum = registry.read(ProofRegistry::quorumCall {}).await?;
    let terms = registry.read(ProofRegistry::termsCall {}).await?;
    let members: Vec<String> = quorum.currentMembers.iter().map(ToString::to_string).collect();
    let result = json!({
        "registry": registry.address.to_string(),
        "owner": owner.to_string(),
        "pending_owner": someone(pending_owner),
        "epoch": quorum.currentEpoch,
        "committee": quorum.currentCommittee,
        "threshold": quorum.currentThreshold,
        "members": members,
        "committee_delay_seconds": terms.committeeDelay,
        "challenge_period_seconds": terms.challengePeriod,
        "answer_period_seconds": terms.answerPeriod,
        "unbonding_period_seconds": terms.unbondingPeriod,
        "stake": terms.stake.to_string(),
        "bond": terms.bond.to_string(),
    });
    let lines = [
        format!("Registry {}, epoch {}", registry.address, quorum.currentEpoch),
        format!("  owner       {owner}"),
        format!(
            "  committee   {} of {}: {}",
            quorum.currentThreshold,
            members.len(),
            members.join(", ")
        ),
        format!("  changes     wait {}", duration(terms.committeeDelay)),
        format!(
            "  stake       {}, unbonds in {}",
            eth(U256::from(terms.stake)),
            duration(terms.unbondingPeriod)
        ),
        format!(
            "  challenges  within {}, bond from {}",
            duration(terms.challengePeriod),
            eth(U256::from(terms.bond))
        ),
        format!("  answers     within {}", duration(terms.answerPeriod)),
    ];
    context.done(&result, lines.join("\n"))
}
