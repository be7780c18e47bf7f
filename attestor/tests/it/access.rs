//! Scopes, quotas, and what needs no key.

use proofmark_proofs::simulate::Simulator;
use proofmark_service::{KeyTerms, Scope};
use serde_json::json;

use crate::chain::{Chain, proof, prover};
use crate::client::{parse, submission};
use crate::member::{Member, batches_of};

#[tokio::test]
async fn each_route_takes_only_its_own_scope_and_evidence_is_public() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, batches_of(100)).await;
    let (key, claim) = (json!({"key": parse(&prover().key_json())}), submission(&proof(1)));
    let batch = json!({"chain_id": 1, "registry": chain.deployment.registry, "epoch": 1,
        "committee": 1, "route": "stored", "sender": chain.deployment.registry, "groups": []});
    let routes = [
        ("circuits", &key, Scope::Circuits),
        ("proofs", &claim, Scope::Proofs),
        ("proofs/batch", &json!({"proofs": [claim]}), Scope::Proofs),
        ("verify", &claim, Scope::Verify),
        ("committee/circuits", &key, Scope::Sign),
        ("committee/signatures", &batch, Scope::Sign),
    ];
    for held in [Scope::Circuits, Scope::Proofs, Scope::Verify, Scope::Sign] {
        let terms = KeyTerms { scopes: vec![held], ..KeyTerms::unrestricted("narrow") };
        let client = attestor.client_with(terms).await;
        for (path, body, needed) in routes {
            let status = client.post(path, body).await.status;
            assert_eq!(status == 403, held != needed, "{held} at {path} got {status}");
        }
    }
    let anyone = attestor.anonymous();
    for (path, ..) in routes {
        anyone.post(path, "not even JSON").await.refused(401, "missing_api_key");
    }

    let (id, circuit_id) = (proof(1).proof.statement_id(), prover().circuit().id());
    let evidence = anyone.get(&format!("proofs/{id}/evidence")).await.ok(200);
    assert_eq!(evidence["proof"], parse(&proof(1).proof.to_json()));
    assert_eq!(anyone.get(&format!("circuits/{circuit_id}/key")).await.ok(200)["key"], key["key"]);
    let document = anyone.get("/openapi.json").await.ok(200);
    let described =
        serde_json::to_value(proofmark_service::openapi([proofmark_attestor::routes()]));
    assert_eq!(document["paths"], described.unwrap()["paths"]);
    let text = document.to_string();
    for name in text.split("#/components/schemas/").skip(1) {
        let name = name.split('"').next().unwrap();
        assert!(document["components"]["schemas"][name].is_object(), "{name} is not described");
    }
}

#[tokio::test]
async fn a_gas_quota_counts_each_new_statement_once_and_a_refused_one_is_not_queued() {
    let chain = Chain::start().await;
    let attestor = Member::start(&chain, batches_of(100)).await;
    let terms = KeyTerms { gas_per_day: Some(52_000), ..KeyTerms::unrestricted("metered") };
    let metered = attestor.client_with(terms).await;

    let results = metered.submit_all([1, 1, 2].map(|first| submission(&proof(first)))).await;
    assert!(results.iter().all(|result| result["status"] == "queued"), "{results:?}");
    metered.submit(&proof(3)).await.refused(429, "gas_quota_exceeded");
    let path = format!("proofs/{}", proof(3).proof.statement_id());
    metered.get(&path).await.refused(404, "unknown_statement");
    metered.submit(&proof(1)).await.ok(202);
    metered.submit_by("rooted", &proof(3)).await.ok(202);

    let other = Simulator::new(2, 2);
    let key = json!({"key": parse(&other.key_json())});
    metered.post("circuits", key).await.refused(429, "gas_quota_exceeded");
    let path = format!("circuits/{}/key", other.circuit().id());
    metered.get(&path).await.refused(404, "unknown_circuit");
}
