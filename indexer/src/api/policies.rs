//! Policies.

use proofmark_service::{Path, Query};
use serde::Serialize;
use utoipa::ToSchema;

use super::paging::Paging;
use super::{Answer, Reply, State, row_id, unknown_policy};
use crate::store::policies::{self, Policy};

#[derive(Serialize, ToSchema)]
pub(super) struct PolicyPage {
    policies: Vec<Policy>,
    next_cursor: Option<String>,
}

/// Policies, by id
#[utoipa::path(get, path = "/api/v1/policies", tag = "indexer", params(Paging),
    responses((status = 200, description = "A page", body = Answer<PolicyPage>)))]
pub(super) async fn list_policies(
    api: State,
    Query(paging): Query<Paging>,
) -> Reply<Answer<PolicyPage>> {
    let page = paging.page(0)?;
    let mut snapshot = api.snapshot().await?;
    let mut policies = policies::list(&mut snapshot.transaction, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut policies, |policy| policy.policy_id);
    snapshot.answer(PolicyPage { policies, next_cursor })
}

/// A policy's terms, owner and epoch
#[utoipa::path(get, path = "/api/v1/policies/{id}", tag = "indexer", params(("id" = u64, Path)),
    responses((status = 200, description = "The policy", body = Answer<Policy>)))]
pub(super) async fn get_policy(api: State, Path(id): Path<u64>) -> Reply<Answer<Policy>> {
    let mut snapshot = api.snapshot().await?;
    let policy = policies::find(&mut snapshot.transaction, row_id(id)).await?;
    snapshot.answer(policy.ok_or_else(|| unknown_policy(id))?)
}
