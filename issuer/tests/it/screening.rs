use std::collections::HashMap;

use axum::routing::post;
use axum::{Form, Json, Router};
use proofmark_credential::HolderSecret;
use serde_json::{Value, json};

use crate::applicant::{Applicant, ERIKA, Passport};
use crate::world::{SDN, World, column, text};

async fn search(world: &World, query: &str) -> Value {
    world.staff.get(&format!("/kyc/search?{query}")).await.expect(200)
}

fn verdict(report: &Value) -> [&str; 3] {
    let overall = &report["overall_assessment"];
    [&overall["status"], &overall["risk_level"], &report["local_sanctions_screening"]["status"]]
        .map(text)
}

#[tokio::test]
async fn a_source_that_was_not_searched_never_reads_as_clear() {
    let world = World::start().await;
    let incomplete = ["INCOMPLETE", "UNKNOWN", "INCOMPLETE"];
    assert_eq!(
        verdict(&search(&world, "name=Erika").await),
        ["INCOMPLETE", "UNKNOWN", "NOT_LOADED"]
    );
    world.import(&[("own.csv", "name\nSomeone Else\n")]).await;
    let report = search(&world, "name=Erika").await;
    assert_eq!(verdict(&report), incomplete);
    assert_eq!(
        column(&report["local_sanctions_screening"]["source_versions"], "status"),
        ["NOT_LOADED", "LOADED"]
    );
    assert_eq!(world.import(&[("sdn.csv", SDN)]).await.replaced_entries, None);
    assert_eq!(verdict(&search(&world, "name=Erika").await), incomplete);

    world.import_ofac().await;
    assert_eq!(
        verdict(&search(&world, "name=Erika&date_of_birth=&nationality=").await),
        ["NO_MATCH", "LOW", "NO_MATCH"]
    );
    let report = search(&world, "name=Erika&include_web_search=true").await;
    assert_eq!(
        (verdict(&report)[0], text(&report["web_search_screening"]["status"])),
        ("INCOMPLETE", "NOT_CONFIGURED")
    );
    for unreadable in ["name=%3F%3F", "name=محمد"] {
        assert_eq!(verdict(&search(&world, unreadable).await), incomplete);
    }
    world.sql("UPDATE sanctions_lists SET imported_at = now() - interval '31 days'").await;
    assert_eq!(verdict(&search(&world, "name=Erika").await), incomplete);
    for query in [
        "",
        "name=",
        "name=a&date_of_birth=03/04/2001",
        "name=a&nationality=ZZ",
        "name=a&limit=101",
    ] {
        world.staff.get(&format!("/kyc/search?{query}")).await.expect(400);
    }
}

#[tokio::test]
async fn an_alias_is_found_and_another_birth_date_lowers_the_risk_without_hiding_it() {
    let world = World::start().await;
    world.import_ofac().await;
    let report =
        search(&world, "name=Juergen+Muellerhoff&date_of_birth=1951-02-03&nationality=RUS").await;
    assert_eq!(verdict(&report), ["POTENTIAL_MATCH", "HIGH", "POTENTIAL_MATCH"]);
    let found = &report["local_sanctions_screening"]["matches"][0];
    assert_eq!(
        ["name", "matched_name", "date_of_birth_agreement", "nationality_agreement"]
            .map(|member| text(&found[member])),
        ["ZARKOVSKIY, Yuriy Petrovich", "MÜLLERHOFF, Jürgen", "AGREES", "AGREES"],
    );
    assert_eq!(
        verdict(&search(&world, "name=Juergen+Muellerhoff&date_of_birth=1990-02-03").await)[..2],
        ["POTENTIAL_MATCH", "MEDIUM"]
    );

    world.import(&[("own.csv", "name\nJurgen Mullerhof\n")]).await;
    let local =
        search(&world, "name=Jurgen+Mullerhof&limit=1").await["local_sanctions_screening"].take();
    assert_eq!(
        (&local["matches_count"], column(&local["matches"], "source")),
        (&json!(2), vec![json!("own")])
    );
}

#[tokio::test]
async fn a_match_that_no_reviewer_has_seen_stops_approval_and_release() {
    let world = World::start().await;
    world.import_ofac().await;
    let listed = Applicant::applying(
        &world,
        Passport { name: "ZARKOVSKII<<IURII", number: "123456789", ..ERIKA },
        &HolderSecret::generate(),
    )
    .await;
    listed.decided(&world.staff, "approved").await.refused(409, "unreviewed_matches");
    assert_eq!(
        world.staff.post(&listed.path("/decision-proposals"), json!({})).await.expect(201)["recommended_outcome"],
        "escalated"
    );
    assert_eq!(listed.case().await["screening"], Value::Null);
    assert_eq!(
        listed.decided(&world.staff, "approved").await.expect(201)["concerns"][0]["code"],
        "sanctions_match"
    );
    listed.credential().await;

    let listed_later = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    assert_eq!(world.import(&[("own.csv", "name\nErika Mustermann\n")]).await.entries, 1);
    listed_later.fetch().await.refused(409, "not_approved");
    assert_eq!(listed_later.case().await["current_status"], "PENDING_REVIEW");
}

#[tokio::test]
async fn a_web_query_that_fails_is_shown_as_failed() {
    let answer = async |Form(form): Form<HashMap<String, String>>| {
        Json(if form["q"] == "\"Erika M\" sanctions" {
            json!({ "results": [{ "title": "News", "url": "https://news.example/1" }, { "title": "x", "url": "javascript:1" }] })
        } else {
            json!({ "results": [], "unresponsive_engines": [["engine", "timeout"]] })
        })
    };
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/search", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, Router::new().route("/search", post(answer))).into_future());
    let world = World::with(0, |config| config.web_search_url = url.parse().ok()).await;
    world.import_ofac().await;

    let report = search(&world, "name=Erika+!M%22&include_web_search=true").await;
    let web = &report["web_search_screening"];
    assert_eq!(
        (verdict(&report)[0], text(&web["status"]), &web["total_results"]),
        ("INCOMPLETE", "FAILED", &json!(1))
    );
    assert_eq!(column(&web["queries"], "status"), ["COMPLETED", "FAILED", "FAILED"]);
}
