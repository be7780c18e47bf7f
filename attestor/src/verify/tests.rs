//! The cache is told that a true proof is false, so that a hit can be told from a verification.

use std::collections::HashMap;
use std::time::Duration;

use alloy::primitives::{B256, U256};
use proofmark_devnet::Redis;
use proofmark_proofs::simulate::{Simulated, Simulator};
use redis::Commands;

use super::*;

const CLIENT: Client = Client::Key(1);

fn claim_of(prover: &Simulator, proof: Simulated) -> Claim {
    let raw = |text| RawValue::from_string(text).unwrap();
    Claim {
        circuit: prover.circuit(),
        proof: raw(proof.proof_json),
        inputs: Some(raw(proof.public_json)),
    }
}

fn true_claim(input: u64) -> Claim {
    let prover = Simulator::new(1, 1);
    claim_of(&prover, prover.prove(&[U256::from(input)]))
}

fn false_claim(input: u64) -> Claim {
    let prover = Simulator::new(1, 1);
    claim_of(&prover, prover.prove_false(&[U256::from(input)]))
}

fn verifier(secret: &str, redis: Option<&Redis>) -> Verifier {
    let redis_url = redis.map(|redis| redis.url().into());
    let config = Config { verify_threads: 1, redis_url, ..Config::default() };
    Verifier::start(&config, secret.as_bytes()).unwrap()
}

impl Verifier {
    fn plant(&self, claim: &Claim, verdict: bool) {
        self.verdicts.record([(self.verdicts.key(claim), verdict)].into_iter());
    }

    async fn says(&self, claim: Claim) -> bool {
        self.is_true(CLIENT, claim).await.unwrap()
    }
}

async fn eventually(mut holds: impl AsyncFnMut() -> bool) {
    let poll = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(50)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(120), poll).await.unwrap();
}

/// Plants until Redis has it, since a write that a busy machine delays is given up.
async fn share(verifier: &Verifier, redis: &Redis, claim: &Claim, verdict: bool) -> String {
    let name = shared::name(&verifier.verdicts.key(claim));
    eventually(async || {
        verifier.plant(claim, verdict);
        connect(redis).exists(&name).unwrap()
    })
    .await;
    name
}

fn connect(redis: &Redis) -> redis::Connection {
    redis::Client::open(redis.url()).unwrap().get_connection().unwrap()
}

#[tokio::test]
async fn a_verdict_is_reused_only_for_the_same_circuit_proof_and_inputs() {
    let verifier = verifier("one", None);
    assert!(verifier.says(true_claim(1)).await);
    assert_eq!(verifier.verdicts.peek(&verifier.verdicts.key(&true_claim(1))), Some(true));
    assert!(!verifier.says(false_claim(1)).await);
    assert!(!verifier.says(Claim { inputs: true_claim(2).inputs, ..true_claim(1) }).await);
    assert!(
        !verifier.says(Claim { circuit: Simulator::new(2, 1).circuit(), ..true_claim(1) }).await
    );

    verifier.plant(&true_claim(3), false);
    assert!(!verifier.says(true_claim(3)).await);
}

#[tokio::test]
async fn identical_requests_share_one_verification() {
    let verifier = verifier("one", None);
    let claims = vec![true_claim(1), false_claim(1), true_claim(1)];
    let verdicts = verifier.judge(CLIENT, claims).await.unwrap();
    let [Ok(Some(first)), Ok(None), Ok(Some(second))] = &verdicts[..] else {
        panic!("{verdicts:?}");
    };
    assert!(Arc::ptr_eq(first, second));
}

#[tokio::test]
async fn a_verdict_ends_with_its_generation_or_its_lifetime() {
    let verifier = verifier("one", None);
    let own = true_claim(1).circuit.id();
    for (cleared, is_gone) in [(B256::repeat_byte(1), false), (own, true), (B256::ZERO, true)] {
        verifier.verdicts.set_generations(HashMap::new());
        verifier.plant(&true_claim(1), false);
        verifier.verdicts.set_generations(HashMap::from([(cleared, 1)]));
        assert_eq!(verifier.says(true_claim(1)).await, is_gone);
    }

    let config = Config { verdict_cache_ttl_secs: 1, ..Config::default() };
    let forgetful = Verifier::start(&config, b"one").unwrap();
    forgetful.plant(&true_claim(1), false);
    eventually(async || forgetful.says(true_claim(1)).await).await;
}

