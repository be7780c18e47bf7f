//! What an operator does from the command line. Running replicas learn of it through the database.

use std::sync::Arc;

use alloy::primitives::{Address, B256};
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{BlockId, Rpc};
use proofmark_proofs::{Circuit, Proof};
use serde::Serialize;

use crate::circuits::Circuits;
use crate::error::Error;
use crate::statement::Statement;
use crate::store::queue::{self, Entry};
use crate::store::{self, batches, deployment, statements};

const CONNECTIONS: u32 = 2;

/// What [`repost`] did.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Reposted {
    /// Statements that now wait for a batch. Struck ones and those of retired circuits are left out.
    pub queued: u64,
    /// Statements whose stored proof does not verify, and which stay void.
    pub refused: Vec<B256>,
}

/// What has been accepted and is not yet in a block.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Backlog {
    /// Statements that wait for a batch.
    pub waiting: u64,
    /// How long the oldest of them has waited.
    pub oldest_seconds: u64,
    /// Batches that wait for a block.
    pub in_flight: u64,
    /// Why the last batch could not be signed.
    pub problem: Option<String>,
}

/// Queues again, by its old route, every statement that a raised epoch voided, or those of one circuit.
///
/// An epoch is raised when something false may have got in, so each proof is verified afresh.
pub async fn repost(
    database_url: &str,
    rpc: &Rpc,
    registry: Address,
    circuit: Option<B256>,
) -> Result<Reposted, Error> {
    let pool = store::open(database_url, CONNECTIONS).await?;
    let epoch = rpc.call(registry, &abi::epochCall {}, BlockId::latest()).await?;
    crate::role::claim_database(&pool, rpc, registry, 0).await?;
    let circuits = Circuits::new(pool.clone(), usize::MAX);
    let (mut done, mut after) = (Reposted::default(), 0);
    loop {
        let page = statements::voided(&pool, epoch, circuit, after).await?;
        let Some((last, ..)) = page.last() else { return Ok(done) };
        after = *last;
        let ids: Vec<B256> = page.iter().map(|(_, id, _)| *id).collect();
        let stored = statements::get_all(&pool, &ids).await?.into_iter().map(Arc::new);
        let mut entries: Vec<Entry> =
            stored.zip(page).map(|(statement, (.., route))| Entry { statement, route }).collect();
        entries.sort_by_key(|entry| entry.statement.circuit_id);
        for group in entries.chunk_by(|a, b| a.statement.circuit_id == b.statement.circuit_id) {
            let circuit = circuits.stored(group[0].statement.circuit_id).await?;
            let statements: Vec<_> = group.iter().map(|entry| entry.statement.clone()).collect();
            let true_ids = tokio::task::spawn_blocking(move || true_ids(&circuit, &statements));
            let true_ids = true_ids.await?;
            let (sound, unsound): (Vec<&Entry>, Vec<&Entry>) =
                group.iter().partition(|entry| true_ids.contains(&entry.statement.id));
            done.refused.extend(unsound.iter().map(|entry| entry.statement.id));
            let admissions = queue::admit(&pool, &sound, epoch).await?;
            done.queued += admissions.iter().filter(|admission| admission.added).count() as u64;
        }
    }
}

/// The ids are computed from the proofs, so a row that holds another statement's proof is not among them.
fn true_ids(circuit: &Circuit, statements: &[Arc<Statement>]) -> Vec<B256> {
    let read = |statement: &Arc<Statement>| {
        let proof = circuit.read_proof(statement.proof.as_bytes(), None).ok()?;
        (proof.inputs_hash() == statement.inputs_hash).then_some(proof)
    };
    let proofs: Vec<Proof> = statements.iter().filter_map(read).collect();
    let verdicts = circuit.verify_batch(&proofs.iter().collect::<Vec<_>>());
    proofs
        .iter()
        .zip(verdicts)
        .filter(|(_, holds)| *holds)
        .map(|(proof, _)| proof.statement_id())
        .collect()
}

/// Voids the cached verdicts of one circuit, or of all, on every replica and in Redis, within seconds.
pub async fn clear_verdicts(database_url: &str, circuit: Option<B256>) -> Result<(), Error> {
    let pool = store::open(database_url, CONNECTIONS).await?;
    Ok(deployment::raise_verdict_generation(&pool, circuit.unwrap_or(B256::ZERO)).await?)
}

/// Reads the state of the queue.
pub async fn backlog(database_url: &str) -> Result<Backlog, Error> {
    let pool = store::open(database_url, CONNECTIONS).await?;
    let (waiting, oldest_seconds) = queue::depth(&pool).await?;
    let in_flight = batches::in_flight(&pool).await?.len() as u64;
    Ok(Backlog { waiting, oldest_seconds, in_flight, problem: deployment::problem(&pool).await? })
}
