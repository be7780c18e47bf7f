//! Enrolment at the sponsor's expense.

use alloy::primitives::{Bytes, U256, uint};
use alloy::sol_types::SolCall;
use chrono::{DateTime, Datelike};
use proofmark_attestor::{Config, Sponsored};
use proofmark_chain::bindings::Eligibility as abi;
use proofmark_chain::bindings::IEligibility::Terms;
use proofmark_chain::bindings::ProofRegistry::bumpEpochCall;
use proofmark_chain::digests::{self, Consent};
use proofmark_chain::{BlockId, Call, Key};
use serde_json::{Value, json};

use crate::chain::{Chain, eventually, member_key, owner};
use crate::client::{Client, parse, with};
use crate::member::{Member, batches_of, quick, setup};

/// Baby Jubjub's base point, which will do for an issuer's key.
const ISSUER: [U256; 2] = uint!([
    5299619240641551281634865583518297030282874472190772894086521144482721001553_U256,
    16950150798460657717958625567821834550301663161624707787222815936182638968203_U256,
]);
const LIFETIME: u32 = 86_400;

/// Policy 1 takes the committee's word, and policy 2 only proofs checked on chain.
async fn chain_with_policies() -> Chain {
    let chain = Chain::start().await;
    send(&chain, &owner(), abi::registerIssuerCall { key: ISSUER, countryKind: 0 }).await;
    for proved_only in [false, true] {
        let terms = Terms {
            issuerId: U256::ONE,
            minAge: 18,
            denyList: true,
            provedOnly: proved_only,
            lifetime: LIFETIME,
            countries: [U256::ZERO; 3],
            panel: [U256::ZERO; 2],
        };
        send(&chain, &owner(), abi::createPolicyCall { terms }).await;
    }
    chain
}

async fn sponsor(chain: &Chain, config: Config) -> Member {
    let sponsor_policies = [1, 2].map(|id| Sponsored::Policy(U256::from(id))).to_vec();
    Member::serve(setup(chain, 1).await, Config { sponsor_policies, ..config }).await
}

async fn send(chain: &Chain, key: &Key, call: impl SolCall) {
    let call = Call::new(chain.deployment.eligibility, &call);
    Box::pin(chain.rpc.send_and_wait(key, call)).await.unwrap();
}

async fn call<C: SolCall>(chain: &Chain, call: C) -> C::Return {
    chain.rpc.call(chain.deployment.eligibility, &call, BlockId::latest()).await.unwrap()
}

async fn is_eligible(chain: &Chain, policy: u64, wallet: &Key) -> bool {
    call(chain, abi::isEligibleCall { policyId: U256::from(policy), account: wallet.address() })
        .await
}

/// A request as the holder's wallet would make it, later than the last block.
async fn application(chain: &Chain, policy: u64, wallet: &Key, nullifier: u64) -> Value {
    let (policy_id, account) = (U256::from(policy), wallet.address());
    let terms = call(chain, abi::proofRequestCall { policyId: policy_id, account }).await;
    let now = chain.rpc.now().await.unwrap();
    let day = DateTime::from_timestamp(now as i64, 0).unwrap();
    let born_by = (day.year() as u32 - 18) * 10_000 + day.month() * 100 + day.day();
    let inputs = [
        &[U256::from(nullifier), U256::ONE, U256::ONE, U256::ONE][..],
        &terms.issuerKey,
        &[terms.revocationRoot, terms.scope, account.into_word().into()],
        &[terms.policyEpoch, now, born_by.into()].map(U256::from),
        &terms.allowedCountries,
        &[U256::ONE, U256::ONE, U256::from(now + u64::from(LIFETIME))],
        &terms.panel,
    ];
    let proof = chain.eligibility.prove(&inputs.concat());
    let consent = Consent {
        policyId: policy_id,
        account,
        statementId: proof.proof.statement_id(),
        nonce: terms.nonce,
        deadline: U256::from(now + 3_000),
    };
    let digest = digests::consent(chain.rpc.chain_id(), chain.deployment.eligibility, &consent);
    json!({
        "policy_id": policy.to_string(),
        "proof": parse(&proof.proof_json),
        "public_inputs": parse(&proof.public_json),
        "deadline": now + 3_000,
        "signature": Bytes::from(wallet.sign_hash(&digest).as_bytes()),
    })
}

async fn outcome(client: &Client, accepted: &Value) -> Value {
    let path = format!("enrollments/{}?wait=30", accepted["statement_id"].as_str().unwrap());
    eventually("it ended", async || client.get(&path).await.ok(200)["status"] != "queued").await;
    client.get(&path).await.ok(200)
}

#[tokio::test]
async fn a_wallet_without_gas_or_api_key_gets_its_pass_by_the_route_its_policy_demands() {
    let chain = chain_with_policies().await;
    let attestor = sponsor(&chain, quick()).await;
    let (holder, wallet) = (attestor.anonymous(), Key::random());
    let offer = holder.get("sponsorship").await.ok(200);
    assert_eq!(offer, json!({"all": false, "policy_ids": ["1", "2"]}));

    for (policy, route) in [(1, "stored"), (2, "proved")] {
        // The chain has been idle, so the proof is later than its last block.
        chain.control.request("evm_increaseTime", json!([100])).await;
        let request = application(&chain, policy, &wallet, 7 + policy).await;
        let report = holder.post("enrollments?wait=60", &request).await.ok(200);
        assert!(is_eligible(&chain, policy, &wallet).await);
        let token_id = report["pass"]["token_id"].as_str().unwrap().parse().unwrap();
        assert_eq!(call(&chain, abi::ownerOfCall { tokenId: token_id }).await, wallet.address());
        assert_eq!(report["wallet"], wallet.address().to_string());
        let path = format!("proofs/{}", report["statement_id"].as_str().unwrap());
        assert_eq!(holder.get(&path).await.ok(200)["route"], route);

        let repeated = holder.post("enrollments", &request).await.ok(200);
        assert_eq!(repeated["tx_hash"], report["tx_hash"]);
    }
    assert_eq!(chain.transactions_of(&member_key(1)).await, 4);
}

