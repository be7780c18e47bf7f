use std::collections::BTreeSet;

use proofmark_credential::HolderSecret;
use proofmark_issuer::StaffRole;
use proofmark_service::{KeyTerms, Scope};
use serde_json::{Value, json};

use crate::applicant::{Applicant, ERIKA};
use crate::world::{Reply, World, because, column, new_case, text};

const EVERYONE: &str = "nobody forged no-role backend owner stranger analyst reviewer compliance";
const CASE: &str = "owner analyst reviewer compliance";
const STAFF: &str = "analyst reviewer compliance";

/// Who gets past the door of each route. Erasure is last, since it ends the case.
const RULES: &[(&str, &str)] = &[
    ("GET /issuer", EVERYONE),
    ("GET /kyc-report-schemas/end-user-kyc-report/v1.0.0", EVERYONE),
    ("GET /kyc-report-schemas/end-user-kyc-report/v1.0.0/allowed-values", EVERYONE),
    ("POST /provider-webhooks/{provider}", ""),
    ("POST /kyc-sessions", "backend"),
    ("GET /staff/me", STAFF),
    ("GET /kyc/search", STAFF),
    ("GET /workflow/events", STAFF),
    ("GET /kyc-cases", STAFF),
    ("POST /kyc-cases", STAFF),
    ("GET /kyc-cases/{id}", CASE),
    ("PATCH /kyc-cases/{id}/sections/{name}", CASE),
    ("POST /kyc-cases/{id}/documents", CASE),
    ("POST /kyc-cases/{id}/reports/end-user-v1", CASE),
    ("GET /kyc-cases/{id}/reports/latest", CASE),
    ("GET /kyc-cases/{id}/reports/{snapshot_id}", CASE),
    ("POST /kyc-cases/{id}/consent-requests", "owner"),
    ("POST /kyc-cases/{id}/consents", "owner"),
    ("POST /kyc-cases/{id}/credential", "owner"),
    ("GET /kyc-cases/{id}/audit-trail", STAFF),
    ("GET /kyc-cases/{id}/operation-runs", STAFF),
    ("POST /kyc-cases/{id}/screenings", STAFF),
    ("POST /kyc-cases/{id}/decision-proposals", STAFF),
    ("POST /kyc-cases/{id}/review-decisions", "reviewer"),
    ("POST /kyc-cases/{id}/information-request-drafts", STAFF),
    ("POST /information-request-drafts/{id}/approvals", "reviewer"),
    ("POST /information-request-drafts/{id}/send", STAFF),
    ("POST /information-requests/{id}/answers", "owner"),
    ("POST /kyc-cases/{id}/namesake-rulings", "compliance"),
    ("POST /kyc-cases/{id}/holder-replacements", "compliance"),
    ("POST /kyc-cases/{id}/revocations", "compliance"),
    ("GET /disclosures", "compliance"),
    ("POST /disclosures", "compliance"),
    ("GET /disclosures/{id}", "compliance"),
    ("GET /disclosures/{id}/audit-trail", "compliance"),
    ("POST /disclosures/{id}/partials", "compliance"),
    ("POST /disclosures/{id}/identifications", "compliance"),
    ("POST /disclosures/{id}/revocations", "compliance"),
    ("POST /kyc-cases/{id}/erasures", "compliance"),
];

fn documented_routes() -> BTreeSet<String> {
    let document = json!(proofmark_issuer::openapi());
    let mut routes = BTreeSet::new();
    for (path, methods) in document["paths"].as_object().unwrap() {
        for method in methods.as_object().unwrap().keys() {
            routes.insert(format!(
                "{} {}",
                method.to_uppercase(),
                path.strip_prefix("/api/v1").unwrap()
            ));
        }
    }
    routes
}

