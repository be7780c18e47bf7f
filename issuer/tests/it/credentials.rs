use chrono::{Datelike, Days, Utc};
use proofmark_credential::HolderSecret;
use proofmark_issuer::StaffRole;
use serde_json::json;

use crate::applicant::{Applicant, ERIKA, JEAN, Passport};
use crate::world::{World, because, column, signing_key};

#[tokio::test]
async fn only_approval_with_consent_releases_a_credential() {
    let world = World::start().await;
    let (applicant, holder) = (Applicant::new(&world).await, HolderSecret::generate());
    applicant.post("/documents", ERIKA.mrz()).await.expect(201);
    let proposal = json!({ "outcome": "approved", "rationale": "Looks right." });
    world.staff.post(&applicant.path("/decision-proposals"), proposal).await.expect(201);
    applicant.fetch().await.refused(409, "not_approved");
    for body in
        [json!({ "outcome": "approved" }), json!({ "outcome": "approved", "rationale": " " })]
    {
        assert_eq!(
            world.staff.post(&applicant.path("/review-decisions"), body).await.expect(400)["error"]
                ["details"]["field"],
            "rationale"
        );
    }
    for outcome in ["needs_more_information", "escalated", "rejected"] {
        applicant.decided(&world.staff, outcome).await.expect(201);
        applicant.fetch().await.refused(409, "not_approved");
    }
    applicant.consent(&holder).await.refused(409, "case_closed");
    applicant.decided(&world.staff, "approved").await.expect(201);
    applicant.fetch().await.refused(409, "consent_missing");
    let of_another_session = Applicant::new(&world).await.presentation(&holder).await;
    applicant.post("/consents", of_another_session).await.refused(422, "invalid_consent");
    applicant.consent(&holder).await.expect(201);

    let credential = applicant.credential().await;
    let claims = credential.claims();
    assert_eq!((credential.issuer(), claims.holder), (signing_key().public(), holder.commitment()));
    assert_eq!(
        (claims.born.to_string(), claims.country.to_string()),
        ("1983-08-12".into(), "DE".into())
    );
    assert_eq!((claims.expires.naive() + Days::new(1)).day(), 1);
    assert!((333..=365).contains(&(claims.expires.naive() - Utc::now().date_naive()).num_days()));
    applicant.decided(&world.staff, "approved").await.refused(409, "already_approved");
    applicant.consent(&HolderSecret::generate()).await.refused(409, "holder_differs");
}

#[tokio::test]
async fn a_change_of_identity_or_holder_needs_a_new_review() {
    let world = World::start().await;
    let applicant = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    applicant.consent(&HolderSecret::generate()).await.expect(201);
    applicant.fetch().await.refused(409, "not_approved");
    applicant.decided(&world.staff, "approved").await.expect(201);
    let first = applicant.credential().await;

    let correction = json!({ "payload": { "date_of_birth": "1983-08-21" } });
    world.staff.patch(&applicant.path("/sections/end_user_identity"), correction).await.expect(200);
    applicant.fetch().await.refused(409, "not_approved");
    let decision = applicant.decided(&world.staff, "approved").await.expect(201);
    assert_eq!(decision["concerns"][0]["code"], "identity_differs_from_document");
    let second = applicant.credential().await;
    assert_eq!(second.claims().born.to_string(), "1983-08-21");
    assert_ne!(first.claims().serial, second.claims().serial);
    assert_eq!(column(&applicant.case().await["credentials"], "status"), ["revoked", "live"]);

    applicant.decided(&world.staff, "rejected").await.expect(201);
    assert_eq!(column(&applicant.case().await["credentials"], "status"), ["revoked", "revoked"]);
}

#[tokio::test]
async fn a_residence_issuer_signs_the_residence_and_no_expired_document_counts() {
    let world = World::with(1, |_| {}).await;
    let applicant = Applicant::approved(
        &world,
        Passport { expires: "200101", ..ERIKA },
        &HolderSecret::generate(),
    )
    .await;
    assert_eq!(
        applicant.fetch().await.refused(409, "identity_incomplete")["details"]["field"],
        "country_of_residence"
    );
    let residence = json!({ "payload": { "country_of_residence": "Austria" } });
    applicant
        .client
        .patch(&applicant.path("/sections/end_user_identity"), residence)
        .await
        .expect(200);
    applicant.decided(&world.staff, "approved").await.expect(201);
    applicant.fetch().await.refused(409, "document_expired");
    applicant.post("/documents", ERIKA.mrz()).await.expect(201);
    applicant.decided(&world.staff, "approved").await.expect(201);
    assert_eq!(applicant.credential().await.claims().country.to_string(), "AT");
}

