//! `proofmark deploy`.

use alloy::primitives::aliases::U96;
use alloy::primitives::{Address, U256};
use anyhow::ensure;
use clap::Args;
use proofmark_chain::bindings::IProofRegistry::Terms;
use proofmark_chain::{DeployPlan, is_local_chain};
use proofmark_service::CheckedAddress;
use serde_json::json;

use crate::circuit::EligibilityKey;
use crate::context::{Context, Outcome};
use crate::profile::Profile;
use crate::settings::{ProvingKeyArg, RpcArgs, SignerArgs};
use crate::units::{self, parse_duration, parse_eth};

#[derive(Args)]
#[command(
    after_help = "The addresses go into the profile, which must not have a deployment yet.\n\n\
    Example:\n  proofmark deploy --profile mainnet.json --rpc-url $RPC --keystore deployer.json \\\n    \
    --proving-key eligibility.zkey --member $ATTESTOR"
)]
pub(crate) struct Command {
    /// An attestor's address; repeat it for a committee [default: the deployer]
    #[arg(long = "member", value_name = "ADDRESS", value_delimiter = ',')]
    members: Vec<CheckedAddress>,
    /// How many members must sign a batch [default: more than half]
    #[arg(long, value_name = "N")]
    threshold: Option<u32>,
    /// The registry's owner [default: the deployer]
    #[arg(long, value_name = "ADDRESS")]
    owner: Option<CheckedAddress>,
    /// What each member stakes; the deployer pays it for the first ones
    #[arg(long, value_name = "ETH", default_value = "1", value_parser = parse_eth)]
    stake: U96,
    /// The least bond of a challenge
    #[arg(long, value_name = "ETH", default_value = "0.05", value_parser = parse_eth)]
    bond: U96,
    /// How long a new member or a lower threshold waits
    #[arg(long, value_name = "TIME", default_value = "2d", value_parser = parse_duration)]
    committee_delay: u32,
    /// How long a batch can be challenged
    #[arg(long, value_name = "TIME", default_value = "7d", value_parser = parse_duration)]
    challenge_period: u32,
    /// How long a challenge waits for a proof
    #[arg(long, value_name = "TIME", default_value = "1d", value_parser = parse_duration)]
    answer_period: u32,
    /// How long a former member's stake stays at risk; more than the two periods together
    #[arg(long, value_name = "TIME", default_value = "14d", value_parser = parse_duration)]
    unbonding_period: u32,
    #[command(flatten)]
    proving_key: ProvingKeyArg,
    /// Use the development key off a local chain, although nothing shows that it cannot forge passes
    #[arg(long)]
    insecure_development_key: bool,
    #[command(flatten)]
    rpc: RpcArgs,
    #[command(flatten)]
    signer: SignerArgs,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let path = context.profile_path();
        let profile = context.profile_or_new()?;
        ensure!(
            profile.registry.is_none(),
            "{} already has a deployment; name a new file with --profile",
            path.display()
        );
        let signer = self.signer.key()?;
        let rpc = self.rpc.connect(context).await?;
        let zkey = self.proving_key.path(context)?;
        let key = EligibilityKey::load(zkey.as_deref())?;
        ensure!(
            !key.prover.is_development()
                || is_local_chain(rpc.chain_id())
                || self.insecure_development_key,
            "chain {} is not a local one, and the development proving key had no ceremony; pass your \
             own with --proving-key, or accept the risk with --insecure-development-key",
            rpc.chain_id()
        );
        let plan = self.plan(signer.address(), key.words()?);
        // Written first as well, so that an unwritable profile is found before anything is paid for.
        let profile = Profile {
            rpc_url: self.rpc.flag().or_else(|| profile.rpc_url.clone()),
            chain_id: Some(rpc.chain_id()),
            proving_key: zkey.map(std::path::absolute).transpose()?,
            ..profile.clone()
        };
        profile.write(path)?;

        let stakes = units::eth(U256::from(self.stake) * U256::from(plan.members.len()));
        context.note(format_args!(
            "Deploying to chain {} from {}: three transactions, and {stakes} of stakes…",
            rpc.chain_id(),
            signer.address()
        ));
        let deployment = proofmark_chain::deploy(&rpc, &signer, &plan).await?;
        let (registry, eligibility) = (deployment.registry, deployment.eligibility);
        context.report(
            &json!({
                "chain_id": rpc.chain_id(),
                "registry": registry.to_string(),
                "eligibility": eligibility.to_string(),
                "circuit_id": deployment.circuit_id,
                "start_block": deployment.block,
                "profile": path,
            }),
            format_args!(
                "ProofRegistry  {registry}\nEligibility    {eligibility}\nProfile        {}",
                path.display()
            ),
        )?;
        profile.with_deployment(&deployment).write(path)?;
        Ok(Outcome::Yes)
    }

    fn plan(&self, deployer: Address, circuit_key: Vec<U256>) -> DeployPlan {
        let mut members: Vec<Address> = self.members.iter().map(|member| member.0).collect();
        if members.is_empty() {
            members.push(deployer);
        }
        DeployPlan {
            owner: self.owner.map_or(deployer, |owner| owner.0),
            threshold: self.threshold.unwrap_or(members.len() as u32 / 2 + 1),
            members,
            terms: Terms {
                committeeDelay: self.committee_delay,
                challengePeriod: self.challenge_period,
                answerPeriod: self.answer_period,
                unbondingPeriod: self.unbonding_period,
                stake: self.stake,
                bond: self.bond,
            },
            circuit_key,
        }
    }
}
