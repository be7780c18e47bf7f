use alloy::hex;
use proofmark_credential::HolderSecret;
use proofmark_issuer::{DataKey, Parts, StartError};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use sqlx::AssertSqlSafe;

use crate::applicant::{Applicant, ERIKA};
use crate::world::{World, because, column, new_case, text};

/// Every row of every table in every schema, with binary columns as hex.
pub(crate) async fn dump(world: &World) -> String {
    let tables = "SELECT format('%I.%I', schemaname, tablename) FROM pg_tables
                  WHERE schemaname NOT IN ('pg_catalog', 'information_schema')";
    let mut dump = String::new();
    for table in sqlx::query_scalar::<_, String>(tables).fetch_all(&world.pool).await.unwrap() {
        let rows = sqlx::query_scalar::<_, String>(AssertSqlSafe(format!(
            "SELECT t::text FROM {table} t"
        )));
        dump += &rows.fetch_all(&world.pool).await.unwrap().join("\n");
    }
    dump
}

pub(crate) fn holds(dump: &str, secret: &str) -> bool {
    let as_bytes =
        [secret.to_owned(), secret.to_uppercase(), secret.to_lowercase()].map(hex::encode);
    dump.to_lowercase().contains(&secret.to_lowercase())
        || as_bytes.iter().any(|bytes| dump.contains(bytes))
}

/// Recomputes the chain as the manual describes it.
fn assert_chain(trail: &Value) {
    let mut previous = json!(hex::encode_prefixed([0; 32]));
    for entry in trail["entries"].as_array().unwrap() {
        let micros = chrono::DateTime::parse_from_rfc3339(text(&entry["timestamp"]))
            .unwrap()
            .timestamp_micros();
        let fields = json!([
            "proofmark-audit-1",
            trail["trail"],
            entry["sequence"],
            micros,
            entry["actor"],
            entry["action"],
            entry["metadata"],
            entry["restricted"],
            entry["details_hash"],
            previous,
        ]);
        previous = json!(hex::encode_prefixed(Sha256::digest(fields.to_string())));
        assert_eq!(entry["hash"], previous);
    }
    assert_eq!((&trail["head"], &trail["verified"]), (&previous, &json!(true)));
}

#[tokio::test]
async fn a_dump_holds_no_name_birth_date_country_or_document_number() {
    let world = World::start().await;
    let holder = HolderSecret::generate();
    world.import_ofac().await;
    world.staff.post("/kyc-cases", new_case("KYC-1")).await.expect(201);
    let applicant = Applicant::applying(&world, ERIKA, &holder).await;
    let words = "Erika Mustermann of Germany, born 1983-08-12, shows C01X00T47";
    let body = json!({ "outcome": "approved", "rationale": words, "message": words, "view": "compliance", "generated_by": words });
    applicant.post("/documents", json!({ "mrz": words })).await.expect(400);
    world
        .staff
        .patch(&applicant.path("/sections/screening"), json!({ "payload": { words: words } }))
        .await
        .expect(200);
    for route in
        ["/screenings", "/information-request-drafts", "/decision-proposals", "/review-decisions"]
    {
        world.staff.post(&applicant.path(route), body.clone()).await.expect(201);
    }
    applicant.credential().await;
    world.staff.post(&applicant.path("/reports/end-user-v1"), body.clone()).await.expect(200);
    world.staff.post(&applicant.path("/revocations"), body).await.expect(202);
    world.staff.get("/kyc/search?name=Erika+Mustermann&date_of_birth=1983-08-12").await.expect(200);

    let dump = dump(&world).await;
    assert!(
        holds(&dump, "KYC-1") && holds(&dump, "credential_released"),
        "the dump must see what is in clear"
    );
    let commitment = holder.commitment().to_string();
    for secret in [
        "Erika",
        "Mustermann",
        "1983-08-12",
        "19830812",
        "C01X00T47",
        "Germany",
        "user-7",
        &commitment,
        "did:key",
    ] {
        assert!(!holds(&dump, secret), "{secret}");
    }
    assert!(!dump.split(|next: char| !next.is_ascii_alphanumeric()).any(|word| word == "DE"));
}

