//! The committee and the challenges against it.

use proofmark_service::Query;
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::paging::Paging;
use super::{Answer, Reply, State};
use crate::store::committee::{self, Challenge, Committee};
use crate::wire::{ChallengeStatus, Hash};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ChallengeFilter {
    /// Only those in this state.
    status: Option<ChallengeStatus>,
    /// Only those against this statement.
    statement_id: Option<Hash>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ChallengePage {
    challenges: Vec<Challenge>,
    next_cursor: Option<String>,
}

/// The registry's epoch, owner, terms and members
#[utoipa::path(get, path = "/api/v1/committee", tag = "indexer",
    responses((status = 200, description = "The committee", body = Answer<Committee>)))]
pub(super) async fn get_committee(api: State) -> Reply<Answer<Committee>> {
    let mut snapshot = api.snapshot().await?;
    let committee = committee::current(&mut snapshot.transaction).await?;
    snapshot.answer(committee)
}

/// Challenges, newest first
#[utoipa::path(get, path = "/api/v1/challenges", tag = "indexer", params(ChallengeFilter, Paging),
    responses((status = 200, description = "A page", body = Answer<ChallengePage>)))]
pub(super) async fn list_challenges(
    api: State,
    Query(ChallengeFilter { status, statement_id }): Query<ChallengeFilter>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<ChallengePage>> {
    let page = paging.page(i64::MAX)?;
    let mut snapshot = api.snapshot().await?;
    let connection = &mut snapshot.transaction;
    let mut challenges =
        committee::challenges(connection, status, statement_id, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut challenges, |challenge| challenge.place);
    snapshot.answer(ChallengePage { challenges, next_cursor })
}
