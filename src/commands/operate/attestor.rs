//! `proofmark attestor`.

use alloy::primitives::B256;
use clap::Subcommand;
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::settings::{ChainArgs, DatabaseArgs};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Verify the statements that a new epoch voided, and queue the true ones again
    #[command(after_help = "Example:\n  proofmark attestor repost")]
    Repost {
        /// Only those of this circuit
        #[arg(long, value_name = "ID")]
        circuit: Option<B256>,
        #[command(flatten)]
        database: DatabaseArgs,
        #[command(flatten)]
        chain: ChainArgs,
    },
    /// Make every replica forget its cached verdicts
    #[command(after_help = "Example:\n  proofmark attestor clear-cache")]
    ClearCache {
        /// Only those of this circuit
        #[arg(long, value_name = "ID")]
        circuit: Option<B256>,
        #[command(flatten)]
        database: DatabaseArgs,
    },
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Repost { circuit, database, chain } => {
                let (url, registry) = (database.url(context)?, chain.registry(context).await?);
                context.note("Verifying the voided statements…");
                let reposted =
                    proofmark_attestor::repost(&url, &registry.rpc, registry.address, circuit)
                        .await?;
                let mut text = format!("Queued {} statements.", reposted.queued);
                text.extend(reposted.refused.iter().map(|id| format!("\nRefused {id}")));
                context.done(&reposted, text)
            }
            Self::ClearCache { circuit, database } => {
                proofmark_attestor::clear_verdicts(&database.url(context)?, circuit).await?;
                context.done(&json!({ "cleared": true }), "Cleared the cached verdicts.")
            }
        }
    }
}
