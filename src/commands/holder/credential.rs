//! `proofmark credential`: issuing and revoking by hand, without the issuer service.

use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use chrono::Utc;
use clap::{Args, Subcommand};
use proofmark_chain::bindings::Eligibility;
use proofmark_credential::{Claims, Commitment, Credential, Date, RevocationList, Serial};
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::contract::{ISSUER_ADMIN, Transact};
use crate::files;
use crate::revocations::Revocations;
use crate::settings::{IndexerArgs, IssuerArg, IssuerKeyArg};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Sign a credential for a holder; nothing is sent anywhere
    #[command(after_help = "Example:\n  proofmark credential issue --holder COMMITMENT \
        --born 2001-04-09 --country DE --expires 2031-04-09 --out credential.json")]
    Issue(Issue),
    /// Revoke credentials on chain, so that they can enrol no more
    #[command(after_help = "Example:\n  proofmark credential revoke --credential credential.json")]
    Revoke(Revoke),
}

#[derive(Args)]
pub(crate) struct Issue {
    /// The commitment that `proofmark holder new` printed
    #[arg(long, value_name = "COMMITMENT")]
    holder: Commitment,
    // Birth date and country are parsed by us, as clap would repeat a bad value in its message.
    /// The birth date
    #[arg(long, value_name = "YYYY-MM-DD")]
    born: String,
    /// The country, as an ISO 3166-1 code or its English name
    #[arg(long)]
    country: String,
    /// The credential ends when this UTC day begins
    #[arg(long, value_name = "YYYY-MM-DD")]
    expires: Date,
    /// Where to write it; an existing file is never replaced
    #[arg(long, value_name = "FILE", default_value = "credential.json")]
    out: PathBuf,
    #[command(flatten)]
    key: IssuerKeyArg,
}

#[derive(Args)]
pub(crate) struct Revoke {
    /// A serial, as `credential issue` printed it; repeatable
    #[arg(long = "serial", value_name = "SERIAL", required_unless_present = "credential")]
    serials: Vec<Serial>,
    /// A credential file, whose serial is revoked
    #[arg(long, value_name = "FILE")]
    credential: Option<PathBuf>,
    #[command(flatten)]
    issuer: IssuerArg,
    #[command(flatten)]
    indexer: IndexerArgs,
    #[command(flatten)]
    transact: Transact,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Issue(command) => command.run(context),
            Self::Revoke(command) => command.run(context).await,
        }
    }
}

impl Issue {
    fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let born: Date = self.born.parse().context("cannot use --born")?;
        let country = self.country.parse().context("cannot use --country")?;
        let today = Date::try_from(Utc::now().date_naive())?;
        ensure!(born <= today, "--born is in the future; are --born and --expires swapped?");
        ensure!(self.expires > today, "--expires must be later than today, {today} in UTC");

        let (serial, expires) = (Serial::random(), self.expires);
        let claims = Claims { holder: self.holder, born, country, expires, serial };
        files::create(&self.out, &self.key.key(context)?.sign(claims).to_file())?;
        context.done(
            &json!({ "file": self.out, "serial": serial, "expires": expires }),
            format_args!("Wrote {}. Keep its serial, to revoke it: {serial}", self.out.display()),
        )
    }
}

impl Revoke {
    async fn run(mut self, context: &Context) -> anyhow::Result<Outcome> {
        if let Some(path) = &self.credential {
            self.serials
                .push(files::load(path, "the credential", Credential::from_file)?.claims().serial);
        }
        let eligibility = self.transact.chain.eligibility(context).await?;
        let issuer_id = self.issuer.id(context)?;
        let old =
            Revocations::new(&self.indexer, context)?.current(&eligibility, issuer_id).await?;
        self.serials.sort_unstable();
        self.serials.dedup();
        self.serials.retain(|serial| !old.contains(*serial));
        if self.serials.is_empty() {
            return context.done(&json!({ "revoked": 0 }), "Already revoked; nothing was sent.");
        }
        let new = RevocationList::new(old.serials().iter().chain(&self.serials).copied())?;
        let call = eligibility.call(Eligibility::revokeSerialsCall {
            issuerId: issuer_id,
            previousRoot: old.root(),
            root: new.root(),
            serials: self.serials.iter().map(|serial| serial.get()).collect(),
        });
        let done = "Revoked. In 15 minutes it can enrol no more; passes already made run until they expire.";
        let result = (json!({ "revoked": self.serials.len() }), done.to_owned());
        self.transact.send_for(context, &eligibility, ISSUER_ADMIN, call, |_| Ok(result)).await
    }
}
