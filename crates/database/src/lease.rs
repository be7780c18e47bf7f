//! Leader election that stays safe when a former leader wakes up.
//!
//! Expiry only decides when a takeover is tried. Safety comes from the term: each takeover raises it,
//! and a leader's transaction begins by locking the row at its own term.

use std::sync::Arc;
use std::time::Duration;

use sqlx::{PgPool, Postgres, Transaction};
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

const LIFETIME_SECONDS: f64 = 5.0;
const RENEW_EVERY: Duration = Duration::from_secs(1);
const CAMPAIGN_EVERY: Duration = Duration::from_millis(500);
const RESIGN_TIMEOUT: Duration = Duration::from_secs(2);

/// Why a leader could not begin a transaction.
#[derive(Debug, thiserror::Error)]
pub enum LeaseError {
    /// Another replica took over.
    #[error("another replica has taken over")]
    Lost,
    /// The database failed; the lease may still be held.
    #[error(transparent)]
    Database(#[from] sqlx::Error),
}

/// One term of leadership.
#[derive(Debug, Clone)]
pub struct Lease {
    pool: PgPool,
    name: Arc<str>,
    term: i64,
}

/// Campaigns for `name` until `shutdown`, and runs `work` whenever this replica leads.
///
/// `work` is dropped when another replica takes over, and should return once `shutdown` is cancelled.
pub async fn lead<F, Fut>(pool: PgPool, name: String, shutdown: CancellationToken, mut work: F)
where
    F: FnMut(Lease) -> Fut,
    Fut: Future<Output = ()>,
{
    while let Some(campaign) = shutdown.run_until_cancelled(Lease::take(&pool, &name)).await {
        match campaign {
            Ok(Some(lease)) => {
                tracing::info!(lease = name, term = lease.term, "elected");
                tokio::select! {
                    () = work(lease.clone()) => lease.resign().await,
                    () = lease.renew_until_lost() => tracing::warn!(lease = name, "replaced"),
                }
            }
            Ok(None) => {}
            Err(error) => tracing::warn!(lease = name, %error, "cannot campaign"),
        }
        shutdown.run_until_cancelled(sleep(CAMPAIGN_EVERY)).await;
    }
}

impl Lease {
    /// Begins a transaction that can commit only before any successor is elected.
    pub async fn begin(&self) -> Result<Transaction<'static, Postgres>, LeaseError> {
        let mut transaction = self.pool.begin().await?;
        // The tag lets a successor find this transaction and end it, should we freeze inside it.
        sqlx::query(
            "SELECT set_config('application_name', 'lease ' || md5(name), true)
             FROM election.leases WHERE name = $1 AND term = $2 FOR KEY SHARE",
        )
        .bind(&*self.name)
        .bind(self.term)
        .fetch_optional(&mut *transaction)
        .await?
        .ok_or(LeaseError::Lost)?;
        Ok(transaction)
    }

    async fn take(pool: &PgPool, name: &str) -> Result<Option<Self>, sqlx::Error> {
        let expired: Option<bool> =
            sqlx::query_scalar("SELECT expires_at <= now() FROM election.leases WHERE name = $1")
                .bind(name)
                .fetch_optional(pool)
                .await?;
        if expired == Some(false) {
            return Ok(None);
        }
        sqlx::query(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity
             WHERE datname = current_database() AND usename = current_user
               AND application_name = 'lease ' || md5($1)
               AND EXISTS (SELECT FROM election.leases WHERE name = $1 AND expires_at <= now())",
        )
        .bind(name)
        .execute(pool)
        .await?;
        let term: Option<i64> = sqlx::query_scalar(
            "INSERT INTO election.leases AS held VALUES ($1, 1, now() + make_interval(secs => $2))
             ON CONFLICT (name) DO UPDATE SET term = held.term + 1, expires_at = excluded.expires_at
             WHERE held.expires_at <= now() RETURNING term",
        )
        .bind(name)
        .bind(LIFETIME_SECONDS)
        .fetch_optional(pool)
        .await?;
        Ok(term.map(|term| Self { pool: pool.clone(), name: name.into(), term }))
    }

    async fn renew_until_lost(&self) {
        loop {
            sleep(RENEW_EVERY).await;
            match self.expire_in(LIFETIME_SECONDS).await {
                Ok(true) => {}
                Ok(false) => return,
                // Without the database we cannot write either, so there is no harm in holding on.
                Err(error) => tracing::warn!(lease = &*self.name, %error, "cannot renew"),
            }
        }
    }

    /// Spares the successor the wait for expiry.
    async fn resign(&self) {
        if !matches!(tokio::time::timeout(RESIGN_TIMEOUT, self.expire_in(0.0)).await, Ok(Ok(_))) {
            tracing::warn!(lease = &*self.name, "cannot resign; the lease will expire instead");
        }
    }

    async fn expire_in(&self, seconds: f64) -> Result<bool, sqlx::Error> {
        let result = sqlx::query(
            "UPDATE election.leases SET expires_at = now() + make_interval(secs => $3)
             WHERE name = $1 AND term = $2",
        )
        .bind(&*self.name)
        .bind(self.term)
        .bind(seconds)
        .execute(&self.pool)
        .await?;
        Ok(result.rows_affected() == 1)
    }
}
