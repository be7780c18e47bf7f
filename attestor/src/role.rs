//! Puts the parts together, and says which tasks run on which replica.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use alloy::primitives::Address;
use metrics::gauge;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::sender::Sender;
use proofmark_chain::{BlockId, Key};
use proofmark_database::Lease;
use proofmark_service::{ApiKeys, Role};
use sqlx::PgPool;
use tokio::sync::{Semaphore, watch};
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;
use utoipa_axum::router::OpenApiRouter;
use zeroize::Zeroizing;

use crate::circuits::Circuits;
use crate::committee::Committee;
use crate::config::{Config, Setup};
use crate::enrollment::Sponsor;
use crate::error::Error;
use crate::intake::Intake;
use crate::registry::Registry;
use crate::verify::Verifier;
use crate::{enrollment, guard, http, posting, readiness, settle, store};

const CONNECTIONS: u32 = 12;
/// Requests that may be in a `wait` at once on one replica.
const LONG_POLLS: usize = 1_024;
const REFRESH_EVERY: Duration = Duration::from_secs(1);

/// What requests and tasks share. Nothing in it is state that another replica would need.
pub(crate) struct Attestor {
    pub(crate) config: Config,
    pub(crate) pool: PgPool,
    pub(crate) api_keys: ApiKeys,
    pub(crate) key: Key,
    pub(crate) sender: Sender,
    pub(crate) registry: Registry,
    pub(crate) circuits: Circuits,
    pub(crate) verifier: Verifier,
    pub(crate) intake: Intake,
    pub(crate) committee: Committee,
    pub(crate) sponsor: Option<Sponsor>,
    pub(crate) deployment_block: u64,
    pub(crate) finality_depth: u64,
    /// Ticks when there may be something new for the leader, which also looks unasked.
    pub(crate) work: watch::Sender<()>,
    /// Ticks when a status may have changed.
    pub(crate) progress: watch::Sender<()>,
    pub(crate) long_polls: Semaphore,
}

/// The attestor's routes, to describe them without starting it. They serve nothing.
pub fn routes() -> OpenApiRouter {
    OpenApiRouter::with_openapi(http::router().into_openapi())
}

/// Migrates the database and prepares one replica, which begins to work once the role is served.
pub async fn start(config: Config, setup: Setup) -> Result<Role, Error> {
    let attestor = Arc::new(Box::pin(Attestor::open(config, setup)).await?);
    attestor.circuits.warm().await?;
    attestor.refresh().await?;
    let routes = http::router().with_state(attestor.clone());
    let role = readiness::with_checks(Role::new("attestor", routes), &attestor);
    let leader = attestor.clone();
    Ok(role.task("replica", |shutdown| attestor.keep_up(shutdown)).task("leader", |shutdown| {
        let (pool, stop) = (leader.pool.clone(), shutdown.clone());
        let work = move |lease| leader.clone().lead(lease, stop.clone());
        proofmark_database::lead(pool, "attestor".into(), shutdown, work)
    }))
}

impl Attestor {
    async fn open(config: Config, setup: Setup) -> Result<Self, Error> {
        let Setup { database_url, rpc, key, sender, registry, eligibility, deployment_block } =
            setup;
        // Replicas share the signing key and committee members do not, which is just what the keys
        // derived from it need.
        let secret = Zeroizing::new(key.expose_hex());
        let committee = Committee::new(&config, key.clone())?;
        let verifier = Verifier::start(&config, secret.as_bytes())?;
        let registry = Registry::open(rpc.clone(), registry).await?;
        let sponsor = Sponsor::open(&config, &registry, eligibility, secret.as_bytes()).await?;
        let pool = store::open(&database_url, CONNECTIONS).await?;
        claim_database(&pool, &registry.rpc, registry.address, deployment_block).await?;
        Ok(Self {
            api_keys: ApiKeys::open(&database_url).await?,
            finality_depth: sender.send_finality_depth,
            sender: Sender::start(&database_url, rpc, key.clone(), sender).await?,
            circuits: Circuits::new(pool.clone(), config.max_inputs),
            intake: Intake::start(pool.clone()),
            work: watch::Sender::new(()),
            progress: watch::Sender::new(()),
            long_polls: Semaphore::new(LONG_POLLS),
            config,
            pool,
            key,
            registry,
            verifier,
            committee,
            sponsor,
            deployment_block,
        })
    }

    /// What every replica does.
    async fn keep_up(self: Arc<Self>, shutdown: CancellationToken) {
        let refresh = async {
            loop {
                sleep(REFRESH_EVERY).await;
                if let Err(error) = self.refresh().await {
                    tracing::warn!(%error, "cannot count the queue");
                }
            }
        };
        let follow =
            Box::pin(self.registry.follow(Duration::from_millis(self.config.registry_poll_ms)));
        let work = async { tokio::join!(follow, refresh, settle::run(&self)) };
        shutdown.run_until_cancelled(work).await;
        self.sender.shutdown().await;
    }

    /// What only the leader does. Each step is one fenced transaction, so it can be dropped anywhere.
    async fn lead(self: Arc<Self>, lease: Lease, shutdown: CancellationToken) {
        let work = async {
            tokio::join!(
                Box::pin(posting::run(&self, &lease)),
                Box::pin(enrollment::relay::run(&self, &lease)),
                Box::pin(guard::run(&self, &lease)),
            )
        };
        shutdown.run_until_cancelled(work).await;
    }

    /// Learns what other replicas and the operator have done.
    async fn refresh(&self) -> Result<(), Error> {
        let generations = store::deployment::verdict_generations(&self.pool).await?;
        self.verifier.verdicts.set_generations(generations);
        let (waiting, oldest_seconds) = store::queue::depth(&self.pool).await?;
        self.intake.depth.store(waiting, Ordering::Relaxed);
        gauge!("proofmark_attestor_queue_depth").set(waiting as f64);
        gauge!("proofmark_attestor_queue_oldest_seconds").set(oldest_seconds as f64);
        Ok(())
    }
}

/// Refuses a database whose statuses would be lies about this chain.
pub(crate) async fn claim_database(
    pool: &PgPool,
    rpc: &proofmark_chain::Rpc,
    registry: Address,
    first_block: u64,
) -> Result<(), Error> {
    let fix = "check the RPC URL and the registry, or give the attestor an empty database";
    let (chain_id, bound) =
        store::deployment::bind(pool, rpc.chain_id(), registry, first_block).await?;
    if (chain_id, bound) != (rpc.chain_id(), registry) {
        let problem = format!("the database belongs to the registry {bound} on chain {chain_id}");
        return Err(Error::Setup(format!("{problem}; {fix}")));
    }
    if let Some(batch_id) = store::batches::last_final(pool).await? {
        let call = abi::batchOfCall { batchId: batch_id };
        if rpc.call(registry, &call, BlockId::latest()).await?.postedAt.is_zero() {
            let problem = "the chain lacks a batch that the database holds as final";
            return Err(Error::Setup(format!("{problem}; {fix}")));
        }
    }
    Ok(())
}
