use alloy::hex;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use hmac::{Hmac, KeyInit, Mac};
use proofmark_credential::HolderSecret;
use reqwest::Method;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::access::dangling;
use crate::applicant::{Applicant, ERIKA, Passport};
use crate::world::{Reply, World, column, new_case, text};

#[tokio::test]
async fn a_case_is_created_once_and_listed_by_page() {
    let world = World::start().await;
    let case = world.staff.post("/kyc-cases", new_case("KYC-1")).await.expect(201);
    let mut expected = new_case("KYC-1");
    (expected["country_of_onboarding"], expected["assigned_analyst_email"]) =
        (json!("DE"), Value::Null);
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&case[field], value, "{field}");
    }
    assert_eq!(world.staff.get("/kyc-cases/KYC-1").await.expect(200), case);
    world.staff.post("/kyc-cases", new_case("KYC-1")).await.refused(409, "duplicate_case");

    for (field, value) in [
        ("current_status", json!("APPROVED")),
        ("current_status", json!("ERASED")),
        ("country_of_onboarding", json!("Atlantis")),
        ("kyc_case_id", json!("../x")),
        ("legal_last_name", json!(" ")),
        ("assigned_team", json!("x".repeat(201))),
        ("user_type", json!("ROBOT")),
    ] {
        let mut body = new_case("KYC-2");
        body[field] = value;
        assert_eq!(
            world.staff.post("/kyc-cases", body).await.expect(400)["error"]["details"]["field"],
            field
        );
    }

    let mut second = new_case("KYC-2");
    second["current_status"] = json!("SUSPENDED");
    world.staff.post("/kyc-cases", second).await.expect(201);
    world.staff.post("/kyc-cases", new_case("KYC-3")).await.expect(201);
    let page = world.staff.get("/kyc-cases?limit=2").await.expect(200);
    assert_eq!(column(&page["cases"], "kyc_case_id"), ["KYC-3", "KYC-2"]);
    let page = world
        .staff
        .get(&format!("/kyc-cases?limit=2&cursor={}", text(&page["next_cursor"])))
        .await
        .expect(200);
    assert_eq!(
        (column(&page["cases"], "kyc_case_id"), &page["next_cursor"]),
        (vec![json!("KYC-1")], &Value::Null)
    );
    assert_eq!(
        column(
            &world.staff.get("/kyc-cases?status=SUSPENDED").await.expect(200)["cases"],
            "kyc_case_id"
        ),
        ["KYC-2"]
    );
    for query in ["limit=0", "limit=201", "limit=99999999999999999999", "cursor=x", "status=%00"] {
        world.staff.get(&format!("/kyc-cases?{query}")).await.expect(400);
    }
}

#[tokio::test]
async fn a_bad_edit_is_refused_and_leaves_the_case_readable() {
    let world = World::start().await;
    let applicant = Applicant::new(&world).await;
    let identity = applicant.path("/sections/end_user_identity");
    let nested = (0..100).fold(json!(1), |inner, _| json!([inner]));
    for (payload, status) in [
        (json!({ "date_of_birth": "03/04/2001" }), 400),
        (json!({ "date_of_birth": "2999-01-01" }), 400),
        (json!({ "date_of_birth": 20010403 }), 400),
        (json!({ "nationality": "ZZ" }), 400),
        (json!({ "note": "a\0b" }), 400),
        (json!({ "note": nested }), 400),
        (json!({ "note": "x".repeat(70_000) }), 413),
        (json!([]), 400),
    ] {
        applicant.client.patch(&identity, json!({ "payload": payload })).await.expect(status);
    }
    assert_eq!(applicant.case().await["sections"], json!({}));

    let first =
        json!({ "payload": { "nationality": "UK", "address": { "city": "Leeds", "zip": "1" } } });
    applicant.client.patch(&identity, first).await.expect(200);
    let section = applicant
        .client
        .patch(&identity, json!({ "payload": { "address": { "zip": null } } }))
        .await
        .expect(200);
    assert_eq!(section["payload"], json!({ "nationality": "GB", "address": { "city": "Leeds" } }));
}

