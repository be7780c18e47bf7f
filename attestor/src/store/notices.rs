//! What the registry's logs drew attention to, and the strikes found that way.

use alloy::primitives::B256;
use proofmark_chain::sender::JobId;
use sqlx::{PgConnection, PgPool};

use super::{Word, bigint};

#[derive(Debug, Clone, Copy, PartialEq, Eq, sqlx::Type)]
#[sqlx(type_name = "text", rename_all = "lowercase")]
pub(crate) enum Kind {
    /// Its subject is a challenge's id.
    Challenge,
    /// Its subject is a statement that was struck, or whose strike was lifted.
    Strike,
    /// Its subject is a circuit.
    Retirement,
}

#[derive(Debug, Clone, PartialEq, Eq, sqlx::FromRow)]
pub(crate) struct Notice {
    pub(crate) kind: Kind,
    #[sqlx(try_from = "Word")]
    pub(crate) subject: B256,
    pub(crate) quiet_since: Option<i64>,
    pub(crate) job_id: Option<JobId>,
}

pub(crate) async fn raise(
    connection: &mut PgConnection,
    kind: Kind,
    subject: B256,
) -> sqlx::Result<()> {
    let query = sqlx::query(
        "INSERT INTO notices (kind, subject) VALUES ($1, $2)
         ON CONFLICT (kind, subject) DO UPDATE SET quiet_since = NULL",
    );
    query.bind(kind).bind(subject.as_slice()).execute(connection).await.map(drop)
}

/// Challenges come first, since they have deadlines.
pub(crate) async fn all(pool: &PgPool) -> sqlx::Result<Vec<Notice>> {
    sqlx::query_as("SELECT * FROM notices ORDER BY kind").fetch_all(pool).await
}

pub(crate) async fn update(connection: &mut PgConnection, notice: &Notice) -> sqlx::Result<()> {
    let query = sqlx::query(
        "UPDATE notices SET quiet_since = $3, job_id = $4 WHERE kind = $1 AND subject = $2",
    );
    let query = query.bind(notice.kind).bind(notice.subject.as_slice());
    query.bind(notice.quiet_since).bind(notice.job_id).execute(connection).await.map(drop)
}

pub(crate) async fn drop_final(connection: &mut PgConnection, finalized: u64) -> sqlx::Result<()> {
    let query = sqlx::query("DELETE FROM notices WHERE quiet_since <= $1");
    query.bind(bigint(finalized)).execute(connection).await.map(drop)
}

pub(crate) async fn set_struck(
    connection: &mut PgConnection,
    statement_id: B256,
    struck: bool,
) -> sqlx::Result<()> {
    let query = sqlx::query(if struck {
        "INSERT INTO strikes VALUES ($1) ON CONFLICT DO NOTHING"
    } else {
        "DELETE FROM strikes WHERE statement_id = $1"
    });
    query.bind(statement_id.as_slice()).execute(connection).await.map(drop)
}
