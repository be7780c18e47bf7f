//! A running indexer, as its clients see it.

use std::time::Duration;

use alloy::primitives::Address;
use proofmark_chain::{RetryPolicy, Rpc, RpcOptions, http_client};
use proofmark_devnet::fresh_database;
use proofmark_indexer::{Config, Contracts};
use proofmark_service::{HttpConfig, serve};
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep};
use tokio_util::sync::{CancellationToken, DropGuard};

use crate::world::World;

const PATIENCE: Duration = Duration::from_secs(180);

pub(crate) struct Replica {
    pub(crate) database: String,
    pub(crate) url: String,
    pub(crate) client: reqwest::Client,
    server: JoinHandle<std::io::Result<()>>,
    shutdown: DropGuard,
}

/// Polls quickly, and forgives the pauses of a loaded machine.
pub(crate) fn config() -> Config {
    let mut config = Config::default();
    config.index_poll_ms = Some(50);
    config.index_max_silence_secs = 600;
    config.index_connections = 2;
    config
}

pub(crate) async fn eventually<T>(
    what: &str,
    mut look: impl AsyncFnMut() -> Result<T, String>,
) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match look().await {
            Ok(found) => return found,
            Err(seen) => assert!(Instant::now() < deadline, "never saw {what}, but: {seen}"),
        }
        sleep(Duration::from_millis(40)).await;
    }
}

impl Replica {
    /// With a database of its own, straight to the node.
    pub(crate) async fn of(world: &World) -> Self {
        Self::through(world, &world.node.url(), config()).await
    }

    pub(crate) async fn through(world: &World, rpc_url: &str, config: Config) -> Self {
        Self::start(&fresh_database().await.unwrap(), rpc_url, world.contracts(), config).await
    }

    pub(crate) async fn start(
        database: &str,
        rpc_url: &str,
        contracts: Contracts,
        config: Config,
    ) -> Self {
        let wait = Duration::from_millis(10);
        let retry = RetryPolicy { attempts: 2, first_wait: wait, longest_wait: wait };
        let rpc =
            Box::pin(Rpc::connect_with(&[rpc_url], RpcOptions { retry, ..RpcOptions::default() }))
                .await;
        let role = proofmark_indexer::start(config, database, rpc.unwrap(), contracts);
        let role = Box::pin(role).await.unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let shutdown = CancellationToken::new();
        let server =
            tokio::spawn(serve(listener, vec![role], HttpConfig::default(), shutdown.clone()));
        let client = http_client().no_proxy().build().unwrap();
        Self { database: database.to_owned(), url, client, server, shutdown: shutdown.drop_guard() }
    }

    /// Returns its database.
    pub(crate) async fn stop(self) -> String {
        drop((self.client, self.shutdown));
        self.server.await.unwrap().unwrap();
        self.database
    }

    pub(crate) async fn fetch(&self, path: &str) -> (u16, Value) {
        reply(self.client.get(format!("{}{path}", self.url))).await
    }

    pub(crate) async fn try_get(&self, path: &str) -> (u16, Value) {
        self.fetch(&format!("/api/v1{path}")).await
    }

    pub(crate) async fn post(&self, path: &str, body: Value) -> (u16, Value) {
        reply(self.client.post(format!("{}/api/v1{path}", self.url)).json(&body)).await
    }

    pub(crate) async fn get(&self, path: &str) -> Value {
        let (status, body) = self.try_get(path).await;
        assert_eq!(status, 200, "{path}: {body}");
        body
    }

    /// Every item of a list, fetched two at a time.
    pub(crate) async fn list(&self, path: &str, key: &str) -> Vec<Value> {
        let path = format!("{path}{}limit=2", if path.contains('?') { '&' } else { '?' });
        let (mut items, mut cursor) = (Vec::new(), String::new());
        loop {
            let page = self.get(&format!("{path}{cursor}")).await;
            items.extend_from_slice(page[key].as_array().unwrap());
            let Some(next) = page["next_cursor"].as_str() else { return items };
            cursor = format!("&cursor={next}");
        }
    }

    pub(crate) async fn events_after(&self, mut id: u64) -> Vec<Value> {
        let mut events = Vec::new();
        loop {
            let page = self.get(&format!("/events?after_id={id}&limit=50")).await;
            events.extend_from_slice(page["events"].as_array().unwrap());
            if page["next_after_id"] == id {
                return events;
            }
            id = page["next_after_id"].as_u64().unwrap();
        }
    }

    /// The verdict under policy 1.
    pub(crate) async fn verdict(&self, account: Address) -> Value {
        self.get(&format!("/policies/1/eligibility/{account}")).await
    }

    /// Waits until it answers at the chain's head.
    pub(crate) async fn reach(&self, world: &World) -> &Self {
        let head = world.head().await.hash.to_string();
        eventually("the chain's head", async || {
            let (_, status) = self.try_get("/status").await;
            let there = status["ready"] == true && status["block"]["hash"] == head;
            there.then_some(()).ok_or(status.to_string())
        })
        .await;
        self
    }

    /// Waits until eligibility is a 503 with this code, and returns the message.
    pub(crate) async fn refuses_with(&self, code: &str) -> String {
        eventually(code, async || {
            let path = format!("/policies/1/eligibility/{}", Address::ZERO);
            match self.try_get(&path).await {
                (503, body) if body["error"]["code"] == code => {
                    Ok(body["error"]["message"].as_str().unwrap().to_owned())
                }
                (_, body) => Err(body.to_string()),
            }
        })
        .await
    }

    /// Asserts that its mirror equals the contracts' state, and a mirror made afresh with no faults.
    pub(crate) async fn assert_faithful(&self, world: &World) {
        self.reach(world).await;
        let audit = Box::pin(proofmark_indexer::audit(&self.database, &world.rpc)).await.unwrap();
        assert!(audit.agrees(), "{audit}");
        let fresh = Self::of(world).await;
        fresh.reach(world).await;
        let digest = async |database| Box::pin(proofmark_indexer::digest(database)).await.unwrap();
        assert_eq!(digest(&self.database).await, digest(&fresh.database).await);
    }
}

async fn reply(request: reqwest::RequestBuilder) -> (u16, Value) {
    let response = request.send().await.unwrap();
    (response.status().as_u16(), response.json().await.unwrap())
}

/// Asserts that `actual` has every field of `expected`, with that value.
#[track_caller]
pub(crate) fn assert_has(actual: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(field), Some(value), "`{field}` of {actual}");
    }
}

pub(crate) fn column(items: &[Value], field: &str) -> Value {
    items.iter().map(|item| item[field].clone()).collect()
}