#[tokio::test]
async fn erasure_leaves_a_verifying_trail_and_no_way_to_a_second_secret() {
    let world = World::start().await;
    let applicant = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    applicant.credential().await;
    applicant.post("/reports/end-user-v1", json!({ "view": "user_safe" })).await.expect(200);
    let before = world.staff.get(&applicant.path("/audit-trail")).await.expect(200);
    assert!(before.to_string().contains("MUSTERMANN"));

    let case = world.staff.post(&applicant.path("/erasures"), json!({})).await.expect(200);
    assert_eq!(
        (&case["current_status"], &case["credentials"][0]["status"]),
        (&json!("ERASED"), &json!("revoked"))
    );
    let after = world.staff.get(&applicant.path("/audit-trail")).await.expect(200);
    assert_chain(&after);
    assert!(column(&after["entries"], "hash").starts_with(&column(&before["entries"], "hash")));
    assert!(column(&after["entries"], "details").iter().all(Value::is_null));
    assert!(column(&after["entries"], "action").contains(&json!("case_erased")));
    for path in [applicant.path(""), "/kyc-cases".into(), "/workflow/events".into()] {
        assert!(!world.staff.get(&path).await.expect(200).to_string().contains("MUSTERMANN"));
    }
    let left =
        "SELECT count(wrapped_key) + count(sealed) + (SELECT count(*) FROM reports) FROM cases";
    assert_eq!(sqlx::query_scalar::<_, i64>(left).fetch_one(&world.pool).await.unwrap(), 0);

    applicant.fetch().await.refused(401, "invalid_token");
    world.staff.get(&applicant.path("/reports/latest")).await.refused(410, "case_erased");
    applicant.decided(&world.staff, "approved").await.refused(410, "case_erased");
    world.staff.post(&applicant.path("/revocations"), because()).await.expect(202);
    Applicant::approved(&world, ERIKA, &HolderSecret::generate())
        .await
        .fetch()
        .await
        .refused(409, "holder_differs");
}

#[tokio::test]
async fn a_trail_that_was_tampered_with_stops_verifying_for_good() {
    let world = World::start().await;
    let tamperings = [
        "UPDATE audit_entries SET actor = 'staff:someone' WHERE trail = 'case/c0' AND sequence = 1",
        "UPDATE audit_entries SET sealed = '' WHERE trail = 'case/c1' AND sequence = 2",
        "DELETE FROM audit_entries WHERE trail = 'case/c2' AND sequence = 1",
        "WITH cut AS (DELETE FROM audit_entries WHERE trail = 'case/c3' AND sequence = 2 RETURNING previous_hash)
         UPDATE trails SET length = 1, head = (SELECT previous_hash FROM cut) WHERE name = 'case/c3'",
    ];
    for (n, tampering) in tamperings.into_iter().enumerate() {
        world.staff.post("/kyc-cases", new_case(&format!("c{n}"))).await.expect(201);
        let trail = async |query: &str| {
            world.staff.get(&format!("/kyc-cases/c{n}/audit-trail{query}")).await.expect(200)
        };
        assert_chain(&trail("").await);
        assert_eq!(
            column(&trail("?after_sequence=1&limit=1").await["entries"], "action"),
            ["section_updated"]
        );
        world.sql(tampering).await;
        assert_eq!(trail("?after_sequence=2").await["verified"], false, "{tampering}");
        world.staff.post(&format!("/kyc-cases/c{n}/screenings"), json!({})).await.expect(201);
        assert_eq!(trail("").await["verified"], false, "{tampering}");
    }
}

#[tokio::test]
async fn a_wrong_key_stops_the_start_and_the_data_key_can_be_changed() {
    let mut world = World::start().await;
    let case = world.staff.post("/kyc-cases", new_case("c")).await.expect(201);
    let other_signer =
        Parts { signing_key: proofmark_credential::IssuerKey::generate(), ..world.parts() };
    assert!(matches!(world.replica(other_signer).await, Err(StartError::SigningKey(1))));
    let other_account = Parts { sender_key: proofmark_chain::Key::development(5), ..world.parts() };
    assert!(matches!(world.replica(other_account).await, Err(StartError::Owner(..))));
    let data_key = DataKey::generate();
    assert!(matches!(
        world.replica(Parts { data_key: data_key.clone(), ..world.parts() }).await,
        Err(StartError::DataKey)
    ));

    let changed =
        Parts { data_key, previous_data_key: Some(world.data_key.clone()), ..world.parts() };
    assert_eq!(world.replica(changed).await.unwrap().get("/kyc-cases/c").await.expect(200), case);
    assert!(matches!(world.replica(world.parts()).await, Err(StartError::DataKey)));
}
