//! Leader election and migrations against a real Postgres.
#![allow(clippy::unwrap_used)]

use proofmark_database::{DatabaseError, Lease, LeaseError, connect, lead, migrate};
use sqlx::PgPool;
use sqlx::migrate::Migrator;
use tokio::sync::mpsc;
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;

async fn database() -> PgPool {
    let url = proofmark_devnet::fresh_database().await.unwrap();
    let pool = connect(&url, "work", 8).await.unwrap();
    let replica = || migrate(&pool, "work", Migrator::with_migrations(vec![]));
    tokio::try_join!(replica(), replica()).unwrap();
    sqlx::query("CREATE TABLE writes (author text)").execute(&pool).await.unwrap();
    pool
}

fn campaign(pool: &PgPool, stop: &CancellationToken) -> (JoinHandle<()>, mpsc::Receiver<Lease>) {
    let (elected, leases) = mpsc::channel(4);
    let stop = stop.clone();
    let task = tokio::spawn(lead(pool.clone(), "job".into(), stop.clone(), move |lease| {
        let (elected, stop) = (elected.clone(), stop.clone());
        async move {
            elected.send(lease).await.unwrap();
            stop.cancelled().await;
        }
    }));
    (task, leases)
}

#[tokio::test]
async fn a_leader_frozen_inside_a_transaction_is_replaced_and_cannot_commit() {
    let pool = database().await;
    let stop = CancellationToken::new();
    let (renewals, mut first) = campaign(&pool, &stop);
    let old = first.recv().await.unwrap();
    let mut frozen = old.begin().await.unwrap();
    sqlx::query("INSERT INTO writes VALUES ('old')").execute(&mut *frozen).await.unwrap();
    renewals.abort();

    let (_task, mut second) = campaign(&pool, &stop);
    let mut fresh = second.recv().await.unwrap().begin().await.unwrap();
    sqlx::query("INSERT INTO writes VALUES ('new')").execute(&mut *fresh).await.unwrap();
    fresh.commit().await.unwrap();

    assert!(frozen.commit().await.is_err());
    assert!(matches!(old.begin().await, Err(LeaseError::Lost)));
    let authors: Vec<String> =
        sqlx::query_scalar("SELECT author FROM work.writes").fetch_all(&pool).await.unwrap();
    assert_eq!(authors, ["new"]);
}

#[tokio::test]
async fn a_leader_that_shuts_down_hands_over() {
    let pool = database().await;
    let stop = CancellationToken::new();
    let (task, mut first) = campaign(&pool, &stop);
    let old = first.recv().await.unwrap();
    let (_task, mut second) = campaign(&pool, &CancellationToken::new());
    stop.cancel();
    task.await.unwrap();
    assert!(second.recv().await.unwrap().begin().await.is_ok());
    assert!(matches!(old.begin().await, Err(LeaseError::Lost)));
}

#[tokio::test]
async fn a_bad_url_is_refused_without_repeating_its_password() {
    let error = connect("mysql://user:hunter2@127.0.0.1/db", "work", 1).await.unwrap_err();
    assert!(matches!(error, DatabaseError::Url));
    assert!(!format!("{error} {error:?}").contains("hunter2"));
}
