use std::cell::Cell;

use futures_util::future::{join, join_all};
use proofmark_credential::HolderSecret;
use proofmark_issuer::StaffRole;
use serde_json::{Value, json};

use crate::applicant::{Applicant, ERIKA, JEAN};
use crate::world::{Reply, World, column, new_case};

fn count(replies: &[Reply], status: u16) -> usize {
    replies.iter().filter(|reply| reply.status == status).count()
}

#[tokio::test]
async fn concurrent_edits_on_two_replicas_merge_or_conflict_and_none_is_lost() {
    let mut world = World::start().await;
    let replicas = [world.staff.clone(), world.replica(world.parts()).await.unwrap()];
    world.staff.post("/kyc-cases", new_case("c")).await.expect(201);
    let section = "/kyc-cases/c/sections/risk_assessment";

    let replies = join_all(
        (0..16)
            .map(|n| replicas[n % 2].patch(section, json!({ "payload": { format!("f{n}"): n } }))),
    )
    .await;
    assert_eq!(count(&replies, 200), 16);
    let merged =
        world.staff.get("/kyc-cases/c").await.expect(200)["sections"]["risk_assessment"].take();
    assert_eq!(
        (merged["payload"].as_object().unwrap().len(), &merged["version"]),
        (16, &json!(16))
    );

    let replies = join_all((0..8).map(|n| {
        replicas[n % 2]
            .patch(section, json!({ "payload": { "f1": -1 - n as i32 }, "expected_version": 16 }))
    }))
    .await;
    assert_eq!((count(&replies, 200), count(&replies, 409)), (1, 7));
    let trail = world.staff.get("/kyc-cases/c/audit-trail").await.expect(200);
    assert_eq!(trail["verified"], true);
    assert_eq!(column(&trail["entries"], "details").pop().unwrap()["replaced"], json!({ "f1": 1 }));
}

#[tokio::test]
async fn a_reader_of_the_feed_misses_no_event_under_concurrent_writes() {
    const CASES: usize = 60;
    let mut world = World::start().await;
    let replicas = [world.staff.clone(), world.replica(world.parts()).await.unwrap()];
    // Some commits stall after their event has its id, which is when a sequence would let others pass.
    world.sql("CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.05); RETURN NULL; END'").await;
    world.sql("CREATE TRIGGER stall AFTER INSERT ON events FOR EACH ROW WHEN (NEW.id % 7 = 0) EXECUTE FUNCTION stall()").await;

    let written = Cell::new(false);
    let write = async {
        let replies = join_all(
            (0..CASES).map(|n| replicas[n % 2].post("/kyc-cases", new_case(&format!("c{n}")))),
        )
        .await;
        written.set(true);
        assert_eq!(count(&replies, 201), CASES);
    };
    let read = async {
        let (mut ids, mut after) = (Vec::<Value>::new(), json!(0));
        loop {
            let last_round = written.get();
            let page = world
                .staff
                .get(&format!("/workflow/events?after_id={after}&limit=1000"))
                .await
                .expect(200);
            ids.extend(column(&page["events"], "id"));
            after = page["next_after_id"].clone();
            if last_round {
                return ids;
            }
        }
    };
    assert_eq!(join(write, read).await.1, (1..=2 * CASES).collect::<Vec<_>>());
    let own = world.staff.get("/workflow/events?kyc_case_id=c7").await.expect(200);
    assert_eq!(column(&own["events"], "message"), ["Case opened", "Section updated"]);
}

#[tokio::test]
async fn racing_requests_get_one_credential_and_racing_cases_one_secret() {
    let world = World::start().await;
    let applicant = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    let replies = join_all((0..6).map(|_| applicant.fetch())).await;
    assert_eq!((count(&replies, 201), count(&replies, 200)), (1, 5));
    assert!(replies.iter().all(|reply| reply.body == replies[0].body));

    let mut twins = Vec::new();
    for _ in 0..4 {
        twins.push(Applicant::approved(&world, JEAN, &HolderSecret::generate()).await);
    }
    let replies = join_all(twins.iter().map(Applicant::fetch)).await;
    assert_eq!((count(&replies, 201), count(&replies, 409)), (1, 3));
}

#[tokio::test]
async fn a_reviewer_cannot_approve_an_identity_that_changed_after_they_looked() {
    let world = World::start().await;
    let reviewer = world.member("rob", &[StaffRole::Reviewer]);
    let applicant = Applicant::applying(&world, ERIKA, &HolderSecret::generate()).await;
    let seen = reviewer.get(&applicant.path("")).await.expect(200);
    applicant.post("/documents", JEAN.mrz()).await.expect(201);
    // An edit of their own does not count as having looked.
    reviewer
        .patch(&applicant.path("/sections/decision"), json!({ "payload": { "a": 1 } }))
        .await
        .expect(200);
    applicant.decided(&reviewer, "approved").await.refused(409, "version_conflict");

    reviewer.get(&applicant.path("")).await.expect(200);
    let from_an_old_tab = json!({ "outcome": "approved", "rationale": "Fine.", "expected_version": seen["row_version"] });
    reviewer
        .post(&applicant.path("/review-decisions"), from_an_old_tab)
        .await
        .refused(409, "version_conflict");
    reviewer
        .patch(
            &applicant.path("/sections/end_user_identity"),
            json!({ "payload": { "legal_first_name": "Jean" } }),
        )
        .await
        .expect(200);
    applicant.decided(&reviewer, "approved").await.expect(201);
}
