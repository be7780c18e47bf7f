//! `proofmark issuer`: an issuer's key, and its record in the Eligibility contract.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use proofmark_chain::bindings::Eligibility;
use proofmark_credential::{IssuerKey, Point};
use proofmark_service::CheckedAddress;
use serde_json::json;

use super::someone;
use crate::commands::holder::check::country_kind;
use crate::context::{Context, Outcome};
use crate::contract::{ISSUER_ADMIN, OWN_KEY_ONLY, Transact};
use crate::files;
use crate::settings::{ChainArgs, IssuerArg, IssuerKeyArg};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Make a key that signs credentials, and print its public half
    #[command(after_help = "Example:\n  proofmark issuer new-key --out issuer-key.json")]
    NewKey {
        /// Where to keep it; an existing file is never replaced
        #[arg(long, value_name = "FILE", default_value = "issuer-key.json")]
        out: PathBuf,
    },
    /// Register an issuer, owned by the sender
    #[command(
        after_help = "Example:\n  proofmark issuer register --issuer-key-file issuer-key.json"
    )]
    Register {
        #[command(flatten)]
        key: IssuerKeyArg,
        /// Its credentials name the country of residence, not of nationality
        #[arg(long)]
        residence: bool,
        #[command(flatten)]
        transact: Transact,
    },
    /// Show an issuer
    #[command(after_help = "Example:\n  proofmark issuer show --issuer 1")]
    Show {
        #[command(flatten)]
        issuer: IssuerArg,
        #[command(flatten)]
        chain: ChainArgs,
    },
    /// Replace a stolen key; nothing enrols under the old one again
    #[command(after_help = "Example:\n  proofmark issuer replace-key --new-key-file new-key.json")]
    ReplaceKey {
        /// The new key, from `issuer new-key`
        #[arg(long, value_name = "FILE")]
        new_key_file: PathBuf,
        #[command(flatten)]
        change: Change,
    },
    /// Let policies name a disclosure panel
    #[command(after_help = "Example:\n  proofmark issuer approve-panel $PANEL_KEY")]
    ApprovePanel {
        /// The panel's key
        #[arg(value_name = "X,Y")]
        panel: Point,
        /// Withdraw the approval, which stops enrolment under every policy that names the panel
        #[arg(long)]
        withdraw: bool,
        #[command(flatten)]
        change: Change,
    },
    /// Offer the issuer to a new owner, who must accept it
    #[command(after_help = "Example:\n  proofmark issuer transfer --to $NEW_OWNER")]
    Transfer {
        /// The new owner
        #[arg(long, value_name = "ADDRESS")]
        to: CheckedAddress,
        #[command(flatten)]
        change: Change,
    },
    /// Accept an issuer that was offered to you
    #[command(
        after_help = "Example:\n  proofmark issuer accept --issuer 1 --keystore new-owner.json"
    )]
    Accept(Change),
}

#[derive(Args)]
pub(crate) struct Change {
    #[command(flatten)]
    issuer: IssuerArg,
    #[command(flatten)]
    transact: Transact,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::NewKey { out } => {
                let key = IssuerKey::generate();
                files::create(&out, &key.to_file())?;
                context.note(format_args!(
                    "Wrote {}. Whoever reads it can issue credentials.",
                    out.display()
                ));
                context.done(&json!({ "key": key.public() }), key.public())
            }
            Self::Register { key, residence, transact } => {
                let key = key.key(context)?.public().words();
                let contract = transact.chain.eligibility(context).await?;
                let call = contract
                    .call(Eligibility::registerIssuerCall { key, countryKind: residence.into() });
                let describe = |receipt: &_| {
                    let id = contract.event::<Eligibility::IssuerRegistered>(receipt)?.issuerId;
                    Ok((
                        json!({ "issuer_id": id.saturating_to::<u64>() }),
                        format!("Registered issuer {id}."),
                    ))
                };
                transact.send_for(context, &contract, ISSUER_ADMIN, call, describe).await
            }
            Self::Show { issuer, chain } => show(context, &chain, &issuer).await,
            Self::ReplaceKey { new_key_file, change: Change { issuer, transact } } => {
                let key = files::load(&new_key_file, "the issuer key", IssuerKey::from_file)?
                    .public()
                    .words();
                let contract = transact.chain.eligibility(context).await?;
                let call = contract
                    .call(Eligibility::replaceIssuerKeyCall { issuerId: issuer.id(context)?, key });
                let done = "Replaced the key. To end the passes made under the old one, anyone can now \
                    run `policy bump` on each of the issuer's policies.";
                transact.send(context, &contract, ISSUER_ADMIN, call, done).await
            }
            Self::ApprovePanel { panel, withdraw, change: Change { issuer, transact } } => {
                let contract = transact.chain.eligibility(context).await?;
                let call = contract.call(Eligibility::setPanelApprovalCall {
                    issuerId: issuer.id(context)?,
                    panel: panel.words(),
                    approved: !withdraw,
                });
                let done = if withdraw { "Withdrew the approval." } else { "Approved the panel." };
                transact.send(context, &contract, ISSUER_ADMIN, call, done).await
            }
            Self::Transfer { to: CheckedAddress(to), change: Change { issuer, transact } } => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, issuer.id(context)?);
                let call =
                    contract.call(Eligibility::transferIssuerCall { issuerId: id, newOwner: to });
                let done =
                    format!("Offered issuer {id} to {to}, who must now run `issuer accept`.");
                transact.send(context, &contract, ISSUER_ADMIN, call, done).await
            }
            Self::Accept(Change { issuer, transact }) => {
                let (contract, id) =
                    (transact.chain.eligibility(context).await?, issuer.id(context)?);
                let call = contract.call(Eligibility::acceptIssuerCall { issuerId: id });
                transact
                    .send(context, &contract, OWN_KEY_ONLY, call, format!("You own issuer {id}."))
                    .await
            }
        }
    }
}

async fn show(context: &Context, chain: &ChainArgs, issuer: &IssuerArg) -> anyhow::Result<Outcome> {
    let id = issuer.id(context)?;
    let issuer =
        chain.eligibility(context).await?.read(Eligibility::issuerOfCall { issuerId: id }).await?;
    let (key, kind) = (Point::from_words(issuer.key)?, country_kind(issuer.countryKind));
    let result = json!({
        "issuer_id": id.saturating_to::<u64>(),
        "owner": issuer.owner.to_string(),
        "pending_owner": someone(issuer.pendingOwner),
        "country_kind": kind,
        "key": key,
        "key_version": issuer.keyVersion,
        "revocation_root": issuer.revocationRoot.to_string(),
        "revoked_count": issuer.revokedCount,
    });
    let lines = [
        format!("Issuer {id}"),
        format!("  owner    {}", issuer.owner),
        format!("  country  of {kind}"),
        format!("  key      {key} (version {})", issuer.keyVersion),
        format!("  revoked  {} serials", issuer.revokedCount),
    ];
    context.done(&result, lines.join("\n"))
}
