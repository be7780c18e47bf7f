//! `proofmark sanctions`.

use std::path::PathBuf;

use clap::Subcommand;
use proofmark_issuer::sanctions::{self, List};
use serde_json::json;

use crate::context::{Context, Outcome};
use crate::settings::DatabaseArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Import a list, in place of its earlier version
    #[command(after_help = "Examples:\n  proofmark sanctions import sdn.csv alt.csv\n  \
        proofmark sanctions import watchlist.csv --name internal")]
    Import {
        /// OFAC's sdn.csv and alt.csv as published, or one CSV with a `name` column
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The list's name [default: ofac, or the plain file's name]
        #[arg(long)]
        name: Option<String>,
        /// Show what the files list, and import nothing
        #[arg(long)]
        dry_run: bool,
        #[command(flatten)]
        database: DatabaseArgs,
    },
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let Self::Import { files, name, dry_run, database } = self;
        let list = sanctions::read_files(&files, name.as_deref())?;
        if !list.complete {
            context.note(
                "warning: without alt.csv, aliases are missing and screenings read as incomplete",
            );
        }
        if dry_run {
            return context
                .done(&json!({ "list": list.name, "entries": list.entries }), describe(&list));
        }
        let imported = sanctions::import(&database.url(context)?, &list).await?;
        let replaced =
            imported.replaced_entries.map(|count| format!(" It replaces one of {count}."));
        let text = format!(
            "Imported {} (version {}): {} entries under {} names.{}",
            imported.list,
            imported.version,
            imported.entries,
            imported.names,
            replaced.unwrap_or_default(),
        );
        context.done(&imported, text)
    }
}

fn describe(list: &List) -> String {
    // Debug quotes the list's own text, so none of it can act on the terminal.
    let lines = list.entries.iter().map(|entry| {
        format!(
            "{:?} {:?} born {:?} of {:?}",
            entry.id, entry.names, entry.born, entry.nationalities
        )
    });
    lines.collect::<Vec<_>>().join("\n")
}