#[tokio::test]
async fn no_gas_is_spent_on_an_enrolment_that_would_fail() {
    let chain = chain_with_policies().await;
    let attestor = sponsor(&chain, quick()).await;
    let (holder, wallet) = (attestor.anonymous(), Key::random());
    let good = application(&chain, 1, &wallet, 7).await;
    let other = application(&chain, 1, &Key::random(), 8).await;
    let changed = async |name: &str, value: Value| {
        holder.post("enrollments", with(good.clone(), name, value)).await
    };

    changed("policy_id", 3.into()).await.refused(403, "policy_not_sponsored");
    changed("proof", other["proof"].clone()).await.refused(422, "invalid_proof");
    changed("signature", format!("0x{}", "11".repeat(4097)).into())
        .await
        .refused(400, "invalid_field");
    for (name, value, reason) in [
        ("signature", other["signature"].clone(), "InvalidConsent"),
        ("policy_id", 2.into(), "InvalidConsent"),
        ("deadline", 1.into(), "ConsentExpired"),
    ] {
        let error = changed(name, value).await.refused(422, "enrollment_refused");
        assert_eq!(error["details"]["reason"], reason);
    }
    send(&chain, &owner(), abi::revokeCall { policyId: U256::ONE, nullifier: U256::from(7) }).await;
    let error = holder.post("enrollments", &good).await.refused(422, "enrollment_refused");
    assert_eq!(error["details"]["reason"], "NullifierRevoked");

    holder.post("enrollments?wait=60", &other).await.ok(200);
    assert_eq!(chain.posted().await.len(), 1);
    assert_eq!(chain.transactions_of(&member_key(1)).await, 2);
}

#[tokio::test]
async fn an_enrolment_that_turns_bad_in_the_queue_holds_up_no_other() {
    let chain = chain_with_policies().await;
    let attestor = sponsor(&chain, batches_of(2)).await;
    let (fickle, steady) = (Key::development(5), Key::random());
    let request = application(&chain, 1, &fickle, 7).await;
    let first = attestor.post("enrollments?wait=0", request).await.ok(202);
    assert!(first["status"] == "queued" && first["pass"].is_null());
    send(&chain, &fickle, abi::cancelConsentCall {}).await;

    attestor.post("enrollments?wait=60", application(&chain, 1, &steady, 8).await).await.ok(200);
    let first = outcome(&attestor, &first).await;
    assert!(first["status"] == "failed" && first["pass"].is_null());
    assert_eq!(first["failure"]["code"], "InvalidConsent");
    assert!(is_eligible(&chain, 1, &steady).await && !is_eligible(&chain, 1, &fickle).await);
}

#[tokio::test]
async fn an_epoch_raised_between_statement_and_enrolment_only_delays_the_pass() {
    let chain = chain_with_policies().await;
    let attestor = sponsor(&chain, quick()).await;
    let wallet = Key::random();
    let request = application(&chain, 1, &wallet, 7).await;
    chain.control.automine(false).await;
    let accepted = attestor.post("enrollments?wait=0", request).await.ok(202);
    eventually("the batch was sent", async || chain.transactions_of(&member_key(1)).await == 1)
        .await;

    // With no tip, the raise lands behind the batch in the same block.
    let data = Bytes::from(bumpEpochCall {}.abi_encode());
    let raise = json!([{"from": owner().address(), "to": chain.deployment.registry, "data": data,
        "maxFeePerGas": "0x3b9aca00", "maxPriorityFeePerGas": "0x0"}]);
    chain.control.request("eth_sendTransaction", raise).await;
    chain.control.mine(1).await;
    chain.control.automine(true).await;

    assert!(outcome(&attestor, &accepted).await["pass"].is_object());
    assert!(is_eligible(&chain, 1, &wallet).await);
    assert_eq!(chain.posted().await.len(), 2);
}

#[tokio::test]
async fn limits_per_nullifier_and_per_client_hold_across_replicas() {
    let chain = chain_with_policies().await;
    let sponsor_policies = vec![Sponsored::All];
    let config = Config {
        sponsor_policies,
        enrollments_per_nullifier: 1,
        enrollments_per_client: 3,
        ..quick()
    };
    let first = Member::serve(setup(&chain, 1).await, config.clone()).await;
    let second = Member::serve(first.setup.clone(), config).await;
    let apply = async |replica: &Member, nullifier| {
        chain.control.skip_time(5).await;
        let request = application(&chain, 1, &Key::random(), nullifier).await;
        replica.post("enrollments?wait=60", request).await
    };

    apply(&first, 7).await.ok(200);
    apply(&second, 7).await.refused(429, "nullifier_limit");
    apply(&second, 8).await.ok(200);
    apply(&first, 9).await.refused(429, "client_limit");
    assert_eq!(chain.posted().await.len(), 2);
}
