//! `proofmark enroll`.

use std::io::{IsTerminal, stdin};
use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use clap::Args;
use proofmark_chain::bindings::Eligibility;
use proofmark_credential::{Claim, Credential, HolderSecret, Prepared, Shortfall};
use serde_json::json;

use super::check::Verdict;
use super::enrollment::Application;
use crate::circuit::EligibilityKey;
use crate::context::{Context, Outcome};
use crate::files;
use crate::revocations::Revocations;
use crate::settings::{AttestorArgs, ChainArgs, IndexerArgs, PolicyArg, ProvingKeyArg, SignerArgs};

#[derive(Args)]
#[command(after_help = "Example:\n  proofmark enroll --holder holder.json \
    --credential credential.json --policy 1 --keystore wallet.json")]
pub(crate) struct Command {
    /// The holder's secret
    #[arg(long, value_name = "FILE", default_value = "holder.json")]
    holder: PathBuf,
    /// The credential
    #[arg(long, value_name = "FILE", default_value = "credential.json")]
    credential: PathBuf,
    #[command(flatten)]
    policy: PolicyArg,
    /// If only the age or only the country meets the policy, record that one
    #[arg(long)]
    partial: bool,
    /// Use no attestor: the contract checks the proof, and the wallet pays the gas
    #[arg(long)]
    direct: bool,
    /// On a terminal, do not ask before sending
    #[arg(long, short)]
    yes: bool,
    #[command(flatten)]
    wallet: SignerArgs,
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    attestor: AttestorArgs,
    #[command(flatten)]
    indexer: IndexerArgs,
    #[command(flatten)]
    proving_key: ProvingKeyArg,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let holder = files::load(&self.holder, "the holder file", HolderSecret::from_file)?;
        let credential = files::load(&self.credential, "the credential", Credential::from_file)?;
        let wallet = self.wallet.key()?;
        let attestor = (!self.direct).then(|| self.attestor.api(context)).transpose();
        let attestor = attestor.context("enrolling needs an attestor, or --direct")?;
        let policy_id = self.policy.id(context)?;
        let eligibility = self.chain.eligibility(context).await?;

        context.note(format_args!("Reading policy {policy_id} and its issuer's revocation list…"));
        let application = Application::open(&eligibility, policy_id, &wallet).await?;
        let revocations = Revocations::new(&self.indexer, context)?;
        let claim = if self.partial { Claim::Partial } else { Claim::Whole };
        let prepare = || application.prepare(&holder, &credential, &revocations, claim);
        let mut prepared = match prepare().await? {
            Ok(prepared) => prepared,
            Err(shortfalls) => return refuse_shortfalls(context, &shortfalls),
        };

        let key = EligibilityKey::load(self.proving_key.path(context)?.as_deref())?;
        ensure!(
            key.circuit.id() == application.request.circuitId,
            "this deployment uses another proving key; get its .zkey from the operator and pass --proving-key"
        );
        disclose(context, &prepared);
        if !self.yes && !agrees(context)? {
            return refuse(context, &["declined"], "Declined.");
        }
        let standing = application.standing(&prepared).await?;
        if standing.revoked {
            return refuse(
                context,
                &["revoked"],
                "The policy's owner has revoked this holder's pass.",
            );
        }
        if prepared.statement().proved_at <= standing.provedAt {
            application.wait_past(standing.provedAt).await?;
            prepared = match prepare().await? {
                Ok(prepared) => prepared,
                Err(shortfalls) => return refuse_shortfalls(context, &shortfalls),
            };
        }
        let proof = key.prover.prove(&prepared, |stage| context.note(format_args!("{stage}…")))?;
        let receipt = match attestor {
            Some(attestor) => {
                context.note("Sending the proof to the attestor, and waiting for a block…");
                application.relay(&attestor, &proof).await?
            }
            None => {
                context.note(
                    "Sending two transactions from the wallet, and waiting for their blocks…",
                );
                application.send_direct(&proof).await?
            }
        };

        let enrolled: Eligibility::Enrolled = eligibility.event(&receipt)?;
        let verdict = Verdict::read(&eligibility, policy_id, wallet.address()).await?;
        let mut result = json!(verdict);
        result["enrolled"] = json!(true);
        result["statement_id"] = json!(enrolled.statementId);
        result["tx_hash"] = json!(receipt.transaction_hash);
        result["block_number"] = json!(receipt.block_number);
        context.done(&result, format_args!("Enrolled in {}\n{verdict}", receipt.transaction_hash))
    }
}

fn disclose(context: &Context, prepared: &Prepared) {
    context.note(
        "\nThe proof does not hold your birth date, country or secret. It makes public, for good:",
    );
    for input in prepared.statement().describe() {
        context.note(format_args!("  {:<15} {}", input.name, input.meaning));
    }
    context.note("\nWhat others can learn from that:");
    for leak in prepared.leaks() {
        context.note(format_args!("  - {leak}"));
    }
    context.note("");
}

/// A script that runs `enroll` has agreed by doing so.
fn agrees(context: &Context) -> anyhow::Result<bool> {
    if !stdin().is_terminal() || !std::io::stderr().is_terminal() {
        return Ok(true);
    }
    context.note("Prove and send this? [y/N]");
    let mut answer = String::new();
    stdin().read_line(&mut answer)?;
    Ok(matches!(answer.trim().to_lowercase().as_str(), "y" | "yes"))
}

fn refuse_shortfalls(context: &Context, shortfalls: &[Shortfall]) -> anyhow::Result<Outcome> {
    let mut text = String::from("The credential does not meet the policy:");
    text.extend(shortfalls.iter().map(|shortfall| format!("\n  - {shortfall}")));
    if let [Shortfall::TooYoung { .. } | Shortfall::CountryNotAllowed] = shortfalls {
        text += "\nWith --partial, the part that does hold is recorded.";
    }
    refuse(context, &shortfalls.iter().copied().map(Shortfall::code).collect::<Vec<_>>(), &text)
}

fn refuse(context: &Context, reasons: &[&str], text: &str) -> anyhow::Result<Outcome> {
    let result = json!({ "enrolled": false, "reasons": reasons });
    context.report(&result, format_args!("{text}\nNo proof or transaction was sent."))?;
    Ok(Outcome::No)
}
