use std::ops::Deref;

use proofmark_chain::Rpc;
use proofmark_faults::Anvil;
use serde_json::Value;

use super::{Cli, Daemon, Http, eventually, text};

/// `proofmark dev`, and a command line in the folder that holds its profile.
pub(crate) struct Dev {
    pub(crate) daemon: Daemon,
    pub(crate) profile: Value,
    pub(crate) http: Http,
    pub(crate) rpc: Rpc,
    pub(crate) anvil: Anvil,
    pub(crate) cli: Cli,
}

impl Deref for Dev {
    type Target = Cli;

    fn deref(&self) -> &Cli {
        &self.cli
    }
}

impl Dev {
    /// On a database of the tests' shared Postgres, which spares each test a cluster of its own.
    pub(crate) async fn start() -> Self {
        let database = proofmark_devnet::fresh_database().await.unwrap();
        Self::start_in(Cli::new(), &format!("--database-url {database}")).await
    }

    pub(crate) async fn start_in(cli: Cli, flags: &str) -> Self {
        let mut daemon = cli.spawn(&format!("dev --port 0 --log trace {flags}"));
        let profile = eventually("dev is ready", async || {
            assert!(daemon.is_running(), "dev exited");
            daemon
                .log()
                .contains("Proofmark is ready")
                .then(|| cli.json_file(".proofmark/profile.json"))?
        })
        .await;
        let rpc_url = text(&profile["rpc_url"]);
        Self {
            http: Http::new(text(&profile["attestor_url"]), text(&profile["api_key"])),
            rpc: Rpc::connect(&[rpc_url]).await.unwrap(),
            anvil: Anvil::new(rpc_url),
            daemon,
            profile,
            cli,
        }
    }

    /// Makes a holder and a credential, and returns the flags that name their files.
    pub(crate) async fn holder(&self, name: &str, born: &str, country: &str) -> String {
        let made = self.run(&format!("holder new --out {name}.json")).await;
        let issue = format!("--holder {} --born {born} --country {country}", made.stdout);
        self.ok(&format!(
            "credential issue {issue} --expires 2099-01-01 --out {name}-credential.json"
        ))
        .await;
        format!("--holder {name}.json --credential {name}-credential.json")
    }

    /// The reasons against a wallet, once the contract and the indexer are seen to give the same.
    pub(crate) async fn reasons(&self, policy: u64, wallet: &str) -> Vec<String> {
        let block = self.rpc.block_number().await.unwrap();
        let path = format!("/policies/{policy}/eligibility/{wallet}?min_block={block}");
        let mirrored = self.http.until(&path, |_| true).await;
        let code = i32::from(mirrored["eligible"] != true);
        let on_chain = self.expect(code, &format!("check {wallet} --policy {policy}")).await;
        for member in ["eligible", "age_ok", "country_ok", "reasons", "expires_at"] {
            assert_eq!(on_chain[member], mirrored[member], "{member}");
        }
        serde_json::from_value(on_chain["reasons"].clone()).unwrap()
    }
}
