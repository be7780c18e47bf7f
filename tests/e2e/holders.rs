use std::sync::{Arc, Mutex};

use alloy::primitives::U256;
use chrono::{Datelike, Utc};
use serde_json::{Value, json};
use sqlx::{AssertSqlSafe, Connection, PgConnection};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use crate::support::{Cli, Dev, account, text};

#[tokio::test]
async fn a_holder_is_eligible_until_the_pass_expires_and_can_renew_move_and_burn() {
    let dev = Dev::start().await;
    let ((first_key, first), (second_key, second)) = (account(1), account(2));
    let holder = dev.holder("ada", "1969-12-31", "Germany").await;
    assert_eq!(dev.reasons(1, &first).await, ["no_pass"]);

    let ran = dev.run(&format!("enroll {holder} --policy 1 --private-key {first_key}")).await;
    assert!(ran.code == 0 && ran.stderr.contains("It makes public"), "{ran:?}");
    assert!(dev.reasons(1, &first.to_lowercase()).await.is_empty());
    dev.anvil.skip_time(30 * 86_400).await;
    assert_eq!(dev.reasons(1, &first).await, ["expired"]);

    dev.ok(&format!("enroll {holder} --private-key {first_key}")).await;
    assert!(dev.reasons(1, &first).await.is_empty());
    dev.ok(&format!("enroll {holder} --private-key {second_key}")).await;
    assert_eq!(dev.reasons(1, &first).await, ["no_pass"]);
    assert!(dev.reasons(1, &second).await.is_empty());
    dev.ok(&format!("pass burn --private-key {second_key}")).await;
    assert_eq!(dev.reasons(1, &second).await, ["no_pass"]);
    dev.refused(&format!("check {second} --policy 9"), "policy").await;
}

#[tokio::test]
async fn a_credential_that_falls_short_says_where_and_sends_nothing() {
    let (dev, (key, wallet)) = (Dev::start().await, account(1));
    let minor = dev.holder("minor", &format!("{}-01-01", Utc::now().year() - 10), "FR").await;
    let abroad = dev.holder("abroad", "1980-02-29", "UK").await;
    let enroll = |holder: &str| format!("enroll {holder} --private-key {key}");

    assert_eq!(dev.expect(1, &enroll(&minor)).await["reasons"], json!(["too_young"]));
    assert_eq!(dev.expect(1, &enroll(&abroad)).await["reasons"], json!(["country_not_allowed"]));
    let mixed = "--holder minor.json --credential abroad-credential.json --partial";
    assert_eq!(dev.expect(1, &enroll(mixed)).await["reasons"][0], "other_holder");
    assert_eq!(dev.http.get("/statements").await.1["statements"], json!([]));

    let partial = dev.ok(&format!("{} --partial", enroll(&abroad))).await;
    assert_eq!((&partial["age_ok"], &partial["eligible"]), (&json!(true), &json!(false)));
    assert_eq!(dev.reasons(1, &wallet).await, ["country_not_proved"]);
}

#[tokio::test]
async fn a_holder_enrols_with_every_service_down_unless_the_credential_is_revoked() {
    let (dev, (key, wallet)) = (Dev::start().await, account(1));
    let policy = dev.ok("policy create --proved-only").await["policy_id"].as_u64().unwrap();
    let (good, revoked) =
        (dev.holder("good", "1990-01-01", "XK").await, dev.holder("bad", "1990-01-01", "XK").await);
    assert_eq!(dev.ok("credential revoke --credential bad-credential.json").await["revoked"], 1);
    assert_eq!(dev.ok("credential revoke --credential bad-credential.json").await["revoked"], 0);

    let nowhere = format!("http://127.0.0.1:{}", proofmark_devnet::free_port().unwrap());
    let enroll = |holder: &str| {
        format!(
            "enroll {holder} --policy {policy} --private-key {key} --attestor-url {nowhere} --indexer-url {nowhere}"
        )
    };
    dev.refused(&enroll(&good), "cannot reach the attestor").await;
    assert_eq!(
        dev.expect(1, &format!("{} --direct", enroll(&revoked))).await["reasons"],
        json!(["credential_revoked"])
    );
    dev.ok(&format!("{} --direct", enroll(&good))).await;
    assert!(dev.reasons(policy, &wallet).await.is_empty());
}

#[tokio::test]
async fn secrets_are_never_overwritten_and_ambiguous_input_is_refused() {
    let cli = Cli::new();
    let commitment = cli.run("holder new --out holder.json").await.stdout;
    cli.refused("holder new --out holder.json", "already exists").await;
    assert_eq!(cli.run("holder show").await.stdout, commitment);

    cli.ok("issuer new-key").await;
    let issue = |born: &str, country: &str| {
        let claims =
            format!("--holder {commitment} --born {born} --country {country} --expires 2099-01-01");
        format!("credential issue {claims} --issuer-key-file issuer-key.json")
    };
    cli.refused(&issue("03/04/2001", "DE"), "YYYY-MM-DD").await;
    cli.refused(&issue("2001-04-03", "ZZ"), "--country").await;
    cli.refused(&issue("2098-04-03", "DE"), "in the future").await;
    cli.refused("check 0xF39Fd6e51aad88F6F4ce6aB8827279cffFb92266", "checksum").await;
    assert!(!cli.path("credential.json").exists());
    cli.ok(&issue("2001-04-03", "276")).await;
    assert_eq!(cli.json_file("credential.json").unwrap()["country"], "DE");
}