/// Every `$ref` in `value` that points nowhere in `root`.
pub(crate) fn dangling(root: &Value, value: &Value) -> Vec<String> {
    match value {
        Value::String(target)
            if target.starts_with("#/") && root.pointer(&target[1..]).is_none() =>
        {
            vec![target.clone()]
        }
        Value::Array(items) => items.iter().flat_map(|item| dangling(root, item)).collect(),
        Value::Object(members) => {
            members.values().flat_map(|member| dangling(root, member)).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn the_openapi_document_defines_all_that_it_refers_to() {
    let document = json!(proofmark_issuer::openapi());
    assert_eq!(dangling(&document, &document), [""; 0]);
}

#[tokio::test]
async fn every_route_admits_exactly_the_roles_it_should() {
    assert_eq!(documented_routes(), RULES.iter().map(|(route, _)| route.to_string()).collect());
    let world = World::start().await;
    let (owner, holder) = (Applicant::new(&world).await, HolderSecret::generate());
    let draft = world
        .staff
        .post(&owner.path("/information-request-drafts"), json!({ "message": "More." }))
        .await
        .expect(201);
    let report =
        owner.post("/reports/end-user-v1", json!({ "view": "user_safe" })).await.expect(200);
    let token = world.provider.token("mallory", &[]).unwrap();
    let signature = token.rsplit('.').next().unwrap();
    let forged = format!(
        "{}.{signature}",
        world.provider.staff_token().unwrap().rsplit_once('.').unwrap().0
    );
    let callers = [
        ("nobody", world.client(None)),
        ("forged", world.client(Some(&forged))),
        ("no-role", world.client(Some(&token))),
        ("backend", world.client(Some(&world.api_key))),
        ("stranger", Applicant::new(&world).await.client),
        ("owner", owner.client.clone()),
        ("analyst", world.member("ann", &[StaffRole::Analyst])),
        ("reviewer", world.member("rob", &[StaffRole::Reviewer])),
        ("compliance", world.member("cam", &[StaffRole::Compliance])),
    ];

    // One body that suits every route, so that a refusal is about the caller and nothing else.
    let mut body = new_case("");
    let presentation = owner.presentation(&holder).await["presentation"].take();
    let members = json!({
        "payload": {}, "mrz": ERIKA.mrz()["mrz"], "view": "user_safe", "did": presentation["holder"],
        "holder_commitment": holder.commitment(), "presentation": presentation, "outcome": "escalated",
        "rationale": "Because.", "message": "More.", "answer": "Here.",
    });
    body.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());

    for (route, admitted) in RULES {
        let (method, template) = route.split_once(' ').unwrap();
        let id = if template.starts_with("/kyc-cases") { &owner.id } else { text(&draft["id"]) };
        let path = template
            .replace("{id}", id)
            .replace("{name}", "end_user_identity")
            .replace("{snapshot_id}", text(&report["report_snapshot_id"]))
            .replace("{provider}", "acme");
        for (name, client) in &callers {
            let request = client.request(method.parse().unwrap(), &format!("{path}?name=Nobody"));
            let reply =
                Reply::to(if method == "GET" { request } else { request.json(&body) }).await;
            let hidden =
                reply.status == 404 && reply.body["error"]["code"] != "disclosure_not_found";
            let turned_away = matches!(reply.status, 401 | 403) || hidden;
            assert_eq!(
                !turned_away,
                admitted.split(' ').any(|role| role == *name),
                "{route} as {name}: {reply:?}"
            );
            assert!(reply.status < 500, "{route} as {name}: {reply:?}");
        }
    }
}

#[tokio::test]
async fn restricted_notes_appear_only_to_compliance() {
    const NOTE: &str = "a report was filed";
    let world = World::start().await;
    let owner = Applicant::new(&world).await;
    let [analyst, reviewer, compliance] =
        StaffRole::ALL.map(|role| world.member("someone", &[role]));
    let before = owner.case().await;
    let (notes, patch) = (
        owner.path("/sections/restricted_compliance_notes"),
        json!({ "payload": { "note": NOTE } }),
    );
    compliance.patch(&notes, patch.clone()).await.expect(200);
    assert_eq!(
        owner.case().await,
        before,
        "not even a version may show that something was written"
    );
    let reports = owner.path("/reports/end-user-v1");
    let report = compliance.post(&reports, json!({ "view": "compliance" })).await.expect(200);

    let readable: Vec<String> = documented_routes()
        .iter()
        .filter_map(|route| route.strip_prefix("GET "))
        .filter(|path| !path.starts_with("/kyc-report-schemas"))
        .map(|path| {
            path.replace("{id}", &owner.id)
                .replace("{snapshot_id}", text(&report["report_snapshot_id"]))
        })
        .collect();
    for (client, is_compliance) in
        [(&owner.client, false), (&analyst, false), (&reviewer, false), (&compliance, true)]
    {
        let mut replies = vec![client.patch(&notes, json!({ "payload": {} })).await];
        for view in ["user_safe", "provider_export", "compliance"] {
            replies.push(client.post(&reports, json!({ "view": view })).await);
        }
        for path in &readable {
            replies.push(client.get(&format!("{path}?view=compliance")).await);
        }
        let showing = |words: &str| {
            replies.iter().filter(|reply| reply.body.to_string().contains(words)).count()
        };
        // The section, the case, its trail, and the report in three ways; the feed names only the section.
        assert_eq!(
            (showing(NOTE), showing("restricted_compliance_notes")),
            if is_compliance { (6, 7) } else { (0, 0) }
        );
    }
}

#[tokio::test]
async fn each_section_has_its_own_writers_and_an_applicant_sees_two() {
    let world = World::start().await;
    let owner = Applicant::new(&world).await;
    let [analyst, reviewer, _] = StaffRole::ALL.map(|role| world.member("someone", &[role]));
    let values = world
        .client(None)
        .get("/kyc-report-schemas/end-user-kyc-report/v1.0.0/allowed-values")
        .await
        .expect(200);
    let names: Vec<&str> = values["section_name"].as_array().unwrap().iter().map(text).collect();
    assert_eq!(names.len(), 10);
    for name in names {
        let write = async |client: &crate::world::Client| {
            client
                .patch(&owner.path(&format!("/sections/{name}")), json!({ "payload": { "a": 1 } }))
                .await
                .status
        };
        let expected = match name {
            "end_user_identity" => [200, 200, 200],
            "decision" => [403, 403, 200],
            "restricted_compliance_notes" => [403, 403, 403],
            _ => [403, 200, 200],
        };
        assert_eq!(
            [write(&owner.client).await, write(&analyst).await, write(&reviewer).await],
            expected,
            "{name}"
        );
    }
    owner.decided(&reviewer, "escalated").await.expect(201);
    let case = owner.case().await;
    assert_eq!(
        case["sections"].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["end_user_identity", "user_facing_summary"]
    );
    assert_eq!(
        (&case["current_status"], &case["review_decisions"]),
        (&json!("PENDING_REVIEW"), &json!([]))
    );
}

#[tokio::test]
async fn a_session_ends_and_only_its_own_back_end_renews_it() {
    let world = World::start().await;
    let applicant = Applicant::new(&world).await;
    world.sql("UPDATE sessions SET expires_at = now()").await;
    applicant.client.get(&applicant.path("")).await.refused(401, "invalid_token");

    let renewal = json!({ "kyc_case_id": applicant.id });
    let (_, other) = world.api_keys.create(&KeyTerms::unrestricted("other shop")).await.unwrap();
    world
        .client(Some(&other))
        .post("/kyc-sessions", renewal.clone())
        .await
        .refused(404, "case_not_found");
    let (_, unscoped) = world
        .api_keys
        .create(&KeyTerms { scopes: vec![Scope::Proofs], ..KeyTerms::unrestricted("prover") })
        .await
        .unwrap();
    world
        .client(Some(&unscoped))
        .post("/kyc-sessions", json!({}))
        .await
        .refused(403, "missing_scope");
    let session =
        world.client(Some(&world.api_key)).post("/kyc-sessions", renewal).await.expect(201);
    assert_eq!(Applicant::of_session(&world, &session).case().await["kyc_case_id"], *applicant.id);
}

#[tokio::test]
async fn public_sessions_are_limited_and_resume_only_by_their_secret() {
    let world = World::with(0, |config| {
        (config.public_sessions, config.public_sessions_per_hour) = (true, 2)
    })
    .await;
    let browser = world.client(None);
    assert_eq!(browser.get("/issuer").await.expect(200)["public_sessions"], true);
    let first = browser
        .post("/kyc-sessions", json!({ "user_internal_id": "someone-else" }))
        .await
        .expect(201);
    browser.post("/kyc-sessions", json!({})).await.expect(201);
    browser.post("/kyc-sessions", json!({})).await.refused(429, "rate_limited");

    browser.post("/kyc-sessions", json!({ "kyc_case_id": first["kyc_case_id"] })).await.expect(401);
    browser
        .post("/kyc-sessions", json!({ "resume_token": first["applicant_token"] }))
        .await
        .refused(401, "invalid_token");
    let resumed = browser
        .post("/kyc-sessions", json!({ "resume_token": first["resume_token"] }))
        .await
        .expect(201);
    assert_eq!(resumed["kyc_case_id"], first["kyc_case_id"]);
    assert_ne!(resumed["challenge"], first["challenge"]);
    assert_eq!(
        column(&world.staff.get("/kyc-cases").await.expect(200)["cases"], "user_internal_id"),
        [Value::Null, Value::Null]
    );

    world
        .staff
        .post(&Applicant::of_session(&world, &first).path("/erasures"), because())
        .await
        .expect(200);
    browser
        .post("/kyc-sessions", json!({ "resume_token": first["resume_token"] }))
        .await
        .refused(401, "invalid_token");
}
