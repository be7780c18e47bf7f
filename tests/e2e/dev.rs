use std::net::TcpStream;

use proofmark_proofs::simulate::Simulator;
use serde_json::Value;

use crate::support::{Cli, Dev, account, eventually, submission, text};

fn listens(profile: &Value) -> [bool; 3] {
    ["rpc_url", "database_url", "attestor_url"].map(|member| {
        let url: url::Url = text(&profile[member]).parse().unwrap();
        TcpStream::connect(("127.0.0.1", url.port().unwrap())).is_ok()
    })
}

#[tokio::test]
async fn the_demo_tells_the_whole_story_and_leaves_nothing_in_the_folder() {
    let cli = Cli::new();
    let ran = cli.run("demo").await;
    assert_eq!(ran.code, 0, "{ran:?}");
    for part in ["returns true", "A minor", "from Canada", "expired", "stale_epoch", "Gas used"] {
        assert!(ran.stdout.contains(part), "{part} is missing from\n{}", ran.stdout);
    }
    assert_eq!(cli.path("").read_dir().unwrap().count(), 0);
}

#[tokio::test]
async fn dev_keeps_its_state_across_a_stop_and_a_kill_and_leaves_no_process() {
    let mut dev = Dev::start_in(Cli::new(), "").await;
    let ((key, wallet), circuit) = (account(1), Simulator::new(1, 2));
    let holder = dev.holder("ada", "1990-01-01", "DE").await;
    dev.ok(&format!("enroll {holder} --private-key {key}")).await;
    dev.http.register(&circuit).await;
    dev.refused("dev --port 0", "another `proofmark dev` runs").await;
    assert_eq!(listens(&dev.profile), [true; 3]);
    assert!(dev.daemon.stop().await.success());
    assert_eq!(listens(&dev.profile), [false; 3]);

    let dev = Dev::start_in(dev.cli, "").await;
    assert!(dev.reasons(1, &wallet).await.is_empty());
    let posted = dev.http.attest(&submission(&circuit, 1, "stored")).await;
    let Dev { daemon, profile, cli, .. } = dev;
    drop(daemon);
    eventually("the servers have gone", async || (listens(&profile) == [false; 3]).then_some(()))
        .await;

    let dev = Dev::start_in(cli, "").await;
    let path = format!("/statements/{}", text(&posted["statement_id"]));
    dev.http.until(&path, |statement| statement["verified"] == true).await;
    assert_eq!(dev.ok("doctor").await["healthy"], true);
    dev.ok("index audit").await;
}

#[tokio::test]
async fn api_keys_made_on_the_command_line_work_until_revoked() {
    let (dev, circuit) = (Dev::start().await, Simulator::new(1, 2));
    dev.http.register(&circuit).await;
    let made = dev.ok("api-key create shop --scope proofs").await;
    let shop = crate::support::Http::new(&dev.http.url, text(&made["api_key"]));
    assert_eq!(shop.post("/proofs", &submission(&circuit, 1, "stored")).await.0, 202);
    assert_eq!(
        shop.post("/circuits", &serde_json::json!({ "key": circuit.key_json() })).await.0,
        403
    );
    assert!(!dev.ok("api-key list").await.to_string().contains(text(&made["api_key"])));

    dev.ok(&format!("api-key revoke {}", made["id"])).await;
    let again = submission(&circuit, 1, "stored");
    eventually("the key is refused", async || {
        (shop.post("/proofs", &again).await.0 == 401).then_some(())
    })
    .await;
    dev.refused("api-key revoke 99", "there is no key 99").await;
}
