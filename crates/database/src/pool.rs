//! Pools bound to one schema, and that schema's migrations.

use std::time::Duration;

use sqlx::migrate::{MigrateError, Migrator};
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, PgPool};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// A request that cannot get a connection by then is better answered with a 503.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(10);

/// Why the database cannot be used. No variant repeats the URL, which holds a password.
#[derive(Debug, thiserror::Error)]
pub enum DatabaseError {
    /// The URL does not parse.
    #[error("the database URL is not of the form postgres://user:password@host:port/database")]
    Url,
    /// The server refused the connection.
    #[error("cannot connect to Postgres ({0}); check that it runs, and the database URL")]
    Connect(sqlx::Error),
    /// The server never answered.
    #[error("Postgres did not answer in time; check that it runs, and the database URL")]
    Timeout,
    /// The schema was written by a later release, or a migration failed.
    #[error("cannot migrate the `{schema}` schema: {cause}")]
    Migrate {
        /// The schema.
        schema: &'static str,
        /// What went wrong.
        cause: MigrateError,
    },
}

/// Opens a pool whose unqualified names resolve in `schema`. It writes nothing, so it suits a standby.
pub async fn connect(
    url: &str,
    schema: &'static str,
    max_connections: u32,
) -> Result<PgPool, DatabaseError> {
    if !url.starts_with("postgres://") && !url.starts_with("postgresql://") {
        return Err(DatabaseError::Url);
    }
    let options = url
        .parse::<PgConnectOptions>()
        .map_err(|_| DatabaseError::Url)?
        // The time-out frees the locks of a replica that froze inside a transaction.
        .options([("search_path", schema), ("idle_in_transaction_session_timeout", "60s")])
        .disable_statement_logging();
    // A pool retries until it times out, and then hides the cause; one plain connection names it.
    let probe = tokio::time::timeout(CONNECT_TIMEOUT, options.connect()).await;
    let probe = probe.map_err(|_| DatabaseError::Timeout)?.map_err(DatabaseError::Connect)?;
    probe.close().await.map_err(DatabaseError::Connect)?;

    Ok(PgPoolOptions::new()
        .max_connections(max_connections)
        .acquire_timeout(ACQUIRE_TIMEOUT)
        // A busy connection has just shown that it works; only a rested one is worth a round trip.
        .test_before_acquire(false)
        .before_acquire(|connection, metadata| {
            Box::pin(async move {
                if metadata.idle_for > Duration::from_millis(50) {
                    connection.ping().await?;
                }
                Ok(true)
            })
        })
        .connect_lazy_with(options))
}

/// Creates `schema` and brings it up to date. Replicas may call this at the same moment.
pub async fn migrate(
    pool: &PgPool,
    schema: &'static str,
    migrator: Migrator,
) -> Result<(), DatabaseError> {
    for (schema, mut migrator) in [("election", sqlx::migrate!()), (schema, migrator)] {
        // A connection of its own: its search path and advisory lock must not return to the pool.
        let options = pool.connect_options().as_ref().clone().options([("search_path", schema)]);
        let mut connection = options.connect().await.map_err(DatabaseError::Connect)?;
        migrator.create_schema(schema);
        let result = migrator.run_direct(None, &mut connection, false).await;
        result.map_err(|cause| DatabaseError::Migrate { schema, cause })?;
        connection.close().await.map_err(DatabaseError::Connect)?;
    }
    Ok(())
}
