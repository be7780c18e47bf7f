use proofmark_chain::{Call, Key};
use proofmark_proofs::simulate::Simulator;
use serde_json::json;

use crate::support::{Dev, account, submission, text};

#[tokio::test]
async fn a_policys_owner_revokes_overrides_changes_and_hands_over() {
    let dev = Dev::start().await;
    let ((key, wallet), (other_key, other)) = (account(1), account(2));
    let holder = dev.holder("ada", "1990-01-01", "AT").await;
    dev.ok(&format!("enroll {holder} --private-key {key}")).await;

    dev.refused(&format!("pass revoke {wallet} --private-key {other_key}"), "owner").await;
    dev.ok(&format!("pass revoke {wallet}")).await;
    assert_eq!(dev.reasons(1, &wallet).await, ["revoked"]);
    let elsewhere = dev.expect(1, &format!("enroll {holder} --private-key {other_key}")).await;
    assert_eq!(elsewhere["reasons"], json!(["revoked"]));
    dev.ok(&format!("pass reinstate {wallet}")).await;

    dev.ok(&format!("pass set-flag {wallet} --flag country --value denied")).await;
    assert_eq!(dev.reasons(1, &wallet).await, ["country_denied"]);
    dev.ok(&format!("pass set-flag {wallet} --flag country --value granted")).await;
    assert_eq!(dev.ok(&format!("check {wallet}")).await["granted_by_owner"], json!(["country"]));

    dev.refused("policy set --min-age 18", "changes no term").await;
    dev.ok("policy set --deny usa,Canada --lifetime 12h").await;
    assert_eq!(dev.reasons(1, &wallet).await, ["stale_epoch"]);
    dev.ok(&format!("policy transfer --to {other}")).await;
    dev.ok(&format!("policy accept --private-key {other_key}")).await;
    dev.refused("policy bump", "owner").await;
    dev.ok(&format!("policy bump --private-key {other_key}")).await;

    let (shown, mirrored) =
        (dev.ok("policy show 1").await, dev.http.until("/policies/1", |p| p["epoch"] == 3).await);
    assert_eq!((&shown["countries"], &shown["min_age"]), (&json!(["CA", "US"]), &json!(18)));
    for (member, value) in shown.as_object().unwrap() {
        assert_eq!(value, &mirrored[member], "{member}");
    }
}

#[tokio::test]
async fn a_raised_epoch_voids_statements_until_the_operator_posts_them_again() {
    let (dev, circuit) = (Dev::start().await, Simulator::new(1, 2));
    dev.http.register(&circuit).await;
    let id = dev.http.attest(&submission(&circuit, 1, "stored")).await["statement_id"].take();
    let (status, statement) =
        (format!("/proofs/{}", text(&id)), format!("/statements/{}", text(&id)));
    dev.http.until(&statement, |statement| statement["verified"] == true).await;

    // As a multisig would: the command only prints the transaction.
    let proposal = dev.ok("registry bump --calldata").await;
    assert_eq!(dev.ok("registry show").await["epoch"], 1);
    let (to, data) = (text(&proposal["to"]).parse().ok(), text(&proposal["data"]).parse().unwrap());
    dev.rpc
        .send_and_wait(&Key::development(0), Call { to, data, value: Default::default() })
        .await
        .unwrap();
    dev.http.until(&statement, |statement| statement["verified"] == false).await;
    dev.http.until(&status, |report| report["status"] == "voided").await;

    assert_eq!(dev.ok("attestor repost").await["queued"], 1);
    dev.http.until(&statement, |statement| statement["verified"] == true).await;
    dev.ok("attestor clear-cache").await;
    dev.ok("index reset").await;
    dev.http.until(&statement, |statement| statement["verified"] == true).await;
}

#[tokio::test]
async fn a_replaced_issuer_key_enrols_nothing_and_lets_anyone_end_its_passes() {
    let dev = Dev::start().await;
    let ((key, wallet), (stranger, _)) = (account(1), account(2));
    let enroll =
        format!("enroll {} --private-key {key}", dev.holder("ada", "1990-01-01", "AT").await);
    dev.ok(&enroll).await;

    let new = dev.ok("issuer new-key --out new.json").await;
    dev.ok("issuer replace-key --new-key-file new.json").await;
    assert_eq!(dev.ok("issuer show").await["key"], new["key"]);
    assert_eq!(dev.expect(1, &enroll).await["reasons"], json!(["other_issuer"]));
    dev.ok(&format!("policy bump --private-key {stranger}")).await;
    assert_eq!(dev.reasons(1, &wallet).await, ["stale_epoch"]);
}