#[tokio::test]
async fn a_document_fills_the_identity_and_a_misread_one_is_recorded() {
    let world = World::start().await;
    let applicant = Applicant::new(&world).await;
    let misread = text(&ERIKA.mrz()["mrz"]).replace("830812", "830813");
    let error =
        applicant.post("/documents", json!({ "mrz": misread })).await.refused(422, "invalid_mrz");
    assert!(text(&error["message"]).contains("birth date"));
    assert_eq!(applicant.case().await["current_status"], "EXTRACTION_FAILED");

    applicant.post("/documents", ERIKA.mrz()).await.expect(201);
    let case = applicant.case().await;
    let read = json!({ "legal_first_name": "ERIKA", "legal_last_name": "MUSTERMANN", "date_of_birth": "1983-08-12", "nationality": "DE" });
    assert_eq!(
        (&case["current_status"], &case["sections"]["end_user_identity"]["payload"]),
        (&json!("DOCUMENTS_SUBMITTED"), &read)
    );
    let older = json!({ "payload": { "date_of_birth": "1970-01-01" } });
    applicant
        .client
        .patch(&applicant.path("/sections/end_user_identity"), older)
        .await
        .refused(409, "filled_from_document");

    let stateless = Passport { country: "XXA", born: "83<<<<", expires: "120415", ..ERIKA };
    let document = applicant.post("/documents", stateless.mrz()).await.expect(201);
    assert_eq!(
        document["warnings"],
        json!(["expired", "birth_date_unknown", "nationality_unknown"])
    );
    assert_eq!(
        applicant.case().await["sections"]["end_user_identity"]["payload"].get("nationality"),
        None
    );

    let runs = async |query: &str| {
        world.staff.get(&applicant.path(&format!("/operation-runs{query}"))).await.expect(200)["operation_runs"].take()
    };
    assert_eq!(column(&runs("").await, "status"), ["failed", "succeeded", "succeeded"]);
    assert_eq!(column(&runs("?status=failed").await, "outcome"), ["invalid_mrz"]);
}

#[tokio::test]
async fn a_providers_result_needs_its_signature_counts_once_and_is_shown_as_its_word() {
    let secret = [7; 32];
    let setting = format!("acme=whsec_{}", BASE64_STANDARD.encode(secret));
    let world =
        World::with(0, |config| config.webhook_secrets = vec![setting.parse().unwrap()]).await;
    let applicant = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    let deliver = async |secret: &[u8], id: &str, result: &str| {
        let body = json!({ "kyc_case_id": applicant.id, "check": "face_match", "result": result })
            .to_string();
        let now = chrono::Utc::now().timestamp();
        let mac = Hmac::<Sha256>::new_from_slice(secret)
            .unwrap()
            .chain_update(format!("{id}.{now}.{body}"));
        let request =
            world.client(None).request(Method::POST, "/provider-webhooks/acme").body(body);
        let signature = format!("v1,{}", BASE64_STANDARD.encode(mac.finalize().into_bytes()));
        Reply::to(
            request
                .header("webhook-id", id)
                .header("webhook-timestamp", now)
                .header("webhook-signature", signature),
        )
        .await
    };
    deliver(&[8; 32], "one", "passed").await.refused(401, "invalid_signature");
    deliver(&secret, "one", "passed").await.expect(200);
    deliver(&secret, "one", "passed").await.expect(200);
    assert_eq!(applicant.case().await["current_status"], "APPROVED");

    deliver(&secret, "two", "failed").await.expect(200);
    let case = world.staff.get(&applicant.path("")).await.expect(200);
    assert_eq!(column(&case["provider_results"], "asserted_by"), ["acme", "acme"]);
    applicant.fetch().await.refused(409, "not_approved");
    let proposal =
        world.staff.post(&applicant.path("/decision-proposals"), json!({})).await.expect(201);
    assert_eq!(
        column(&proposal["concerns"], "code"),
        ["provider_check_failed", "screening_incomplete"]
    );
}

