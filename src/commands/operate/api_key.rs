//! `proofmark api-key`.

use anyhow::ensure;
use clap::Subcommand;
use proofmark_service::{ApiKey, ApiKeys, KeyTerms, Scope};
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::settings::DatabaseArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Make a key and print it, this once
    #[command(
        after_help = "Example:\n  proofmark api-key create shop --scope proofs,verify --rate 50"
    )]
    Create {
        /// Whose key it is
        name: String,
        /// What it may do; repeat it, or use commas
        #[arg(long = "scope", value_name = "SCOPE", value_delimiter = ',')]
        #[arg(default_value = "circuits,proofs,verify")]
        scopes: Vec<Scope>,
        /// Requests a second, at each replica [default: no limit]
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
        rate: Option<u32>,
        /// Gas that it may have the attestor spend in a UTC day [default: no limit]
        #[arg(long, value_name = "GAS")]
        gas_per_day: Option<u64>,
        #[command(flatten)]
        database: DatabaseArgs,
    },
    /// List the keys, without their secrets
    #[command(after_help = "Example:\n  proofmark api-key list --json")]
    List {
        #[command(flatten)]
        database: DatabaseArgs,
    },
    /// Revoke a key; every replica refuses it within two seconds
    #[command(after_help = "Example:\n  proofmark api-key revoke 2")]
    Revoke {
        /// The id that `list` shows
        id: i64,
        #[command(flatten)]
        database: DatabaseArgs,
    },
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let (Self::Create { database, .. }
        | Self::List { database }
        | Self::Revoke { database, .. }) = &self;
        let keys = ApiKeys::open(&database.url(context)?).await?;
        match self {
            Self::Create { name, scopes, rate, gas_per_day, .. } => {
                let terms = KeyTerms { name, scopes, requests_per_second: rate, gas_per_day };
                let (key, secret) = keys.create(&terms).await?;
                context.note(format_args!(
                    "Made key {}. Only its hash is kept: store it now.",
                    key.id
                ));
                let mut made = json!(key);
                made["api_key"] = json!(secret);
                context.done(&made, secret)
            }
            Self::List { .. } => {
                let keys = keys.list().await?;
                let lines: Vec<String> = keys.iter().map(describe).collect();
                let text =
                    if keys.is_empty() { "There are no keys.".into() } else { lines.join("\n") };
                context.done(&json!({ "api_keys": keys }), text)
            }
            Self::Revoke { id, .. } => {
                ensure!(
                    keys.revoke(id).await?,
                    "there is no key {id}; see `proofmark api-key list`"
                );
                context
                    .done(&json!({ "id": id, "revoked": true }), format_args!("Revoked key {id}."))
            }
        }
    }
}

fn describe(key: &ApiKey) -> String {
    let KeyTerms { name, scopes, requests_per_second, gas_per_day } = &key.terms;
    let scopes: Vec<String> = scopes.iter().map(Scope::to_string).collect();
    let mut parts = vec![format!("{:>4}", key.id), format!("{name:?}"), scopes.join(",")];
    parts.extend(requests_per_second.map(|rate| format!("{rate} requests a second")));
    parts.extend(gas_per_day.map(|gas| format!("{gas} gas a day")));
    parts.extend(key.revoked_at.map(|at| format!("revoked {}", at.date_naive())));
    parts.join("  ")
}
