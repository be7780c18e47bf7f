//! Every role on one listener, over a local chain and database.

use std::io;
use std::net::Ipv4Addr;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context as _, bail, ensure};
use proofmark_attestor::Sponsored;
use proofmark_chain::bindings::Eligibility;
use proofmark_chain::sender::SenderConfig;
use proofmark_chain::{Key, Rpc, is_local_chain};
use proofmark_credential::IssuerKey;
use proofmark_issuer::LocalProvider;
use proofmark_service::{ApiKeys, HttpConfig};
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep};
use tokio_util::sync::CancellationToken;
use url::Url;

use super::genesis;
use super::servers::Servers;
use crate::api::Api;
use crate::commands::operate::serve;
use crate::context::Context;
use crate::contract::Contract;
use crate::files;
use crate::profile::Profile;

const READY_TIMEOUT: Duration = Duration::from_secs(120);

pub(super) struct Stack {
    pub(super) url: String,
    /// The chain's URL without anything secret in it.
    pub(super) rpc_origin: String,
    pub(super) profile: Profile,
    pub(super) eligibility: Contract,
    pub(super) issuer_key: IssuerKey,
    shutdown: CancellationToken,
    services: JoinHandle<io::Result<()>>,
    _servers: Servers,
}

pub(super) async fn listen(port: u16) -> anyhow::Result<TcpListener> {
    serve::listen((Ipv4Addr::LOCALHOST, port).into()).await
}

impl Stack {
    /// Returns once every role is ready.
    pub(super) async fn start(
        context: &Context,
        dir: &Path,
        servers: Servers,
        listener: TcpListener,
        http: HttpConfig,
    ) -> anyhow::Result<Self> {
        let Servers { rpc_url, database_url, .. } = &servers;
        let rpc = Rpc::connect(&[rpc_url]).await?;
        ensure!(
            is_local_chain(rpc.chain_id()),
            "chain {} is not a local one, and `dev` signs with keys that everyone knows; use `deploy` and `serve`",
            rpc.chain_id()
        );
        let api_keys = ApiKeys::open(database_url).await?;
        let state = genesis::resume_or_create(context, dir, &rpc, &api_keys).await?;
        let damaged =
            || format!("the state in {} is incomplete; delete it to start afresh", dir.display());
        let registry = state.registry.with_context(damaged)?.0;
        let eligibility = state.eligibility.with_context(damaged)?.0;
        let first_block = state.start_block.with_context(damaged)?;
        let issuer_key_file = dir.join("issuer-key.json");
        let issuer_key = files::load(&issuer_key_file, "the issuer key", IssuerKey::from_file)?;

        context.note("Starting the services…");
        let host = listener.local_addr()?.to_string();
        let url = format!("http://{host}");
        let provider = LocalProvider::open(&dir.join("oidc-key.json"), &url.parse()?)?;
        let setup = proofmark_attestor::Setup {
            database_url: database_url.clone(),
            rpc: rpc.clone(),
            key: Key::development(genesis::ATTESTOR),
            sender: SenderConfig::default(),
            registry,
            eligibility: Some(eligibility),
            deployment_block: first_block,
        };
        let contracts = proofmark_indexer::Contracts { registry, eligibility, first_block };
        let parts = proofmark_issuer::Parts {
            database_url: database_url.clone(),
            api_keys,
            rpc: rpc.clone(),
            eligibility,
            start_block: first_block,
            issuer_id: 1,
            sender_key: Key::development(genesis::ISSUER_ADMIN),
            sender: SenderConfig::default(),
            signing_key: issuer_key.clone(),
            data_key: state.issuer_data_key.as_ref().with_context(damaged)?.parse()?,
            previous_data_key: None,
        };
        let rpc_origin = rpc_url.parse::<Url>()?.origin().ascii_serialization();
        let contract = Contract { rpc: rpc.clone(), address: eligibility };
        let console = proofmark_console::Deployment {
            chain_id: rpc.chain_id(),
            registry,
            eligibility,
            start_block: first_block,
            circuit_id: contract.read(Eligibility::circuitIdCall {}).await?,
            policy_id: state.policy_id,
            // Anvil serves HTTP on the port of its WebSocket.
            rpc_url: Some(rpc_origin.replacen(
                "ws",
                "http",
                usize::from(rpc_origin.starts_with("ws")),
            )),
            attestor_url: Some(String::new()),
            indexer_url: Some(String::new()),
            issuer_url: Some(String::new()),
            oidc_origin: Some(url.clone()),
            zkey: None,
            development: true,
        };
        let roles = vec![
            proofmark_attestor::start(attestor_config(), setup).await?,
            proofmark_indexer::start(Default::default(), database_url, rpc.clone(), contracts)
                .await?,
            proofmark_issuer::start(issuer_config(provider.issuer(), host), parts).await?,
            provider.role(),
            proofmark_console::role(console),
        ];
        let shutdown = CancellationToken::new();
        let services =
            tokio::spawn(proofmark_service::serve(listener, roles, http, shutdown.clone()));
        wait_until_ready(&url).await?;

        let profile = Profile {
            rpc_url: Some(rpc_url.clone()),
            database_url: Some(database_url.clone()),
            attestor_url: Some(url.clone()),
            indexer_url: Some(url.clone()),
            issuer_url: Some(url.clone()),
            staff_token: Some(provider.staff_token()?),
            issuer_key_file: Some(issuer_key_file),
            ..state
        };
        Ok(Self {
            url,
            rpc_origin,
            profile,
            eligibility: contract,
            issuer_key,
            shutdown,
            services,
            _servers: servers,
        })
    }

    /// Serves until `stop`, then stops the services, and only then their servers.
    pub(super) async fn run_until(mut self, stop: impl Future<Output = ()>) -> anyhow::Result<()> {
        tokio::select! {
            () = stop => self.shutdown.cancel(),
            ended = &mut self.services => return Ok(ended??),
        }
        Ok((&mut self.services).await??)
    }
}

/// Quick batches, and limits that someone trying things out will not meet.
fn attestor_config() -> proofmark_attestor::Config {
    proofmark_attestor::Config {
        batch_wait_ms: 200,
        registry_poll_ms: 250,
        sponsor_policies: vec![Sponsored::All],
        enrollments_per_nullifier: 100,
        enrollments_per_client: 10_000,
        ..Default::default()
    }
}

fn issuer_config(oidc_issuer: Url, host: String) -> proofmark_issuer::Config {
    proofmark_issuer::Config {
        oidc_issuer: Some(oidc_issuer),
        consent_domain: host,
        public_sessions: true,
        public_sessions_per_hour: 1_000,
        ..Default::default()
    }
}

async fn wait_until_ready(url: &str) -> anyhow::Result<()> {
    let (api, deadline) = (Api::new("stack", url, None)?, Instant::now() + READY_TIMEOUT);
    while let Err(problem) = api.get::<Value>("/readyz").await {
        if Instant::now() > deadline {
            bail!("the services did not become ready: {problem}");
        }
        sleep(Duration::from_millis(100)).await;
    }
    Ok(())
}
