//! Brings the chain's revocation list up to the database's.
//!
//! The elected replica compares the two, and posts the difference: one transaction at a time, each
//! naming the root that it builds on. So a reorg, a refused transaction, or a serial revoked from
//! the command line needs no case of its own. It shows at the next comparison.

use std::{sync::Arc, time::Duration};

use alloy::primitives::U256;
use proofmark_chain::{
    Call, RpcError,
    bindings::Eligibility,
    sender::{self, JobState},
};
use proofmark_credential::{RevocationList, Serial};
use proofmark_database::{Lease, LeaseError};
use proofmark_service::ApiError;
use tokio::{task::spawn_blocking, time::Instant};
use tokio_util::sync::CancellationToken;

use crate::{ContractError, service::Issuer, store::credentials};

const QUEUE: &str = "issuer";
const SERIALS_PER_TRANSACTION: i64 = 500;
const BUSY_PAUSE: Duration = Duration::from_millis(250);
const IDLE_PAUSE: Duration = Duration::from_secs(2);
/// Between a transaction that failed and the next, which may well fail too.
const RETRY_PAUSE: Duration = Duration::from_secs(10);

#[derive(Debug, thiserror::Error)]
enum PostError {
    #[error(transparent)]
    Contract(#[from] ContractError),
    #[error(transparent)]
    Rpc(#[from] RpcError),
    #[error(transparent)]
    Lease(#[from] LeaseError),
    #[error(transparent)]
    Database(#[from] sqlx::Error),
    #[error(transparent)]
    Store(#[from] ApiError),
    #[error(transparent)]
    Tree(#[from] proofmark_credential::Error),
    #[error(transparent)]
    Task(#[from] tokio::task::JoinError),
}

struct Poster {
    issuer: Arc<Issuer>,
    lease: Lease,
    /// The chain's root when its list was last read, and that list, sorted.
    known: Option<(U256, Vec<Serial>)>,
    last_posted_at: Option<Instant>,
}

pub(crate) async fn run(issuer: Arc<Issuer>, shutdown: CancellationToken) {
    let work = |lease| {
        let poster = Poster { issuer: issuer.clone(), lease, known: None, last_posted_at: None };
        let shutdown = shutdown.clone();
        async move { shutdown.run_until_cancelled(poster.run()).await.unwrap_or_default() }
    };
    proofmark_database::lead(
        issuer.pool.clone(),
        "issuer revocations".into(),
        shutdown.clone(),
        work,
    )
    .await;
}

impl Poster {
    async fn run(mut self) {
        loop {
            let pause = match self.step().await {
                Ok(pause) => pause,
                Err(PostError::Lease(LeaseError::Lost)) => return,
                Err(error) => {
                    tracing::warn!(%error, "cannot post revocations; trying again");
                    IDLE_PAUSE
                }
            };
            tokio::time::sleep(pause).await;
        }
    }

    /// Returns how long to wait before the next step.
    async fn step(&mut self) -> Result<Duration, PostError> {
        let issuer = self.issuer.clone();
        let (waiting, _) = credentials::backlog(&issuer.pool).await?;
        metrics::gauge!("proofmark_issuer_revocations_pending").set(waiting as f64);
        let last = match credentials::last_job(&issuer.pool).await? {
            Some(id) => sender::job(&issuer.pool, id).await?.map(|job| job.state),
            None => None,
        };
        if matches!(last, Some(JobState::Waiting | JobState::Pending { .. })) {
            return Ok(BUSY_PAUSE);
        }
        let head = issuer.contract.rpc.head().await?;
        let inclusion = last.as_ref().and_then(JobState::inclusion);
        // This node has yet to see the last transaction, and its list would look incomplete.
        if inclusion.is_some_and(|mined| mined.block_number > head.number) {
            return Ok(BUSY_PAUSE);
        }

        let state = issuer.contract.issuer(issuer.id, &head).await?;
        let mut listed = match self.known.take() {
            Some((root, listed)) if root == state.revocationRoot => listed,
            _ => {
                let listed = issuer.contract.revoked_serials(issuer.id, &state, &head).await?;
                self.mirror(&listed).await?;
                listed
            }
        };
        listed.sort_unstable();
        let mut missing = credentials::unposted(&issuer.pool, SERIALS_PER_TRANSACTION).await?;
        missing.retain(|serial| listed.binary_search(serial).is_err());

        let failed = last.is_some() && inclusion.is_none_or(|mined| !mined.success);
        let too_soon = failed && self.last_posted_at.is_some_and(|at| at.elapsed() < RETRY_PAUSE);
        if missing.is_empty() || too_soon {
            self.known = Some((state.revocationRoot, listed));
            return Ok(IDLE_PAUSE);
        }
        if let Some(JobState::Refused(revert)) = &last {
            tracing::warn!(%revert, "the last revocation was refused; posting it again");
        }
        self.post(state.revocationRoot, listed, missing).await?;
        Ok(BUSY_PAUSE)
    }

    async fn mirror(&self, listed: &[Serial]) -> Result<(), PostError> {
        let mut db = self.lease.begin().await?;
        let gained = credentials::compare(&mut db, listed).await?;
        db.commit().await?;
        // One at a time, since every edit of a case waits for the event counter that this takes.
        for serial in gained {
            let mut db = self.lease.begin().await?;
            credentials::mark_posted(&mut db, &self.issuer.vault, &serial).await?;
            db.commit().await?;
        }
        Ok(())
    }

    async fn post(
        &mut self,
        previous_root: U256,
        listed: Vec<Serial>,
        missing: Vec<Serial>,
    ) -> Result<(), PostError> {
        let serials = missing.iter().map(|serial| serial.get()).collect();
        let list = spawn_blocking(move || RevocationList::new(listed.into_iter().chain(missing)))
            .await??;
        let revoke = Eligibility::revokeSerialsCall {
            issuerId: U256::from(self.issuer.id),
            previousRoot: previous_root,
            root: list.root(),
            serials,
        };
        let call = Call::new(self.issuer.contract.address, &revoke);
        let mut db = self.lease.begin().await?;
        let job = sender::enqueue(&mut db, self.issuer.account, QUEUE, &call).await?;
        credentials::set_last_job(&mut db, job).await?;
        db.commit().await?;
        self.last_posted_at = Some(Instant::now());
        Ok(())
    }
}