#[tokio::test]
async fn one_person_has_one_secret_and_one_live_credential() {
    let world = World::start().await;
    let holder = HolderSecret::generate();
    let first = Applicant::approved(&world, ERIKA, &holder).await;
    first.credential().await;

    let second_nationality = Passport { country: "AUT", number: "U12345678", ..ERIKA };
    let new_name = Passport { name: "GABLER<<ERIKA", ..ERIKA };
    for passport in [ERIKA, second_nationality, new_name] {
        Applicant::approved(&world, passport, &HolderSecret::generate())
            .await
            .fetch()
            .await
            .refused(409, "holder_differs");
    }
    Applicant::approved(&world, JEAN, &holder).await.fetch().await.refused(409, "holder_taken");

    Applicant::approved(&world, second_nationality, &holder).await.credential().await;
    first.fetch().await.refused(409, "credential_ended");
    assert_eq!(first.case().await["credential_ready"], false);

    let namesake = Applicant::approved(
        &world,
        Passport { number: "C99Z99Z99", ..ERIKA },
        &HolderSecret::generate(),
    )
    .await;
    namesake.fetch().await.refused(409, "holder_differs");
    world.staff.post(&namesake.path("/namesake-rulings"), because()).await.expect(200);
    namesake.credential().await;
    let same_document = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    world.staff.post(&same_document.path("/namesake-rulings"), because()).await.expect(200);
    same_document.fetch().await.refused(409, "holder_differs");
}

#[tokio::test]
async fn a_lost_secret_is_replaced_only_after_review_and_the_wait() {
    let world = World::start().await;
    let lost = Applicant::approved(&world, ERIKA, &HolderSecret::generate()).await;
    lost.credential().await;
    let again = Applicant::applying(&world, ERIKA, &HolderSecret::generate()).await;
    world
        .staff
        .post(&again.path("/holder-replacements"), because())
        .await
        .refused(409, "not_approved");
    again.decided(&world.staff, "approved").await.expect(201);
    let replacement =
        world.staff.post(&again.path("/holder-replacements"), because()).await.expect(201);
    assert_eq!(
        again.fetch().await.refused(409, "waiting_period")["details"]["effective_at"],
        replacement["effective_at"]
    );
    assert_eq!(column(&lost.case().await["credentials"], "status"), ["revoked"]);
}

#[tokio::test]
async fn a_replacement_moves_the_person_unless_the_old_secret_was_used_meanwhile() {
    let world = World::with(0, |config| config.lost_secret_wait_days = 0).await;
    let (old, new) = (HolderSecret::generate(), HolderSecret::generate());
    Applicant::approved(&world, ERIKA, &old).await.credential().await;
    let again = Applicant::approved(&world, ERIKA, &new).await;
    world.staff.post(&again.path("/holder-replacements"), because()).await.expect(201);
    Applicant::approved(&world, ERIKA, &old).await.credential().await;
    again.fetch().await.refused(409, "holder_differs");

    world.staff.post(&again.path("/holder-replacements"), because()).await.expect(201);
    assert_eq!(again.credential().await.claims().holder, new.commitment());
    Applicant::approved(&world, ERIKA, &old).await.fetch().await.refused(409, "holder_differs");
}

#[tokio::test]
async fn a_revocation_for_cause_follows_the_person_into_other_cases() {
    let world = World::start().await;
    let holder = HolderSecret::generate();
    let first = Applicant::approved(&world, ERIKA, &holder).await;
    world.staff.post(&first.path("/revocations"), because()).await.refused(409, "no_credential");
    first.credential().await;
    let renewal = Applicant::approved(&world, ERIKA, &holder).await;
    renewal.credential().await;
    let reserve = Applicant::approved(&world, ERIKA, &holder).await;

    world.staff.post(&first.path("/revocations"), because()).await.expect(202);
    assert_eq!(first.case().await["current_status"], "SUSPENDED");
    renewal.fetch().await.refused(409, "credential_ended");
    reserve.fetch().await.refused(409, "not_approved");
    reserve
        .decided(&world.member("rob", &[StaffRole::Reviewer]), "approved")
        .await
        .refused(403, "missing_role");
    assert_eq!(
        reserve.decided(&world.staff, "approved").await.expect(201)["concerns"][0]["code"],
        "revoked_before"
    );
    reserve.credential().await;
}
