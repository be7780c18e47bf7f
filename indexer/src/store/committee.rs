//! The registry's committee, and the challenges against what it signed.

use serde::Serialize;
use sqlx::{FromRow, PgConnection, Result, query_as};
use utoipa::ToSchema;

use crate::wire::{Account, ChallengeStatus, Hash, Time};

/// Who signs for the registry, and on what terms. Amounts are in wei.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedCommittee)]
pub(crate) struct Committee {
    /// The registry's epoch.
    epoch: i64,
    /// Rises with every change of members or threshold.
    committee: i64,
    threshold: i64,
    proposed_threshold: Option<i64>,
    threshold_applicable_at: Option<Time>,
    owner: Option<Account>,
    pending_owner: Option<Account>,
    burnt: String,
    committee_delay_seconds: i64,
    challenge_period_seconds: i64,
    answer_period_seconds: i64,
    unbonding_period_seconds: i64,
    stake: String,
    bond: String,
    /// Present, proposed and former.
    #[sqlx(skip)]
    pub(crate) members: Vec<Member>,
}

/// An attestor's key.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedMember)]
pub(crate) struct Member {
    pub(crate) address: Account,
    active: bool,
    slashed: bool,
    stake: String,
    /// What it can withdraw.
    credit: String,
    joinable_at: Option<Time>,
    releasable_at: Option<Time>,
}

/// A demand for the proof of one statement of one batch.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedChallenge)]
pub(crate) struct Challenge {
    #[serde(skip)]
    pub(crate) place: i64,
    pub(crate) challenge_id: Hash,
    batch_id: Hash,
    statement_id: Hash,
    circuit_id: Hash,
    inputs_hash: Hash,
    challenger: Account,
    bond: String,
    deadline: Time,
    /// It stays open past its deadline until someone calls `resolve`.
    status: ChallengeStatus,
    answerer: Option<Account>,
    reward: Option<String>,
    block_number: i64,
}

pub(crate) async fn current(connection: &mut PgConnection) -> Result<Committee> {
    let committee: Committee = query_as(
        "SELECT now.*, (SELECT max(epoch) FROM registry_epochs) AS epoch,
             committee_delay AS committee_delay_seconds, challenge_period AS challenge_period_seconds,
             answer_period AS answer_period_seconds, unbonding_period AS unbonding_period_seconds,
             stake::text, bond::text
         FROM registry_terms, (
             SELECT max(committee) AS committee, latest(threshold ORDER BY place) AS threshold,
                 nullif(latest(proposed_threshold ORDER BY place), 0) AS proposed_threshold,
                 nullif(latest(threshold_applicable_at ORDER BY place), 0) AS threshold_applicable_at,
                 unless_zero(latest(owner ORDER BY place)) AS owner,
                 unless_zero(latest(pending_owner ORDER BY place)) AS pending_owner,
                 coalesce(sum(burnt_added), 0)::text AS burnt
             FROM registry_changes) now",
    )
    .fetch_one(&mut *connection)
    .await?;
    let members = query_as(
        "SELECT member AS address, coalesce(latest(active ORDER BY place), false) AS active,
             coalesce(bool_or(slashed), false) AS slashed,
             coalesce(latest(stake ORDER BY place), 0)::text AS stake,
             (SELECT coalesce(sum(credited - withdrawn), 0)::text FROM payments
              WHERE account = member) AS credit,
             nullif(latest(joinable_at ORDER BY place), 0) AS joinable_at,
             nullif(latest(releasable_at ORDER BY place), 0) AS releasable_at
         FROM member_changes GROUP BY member ORDER BY min(place)",
    )
    .fetch_all(connection)
    .await?;
    Ok(Committee { members, ..committee })
}

/// Newest first, from the place `first` down.
pub(crate) async fn challenges(
    connection: &mut PgConnection,
    status: Option<ChallengeStatus>,
    statement_id: Option<Hash>,
    first: i64,
    limit: i64,
) -> Result<Vec<Challenge>> {
    query_as(
        "SELECT c.place, challenge_id, batch_id, statement_id, circuit_id, inputs_hash, challenger,
             bond::text, deadline, coalesce(status, 'open') AS status,
             unless_zero(answerer) AS answerer, reward::text, c.place >> 24 AS block_number
         FROM challenges c LEFT JOIN rulings USING (challenge_id)
         WHERE ($1::text IS NULL OR coalesce(status, 'open') = $1)
             AND ($2::bytea IS NULL OR statement_id = $2) AND c.place <= $3
         ORDER BY c.place DESC LIMIT $4",
    )
    .bind(status)
    .bind(statement_id)
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}
