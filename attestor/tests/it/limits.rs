//! Past each stated limit there is a quick refusal that names it.

use proofmark_attestor::Config;
use proofmark_proofs::simulate::Simulator;
use serde_json::json;

use crate::chain::{Chain, eventually, proof};
use crate::client::parse;
use crate::member::{Member, batches_of};

#[tokio::test]
async fn inputs_batches_and_waits_are_bounded() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, Config { max_inputs: 2, ..batches_of(100) }).await;
    let wide = json!({"key": parse(&Simulator::new(2, 3).key_json())});
    attestor.post("circuits", wide).await.refused(400, "too_many_inputs");

    assert_eq!(attestor.submit_all(vec![json!({}); 1000]).await.len(), 1000);
    let too_many = json!({"proofs": vec![json!({}); 1001]});
    attestor.post("proofs/batch", too_many).await.refused(413, "batch_too_large");

    attestor.submit(&proof(1)).await.ok(202);
    let path = format!("proofs/{}", proof(1).proof.statement_id());
    attestor.get(&format!("{path}?wait=61")).await.refused(400, "wait_too_long");
    attestor.get(&format!("{path}?wait=-1")).await.refused(400, "invalid_query");
    attestor.get("proofs/0x12").await.refused(400, "invalid_path");
    assert_eq!(attestor.report(&proof(1), "wait=1").await["status"], "queued");
}

#[tokio::test]
async fn a_full_queue_is_refused_by_every_replica() {
    let chain = Chain::start().await;
    let config = Config { max_queue: 2, ..batches_of(100) };
    let first = Member::start(&chain, config.clone()).await;
    let second = Member::serve(first.setup.clone(), config).await;
    first.submit(&proof(1)).await.ok(202);
    first.submit(&proof(2)).await.ok(202);
    for replica in [&first, &second] {
        eventually("it was full", async || replica.submit(&proof(1)).await.status == 503).await;
    }
    second.submit(&proof(3)).await.refused(503, "queue_full");
}
