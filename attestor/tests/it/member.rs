//! One attestor process, as far as one process can hold several.

use std::ops::Deref;

use proofmark_attestor::{Config, Setup};
use proofmark_chain::Rpc;
use proofmark_chain::sender::SenderConfig;
use proofmark_service::{ApiKeys, HttpConfig, KeyTerms};
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use tokio_util::sync::{CancellationToken, DropGuard};

use crate::chain::{Chain, member_key};
use crate::client::Client;

pub(crate) struct Member {
    pub(crate) setup: Setup,
    client: Client,
    served: JoinHandle<std::io::Result<()>>,
    running: DropGuard,
}

pub(crate) fn quick() -> Config {
    Config { batch_wait_ms: 50, registry_poll_ms: 200, verify_threads: 2, ..Config::default() }
}

/// Nothing leaves until a batch is full.
pub(crate) fn batches_of(batch_size: u32) -> Config {
    Config { batch_size, batch_wait_ms: u64::MAX, ..quick() }
}

pub(crate) async fn setup(chain: &Chain, number: usize) -> Setup {
    Setup {
        database_url: proofmark_devnet::fresh_database().await.unwrap(),
        rpc: chain.rpc.clone(),
        key: member_key(number),
        sender: SenderConfig { send_poll_ms: 100, ..SenderConfig::default() },
        registry: chain.deployment.registry,
        eligibility: Some(chain.deployment.eligibility),
        deployment_block: chain.deployment.block,
    }
}

impl Member {
    /// The first member, which knows the circuit of most tests.
    pub(crate) async fn start(chain: &Chain, config: Config) -> Self {
        let member = Self::serve(setup(chain, 1).await, config).await;
        member.register(&crate::chain::prover()).await;
        member
    }

    pub(crate) async fn behind(chain: &Chain, rpc_url: String, config: Config) -> Self {
        let rpc = Rpc::connect(&[rpc_url]).await.unwrap();
        let member = Self::serve(Setup { rpc, ..setup(chain, 1).await }, config).await;
        member.register(&crate::chain::prover()).await;
        member
    }

    pub(crate) async fn serve(setup: Setup, config: Config) -> Self {
        let role = proofmark_attestor::start(config, setup.clone()).await.unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let client = Client::new(listener.local_addr().unwrap());
        let shutdown = CancellationToken::new();
        let serve =
            proofmark_service::serve(listener, vec![role], HttpConfig::default(), shutdown.clone());
        let (served, running) = (tokio::spawn(serve), shutdown.drop_guard());
        let mut member = Self { setup, client, served, running };
        member.client = member.client_with(KeyTerms::unrestricted("tests")).await;
        member
    }

    pub(crate) async fn client_with(&self, terms: KeyTerms) -> Client {
        let keys = ApiKeys::open(&self.setup.database_url).await.unwrap();
        Client { api_key: Some(keys.create(&terms).await.unwrap().1), ..self.client.clone() }
    }

    /// Returns what is needed to start it again.
    pub(crate) async fn stop(self) -> Setup {
        drop(self.running);
        self.served.await.unwrap().unwrap();
        self.setup
    }
}

impl Deref for Member {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}
