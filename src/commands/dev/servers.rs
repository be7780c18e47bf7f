//! The chain and the database under a local stack.

use std::path::Path;

use proofmark_devnet::{Anvil, AnvilOptions, Postgres};

use crate::context::Context;

/// Dropping it stops whichever servers are ours.
pub(super) struct Servers {
    pub(super) rpc_url: String,
    pub(super) database_url: String,
    _ours: (Option<Anvil>, Option<Postgres>),
}

impl Servers {
    /// Starts what is not given, on the two ports after `port`, and keeps its state in `dir`.
    pub(super) fn kept(
        context: &Context,
        dir: &Path,
        port: u16,
        rpc_url: Option<String>,
        database_url: Option<String>,
    ) -> anyhow::Result<Self> {
        let after = |offset: u16| if port == 0 { 0 } else { port + offset };
        let (database_url, postgres) = match database_url {
            Some(url) => (url, None),
            None => {
                context.note("Starting Postgres…");
                let postgres = Postgres::start(&dir.join("postgres"), after(2))?;
                (postgres.url(), Some(postgres))
            }
        };
        let (rpc_url, anvil) = match rpc_url {
            Some(url) => (url, None),
            None => {
                context.note("Starting anvil…");
                let anvil = Anvil::start(&AnvilOptions {
                    port: after(1),
                    // Blocks keep coming, so that transactions are confirmed and become final.
                    block_time: Some(2),
                    state: Some(dir.join("chain.json")),
                    args: ["--slots-in-an-epoch", "2"].map(String::from).into(),
                    ..AnvilOptions::default()
                })?;
                (anvil.url(), Some(anvil))
            }
        };
        Ok(Self { rpc_url, database_url, _ours: (anvil, postgres) })
    }

    /// Starts both, and keeps nothing.
    pub(super) fn throw_away(context: &Context) -> anyhow::Result<Self> {
        context.note("Starting Postgres and anvil…");
        let (postgres, anvil) = (Postgres::temporary()?, Anvil::start(&AnvilOptions::default())?);
        Ok(Self {
            rpc_url: anvil.url(),
            database_url: postgres.url(),
            _ours: (Some(anvil), Some(postgres)),
        })
    }
}
