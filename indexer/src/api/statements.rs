//! Circuits, statements, batches and Merkle paths.

use alloy::primitives::B256;
use proofmark_chain::merkle::Tree;
use proofmark_service::{ApiError, Path, Query};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::paging::{Ordinal, Paging, within};
use super::{Answer, Reply, Snapshot, State};
use crate::store::statements::{self, Batch, Circuit, Day, Filter, Posting, Statement};
use crate::wire::{Account, Hash, Route, Time};

const POSTINGS_OF_A_STATEMENT: i64 = 100;
const NEWEST: (i64, i64) = (i64::MAX, 0);
const USUAL_DAYS: u32 = 30;
const MAX_DAYS: u32 = 366;

#[derive(Serialize, ToSchema)]
pub(super) struct CircuitPage {
    circuits: Vec<Circuit>,
    next_cursor: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct StatementFilter {
    /// Only those of this circuit.
    circuit_id: Option<Hash>,
    /// Only those of this batch.
    batch_id: Option<Hash>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct StatementPage {
    statements: Vec<Posting>,
    next_cursor: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct StatementWithPath {
    #[serde(flatten)]
    statement: Statement,
    /// Set exactly if `included`.
    root: Option<Hash>,
    /// What `isIncluded` takes. Set exactly if `included`.
    path: Option<Vec<Hash>>,
    /// The newest 100.
    postings: Vec<Posting>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct BatchPage {
    batches: Vec<Batch>,
    next_cursor: Option<String>,
}

/// What the registry's `challenge` takes.
#[derive(Serialize, ToSchema)]
pub(super) struct ChallengeEvidence {
    epoch: i64,
    route: Route,
    circuit_id: Hash,
    inputs_hash: Hash,
    path: Vec<Hash>,
    signers: Vec<Account>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Period {
    /// How many days, ending with today.
    #[param(minimum = 1, maximum = 366, default = 30)]
    days: Option<u32>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct DailyStats {
    days: Vec<Day>,
}

/// Circuits, in order of registration
#[utoipa::path(get, path = "/api/v1/circuits", tag = "indexer", params(Paging),
    responses((status = 200, description = "A page", body = Answer<CircuitPage>)))]
pub(super) async fn list_circuits(
    api: State,
    Query(paging): Query<Paging>,
) -> Reply<Answer<CircuitPage>> {
    let page = paging.page(0)?;
    let mut snapshot = api.snapshot().await?;
    let mut circuits =
        statements::circuits(&mut snapshot.transaction, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut circuits, |circuit| circuit.place);
    snapshot.answer(CircuitPage { circuits, next_cursor })
}

/// Statements, newest first, each as often as it was posted
#[utoipa::path(get, path = "/api/v1/statements", tag = "indexer", params(StatementFilter, Paging),
    responses((status = 200, description = "A page", body = Answer<StatementPage>)))]
pub(super) async fn list_statements(
    api: State,
    Query(StatementFilter { circuit_id, batch_id }): Query<StatementFilter>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<StatementPage>> {
    let page = paging.page(Ordinal(NEWEST))?;
    let filter = Filter { circuit_id, batch_id, statement_id: None };
    let mut snapshot = api.snapshot().await?;
    let mut statements =
        statements::postings(&mut snapshot.transaction, filter, page.first.0, page.fetch()).await?;
    let next_cursor = page.cut(&mut statements, |row| Ordinal((row.place, row.ordinal)));
    snapshot.answer(StatementPage { statements, next_cursor })
}

/// What the registry says of a statement, and its Merkle path if it is rooted
#[utoipa::path(get, path = "/api/v1/statements/{statement_id}", tag = "indexer",
    params(("statement_id" = Hash, Path)),
    responses((status = 200, description = "The statement", body = Answer<StatementWithPath>)))]
pub(super) async fn get_statement(
    api: State,
    Path(id): Path<Hash>,
) -> Reply<Answer<StatementWithPath>> {
    let mut snapshot = api.snapshot().await?;
    let statement = statements::find(&mut snapshot.transaction, id).await?.ok_or_else(|| {
        ApiError::not_found("unknown_statement", "The registry has never logged this statement.")
    })?;
    let filter = Filter { statement_id: Some(id), ..Filter::default() };
    let postings =
        statements::postings(&mut snapshot.transaction, filter, NEWEST, POSTINGS_OF_A_STATEMENT)
            .await?;
    let (mut root, mut path) = (None, None);
    if let Some(batch_id) = statement.rooted_in {
        let batch = snapshot.batch(batch_id).await?;
        (root, path) = (Some(batch.root), Some(snapshot.leaf(&batch, id).await?.1));
    }
    snapshot.answer(StatementWithPath { statement, root, path, postings })
}

/// Batches, newest first
#[utoipa::path(get, path = "/api/v1/batches", tag = "indexer", params(Paging),
    responses((status = 200, description = "A page", body = Answer<BatchPage>)))]
