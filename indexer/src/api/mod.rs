//! The HTTP routes. Each reads one snapshot of the mirror, and only if it can be vouched for.

mod committee;
mod eligibility;
mod events;
mod issuers;
mod lookups;
mod paging;
mod passes;
mod policies;
mod statements;
mod status;

use std::sync::Arc;
use std::time::{Duration, Instant};

use metrics::counter;
use proofmark_service::ApiError;
use serde::Serialize;
use sqlx::{PgPool, Postgres, Transaction};
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use self::lookups::Lookups;
use crate::block::Block;
use crate::store::{self, cursor};
use crate::vouch::{Demands, Doubt, Standing, Vouched, unix_now, vouch};
use crate::wire::AtBlock;

/// What the handlers share.
pub(crate) struct Api {
    pool: PgPool,
    lookups: Lookups,
    demands: Demands,
    min_block_wait: Duration,
    started: Instant,
}

type State = axum::extract::State<Arc<Api>>;
type Reply<T> = Result<proofmark_service::Json<T>, ApiError>;

/// The mirror at one block.
struct Snapshot {
    transaction: Transaction<'static, Postgres>,
    block: Block,
}

pub(crate) fn routes() -> OpenApiRouter<Arc<Api>> {
    OpenApiRouter::new()
        .routes(routes!(eligibility::get_eligibility))
        .routes(routes!(eligibility::get_eligibility_of_many))
        .routes(routes!(policies::list_policies))
        .routes(routes!(policies::get_policy))
        .routes(routes!(passes::list_policy_passes))
        .routes(routes!(passes::list_account_passes))
        .routes(routes!(passes::get_pass))
        .routes(routes!(passes::get_pass_history))
        .routes(routes!(issuers::list_issuers))
        .routes(routes!(issuers::get_registered_issuer))
        .routes(routes!(issuers::list_issuer_revocations))
        .routes(routes!(issuers::list_issuer_panels))
        .routes(routes!(statements::list_circuits))
        .routes(routes!(statements::list_statements))
        .routes(routes!(statements::get_statement))
        .routes(routes!(statements::list_batches))
        .routes(routes!(statements::get_batch))
        .routes(routes!(statements::get_batch_evidence))
        .routes(routes!(statements::get_daily_stats))
        .routes(routes!(committee::get_committee))
        .routes(routes!(committee::list_challenges))
        .routes(routes!(events::list_chain_events))
        .routes(routes!(status::get_indexer_status))
}

impl Api {
    pub(crate) fn new(
        pool: PgPool,
        lookup_pool: PgPool,
        demands: Demands,
        min_block_wait: Duration,
    ) -> Self {
        Self {
            pool,
            lookups: Lookups::start(lookup_pool),
            demands,
            min_block_wait,
            started: Instant::now(),
        }
    }

    async fn snapshot(&self) -> Result<Snapshot, ApiError> {
        let mut transaction = store::snapshot(&self.pool).await?;
        let standing = unless_unmigrated(cursor::standing(&mut *transaction).await)?;
        Ok(Snapshot { transaction, block: self.vouch_or_refuse(standing.as_ref())?.latest })
    }

    fn vouch(&self, standing: Option<&Standing>) -> Result<Vouched, Doubt> {
        vouch(standing, &self.demands, unix_now(), self.started.elapsed().as_secs_f64())
    }

    fn vouch_or_refuse(&self, standing: Option<&Standing>) -> Result<Vouched, ApiError> {
        self.vouch(standing).map_err(|Doubt { code, message }| {
            counter!("proofmark_indexer_refusals_total", "code" => code).increment(1);
            ApiError::unavailable(
                code,
                format!("The indexer cannot vouch for an answer: {message}."),
            )
            .retry_after(Duration::from_secs(1))
        })
    }
}

impl Snapshot {
    /// The time at which expiry is judged.
    fn now(&self) -> u64 {
        judging_time(self.block)
    }

    fn answer<T>(self, answer: T) -> Reply<Answer<T>> {
        Ok(proofmark_service::Json(Answer { answer, block: self.block.into() }))
    }
}

/// An answer, with the block at which it holds.
#[derive(Serialize, ToSchema)]
#[schema(as = Indexed)]
struct Answer<T> {
    #[serde(flatten)]
    answer: T,
    block: AtBlock,
}

/// An idle chain's last block is old, and a local chain's can be ahead of the clock.
fn judging_time(block: Block) -> u64 {
    block.timestamp.max(unix_now())
}

/// A replica that only answers may start before any follower has created the tables.
fn unless_unmigrated<T>(found: sqlx::Result<Option<T>>) -> sqlx::Result<Option<T>> {
    found.or_else(|error| if store::is_unmigrated(&error) { Ok(None) } else { Err(error) })
}

/// Ids are counted up from 1, so one that is too large for the column is simply unknown.
fn row_id(id: u64) -> i64 {
    id.try_into().unwrap_or(i64::MAX)
}

fn unknown_policy(id: u64) -> ApiError {
    ApiError::not_found("unknown_policy", format!("There is no policy {id}."))
}
