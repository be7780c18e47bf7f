//! What a release stored must open in every later one. `tests/samples` is never edited, only added to.

use std::fs;
use std::path::Path;

use serde_json::json;
use sqlx::{AssertSqlSafe, Connection, PgConnection};

use crate::support::{Cli, Dev, Http, account, text};

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}

#[tokio::test]
async fn the_files_and_the_database_of_release_0_1_open_whole() {
    let (cli, (key, wallet)) = (Cli::new(), account(1));
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/0.1"), &cli.path(""));
    fs::rename(cli.path("dev"), cli.path(".proofmark")).unwrap();
    let expected = cli.json_file("expected.json").unwrap();

    // The dump has each migration's checksum, so a service refuses to start if one was edited.
    let database = proofmark_devnet::fresh_database().await.unwrap();
    let dump = AssertSqlSafe(fs::read_to_string(cli.path("database.sql")).unwrap());
    sqlx::raw_sql(dump)
        .execute(&mut PgConnection::connect(&database).await.unwrap())
        .await
        .unwrap();
    let dev = Dev::start_in(cli, &format!("--database-url {database}")).await;

    let pass = dev.http.until(&format!("/policies/1/passes/{wallet}"), |_| true).await;
    assert_eq!(pass["nullifier"], expected["nullifier"]);
    let (_, proof) = dev.http.get(&format!("/proofs/{}", text(&pass["statement_id"]))).await;
    assert_eq!(proof["public_inputs"][0], expected["nullifier"]);
    let body = json!({ "circuit_id": proof["circuit_id"], "proof": proof["proof"] });
    assert_eq!(dev.http.post("/verify", &body).await.1["valid"], true, "with the stored API key");
    dev.ok("index audit").await;

    let staff = Http::new(&dev.http.url, text(&dev.profile["staff_token"]));
    let case = format!("/kyc-cases/{}", text(&expected["kyc_case_id"]));
    assert_eq!(staff.get(&case).await.1["legal_last_name"], "MUSTERMANN");
    assert_eq!(staff.get(&format!("{case}/audit-trail")).await.1["verified"], true);

    let rounds = "--announcements announcement-1.json announcement-2.json --dealings dealing-1.json dealing-2.json";
    let finish = format!(
        "panel finish --state state-1.json {rounds} --share again.json --out panel-again.json"
    );
    dev.ok(&finish).await;
    assert_eq!(dev.json_file("panel-again.json"), dev.json_file("panel.json"));
    dev.ok(&format!("panel decrypt {wallet} --share share-2.json --out partial-2.json")).await;
    let opened = dev
        .ok(&format!(
            "panel combine {wallet} --panel panel.json --partials partial-1.json partial-2.json"
        ))
        .await;
    assert_eq!(opened["serial"], dev.json_file("credential.json").unwrap()["serial"]);

    let rpc = format!("--rpc-url {}", text(&dev.profile["rpc_url"]));
    assert_eq!(dev.ok(&format!("policy show --profile profile.json {rpc}")).await["min_age"], 18);
    let renewed = dev.ok(&format!("enroll --private-key {key}")).await;
    assert_eq!(
        (&renewed["nullifier"], &renewed["eligible"]),
        (&expected["nullifier"], &json!(true))
    );
}
