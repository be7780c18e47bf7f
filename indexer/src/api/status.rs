//! How the mirror stands: as a route, as a readiness check and as gauges.

use std::sync::Arc;
use std::time::Duration;

use metrics::gauge;
use proofmark_service::Json;
use serde::Serialize;
use tokio_util::sync::CancellationToken;
use utoipa::ToSchema;

use super::{Api, Reply, State, unless_unmigrated};
use crate::store::cursor;
use crate::vouch::{Doubt, Standing, unix_now};
use crate::wire::{Account, AtBlock};

const GAUGES_EVERY: Duration = Duration::from_secs(2);

#[derive(Serialize, ToSchema)]
pub(super) struct IndexerStatus {
    /// Whether the other routes answer.
    ready: bool,
    /// Why they do not.
    problem: Option<IndexerProblem>,
    chain_id: u64,
    registry: Account,
    eligibility: Account,
    /// The first block indexed. With `block` and `head` it gives a backfill's progress.
    first_block: Option<u64>,
    block: Option<AtBlock>,
    finalized: Option<AtBlock>,
    /// The node's newest block.
    head: Option<u64>,
    /// In blocks.
    lag: Option<u64>,
    /// Since `block` was last seen to be the node's newest.
    checked_seconds_ago: Option<f64>,
}

#[derive(Serialize, ToSchema)]
struct IndexerProblem {
    code: &'static str,
    message: String,
}

/// The mirror's block and lag, also while the other routes answer 503
#[utoipa::path(get, path = "/api/v1/status", tag = "indexer",
    responses((status = 200, description = "The status", body = IndexerStatus)))]
pub(super) async fn get_indexer_status(api: State) -> Reply<IndexerStatus> {
    let (standing, doubt) = api.standing().await?;
    let (standing, source) = (standing.as_ref(), api.demands.source);
    Ok(Json(IndexerStatus {
        ready: doubt.is_none(),
        problem: doubt.map(|Doubt { code, message }| IndexerProblem { code, message }),
        chain_id: source.chain_id,
        registry: source.registry.into(),
        eligibility: source.eligibility.into(),
        first_block: standing.and_then(|it| it.anchor).map(|anchor| anchor + 1),
        block: standing.and_then(|it| it.latest).map(AtBlock::from),
        finalized: standing.and_then(|it| it.finalized).map(AtBlock::from),
        head: standing.and_then(|it| it.head),
        lag: standing.and_then(Standing::lag),
        checked_seconds_ago: standing.and_then(|it| it.silence_secs),
    }))
}

impl Api {
    async fn standing(&self) -> sqlx::Result<(Option<Standing>, Option<Doubt>)> {
        let standing = unless_unmigrated(cursor::standing(&self.pool).await)?;
        let doubt = self.vouch(standing.as_ref()).err();
        Ok((standing, doubt))
    }

    /// For `/readyz`.
    pub(crate) async fn check(self: Arc<Self>) -> Result<(), String> {
        match self.standing().await {
            Ok((_, None)) => Ok(()),
            Ok((_, Some(Doubt { code, message }))) => Err(format!("{code}: {message}")),
            Err(error) => {
                tracing::warn!(%error, "cannot read the mirror");
                Err("database_unavailable: the database does not answer".to_owned())
            }
        }
    }

    /// Every replica reports the mirror as it sees it, which on a standby includes the replication lag.
    pub(crate) async fn publish_gauges(self: Arc<Self>, shutdown: CancellationToken) {
        let publish = async {
            loop {
                let seen = self.standing().await.ok();
                let ready = matches!(seen, Some((_, None)));
                gauge!("proofmark_indexer_ready").set(u8::from(ready));
                if let Some((Some(standing), _)) = seen {
                    set_gauges(&standing);
                }
                tokio::time::sleep(GAUGES_EVERY).await;
            }
        };
        shutdown.run_until_cancelled(publish).await;
    }
}

fn set_gauges(standing: &Standing) {
    let head_age = standing.latest.map(|block| unix_now().saturating_sub(block.timestamp));
    for (name, value) in [
        ("proofmark_indexer_block", standing.latest.map(|block| block.number)),
        ("proofmark_indexer_finalized_block", standing.finalized.map(|block| block.number)),
        ("proofmark_indexer_lag_blocks", standing.lag()),
        ("proofmark_indexer_block_age_seconds", head_age),
        ("proofmark_indexer_silence_seconds", standing.silence_secs.map(|seconds| seconds as u64)),
    ] {
        gauge!(name).set(value.map_or(f64::NAN, |value| value as f64));
    }
}
