//! `proofmark committee`.

use alloy::primitives::U256;
use clap::Subcommand;
use proofmark_chain::bindings::ProofRegistry;
use proofmark_service::CheckedAddress;
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::contract::{OWN_KEY_ONLY, OWNER, Transact};
use crate::units;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// As the owner, propose a member, who can join after the delay
    #[command(after_help = "Example:\n  proofmark committee propose $MEMBER")]
    Propose {
        /// The member's address
        member: CheckedAddress,
        #[command(flatten)]
        transact: Transact,
    },
    /// As a proposed member, pay the stake and take the seat
    #[command(after_help = "Example:\n  proofmark committee join --keystore member.json")]
    Join(Transact),
    /// As the owner, remove a member at once, or cancel a proposal
    #[command(after_help = "Example:\n  proofmark committee drop $MEMBER")]
    Drop {
        /// The member's address
        member: CheckedAddress,
        #[command(flatten)]
        transact: Transact,
    },
    /// As a member, leave and begin to unbond
    #[command(after_help = "Example:\n  proofmark committee resign --keystore member.json")]
    Resign(Transact),
    /// As a former member, turn the unbonded stake into credit for `registry withdraw`
    #[command(after_help = "Example:\n  proofmark committee release --keystore member.json")]
    Release(Transact),
    /// As the owner, set how many members must sign; a lower number waits out the delay
    #[command(after_help = "Example:\n  proofmark committee threshold 2")]
    Threshold {
        /// How many
        count: u32,
        #[command(flatten)]
        transact: Transact,
    },
    /// Apply a lower threshold whose delay has passed
    #[command(after_help = "Example:\n  proofmark committee apply")]
    Apply(Transact),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Propose { member, transact } => {
                let registry = transact.chain.registry(context).await?;
                let call = registry.call(ProofRegistry::proposeMemberCall { member: member.0 });
                let describe = |receipt: &_| {
                    let proposed: ProofRegistry::MemberProposed = registry.event(receipt)?;
                    let at = units::time(proposed.joinableAt.to());
                    Ok((
                        json!({ "joinable_at": at }),
                        format!("The member can run `committee join` from {at}."),
                    ))
                };
                transact.send_for(context, &registry, OWNER, call, describe).await
            }
            Self::Join(transact) => {
                let registry = transact.chain.registry(context).await?;
                let stake = registry.read(ProofRegistry::termsCall {}).await?.stake;
                // A returning member still has a stake in the contract, and pays only the rest.
                let account = transact.signer.key()?.address();
                let held = registry.read(ProofRegistry::memberOfCall { account }).await?.stake;
                let due = U256::from(stake.saturating_sub(held));
                let call = registry.call(ProofRegistry::joinCall {}).with_value(due);
                let done = format!("Joined the committee, and paid {}.", units::eth(due));
                transact.send(context, &registry, OWN_KEY_ONLY, call, done).await
            }
            Self::Drop { member, transact } => {
                let call = ProofRegistry::dropMemberCall { member: member.0 };
                transact
                    .to_registry(context, OWNER, call, "Dropped. The threshold stays as it was.")
                    .await
            }
            Self::Resign(transact) => {
                let done =
                    "Resigned. Keep the attestor running while it unbonds, to answer challenges.";
                transact
                    .to_registry(context, OWN_KEY_ONLY, ProofRegistry::resignCall {}, done)
                    .await
            }
            Self::Release(transact) => {
                let done = "Released the stake. Take it with `registry withdraw`.";
                transact
                    .to_registry(context, OWN_KEY_ONLY, ProofRegistry::releaseStakeCall {}, done)
                    .await
            }
            Self::Threshold { count, transact } => {
                let registry = transact.chain.registry(context).await?;
                let call = registry.call(ProofRegistry::setThresholdCall { newThreshold: count });
                let describe = |receipt: &_| {
                    let proposed = registry.event::<ProofRegistry::ThresholdProposed>(receipt).ok();
                    let at = proposed.map(|proposed| units::time(proposed.applicableAt.to()));
                    let done = match &at {
                        Some(at) => format!("Proposed. Run `committee apply` from {at}."),
                        None => format!("The threshold is {count}."),
                    };
                    Ok((json!({ "applicable_at": at }), done))
                };
                transact.send_for(context, &registry, OWNER, call, describe).await
            }
            Self::Apply(transact) => {
                let call = ProofRegistry::applyThresholdCall {};
                transact.to_registry(context, OWNER, call, "Applied the threshold.").await
            }
        }
    }
}