pub(super) async fn list_batches(
    api: State,
    Query(paging): Query<Paging>,
) -> Reply<Answer<BatchPage>> {
    let page = paging.page(i64::MAX)?;
    let mut snapshot = api.snapshot().await?;
    let mut batches =
        statements::batches(&mut snapshot.transaction, None, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut batches, |batch| batch.place);
    snapshot.answer(BatchPage { batches, next_cursor })
}

/// A batch, and who signed it
#[utoipa::path(get, path = "/api/v1/batches/{batch_id}", tag = "indexer",
    params(("batch_id" = Hash, Path)),
    responses((status = 200, description = "The batch", body = Answer<Batch>)))]
pub(super) async fn get_batch(api: State, Path(id): Path<Hash>) -> Reply<Answer<Batch>> {
    let mut snapshot = api.snapshot().await?;
    let batch = snapshot.batch(id).await?;
    snapshot.answer(batch)
}

/// The evidence that a batch carried a statement, for a challenge
#[utoipa::path(get, path = "/api/v1/batches/{batch_id}/statements/{statement_id}", tag = "indexer",
    params(("batch_id" = Hash, Path), ("statement_id" = Hash, Path)),
    responses((status = 200, description = "The evidence", body = Answer<ChallengeEvidence>)))]
pub(super) async fn get_batch_evidence(
    api: State,
    Path((batch_id, statement_id)): Path<(Hash, Hash)>,
) -> Reply<Answer<ChallengeEvidence>> {
    let mut snapshot = api.snapshot().await?;
    let batch = snapshot.batch(batch_id).await?;
    let (Posting { circuit_id, inputs_hash, .. }, path) =
        snapshot.leaf(&batch, statement_id).await?;
    let Batch { epoch, route, signers, .. } = batch;
    snapshot.answer(ChallengeEvidence { epoch, route, circuit_id, inputs_hash, path, signers })
}

/// Statements a day by route, oldest first
#[utoipa::path(get, path = "/api/v1/stats/daily", tag = "indexer", params(Period),
    responses((status = 200, description = "The counts", body = Answer<DailyStats>)))]
pub(super) async fn get_daily_stats(
    api: State,
    Query(period): Query<Period>,
) -> Reply<Answer<DailyStats>> {
    let count = within("days", period.days.unwrap_or(USUAL_DAYS), MAX_DAYS)?;
    let mut snapshot = api.snapshot().await?;
    let now = Time::from_unix(snapshot.now());
    let days = statements::days(&mut snapshot.transaction, now, count.into()).await?;
    snapshot.answer(DailyStats { days })
}

impl Snapshot {
    async fn batch(&mut self, id: Hash) -> Result<Batch, ApiError> {
        let batch = statements::batch(&mut self.transaction, id).await?;
        batch.ok_or_else(|| ApiError::not_found("unknown_batch", "The registry has no such batch."))
    }

    /// A statement in a batch, and its path in the tree that the batch's logged hashes make.
    async fn leaf(&mut self, batch: &Batch, id: Hash) -> Result<(Posting, Vec<Hash>), ApiError> {
        let filter =
            Filter { statement_id: Some(id), batch_id: Some(batch.batch_id), circuit_id: None };
        let posting = statements::postings(&mut self.transaction, filter, NEWEST, 1).await?.pop();
        let posting = posting.ok_or_else(|| {
            ApiError::not_found("unknown_statement", "The batch does not carry this statement.")
        })?;
        let leaves = statements::leaves(&mut self.transaction, batch).await?;
        let leaves: Vec<B256> = leaves.into_iter().map(|leaf| leaf.0.into()).collect();
        let tree = tokio::task::spawn_blocking(move || Tree::new(&leaves)).await;
        let tree = tree.map_err(ApiError::internal)?;
        if tree.root() != batch.root.0 {
            return Err(ApiError::internal("a batch's mirrored statements do not make its root"));
        }
        let path = tree.path(posting.ordinal as usize).into_iter().map(|node| Hash(node.0));
        Ok((posting, path.collect()))
    }
}
