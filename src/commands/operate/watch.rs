//! `proofmark watch`.

use std::time::Duration;

use alloy::primitives::U256;
use alloy::primitives::aliases::U96;
use anyhow::Context as _;
use clap::Args;
use proofmark_watcher::{Config, Watcher};
use url::Url;

use crate::context::{Context, Outcome};
use crate::process::{LogArgs, shutdown_on_signal};
use crate::settings::{self, ChainArgs, SignerArgs, StartBlockArg};
use crate::units::{parse_duration, parse_eth};

#[derive(Args)]
#[command(after_help = "Example:\n  proofmark watch --budget 1 --keystore watcher.json \\\n    \
    --attestor-url https://first.example --attestor-url https://second.example")]
pub(crate) struct Command {
    /// The most ether to have in bonds posted in the last 24 hours and not won back; gas comes on top
    #[arg(long, env = "PROOFMARK_BUDGET", value_name = "ETH", default_value = "0.5", value_parser = parse_eth)]
    budget: U96,
    /// An attestor to ask for proofs; repeat it for every member
    #[arg(long, env = "PROOFMARK_ATTESTOR_URL", value_name = "URL", value_delimiter = ',')]
    attestor_url: Vec<Url>,
    /// How long a proof may be unavailable before it counts as withheld
    #[arg(long, env = "PROOFMARK_GRACE", value_name = "TIME", default_value = "10m", value_parser = parse_duration)]
    grace: u32,
    /// The pause between rounds
    #[arg(long, env = "PROOFMARK_EVERY", value_name = "TIME", default_value = "12s", value_parser = parse_duration)]
    every: u32,
    /// Do one round and report it; exits 1 if a statement lacks a true proof or a step failed
    #[arg(long)]
    once: bool,
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    start_block: StartBlockArg,
    #[command(flatten)]
    signer: SignerArgs,
    #[command(flatten)]
    logs: LogArgs,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        self.logs.start("info")?;
        let mut attestors = self.attestor_url;
        if attestors.is_empty() {
            let url = settings::required("attestor-url", &None, context, |p| &p.attestor_url)?;
            attestors.push(url.parse().context("the profile's attestor_url is not a URL")?);
        }
        let (key, registry) = (self.signer.key()?, self.chain.registry(context).await?);
        let config = Config {
            registry: registry.address,
            eligibility: self.chain.eligibility_address(context).ok(),
            start_block: self.start_block.number(context)?,
            attestors,
            budget: U256::from(self.budget),
            grace: Duration::from_secs(self.grace.into()),
        };
        let mut watcher = Watcher::new(registry.rpc, key, config).await?;
        if !self.once {
            watcher.run(Duration::from_secs(self.every.max(1).into()), shutdown_on_signal()?).await;
            return Ok(Outcome::Yes);
        }
        let round = watcher.round().await?;
        context.report(
            &round,
            format_args!(
                "{} verified, {} unchallengeable, {} awaiting a proof, {} challenged, {} over budget; \
                 {} challenges resolved, {} passes ended, {} steps failed.",
                round.verified,
                round.unchallengeable,
                round.waiting,
                round.challenged,
                round.over_budget,
                round.resolved,
                round.passes_ended,
                round.failures
            ),
        )?;
        Ok((round.waiting + round.challenged + round.over_budget + round.failures == 0).into())
    }
}