#[tokio::test]
async fn a_request_reaches_the_applicant_only_once_approved_and_sent() {
    let world = World::start().await;
    let applicant = Applicant::new(&world).await;
    let draft = json!({ "message": "Please add your passport.", "requested_items": ["passport"] });
    let draft =
        world.staff.post(&applicant.path("/information-request-drafts"), draft).await.expect(201);
    let id = text(&draft["id"]);
    let step = async |step: &str| {
        world.staff.post(&format!("/information-request-drafts/{id}/{step}"), json!({})).await
    };
    let answer = async || {
        applicant
            .client
            .post(&format!("/information-requests/{id}/answers"), json!({ "answer": "Done." }))
            .await
    };

    step("send").await.refused(409, "wrong_request_status");
    step("approvals").await.expect(200);
    assert_eq!(applicant.case().await["information_requests"], json!([]));
    answer().await.refused(404, "request_not_found");
    step("send").await.expect(200);
    let case = applicant.case().await;
    assert_eq!(case["current_status"], "WAITING_FOR_CUSTOMER");
    assert_eq!(column(&case["information_requests"], "message"), ["Please add your passport."]);
    answer().await.expect(200);
    answer().await.refused(409, "wrong_request_status");
    let case = world.staff.get(&applicant.path("")).await.expect(200);
    assert_eq!(
        (text(&case["current_status"]), text(&case["information_requests"][0]["answer"])),
        ("PENDING_REVIEW", "Done.")
    );
}

#[tokio::test]
async fn a_report_is_made_again_only_when_what_its_view_shows_has_changed() {
    let world = World::start().await;
    let applicant = Applicant::applying(&world, ERIKA, &HolderSecret::generate()).await;
    let generate = async |view: &str| {
        world
            .staff
            .post(
                &applicant.path("/reports/end-user-v1"),
                json!({ "view": view, "generated_by": "test" }),
            )
            .await
            .expect(200)
    };
    world
        .staff
        .get(&applicant.path("/reports/latest?view=compliance"))
        .await
        .refused(404, "report_not_found");
    let views = ["user_safe", "provider_export", "compliance"];
    for view in views {
        let (mut first, second) = (generate(view).await, generate(view).await);
        assert_eq!((text(&first["cache_status"]), text(&first["view_type"])), ("MISS", view));
        assert_eq!(
            first["snapshot_hash"],
            hex::encode_prefixed(Sha256::digest(first["report"].to_string()))
        );
        first["cache_status"] = json!("HIT");
        assert_eq!(first, second);
    }
    let old = generate("compliance").await;
    world
        .staff
        .patch(&applicant.path("/sections/risk_assessment"), json!({ "payload": { "score": 0.1 } }))
        .await
        .expect(200);
    for (view, status) in views.into_iter().zip(["HIT", "HIT", "MISS"]) {
        assert_eq!(generate(view).await["cache_status"], status, "{view}");
    }
    let latest =
        world.staff.get(&applicant.path("/reports/latest?view=compliance")).await.expect(200);
    assert_eq!(latest["report"]["case"]["sections"]["risk_assessment"]["payload"]["score"], 0.1);
    let path = applicant.path(&format!("/reports/{}", text(&old["report_snapshot_id"])));
    assert_eq!(world.staff.get(&path).await.expect(200), old);

    let schema =
        world.client(None).get("/kyc-report-schemas/end-user-kyc-report/v1.0.0").await.expect(200);
    assert_eq!(
        schema["required"],
        json!(old["report"].as_object().unwrap().keys().collect::<Vec<_>>())
    );
    assert_eq!(dangling(&schema, &schema), [""; 0]);
    let values = world
        .client(None)
        .get("/kyc-report-schemas/end-user-kyc-report/v1.0.0/allowed-values")
        .await
        .expect(200);
    assert_eq!(values["view"], json!(views));
    assert!(values.as_object().unwrap().values().all(Value::is_array), "{values}");
}
