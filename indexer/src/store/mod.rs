//! All SQL. `cursor` and `rows` write the mirror; the rest read it, into the types that are served.

pub(crate) mod committee;
pub(crate) mod cursor;
pub(crate) mod events;
pub(crate) mod issuers;
pub(crate) mod passes;
pub(crate) mod policies;
pub(crate) mod rows;
pub(crate) mod statements;

use proofmark_database::DatabaseError;
use sqlx::{PgPool, Postgres, Transaction};

const SCHEMA: &str = "indexer";

/// What a pool is for, which decides how Postgres plans its queries.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Workload {
    /// The follower and the operator's commands.
    Upkeep,
    /// One query, always by the same indexes. Planning it would cost more than running it.
    Lookups,
    /// Lists with optional filters, whose best plan depends on which are given.
    Browsing,
}

pub(crate) async fn connect(
    url: &str,
    workload: Workload,
    connections: u32,
) -> Result<PgPool, DatabaseError> {
    let settings: &[(&str, &str)] = match workload {
        Workload::Upkeep => &[("plan_cache_mode", "force_custom_plan")],
        Workload::Lookups => &[
            ("plan_cache_mode", "force_generic_plan"),
            // The plan may be made while the tables are still tiny.
            ("enable_seqscan", "off"),
            ("enable_bitmapscan", "off"),
            ("enable_sort", "off"),
            ("statement_timeout", "5s"),
        ],
        Workload::Browsing => {
            &[("plan_cache_mode", "force_custom_plan"), ("statement_timeout", "10s")]
        }
    };
    let pool = proofmark_database::connect(url, SCHEMA, connections).await?;
    let settings = settings.iter().copied().chain([("jit", "off")]);
    pool.set_connect_options(pool.connect_options().as_ref().clone().options(settings));
    Ok(pool)
}

pub(crate) async fn migrate(pool: &PgPool) -> Result<(), DatabaseError> {
    proofmark_database::migrate(pool, SCHEMA, sqlx::migrate!()).await
}

/// A transaction in which every query sees the mirror at one and the same block.
pub(crate) async fn snapshot(pool: &PgPool) -> sqlx::Result<Transaction<'static, Postgres>> {
    pool.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY").await
}

/// Whether the error says that no follower has created the schema yet.
pub(crate) fn is_unmigrated(error: &sqlx::Error) -> bool {
    has_state(error, "42P01")
}

pub(crate) fn is_deadlock(error: &sqlx::Error) -> bool {
    has_state(error, "40P01")
}

fn has_state(error: &sqlx::Error, state: &str) -> bool {
    error.as_database_error().and_then(|cause| cause.code()).is_some_and(|code| code == state)
}
