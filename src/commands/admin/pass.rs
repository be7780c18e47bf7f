//! `proofmark pass`.

use alloy::primitives::U256;
use anyhow::{Context as _, ensure};
use clap::{Args, Subcommand, ValueEnum};
use proofmark_chain::bindings::Eligibility;
use proofmark_service::CheckedAddress;

use crate::context::{Context, Outcome};
use crate::contract::{Contract, OWN_KEY_ONLY, OWNER, Transact};
use crate::settings::PolicyArg;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Stop a pass, and bar its holder from enrolling any wallet until reinstated
    #[command(after_help = "Example:\n  proofmark pass revoke $WALLET --policy 1")]
    Revoke(Whose),
    /// Lift a revocation
    #[command(after_help = "Example:\n  proofmark pass reinstate $WALLET --policy 1")]
    Reinstate(Whose),
    /// Put the owner's word over a flag; answers report it as such
    #[command(
        after_help = "Example:\n  proofmark pass set-flag $WALLET --flag country --value denied"
    )]
    SetFlag {
        /// Which flag
        #[arg(long)]
        flag: Flag,
        /// The owner's word
        #[arg(long)]
        value: Word,
        #[command(flatten)]
        whose: Whose,
    },
    /// End your own pass
    #[command(after_help = "Example:\n  proofmark pass burn --policy 1 --keystore wallet.json")]
    Burn {
        #[command(flatten)]
        policy: PolicyArg,
        #[command(flatten)]
        transact: Transact,
    },
}

/// In the order of the contract's `Flag`.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Flag {
    Age,
    Country,
}

/// In the order of the contract's `Override`.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Word {
    /// What was proved counts
    None,
    /// The flag holds, until the policy's epoch is raised
    #[value(alias = "true")]
    Granted,
    /// The flag does not hold, whatever is proved
    #[value(alias = "false")]
    Denied,
}

#[derive(Args)]
pub(crate) struct Whose {
    /// The wallet that has the pass
    #[arg(required_unless_present = "nullifier", conflicts_with = "nullifier")]
    address: Option<CheckedAddress>,
    /// The holder's nullifier, for one whose wallet has no pass any more
    #[arg(long)]
    nullifier: Option<U256>,
    #[command(flatten)]
    policy: PolicyArg,
    #[command(flatten)]
    transact: Transact,
}

impl Whose {
    /// The contract, the policy's id and the nullifier.
    async fn find(&self, context: &Context) -> anyhow::Result<(Contract, U256, U256)> {
        let (contract, id) =
            (self.transact.chain.eligibility(context).await?, self.policy.id(context)?);
        let Some(CheckedAddress(account)) = self.address else {
            return Ok((contract, id, self.nullifier.context("give a wallet or --nullifier")?));
        };
        let nullifier =
            contract.read(Eligibility::nullifierOfCall { policyId: id, account }).await?;
        ensure!(
            !nullifier.is_zero(),
            "{account} has no pass under policy {id}; name the holder by --nullifier"
        );
        Ok((contract, id, nullifier))
    }
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Revoke(whose) => {
                let (contract, id, nullifier) = whose.find(context).await?;
                let call = contract.call(Eligibility::revokeCall { policyId: id, nullifier });
                let done = format!("Revoked nullifier {nullifier}.");
                whose.transact.send(context, &contract, OWNER, call, done).await
            }
            Self::Reinstate(whose) => {
                let (contract, id, nullifier) = whose.find(context).await?;
                let call = contract.call(Eligibility::reinstateCall { policyId: id, nullifier });
                let done = format!("Reinstated nullifier {nullifier}.");
                whose.transact.send(context, &contract, OWNER, call, done).await
            }
            Self::SetFlag { flag, value, whose } => {
                let (contract, id, nullifier) = whose.find(context).await?;
                let (flag, value) = (flag as u8, value as u8);
                let call = contract.call(Eligibility::setOverrideCall {
                    policyId: id,
                    nullifier,
                    flag,
                    value,
                });
                let done = format!("Set the flag of nullifier {nullifier}.");
                whose.transact.send(context, &contract, OWNER, call, done).await
            }
            Self::Burn { policy, transact } => {
                let contract = transact.chain.eligibility(context).await?;
                let call = contract.call(Eligibility::burnCall { policyId: policy.id(context)? });
                transact.send(context, &contract, OWN_KEY_ONLY, call, "Burnt the pass.").await
            }
        }
    }
}
