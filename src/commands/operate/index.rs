//! `proofmark index`.

use clap::Subcommand;
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::settings::{DatabaseArgs, RpcArgs};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Compare the mirror with the contracts' state; exits 1 if they differ
    #[command(after_help = "Example:\n  proofmark index audit")]
    Audit {
        #[command(flatten)]
        database: DatabaseArgs,
        #[command(flatten)]
        rpc: RpcArgs,
    },
    /// Print a hash of the mirror, which is the same for any two mirrors at one block
    #[command(after_help = "Example:\n  proofmark index digest")]
    Digest(DatabaseArgs),
    /// Empty the mirror; running indexers answer 503 until they have read the chain again
    #[command(after_help = "Example:\n  proofmark index reset")]
    Reset(DatabaseArgs),
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Audit { database, rpc } => {
                let (url, rpc) = (database.url(context)?, rpc.connect(context).await?);
                context.note("Comparing the mirror with the contracts…");
                let audit = proofmark_indexer::audit(&url, &rpc).await?;
                context.report(&audit, &audit)?;
                Ok(audit.agrees().into())
            }
            Self::Digest(database) => {
                let digest = proofmark_indexer::digest(&database.url(context)?).await?;
                context.done(&digest, digest)
            }
            Self::Reset(database) => {
                proofmark_indexer::reset(&database.url(context)?).await?;
                context.done(&json!({ "reset": true }), "Emptied the mirror.")
            }
        }
    }
}