/// Stands in front of a listener, and keeps every byte that clients send to it.
async fn tap(url: &str) -> (String, Arc<Mutex<Vec<u8>>>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let (own, target) =
        (listener.local_addr().unwrap(), url.trim_start_matches("http://").to_owned());
    let sent = Arc::new(Mutex::new(Vec::new()));
    let kept = sent.clone();
    tokio::spawn(async move {
        loop {
            let (mut from_client, mut to_client) = listener.accept().await.unwrap().0.into_split();
            let (mut from_server, mut to_server) =
                TcpStream::connect(&target).await.unwrap().into_split();
            tokio::spawn(async move { tokio::io::copy(&mut from_server, &mut to_client).await });
            let kept = kept.clone();
            tokio::spawn(async move {
                let mut buffer = [0; 4096];
                while let Ok(length @ 1..) = from_client.read(&mut buffer).await {
                    kept.lock().unwrap().extend(&buffer[..length]);
                    to_server.write_all(&buffer[..length]).await.unwrap();
                }
            });
        }
    });
    (format!("http://{own}"), sent)
}

async fn every_row(database_url: &str) -> String {
    let mut connection = PgConnection::connect(database_url).await.unwrap();
    let tables = "SELECT format('%I.%I', schemaname, tablename) FROM pg_stat_user_tables t(relid, schemaname, tablename)";
    let tables: Vec<String> = sqlx::query_scalar(tables).fetch_all(&mut connection).await.unwrap();
    let mut rows: Vec<String> = Vec::new();
    for table in tables {
        let query = sqlx::query_scalar::<_, String>(AssertSqlSafe(format!(
            "SELECT t::text FROM {table} t"
        )));
        rows.extend(query.fetch_all(&mut connection).await.unwrap());
    }
    rows.join("\n")
}

#[tokio::test]
async fn no_birth_date_or_country_is_in_any_request_calldata_log_or_table() {
    let (dev, (key, wallet)) = (Dev::start().await, account(1));
    // A policy that lists no country, since its own list is public.
    let policy = dev.ok("policy create").await["policy_id"].as_u64().unwrap();
    let holder = dev.holder("ada", "1987-11-23", "Kyrgyzstan").await;
    let (tapped, requests) = tap(&dev.http.url).await;
    let services = format!("--attestor-url {tapped} --indexer-url {tapped}");
    let enrolled =
        dev.ok(&format!("enroll {holder} --policy {policy} --private-key {key} {services}")).await;
    assert!(dev.reasons(policy, &wallet).await.is_empty());

    let mut calldata = String::new();
    for block in 0..=dev.rpc.block_number().await.unwrap() {
        let block: Value =
            dev.anvil.request("eth_getBlockByNumber", json!([format!("{block:#x}"), true])).await;
        let calls =
            block["transactions"].as_array().unwrap().iter().filter(|call| !call["to"].is_null());
        calldata.extend(calls.map(|call| format!("{}\n", text(&call["input"]))));
    }
    let requests = String::from_utf8(requests.lock().unwrap().clone()).unwrap();
    let (log, tables) = (dev.daemon.log(), every_row(text(&dev.profile["database_url"])).await);

    // Each place does hold the enrolment, so finding nothing else there means something.
    let nullifier: U256 = text(&enrolled["nullifier"]).parse().unwrap();
    assert!(requests.contains(&nullifier.to_string()) && tables.contains(&nullifier.to_string()));
    assert!(calldata.contains(&format!("{nullifier:064x}")) && log.contains("/api/v1/enrollments"));

    let secret = dev.json_file("ada.json").unwrap()["secret"].take();
    let serial = dev.json_file("ada-credential.json").unwrap()["serial"].take();
    let tokens = ["19871123", "564624000", "KG", "KGZ", "Kyrgyzstan", text(&secret), text(&serial)];
    // The date as a number and as Unix time, and the country's index in the circuit.
    let words = [19_871_123, 564_624_000, 26 * 10 + 6].map(|number: u64| format!("{number:064x}"));
    for (place, content) in
        [("requests", &requests), ("calldata", &calldata), ("log", &log), ("tables", &tables)]
    {
        let mut found =
            content.split(|c: char| !c.is_alphanumeric()).filter(|token| tokens.contains(token));
        assert_eq!(found.next(), None, "in the {place}");
        assert!(
            !content.contains("1987-11-23") && !words.iter().any(|word| content.contains(word)),
            "in the {place}"
        );
    }
    assert!(!requests.contains("\"266\""));
}
