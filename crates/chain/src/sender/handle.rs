//! Starts a replica's sender, and is the service's handle on it.

use std::sync::Arc;
use std::time::Duration;

use alloy::hex;
use alloy::primitives::Address;
use proofmark_database::DatabaseError;
use sqlx::PgPool;
use sqlx::postgres::PgListener;
use tokio::sync::{Notify, watch};
use tokio::time::{sleep, timeout};
use tokio_util::sync::{CancellationToken, DropGuard};
use tokio_util::task::TaskTracker;

use super::leader::{Leader, Setting};
use super::store::accounts::{self, CHANGED_CHANNEL, ENQUEUED_CHANNEL};
use super::{Problem, SenderConfig};
use crate::{Key, KeyError, Rpc};

const SCHEMA: &str = "sender";
/// For the listener, the lease, the leader and readiness checks.
const CONNECTIONS: u32 = 4;
/// Notifications can be lost, so listeners are woken this often without one.
const WAKE_ANYWAY_AFTER: Duration = Duration::from_secs(5);
const RELISTEN_AFTER: Duration = Duration::from_millis(500);

/// Why a sender cannot start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SenderError {
    /// The key may not be used on this chain.
    #[error(transparent)]
    Key(#[from] KeyError),
    /// The database cannot be reached or migrated.
    #[error(transparent)]
    Database(#[from] DatabaseError),
    /// The account cannot be recorded.
    #[error("cannot record the sending account: {0}")]
    Store(#[from] sqlx::Error),
}

/// One replica's share in sending for one account. It stops when the last clone is dropped.
#[derive(Debug, Clone)]
pub struct Sender {
    account: Address,
    pool: PgPool,
    changed: watch::Receiver<()>,
    stop: Arc<DropGuard>,
    tasks: TaskTracker,
}

/// Creates the sender's tables, for a command that enqueues jobs and leaves the sending to a service.
pub async fn migrate(database_url: &str) -> Result<(), SenderError> {
    open(database_url).await?.close().await;
    Ok(())
}

async fn open(database_url: &str) -> Result<PgPool, DatabaseError> {
    let pool = proofmark_database::connect(database_url, SCHEMA, CONNECTIONS).await?;
    proofmark_database::migrate(&pool, SCHEMA, sqlx::migrate!()).await?;
    Ok(pool)
}

impl Sender {
    /// Migrates, and campaigns to send for the key's account until it is shut down.
    pub async fn start(
        database_url: &str,
        rpc: Rpc,
        key: Key,
        config: SenderConfig,
    ) -> Result<Self, SenderError> {
        key.check_chain(rpc.chain_id())?;
        let account = key.address();
        let pool = open(database_url).await?;
        accounts::open(&pool, account, rpc.chain_id()).await?;

        let (stop, tasks) = (CancellationToken::new(), TaskTracker::new());
        let enqueued = Arc::new(Notify::new());
        let (announce, changed) = watch::channel(());
        let listener = Listener { account, enqueued: Arc::clone(&enqueued), changed: announce };
        tasks.spawn(stop.clone().run_until_cancelled_owned(listener.run(pool.clone())));

        let setting = Setting { account, key, rpc, config, pool: pool.clone() };
        let shutdown = stop.clone();
        let lead = move |lease| {
            Leader::new(setting.clone(), lease).run(Arc::clone(&enqueued), shutdown.clone())
        };
        let name = format!("sender {account}");
        tasks.spawn(proofmark_database::lead(pool.clone(), name, stop.clone(), lead));
        tasks.close();
        Ok(Self { account, pool, changed, stop: Arc::new(stop.drop_guard()), tasks })
    }

    /// The account that it sends for.
    pub fn address(&self) -> Address {
        self.account
    }

    /// Ticks when a job of the account has changed, and every few seconds besides: the moment to
    /// call [`changes`](super::changes). It closes at shutdown.
    pub fn changed(&self) -> watch::Receiver<()> {
        self.changed.clone()
    }

    /// What holds the account back, as its leader last reported. Empty means ready.
    pub async fn problems(&self) -> Vec<Problem> {
        let problems = accounts::problems(&self.pool, self.account).await;
        problems.unwrap_or_else(|cause| vec![Problem::Database { cause: cause.to_string() }])
    }

    /// Finishes the round in hand and gives up the lease, so that another replica goes on at once.
    pub async fn shutdown(&self) {
        self.stop.token().cancel();
        self.tasks.wait().await;
    }
}

/// Turns Postgres notifications about one account into wake-ups.
struct Listener {
    account: Address,
    enqueued: Arc<Notify>,
    changed: watch::Sender<()>,
}

impl Listener {
    async fn run(self, pool: PgPool) {
        loop {
            if let Err(error) = self.listen(&pool).await {
                tracing::warn!(%error, "cannot listen for jobs");
            }
            sleep(RELISTEN_AFTER).await;
        }
    }

    /// Returns when the connection is lost.
    async fn listen(&self, pool: &PgPool) -> sqlx::Result<()> {
        let mut listener = PgListener::connect_with(pool).await?;
        listener.listen_all([ENQUEUED_CHANNEL, CHANGED_CHANNEL]).await?;
        // Whatever happened before now was not heard.
        self.enqueued.notify_one();
        self.changed.send_replace(());
        let account = hex::encode(self.account);
        loop {
            let Ok(received) = timeout(WAKE_ANYWAY_AFTER, listener.try_recv()).await else {
                self.changed.send_replace(());
                continue;
            };
            match received? {
                None => return Ok(()),
                Some(news) if news.payload() != account => {}
                Some(news) if news.channel() == ENQUEUED_CHANNEL => self.enqueued.notify_one(),
                Some(_) => self.changed.send_replace(()),
            }
        }
    }
}
