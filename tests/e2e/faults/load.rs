//! Clients that submit proofs until each has its 202, and one that checks the indexers meanwhile.

use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use alloy::primitives::{Address, B256};
use proofmark_chain::bindings::ProofRegistry::isVerifiedCall;
use proofmark_chain::{BlockId, Rpc};
use proofmark_proofs::simulate::Simulator;
use serde_json::Value;
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use super::cluster::{Cluster, Replica};
use crate::support::{Http, eventually, submission, text};

const CLIENTS: usize = 8;

#[derive(Default)]
struct Shared {
    allowed: AtomicU64,
    next: AtomicU64,
    repeats: AtomicU64,
    compared: AtomicU64,
    accepted: Mutex<Vec<(Value, &'static str)>>,
    stop: CancellationToken,
}

pub(super) struct Load {
    shared: Arc<Shared>,
    tasks: JoinSet<()>,
}

pub(super) struct Accepted {
    /// Each statement that got a 202, with its route.
    pub(super) statements: Vec<(B256, &'static str)>,
    pub(super) repeats: u64,
    pub(super) answers_compared: u64,
}

impl Load {
    pub(super) fn start(cluster: &Cluster) -> Self {
        let (shared, mut tasks) = (Arc::new(Shared::default()), JoinSet::new());
        let all =
            |replicas: &[Replica]| replicas.iter().map(|replica| replica.http.clone()).collect();
        for _ in 0..CLIENTS {
            tasks.spawn(submit(shared.clone(), all(&cluster.attestors), cluster.circuit.clone()));
        }
        tasks.spawn(compare(
            shared.clone(),
            all(&cluster.indexers),
            cluster.rpc.clone(),
            cluster.registry,
        ));
        Self { shared, tasks }
    }

    /// Lets the clients go on until this many proofs have been submitted in all.
    pub(super) fn allow(&self, total: u64) {
        self.shared.allowed.store(total, SeqCst);
    }

    pub(super) async fn wait_for(&self, count: u64) {
        let enough =
            async || (self.shared.accepted.lock().unwrap().len() as u64 >= count).then_some(());
        eventually("the proofs are accepted", enough).await;
    }

    pub(super) async fn finish(self) -> Accepted {
        let shared = self.shared.clone();
        self.wait_for(shared.allowed.load(SeqCst)).await;
        eventually("an answer was compared", async || {
            (shared.compared.load(SeqCst) > 0).then_some(())
        })
        .await;
        shared.stop.cancel();
        self.tasks.join_all().await;
        let accepted = shared.accepted.lock().unwrap();
        Accepted {
            statements: accepted
                .iter()
                .map(|(a, route)| (text(&a["statement_id"]).parse().unwrap(), *route))
                .collect(),
            repeats: shared.repeats.load(SeqCst),
            answers_compared: shared.compared.load(SeqCst),
        }
    }
}

async fn submit(shared: Arc<Shared>, attestors: Vec<Http>, circuit: Simulator) {
    while !shared.stop.is_cancelled() {
        let turn = shared
            .next
            .fetch_update(SeqCst, SeqCst, |n| (n < shared.allowed.load(SeqCst)).then_some(n + 1));
        let Ok(n) = turn else {
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        let route = match n % 50 {
            0 => "proved",
            1..=15 => "rooted",
            _ => "stored",
        };
        let body = submission(&circuit, n, route);
        let mut replicas = attestors.iter().cycle().skip((n % 2) as usize);
        let accepted = loop {
            // A client gives up on a replica that hangs, and cannot know whether it got the proof.
            let reply =
                timeout(Duration::from_secs(5), replicas.next().unwrap().post("/proofs", &body));
            match reply.await.unwrap_or((0, Value::Null)) {
                (202, accepted) => break accepted,
                (status, reply) => assert!([0, 503].contains(&status), "{status} {reply}"),
            }
            shared.repeats.fetch_add(1, SeqCst);
            sleep(Duration::from_millis(150)).await;
        };
        shared.accepted.lock().unwrap().push((accepted, route));
        sleep(Duration::from_millis(100)).await;
    }
}

/// Asks about recent statements, and compares each answer with the contract at the block it names.
async fn compare(shared: Arc<Shared>, indexers: Vec<Http>, rpc: Rpc, registry: Address) {
    let circuit_of = |answer: &Value| text(&answer["circuit_id"]).parse().unwrap();
    for round in 0usize.. {
        if shared.stop.run_until_cancelled(sleep(Duration::from_millis(100))).await.is_none() {
            return;
        }
        let picked =
            shared.accepted.lock().unwrap().iter().rev().take(200).nth(round * 7 % 200).cloned();
        let Some((accepted, route)) = picked else { continue };
        let path = format!("/statements/{}", text(&accepted["statement_id"]));
        let Ok((status, answer)) =
            timeout(Duration::from_secs(2), indexers[round % 2].get(&path)).await
        else {
            continue;
        };
        assert!([0, 200, 404, 503].contains(&status), "{status} {answer}");
        if status != 200 {
            continue;
        }
        let call = isVerifiedCall {
            circuitId: circuit_of(&answer),
            inputsHash: text(&accepted["inputs_hash"]).parse().unwrap(),
        };
        // The call fails if a reorg has taken that block away since.
        let block = BlockId::hash(text(&answer["block"]["hash"]).parse().unwrap());
        if let Ok(verified) = rpc.call(registry, &call, block).await {
            assert_eq!(answer["verified"], verified, "{route} {answer}");
            shared.compared.fetch_add(1, SeqCst);
        }
    }
}
