//! `proofmark dev` and `proofmark demo`: the whole system on this machine.

pub(super) mod demo;
mod genesis;
mod servers;
mod stack;

use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::{Context as _, bail};
use clap::Args;
use proofmark_service::HttpConfig;

use self::servers::Servers;
use self::stack::Stack;
use crate::context::{Context, Outcome};
use crate::process::{LogArgs, shutdown_on_signal};

#[derive(Args)]
#[command(
    after_help = "Example:\n  proofmark dev\n  proofmark policy show    # in another terminal"
)]
pub(crate) struct Command {
    /// Where the chain, the database and profile.json are kept
    #[arg(long, value_name = "FOLDER", default_value = ".proofmark")]
    dir: PathBuf,
    /// The services' port; anvil and Postgres take the next two, and 0 picks free ones
    #[arg(long, value_name = "N", default_value_t = 8600, value_parser = clap::value_parser!(u16).range(..=65_533))]
    port: u16,
    // No environment variables here: one set for production must not be picked up by `dev`.
    /// Use this Postgres, and start none
    #[arg(long, value_name = "URL")]
    database_url: Option<String>,
    /// Use this local chain, with anvil's funded accounts, and start none
    #[arg(long, value_name = "URL")]
    rpc_url: Option<String>,
    #[command(flatten)]
    http: HttpConfig,
    #[command(flatten)]
    logs: LogArgs,
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        self.logs.start("warn")?;
        let shutdown = shutdown_on_signal()?;
        let dir = std::path::absolute(&self.dir)?;
        fs::create_dir_all(&dir).with_context(|| format!("cannot create {}", dir.display()))?;
        let lock = File::create(dir.join("lock"))?;
        if lock.try_lock().is_err() {
            bail!(
                "another `proofmark dev` runs in {}; stop it, or pass another --dir",
                dir.display()
            );
        }
        // Scripts take the profile's appearance to mean that all is ready.
        let profile_file = dir.join("profile.json");
        if profile_file.exists() {
            if !genesis::has_run(&dir) {
                bail!("{} is not from `proofmark dev`; pass another --dir", profile_file.display());
            }
            fs::remove_file(&profile_file)?;
        }
        fs::write(dir.join(".gitignore"), "*\n")?;

        let start = async {
            let listener = stack::listen(self.port).await?;
            let servers = Servers::kept(context, &dir, self.port, self.rpc_url, self.database_url)?;
            Stack::start(context, &dir, servers, listener, self.http).await
        };
        let Some(stack) = shutdown.run_until_cancelled(start).await.transpose()? else {
            return Ok(Outcome::Yes);
        };
        stack.profile.write(&profile_file)?;
        let summary = format!(
            "Proofmark is ready. Ctrl-C stops it.\n\n  \
             Console and API  {}\n  Chain            {}\n  Profile          {}\n\n\
             Policy 1 is 18 or older, EU countries, 30 days. Every key here is for development.",
            stack.url,
            stack.rpc_origin,
            profile_file.display()
        );
        context
            .report(&serde_json::json!({ "url": stack.url, "profile": profile_file }), summary)?;
        stack.run_until(shutdown.cancelled()).await?;
        Ok(Outcome::Yes)
    }
}
