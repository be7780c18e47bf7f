//! `proofmark panel decrypt|combine`: opening one pass.
//!
//! Both read the ciphertext from the chain. One taken from the requester could be that of another
//! pass than the one that the order names.

use std::path::PathBuf;

use alloy::primitives::B256;
use anyhow::ensure;
use clap::{Args, Subcommand};
use proofmark_credential::panel::{KeyShare, Panel, PanelError, PartialDecryption};
use proofmark_issuer::{Contract, SealedPass};
use proofmark_service::CheckedAddress;
use serde_json::json;

use super::load_each;
use crate::context::{Context, Outcome};
use crate::files;
use crate::settings::{ChainArgs, PolicyArg, StartBlockArg};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Give your partial decryption of one pass
    #[command(after_help = "Example:\n  proofmark panel decrypt $WALLET --policy 2 \
        --share share-1.json --out partial-1.json")]
    Decrypt {
        #[command(flatten)]
        pass: Pass,
        /// Your key share
        #[arg(long, value_name = "FILE")]
        share: PathBuf,
        /// Where to write the partial decryption
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Check partial decryptions of a pass and print its serial; exits 1 if they are too few
    #[command(after_help = "Example:\n  proofmark panel combine $WALLET --policy 2 \
        --panel panel.json --partials partial-1.json partial-3.json")]
    Combine {
        #[command(flatten)]
        pass: Pass,
        /// The panel's public file
        #[arg(long, value_name = "FILE")]
        panel: PathBuf,
        /// The members' partial decryptions
        #[arg(long, required = true, num_args = 1.., value_name = "FILE")]
        partials: Vec<PathBuf>,
    },
}

#[derive(Args)]
pub(crate) struct Pass {
    /// The wallet whose pass is to be opened
    #[arg(value_name = "ADDRESS")]
    account: CheckedAddress,
    #[command(flatten)]
    policy: PolicyArg,
    /// The statement of an earlier enrolment of that wallet [default: its latest]
    #[arg(long, value_name = "ID")]
    statement: Option<B256>,
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    start_block: StartBlockArg,
}

impl Pass {
    async fn read(&self, context: &Context, panel: &Panel) -> anyhow::Result<SealedPass> {
        let (eligibility, policy) =
            (self.chain.eligibility(context).await?, self.policy.id(context)?);
        let start_block = self.start_block.number(context)?;
        let contract = Contract { rpc: eligibility.rpc, address: eligibility.address, start_block };
        let pass =
            contract.sealed_pass(policy.saturating_to(), self.account.0, self.statement).await?;
        ensure!(
            pass.panel_key == panel.key(),
            "this pass was encrypted to another panel than {:?}",
            panel.name()
        );
        context.note(format_args!(
            "The pass of {} under policy {policy} (issuer {}), made in transaction {}.",
            self.account.0, pass.issuer_id, pass.tx_hash,
        ));
        Ok(pass)
    }
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Decrypt { pass, share, out } => {
                let share = files::load(&share, "your key share", KeyShare::from_file)?;
                let pass = pass.read(context, share.panel()).await?;
                files::create(&out, &share.decrypt(&pass.ciphertext).to_file())?;
                let made = json!({ "member": share.member(), "statement_id": pass.statement_id, "partial": out });
                context.done(
                    &made,
                    format_args!(
                        "Send {} to the issuer's compliance staff, and nobody else.",
                        out.display()
                    ),
                )
            }
            Self::Combine { pass, panel, partials } => {
                let panel = files::load(&panel, "the panel file", Panel::from_file)?;
                let partials =
                    load_each(&partials, "a partial decryption", PartialDecryption::from_file)?;
                let pass = pass.read(context, &panel).await?;
                match panel.combine(&pass.ciphertext, &partials) {
                    Err(too_few @ PanelError::TooFew { .. }) => {
                        context.report(
                            &json!({ "serial": null, "reason": too_few.to_string() }),
                            &too_few,
                        )?;
                        Ok(Outcome::No)
                    }
                    combined => {
                        let serial = combined?;
                        context.done(
                            &json!({ "serial": serial, "statement_id": pass.statement_id }),
                            serial,
                        )
                    }
                }
            }
        }
    }
}
