//! `proofmark holder`.

use std::path::PathBuf;

use clap::Subcommand;
use proofmark_credential::HolderSecret;
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::files;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Make a holder secret, and print its commitment for the issuer
    #[command(after_help = "Example:\n  proofmark holder new --out holder.json")]
    New {
        /// Where to keep the secret; an existing file is never replaced
        #[arg(long, value_name = "FILE", default_value = "holder.json")]
        out: PathBuf,
    },
    /// Print the commitment of a holder secret
    #[command(after_help = "Example:\n  proofmark holder show --holder holder.json")]
    Show {
        /// The holder's secret
        #[arg(long, value_name = "FILE", default_value = "holder.json")]
        holder: PathBuf,
    },
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let secret = match self {
            Self::New { out } => {
                let secret = HolderSecret::generate();
                files::create(&out, &secret.to_file())?;
                context.note(format_args!(
                    "Wrote {}. Back it up and show it to nobody; the issuer needs only the commitment.",
                    out.display()
                ));
                secret
            }
            Self::Show { holder } => {
                files::load(&holder, "the holder file", HolderSecret::from_file)?
            }
        };
        let commitment = secret.commitment();
        context.done(&json!({ "commitment": commitment }), commitment)
    }
}
