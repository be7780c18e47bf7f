use serde_json::json;

use crate::support::{Dev, Http, account, text};

#[tokio::test]
async fn two_of_three_members_open_a_pass_and_one_does_not() {
    let (dev, (key, wallet)) = (Dev::start().await, account(1));
    let each = |kind: &str| (1..=3).map(|n| format!("{kind}-{n}.json ")).collect::<String>();
    let (announcements, dealings) = (each("announcement"), each("dealing"));
    for n in 1..=3 {
        let terms = format!("--name court --threshold 2 --members 3 --member {n}");
        dev.ok(&format!("panel join {terms} --state state-{n}.json --out announcement-{n}.json"))
            .await;
    }
    let joined = |n: u8| format!("--state state-{n}.json --announcements {announcements}");
    for n in 1..=3 {
        dev.ok(&format!("panel deal {}--out dealing-{n}.json", joined(n))).await;
    }
    let mut keys = Vec::new();
    for n in 1..=3 {
        let finish = format!("--dealings {dealings}--share share-{n}.json --out panel.json");
        keys.push(dev.ok(&format!("panel finish {}{finish}", joined(n))).await["key"].take());
    }
    assert!(keys.iter().all(|key| *key == keys[0]));
    dev.ok(&format!("issuer approve-panel {}", text(&keys[0]))).await;
    dev.ok(&format!("policy set --panel {}", text(&keys[0]))).await;
    let holder = dev.holder("ada", "1980-01-01", "DE").await;
    dev.ok(&format!("enroll {holder} --private-key {key}")).await;

    for n in [1, 3] {
        dev.ok(&format!("panel decrypt {wallet} --share share-{n}.json --out partial-{n}.json"))
            .await;
    }
    let combine = format!("panel combine {wallet} --panel panel.json --partials partial-1.json");
    assert_eq!(dev.expect(1, &combine).await["serial"], json!(null));
    let serial = dev.ok(&format!("{combine} partial-3.json")).await["serial"].take();
    assert_eq!(serial, dev.json_file("ada-credential.json").unwrap()["serial"]);
}

#[tokio::test]
async fn an_imported_list_is_searched_at_once() {
    let dev = Dev::start().await;
    std::fs::write(dev.path("own.csv"), "name\nJürgen Müllerhoff\n").unwrap();
    assert_eq!(dev.ok("sanctions import own.csv").await["entries"], 1);
    let staff = Http::new(text(&dev.profile["issuer_url"]), text(&dev.profile["staff_token"]));
    let (_, report) = staff.get("/kyc/search?name=MUELLERHOFF+Juergen").await;
    assert_eq!(report["overall_assessment"]["status"], "POTENTIAL_MATCH");
}
