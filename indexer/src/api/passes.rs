//! Passes, whether or not they still count.

use alloy::primitives::Address;
use proofmark_service::{ApiError, CheckedAddress, Path, Query};
use serde::Serialize;
use utoipa::ToSchema;

use super::paging::Paging;
use super::{Answer, Api, Reply, Snapshot, State, row_id, unknown_policy};
use crate::block::Place;
use crate::store::passes::{self, Pass, PassChange};
use crate::store::policies;

#[derive(Serialize, ToSchema)]
pub(super) struct PassPage {
    passes: Vec<Pass>,
    next_cursor: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct PassHistoryPage {
    changes: Vec<PassChange>,
    next_cursor: Option<String>,
}

/// A policy's passes, by address
#[utoipa::path(get, path = "/api/v1/policies/{id}/passes", tag = "indexer",
    params(("id" = u64, Path), Paging),
    responses((status = 200, description = "A page", body = Answer<PassPage>)))]
pub(super) async fn list_policy_passes(
    api: State,
    Path(id): Path<u64>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<PassPage>> {
    let page = paging.page(Address::ZERO)?;
    let mut snapshot = api.snapshot_with_policy(id).await?;
    let (now, connection) = (snapshot.now(), &mut snapshot.transaction);
    let mut passes =
        passes::of_policy(connection, row_id(id), page.first, page.fetch(), now).await?;
    let next_cursor = page.cut(&mut passes, |pass| Address::from(pass.enrollment.address.0));
    snapshot.answer(PassPage { passes, next_cursor })
}

/// A wallet's passes, by policy
#[utoipa::path(get, path = "/api/v1/accounts/{address}/passes", tag = "indexer",
    params(("address" = CheckedAddress, Path), Paging),
    responses((status = 200, description = "A page", body = Answer<PassPage>)))]
pub(super) async fn list_account_passes(
    api: State,
    Path(address): Path<CheckedAddress>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<PassPage>> {
    let page = paging.page(0)?;
    let mut snapshot = api.snapshot().await?;
    let (now, connection) = (snapshot.now(), &mut snapshot.transaction);
    let mut passes =
        passes::of_account(connection, address.0, page.first, page.fetch(), now).await?;
    let next_cursor = page.cut(&mut passes, |pass| pass.enrollment.policy_id);
    snapshot.answer(PassPage { passes, next_cursor })
}

/// A wallet's pass under a policy
#[utoipa::path(get, path = "/api/v1/policies/{id}/passes/{address}", tag = "indexer",
    params(("id" = u64, Path), ("address" = CheckedAddress, Path)),
    responses((status = 200, description = "The pass", body = Answer<Pass>)))]
pub(super) async fn get_pass(
    api: State,
    Path((id, address)): Path<(u64, CheckedAddress)>,
) -> Reply<Answer<Pass>> {
    let mut snapshot = api.snapshot_with_policy(id).await?;
    let now = snapshot.now();
    let pass = passes::find(&mut snapshot.transaction, row_id(id), address.0, now).await?;
    let missing =
        || ApiError::not_found("no_pass", format!("The wallet has no pass of policy {id}."));
    snapshot.answer(pass.ok_or_else(missing)?)
}

/// A wallet's enrolments and endings under a policy, newest first
///
/// It outlives the pass, so a panel finds a ciphertext here after a burn or a move.
#[utoipa::path(get, path = "/api/v1/policies/{id}/passes/{address}/history", tag = "indexer",
    params(("id" = u64, Path), ("address" = CheckedAddress, Path), Paging),
    responses((status = 200, description = "A page", body = Answer<PassHistoryPage>)))]
pub(super) async fn get_pass_history(
    api: State,
    Path((id, address)): Path<(u64, CheckedAddress)>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<PassHistoryPage>> {
    let page = paging.page(i64::MAX)?;
    let mut snapshot = api.snapshot_with_policy(id).await?;
    let (connection, first) = (&mut snapshot.transaction, Place(page.first));
    let mut changes =
        passes::history(connection, row_id(id), address.0, first, page.fetch()).await?;
    let next_cursor = page.cut(&mut changes, |change| change.place);
    snapshot.answer(PassHistoryPage { changes, next_cursor })
}

impl Api {
    async fn snapshot_with_policy(&self, id: u64) -> Result<Snapshot, ApiError> {
        let mut snapshot = self.snapshot().await?;
        let policy = policies::find(&mut snapshot.transaction, row_id(id)).await?;
        policy.map(|_| snapshot).ok_or_else(|| unknown_policy(id))
    }
}
