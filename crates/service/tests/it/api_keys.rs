use proofmark_service::{ApiKeys, Bearer, KeyTerms, Scope};
use sqlx::{Connection, PgConnection};

async fn key(terms: KeyTerms) -> (ApiKeys, i64, Bearer, PgConnection) {
    let url = proofmark_devnet::fresh_database().await.unwrap();
    let keys = ApiKeys::open(&url).await.unwrap();
    let (key, secret) = keys.create(&terms).await.unwrap();
    (keys, key.id, Bearer(Some(secret)), PgConnection::connect(&url).await.unwrap())
}

#[tokio::test]
async fn a_key_works_within_its_scopes_until_it_is_revoked() {
    let terms = KeyTerms { scopes: vec![Scope::Verify], ..KeyTerms::unrestricted("dapp") };
    let (keys, id, bearer, _) = key(terms).await;
    let refusal = async |bearer, scope| keys.authorize(bearer, scope).await.unwrap_err().code();
    let (none, wrong) = (Bearer(None), Bearer(Some("pm_00".into())));

    assert_eq!(keys.authorize(&bearer, Scope::Verify).await.unwrap().name, "dapp");
    assert_eq!(refusal(&bearer, Scope::Proofs).await, "missing_scope");
    assert_eq!(refusal(&none, Scope::Verify).await, "missing_api_key");
    assert_eq!(refusal(&wrong, Scope::Verify).await, "invalid_api_key");

    assert!(keys.revoke(id).await.unwrap());
    assert!(!keys.revoke(id + 1).await.unwrap());
    assert_eq!(refusal(&bearer, Scope::Verify).await, "invalid_api_key");
    assert!(keys.list().await.unwrap()[0].revoked_at.is_some());
}

#[tokio::test]
async fn the_database_does_not_hold_the_secret() {
    let (_, _, bearer, mut connection) = key(KeyTerms::unrestricted("dapp")).await;
    let query = sqlx::query_scalar("SELECT k::text FROM access.api_keys k");
    let row: String = query.fetch_one(&mut connection).await.unwrap();
    assert!(row.contains("dapp") && !row.contains(&bearer.0.unwrap()[3..]));
}

#[tokio::test]
async fn a_key_past_its_rate_is_told_to_wait() {
    let terms = KeyTerms { requests_per_second: Some(1), ..KeyTerms::unrestricted("dapp") };
    let (keys, _, bearer, _) = key(terms).await;
    let calls = (0..20).map(|_| keys.authorize(&bearer, Scope::Verify));
    let results = futures_util::future::join_all(calls).await;
    assert!(results.iter().any(Result::is_ok));
    assert!(results.iter().any(|r| r.as_ref().is_err_and(|error| error.code() == "rate_limited")));
}

#[tokio::test]
async fn gas_is_charged_up_to_the_quota_and_no_further() {
    let terms = KeyTerms { gas_per_day: Some(100), ..KeyTerms::unrestricted("dapp") };
    let (keys, _, bearer, mut connection) = key(terms).await;
    let caller = keys.authorize(&bearer, Scope::Proofs).await.unwrap();
    for (gas, allowed) in [(101, false), (60, true), (41, false), (40, true), (u64::MAX, false)] {
        let outcome = caller.charge_gas(&mut connection, gas).await.map_err(|error| error.code());
        assert_eq!(outcome, if allowed { Ok(()) } else { Err("gas_quota_exceeded") }, "{gas}");
    }
}
