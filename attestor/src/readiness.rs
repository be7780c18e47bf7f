//! When a replica is ready. Most of it is read from the database, so all replicas agree.

use std::sync::Arc;

use proofmark_service::Role;

use crate::{Attestor, store};

/// How long work may stand still, beyond the wait for a full batch.
const MAX_LAG_SECONDS: u64 = 900;

type Readiness = Result<(), String>;

pub(crate) fn with_checks(role: Role, attestor: &Arc<Attestor>) -> Role {
    role.check("database", bound(attestor, database))
        .check("rpc", bound(attestor, rpc))
        .check("sender", bound(attestor, sender))
        .check("committee", bound(attestor, committee))
        .check("lag", bound(attestor, lag))
}

fn bound<Check>(
    attestor: &Arc<Attestor>,
    check: fn(Arc<Attestor>) -> Check,
) -> impl Fn() -> Check + use<Check> {
    let attestor = attestor.clone();
    move || check(attestor.clone())
}

async fn database(attestor: Arc<Attestor>) -> Readiness {
    store::ping(&attestor.pool).await.map_err(|error| error.to_string())
}

async fn rpc(attestor: Arc<Attestor>) -> Readiness {
    attestor.registry.problem().map_or(Ok(()), Err)
}

async fn sender(attestor: Arc<Attestor>) -> Readiness {
    let problems = attestor.sender.problems().await;
    let words: Vec<_> = problems.iter().map(|each| format!("{}: {each}", each.code())).collect();
    if words.is_empty() { Ok(()) } else { Err(words.join("; ")) }
}

/// Here and below, a database that does not answer is the first check's to report.
async fn committee(attestor: Arc<Attestor>) -> Readiness {
    store::deployment::problem(&attestor.pool).await.unwrap_or_default().map_or(Ok(()), Err)
}

async fn lag(attestor: Arc<Attestor>) -> Readiness {
    let flight = store::batches::longest_flight(&attestor.pool).await.unwrap_or_default();
    if flight > MAX_LAG_SECONDS {
        return Err(format!(
            "a batch has waited {flight} s for a block; the head may have stalled"
        ));
    }
    let (_, waited) = store::queue::depth(&attestor.pool).await.unwrap_or_default();
    if waited > MAX_LAG_SECONDS + attestor.config.batch_wait_ms / 1_000 {
        return Err(format!("a statement has waited {waited} s for a batch"));
    }
    Ok(())
}
