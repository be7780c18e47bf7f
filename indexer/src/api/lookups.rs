//! Merges the eligibility questions that arrive together into one query.
//!
//! A question waits only while every connection is busy, so an idle replica adds no delay, and a busy
//! one pays for one round trip where it would have paid for dozens. Nothing is cached: each answer
//! comes from a query that began after its request did.

use std::sync::Arc;
use std::time::Duration;

use proofmark_service::ApiError;
use sqlx::PgPool;
use tokio::sync::{Semaphore, mpsc, oneshot};

use super::unless_unmigrated;
use crate::store::passes::{self, Finding, Question};
use crate::vouch::Standing;

const MAX_WAITING_REQUESTS: usize = 4_096;
const QUESTIONS_PER_QUERY: usize = 256;
/// A connection that has gone silent must not hold its turn for ever.
const QUERY_TIMEOUT: Duration = Duration::from_secs(15);

/// How the mirror stood, if there is one, and a finding for each question.
pub(super) type Found = Option<(Standing, Vec<Finding>)>;

struct Request {
    questions: Vec<Question>,
    reply: oneshot::Sender<Result<Found, ApiError>>,
}

pub(super) struct Lookups(mpsc::Sender<Request>);

impl Lookups {
    /// Its task ends when it is dropped, and so outlasts the requests that a shutdown lets finish.
    pub(super) fn start(pool: PgPool) -> Self {
        let (sender, requests) = mpsc::channel(MAX_WAITING_REQUESTS);
        tokio::spawn(dispatch(pool, requests));
        Self(sender)
    }

    pub(super) async fn ask(&self, questions: Vec<Question>) -> Result<Found, ApiError> {
        let (reply, answer) = oneshot::channel();
        self.0.try_send(Request { questions, reply }).map_err(|_| {
            ApiError::unavailable("overloaded", "Too many look-ups are waiting. Try again.")
        })?;
        answer.await.map_err(ApiError::internal)?
    }
}

async fn dispatch(pool: PgPool, mut requests: mpsc::Receiver<Request>) {
    let connections = Arc::new(Semaphore::new(pool.options().get_max_connections() as usize));
    while let Ok(permit) = connections.clone().acquire_owned().await
        && let Some(first) = requests.recv().await
    {
        let mut count = first.questions.len();
        let mut merged = vec![first];
        while count < QUESTIONS_PER_QUERY
            && let Ok(next) = requests.try_recv()
        {
            count += next.questions.len();
            merged.push(next);
        }
        let pool = pool.clone();
        tokio::spawn(async move {
            answer(&pool, merged).await;
            drop(permit);
        });
    }
}

async fn answer(pool: &PgPool, requests: Vec<Request>) {
    let questions = requests.iter().flat_map(|request| &request.questions).copied();
    let questions: Vec<Question> = questions.collect();
    let found = tokio::time::timeout(QUERY_TIMEOUT, passes::look_up(pool, &questions)).await;
    let found = found.unwrap_or(Err(sqlx::Error::PoolTimedOut));
    let mut found = unless_unmigrated(found).map_err(ApiError::from);
    for Request { questions, reply } in requests {
        let share = match &mut found {
            Ok(Some((standing, findings))) => {
                Ok(Some((standing.clone(), findings.drain(..questions.len()).collect())))
            }
            Ok(None) => Ok(None),
            Err(error) => Err(error.clone()),
        };
        // Its client may have hung up.
        let _ = reply.send(share);
    }
}
