//! The workflow feed: every audited step, in one order, without its details.

use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::{Value, json};
use sqlx::{PgConnection, PgPool};
use utoipa::ToSchema;

use super::trails::Trail;
use crate::audit::{Act, Step};

#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub(crate) struct WorkflowEvent {
    pub(crate) id: i64,
    timestamp: DateTime<Utc>,
    /// `info` or `warning`.
    level: String,
    stage: String,
    message: String,
    /// `action`, `kyc_case_id` or `disclosure_id`, and the step's own ids and codes.
    #[schema(value_type = HashMap<String, Value>)]
    metadata: Value,
}

/// Holds the counter's lock until commit, so no event can appear behind one that a reader has seen.
pub(super) async fn publish(
    db: &mut PgConnection,
    trail: Trail<'_>,
    act: &Act,
    steps: &[Step],
) -> sqlx::Result<()> {
    let before: i64 = sqlx::query_scalar(
        "UPDATE event_counter SET last_id = last_id + $1 RETURNING last_id - $1",
    )
    .bind(steps.len() as i64)
    .fetch_one(&mut *db)
    .await?;
    let (subject, subject_id) = match trail {
        Trail::Case(id) => ("kyc_case_id", json!(id)),
        Trail::Disclosure(id) => ("disclosure_id", json!(id)),
    };
    for (id, step) in (before + 1..).zip(steps) {
        let mut metadata = step.metadata.clone();
        metadata[subject] = subject_id.clone();
        metadata["action"] = step.action.into();
        sqlx::query("INSERT INTO events VALUES ($1, $2, $3, $4, $5, $6, $7, $8)")
            .bind(id)
            .bind(trail.name())
            .bind(act.at)
            .bind(if step.warning { "warning" } else { "info" })
            .bind(step.stage)
            .bind(step.message())
            .bind(metadata)
            .bind(step.restricted)
            .execute(&mut *db)
            .await?;
        metrics::counter!("proofmark_issuer_steps_total", "action" => step.action).increment(1);
    }
    Ok(())
}

pub(crate) async fn after(
    pool: &PgPool,
    after_id: i64,
    trail: Option<Trail<'_>>,
    with_restricted: bool,
    limit: u32,
) -> sqlx::Result<Vec<WorkflowEvent>> {
    sqlx::query_as(
        "SELECT * FROM events WHERE id > $1 AND ($2::text IS NULL OR trail = $2) AND ($3 OR NOT restricted)
         ORDER BY id LIMIT $4",
    )
    .bind(after_id)
    .bind(trail.map(Trail::name))
    .bind(with_restricted)
    .bind(i64::from(limit))
    .fetch_all(pool)
    .await
}
