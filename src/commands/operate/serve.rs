//! `proofmark serve`.

use std::net::SocketAddr;

use anyhow::Context as _;
use clap::{Args, ValueEnum};
use proofmark_chain::Rpc;
use proofmark_chain::sender::SenderConfig;
use proofmark_issuer::DataKey;
use proofmark_service::{ApiKeys, HttpConfig, Role};
use serde_json::json;
use tokio::net::TcpListener;

use super::console::ConsoleArgs;
use crate::context::{Context, Outcome};
use crate::contract::ISSUER_ADMIN;
use crate::process::{LogArgs, shutdown_on_signal};
use crate::settings::{
    self, ChainArgs, DatabaseArgs, IssuerArg, IssuerKeyArg, SignerArgs, StartBlockArg,
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
enum RoleName {
    /// Verify proofs and post them; signs with the key given
    Attestor,
    /// Mirror the contracts and answer queries; needs no key
    Indexer,
    /// Run KYC cases and issue credentials; posts revocations with the key given
    Issuer,
    /// Serve the web console at /; needs no key or database
    Console,
}

#[derive(Args)]
#[command(
    after_help = "Example:\n  proofmark serve attestor indexer --keystore attestor.json --sponsor-policy 1"
)]
pub(crate) struct Command {
    /// The roles to serve
    #[arg(required = true, value_name = "ROLE", value_delimiter = ',')]
    roles: Vec<RoleName>,
    /// Where to listen; port 0 is any free port
    #[arg(long, env = "PROOFMARK_LISTEN", value_name = "ADDR", default_value = "127.0.0.1:8600")]
    listen: SocketAddr,
    #[command(flatten)]
    database: DatabaseArgs,
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    start_block: StartBlockArg,
    #[command(flatten)]
    signer: SignerArgs,
    #[command(flatten)]
    http: HttpConfig,
    #[command(flatten)]
    logs: LogArgs,
    #[command(flatten, next_help_heading = "Sending transactions")]
    sender: SenderConfig,
    #[command(flatten, next_help_heading = "Attestor")]
    attestor: proofmark_attestor::Config,
    #[command(flatten, next_help_heading = "Indexer")]
    indexer: proofmark_indexer::Config,
    #[command(flatten, next_help_heading = "Issuer")]
    issuer: proofmark_issuer::Config,
    #[command(flatten)]
    issuer_id: IssuerArg,
    #[command(flatten)]
    issuer_key: IssuerKeyArg,
    /// The key that encrypts the cases, as 64 hex digits; prefer the environment
    #[arg(long, env = "PROOFMARK_ISSUER_DATA_KEY", value_name = "HEX", hide_env_values = true)]
    issuer_data_key: Option<String>,
    /// The data key before a rotation, until the cases have moved to the new one
    #[arg(
        long,
        env = "PROOFMARK_ISSUER_PREVIOUS_DATA_KEY",
        value_name = "HEX",
        hide_env_values = true
    )]
    issuer_previous_data_key: Option<String>,
    #[command(flatten)]
    console: ConsoleArgs,
}

impl Command {
    pub(crate) async fn run(mut self, context: &Context) -> anyhow::Result<Outcome> {
        self.logs.start("info")?;
        let listener = listen(self.listen).await?;
        let rpc = self.chain.registry(context).await?.rpc;
        self.roles.sort_unstable();
        self.roles.dedup();
        let mut roles = Vec::new();
        for name in &self.roles {
            roles.push(match name {
                RoleName::Console => {
                    self.console(context).await.context("cannot start the console")?
                }
                RoleName::Attestor => {
                    self.attestor(context, &rpc).await.context("cannot start the attestor")?
                }
                RoleName::Indexer => {
                    self.indexer(context, &rpc).await.context("cannot start the indexer")?
                }
                RoleName::Issuer => {
                    self.issuer(context, &rpc).await.context("cannot start the issuer")?
                }
            });
        }
        let shutdown = shutdown_on_signal()?;
        let url = format!("http://{}", listener.local_addr()?);
        context.report(&json!({ "url": url }), format_args!("Listening on {url}"))?;
        proofmark_service::serve(listener, roles, self.http, shutdown).await?;
        Ok(Outcome::Yes)
    }

    async fn console(&self, context: &Context) -> anyhow::Result<Role> {
        let here = |role: RoleName| self.roles.contains(&role).then(String::new);
        let known = proofmark_console::Deployment {
            registry: self.chain.registry_address(context)?,
            start_block: self.start_block.number(context)?,
            attestor_url: here(RoleName::Attestor),
            indexer_url: here(RoleName::Indexer),
            issuer_url: here(RoleName::Issuer),
            oidc_origin: self
                .issuer
                .oidc_issuer
                .as_ref()
                .map(|url| url.origin().ascii_serialization()),
            ..Default::default()
        };
        self.console.role(context, &self.chain.eligibility(context).await?, known).await
    }

    async fn attestor(&self, context: &Context, rpc: &Rpc) -> anyhow::Result<Role> {
        let setup = proofmark_attestor::Setup {
            database_url: self.database.url(context)?,
            rpc: rpc.clone(),
            key: self.signer.key_or(context, |profile| &profile.attestor_key)?,
            sender: self.sender.clone(),
            registry: self.chain.registry_address(context)?,
            eligibility: self.chain.eligibility_address(context).ok(),
            deployment_block: self.start_block.number(context)?,
        };
        Ok(proofmark_attestor::start(self.attestor.clone(), setup).await?)
    }

    async fn indexer(&self, context: &Context, rpc: &Rpc) -> anyhow::Result<Role> {
        let contracts = proofmark_indexer::Contracts {
            registry: self.chain.registry_address(context)?,
            eligibility: self.chain.eligibility_address(context)?,
            first_block: self.start_block.number(context)?,
        };
        let database_url = self.database.url(context)?;
        Ok(proofmark_indexer::start(self.indexer.clone(), &database_url, rpc.clone(), contracts)
            .await?)
    }

    async fn issuer(&self, context: &Context, rpc: &Rpc) -> anyhow::Result<Role> {
        let database_url = self.database.url(context)?;
        let data_key =
            settings::required("issuer-data-key", &self.issuer_data_key, context, |profile| {
                &profile.issuer_data_key
            })?;
        let parts = proofmark_issuer::Parts {
            api_keys: ApiKeys::open(&database_url).await?,
            database_url,
            rpc: rpc.clone(),
            eligibility: self.chain.eligibility_address(context)?,
            start_block: self.start_block.number(context)?,
            issuer_id: self.issuer_id.id(context)?.saturating_to(),
            sender_key: self.signer.key_or(context, ISSUER_ADMIN)?,
            sender: self.sender.clone(),
            signing_key: self.issuer_key.key(context)?,
            data_key: data_key.parse()?,
            previous_data_key: self
                .issuer_previous_data_key
                .as_deref()
                .map(str::parse::<DataKey>)
                .transpose()?,
        };
        Ok(proofmark_issuer::start(self.issuer.clone(), parts).await?)
    }
}

pub(crate) async fn listen(address: SocketAddr) -> anyhow::Result<TcpListener> {
    let listener = TcpListener::bind(address).await;
    listener.with_context(|| format!("cannot listen on {address}; choose another port"))
}