#[tokio::test]
async fn replicas_share_verdicts_through_redis_and_committee_members_do_not() {
    let redis = Redis::start().unwrap();
    let [first, replica, member] = ["one", "one", "two"].map(|key| verifier(key, Some(&redis)));
    let name = share(&first, &redis, &true_claim(1), false).await;
    assert!((1..=3_600).contains(&connect(&redis).ttl::<_, i64>(name).unwrap()));

    let keys = [true_claim(2), true_claim(1)].map(|claim| replica.verdicts.key(&claim));
    eventually(async || replica.verdicts.look_up(&keys).await == [None, Some(false)]).await;
    assert!(member.says(true_claim(1)).await);
}

#[tokio::test]
async fn write_access_to_redis_forges_no_verdict() {
    let redis = Redis::start().unwrap();
    let [writer, reader] = ["one"; 2].map(|key| verifier(key, Some(&redis)));
    let genuine = share(&writer, &redis, &true_claim(1), true).await;
    let copied: Vec<u8> = connect(&redis).get(genuine).unwrap();
    let refused = share(&writer, &redis, &false_claim(2), false).await;
    let () = connect(&redis).setrange(refused, 0, &[1u8][..]).unwrap();
    for (input, forgery) in [(3, copied), (4, b"true".to_vec())] {
        let name = shared::name(&reader.verdicts.key(&false_claim(input)));
        let () = connect(&redis).set(name, forgery).unwrap();
    }

    let claims = [true_claim(1), false_claim(2), false_claim(3), false_claim(4)];
    let keys = claims.map(|claim| reader.verdicts.key(&claim));
    eventually(async || {
        let found = reader.verdicts.look_up(&keys).await;
        // A late second write of `share` may have mended the entry that was changed.
        assert_ne!(found[1], Some(true));
        assert_eq!(found[2..], [None; 2]);
        found[0] == Some(true)
    })
    .await;
}

#[tokio::test]
async fn with_redis_down_verdicts_are_still_right() {
    let redis = Redis::start().unwrap();
    let verifier = verifier("one", Some(&redis));
    share(&verifier, &redis, &true_claim(1), true).await;
    drop(redis);
    assert!(verifier.says(true_claim(2)).await);
    assert!(!verifier.says(false_claim(2)).await);
}

#[tokio::test]
async fn a_verdict_is_not_reused_for_a_key_that_reads_the_inputs_differently() {
    use serde_json::{Value, json};
    fn little(value: &Value) -> Vec<u8> {
        match value {
            Value::Array(items) => items[..2].iter().flat_map(little).collect(),
            number => number.as_str().unwrap().parse::<U256>().unwrap().to_le_bytes::<32>().into(),
        }
    }
    let key: Value = serde_json::from_str(&Simulator::new(1, 1).key_json()).unwrap();
    let [alpha, beta, gamma, delta, ic] =
        ["vk_alpha_1", "vk_beta_2", "vk_gamma_2", "vk_delta_2", "IC"].map(|name| &key[name]);
    let mut arkworks = [alpha, beta, gamma, delta].map(little).concat();
    arkworks.extend(2u64.to_le_bytes().into_iter().chain(little(ic)));
    let g1 = |p: &Value| json!({"X": p[0], "Y": p[1]});
    let g2 = |p: &Value| json!({"X": {"A0": p[0][0], "A1": p[0][1]}, "Y": {"A0": p[1][0], "A1": p[1][1]}});
    let gnark = json!({
        "G1": {"Alpha": g1(alpha), "K": [g1(&ic[0]), g1(&ic[1])]},
        "G2": {"Beta": g2(beta), "Gamma": g2(gamma), "Delta": g2(delta)},
    });
    let claim = |key: &[u8]| Claim {
        circuit: Circuit::read(key, &Default::default()).unwrap(),
        inputs: Some(RawValue::from_string(format!("\"0x23{}\"", "00".repeat(31))).unwrap()),
        ..true_claim(35)
    };
    let (honest, reversed) = (claim(&arkworks), claim(gnark.to_string().as_bytes()));
    assert_eq!(honest.circuit.id(), reversed.circuit.id());

    let verifier = verifier("one", None);
    assert!(verifier.says(honest).await);
    assert!(matches!(verifier.judge(CLIENT, vec![reversed]).await.unwrap()[..], [Ok(None)]));
}
