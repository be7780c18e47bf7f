use alloy::primitives::{Address, U256};
use futures_util::future::join_all;
use proofmark_chain::bindings::Eligibility;
use proofmark_chain::bindings::IEligibility::Terms;
use serde_json::json;

use crate::replica::{Replica, assert_has, column, config, eventually};
use crate::world::{Claim, DAY, POINTS, POLICY, World, claim, terms, wallet};

#[tokio::test]
async fn a_pass_is_eligible_until_it_expires() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    let holder = wallet(0).address();
    let stranger = indexer.reach(&world).await.verdict(holder).await;
    assert_has(&stranger, json!({"eligible": false, "reasons": ["no_pass"], "expires_at": null}));

    world.enroll(&wallet(0), claim(7)).await;
    let head = world.head().await;
    let verdict = indexer.reach(&world).await.verdict(holder).await;
    assert_has(
        &verdict,
        json!({
            "address": holder.to_string(), "eligible": true, "age_ok": true, "country_ok": true,
            "reasons": [], "epoch": 1, "country_kind": "nationality",
            "owner_overrides": {"age": null, "country": null},
        }),
    );
    assert_has(&verdict["block"], json!({"number": head.number, "hash": head.hash}));

    world.anvil.skip_time(DAY).await;
    assert_has(
        &indexer.reach(&world).await.verdict(holder).await,
        json!({"eligible": false, "reasons": ["expired"], "expires_at": verdict["expires_at"]}),
    );
}

#[tokio::test]
async fn on_an_idle_chain_the_clock_expires_a_pass() {
    let two_days_ago = (chrono::Utc::now().timestamp() as u64 - 2 * DAY).to_string();
    let args = vec!["--timestamp".to_owned(), two_days_ago];
    let world =
        World::start_with(proofmark_devnet::AnvilOptions { args, ..Default::default() }).await;
    world.enroll(&wallet(0), claim(7)).await;
    let account = wallet(0).address();
    assert!(world.ask(Eligibility::isEligibleCall { policyId: POLICY, account }).await);

    let indexer = Replica::of(&world).await;
    assert_eq!(indexer.reach(&world).await.verdict(account).await["reasons"], json!(["expired"]));

    let mut strict = config();
    strict.index_max_head_age_secs = Some(120);
    let strict =
        Replica::start(&indexer.database, &world.node.url(), world.contracts(), strict).await;
    strict.refuses_with("stalled_head").await;
    let (status, body) = strict.fetch("/readyz").await;
    assert!(status == 503 && body.to_string().contains("stalled_head"), "{body}");
}

#[tokio::test]
async fn an_override_is_reported_as_the_owner_s_word() {
    let world = World::start().await;
    world.enroll(&wallet(0), Claim { age: false, ..claim(7) }).await;
    let indexer = Replica::of(&world).await;
    let holder = wallet(0).address();
    let partial = indexer.reach(&world).await.verdict(holder).await;
    assert_has(&partial, json!({"country_ok": true, "reasons": ["age_not_proved"]}));

    let nullifier = U256::from(7);
    world
        .govern(Eligibility::setOverrideCall { policyId: POLICY, nullifier, flag: 0, value: 1 })
        .await;
    let pass = indexer.reach(&world).await.get(&format!("/policies/1/passes/{holder}")).await;
    assert_has(
        &pass,
        json!({
            "eligible": true, "age_proved": false, "nullifier": "7",
            "owner_overrides": {"age": "granted", "country": null},
        }),
    );
    let token = pass["token_id"].as_str().unwrap().parse().unwrap();
    assert_eq!(world.ask(Eligibility::ownerOfCall { tokenId: token }).await, holder);
}

#[tokio::test]
async fn the_finalized_answer_trails_the_latest() {
    let world = World::start().await;
    world.enroll(&wallet(0), claim(7)).await;
    let indexer = Replica::of(&world).await;
    let path = format!("/policies/1/eligibility/{}?at=finalized", wallet(0).address());
    let early = indexer.reach(&world).await.get(&path).await;
    assert_has(&early, json!({"eligible": false, "reasons": ["no_pass"], "epoch": 0}));

    world.anvil.mine(64).await;
    world.revoke(7).await;
    let settled = indexer.reach(&world).await.get(&path).await;
    assert_eq!(settled["eligible"], true);
    assert_eq!(settled["block"]["number"], world.anvil.block_number().await - 64);
    assert_eq!(indexer.verdict(wallet(0).address()).await["reasons"], json!(["revoked"]));
}

#[tokio::test]
async fn min_block_waits_for_its_block_and_never_answers_before_it() {
    let world = World::start().await;
    let mut patient = config();
    patient.index_min_block_wait_ms = 60_000;
    let indexer = Replica::through(&world, &world.node.url(), patient).await;
    indexer.reach(&world).await;
    let enrolled_in = world.anvil.block_number().await + 2;
    let path = format!("/policies/1/eligibility/{}?min_block={enrolled_in}", wallet(0).address());

    let mut hasty = config();
    hasty.index_min_block_wait_ms = 0;
    let hasty =
        Replica::start(&indexer.database, &world.node.url(), world.contracts(), hasty).await;
    let (status, body) = hasty.reach(&world).await.try_get(&path).await;
    assert_eq!((status, &body["error"]["code"]), (503, &json!("block_not_reached")));
    assert_eq!(hasty.try_get(&format!("{path}000000000000")).await.0, 400);

    let holder = wallet(0);
    let (verdict, _) = tokio::join!(indexer.get(&path), world.enroll(&holder, claim(7)));
    assert_eq!(verdict["eligible"], true);
}

#[tokio::test]
async fn simultaneous_questions_each_get_their_own_answer() {
    let world = World::start().await;
    world.enroll(&wallet(0), claim(7)).await;
    world.enroll(&wallet(1), Claim { country: false, ..claim(8) }).await;
    let indexer = Replica::of(&world).await;
    indexer.reach(&world).await;
    let addresses = [0, 1, 2].map(|index| wallet(index).address());
    let reasons = [json!([]), json!(["country_not_proved"]), json!(["no_pass"])];

    let verdicts = join_all((0..90).map(|n| indexer.verdict(addresses[n % 3]))).await;
    for (n, verdict) in verdicts.iter().enumerate() {
        assert_eq!(verdict["reasons"], reasons[n % 3]);
    }

    let many: Vec<Address> = addresses.into_iter().cycle().take(1_001).collect();
    let ask = async |addresses| {
        indexer.post("/policies/1/eligibility", json!({"addresses": addresses})).await
    };
    let (_, body) = ask(&many[..1_000]).await;
    let expected: Vec<_> = reasons.iter().cycle().take(1_000).collect();
    assert_eq!(column(body["results"].as_array().unwrap(), "reasons"), json!(expected));
    assert_has(&ask(&[]).await.1, json!({"results": [], "epoch": 1}));
    assert_eq!(ask(&many).await.1["error"]["code"], "too_many_addresses");
}

#[tokio::test]
async fn lists_page_through_passes_policies_and_issuers() {
    let world = World::start().await;
    let (second, panel) = (U256::from(2), POINTS[0]);
    world.govern(Eligibility::registerIssuerCall { key: POINTS[0], countryKind: 1 }).await;
    world
        .govern(Eligibility::setPanelApprovalCall { issuerId: second, panel, approved: true })
        .await;
    let by_residence = Terms { issuerId: second, denyList: true, panel, ..terms() };
    world.govern(Eligibility::createPolicyCall { terms: by_residence }).await;
    world.govern(Eligibility::createPolicyCall { terms: terms() }).await;
    for index in 0..4 {
        world.enroll(&wallet(index), claim(index as u64 + 1)).await;
    }
    world.enroll(&wallet(0), Claim { policy: second, ..claim(9) }).await;
    world.enroll(&wallet(1), Claim { policy: second, ..claim(9) }).await;
    world.send(&wallet(3), Eligibility::burnCall { policyId: POLICY }).await.unwrap();
    let serials = vec![5, u128::MAX - 1, 3];
    let previous = world.ask(Eligibility::issuerOfCall { issuerId: second }).await.revocationRoot;
    let root = U256::from(99);
    world
        .govern(Eligibility::revokeSerialsCall {
            issuerId: second,
            previousRoot: previous,
            root,
            serials,
        })
        .await;
    world.govern(Eligibility::replaceIssuerKeyCall { issuerId: second, key: POINTS[1] }).await;
    let heir = wallet(5);
    world
        .govern(Eligibility::transferIssuerCall { issuerId: second, newOwner: heir.address() })
        .await;
    world
        .govern(Eligibility::transferPolicyCall { policyId: second, newOwner: heir.address() })
        .await;
    world.send(&heir, Eligibility::acceptPolicyCall { policyId: second }).await.unwrap();
    let indexer = Replica::of(&world).await;
    indexer.assert_faithful(&world).await;

    let mut holders = [0, 1, 2].map(|index| wallet(index).address());
    holders.sort();
    let passes = indexer.list("/policies/1/passes", "passes").await;
    assert_eq!(column(&passes, "address"), json!(holders.map(|holder| holder.to_string())));
    let held = indexer.list(&format!("/accounts/{}/passes", wallet(1).address()), "passes").await;
    assert_eq!(column(&held, "country_kind"), json!(["nationality", "residence"]));

    let policies = indexer.list("/policies", "policies").await;
    assert_eq!(column(&policies, "issuer_key_replaced"), json!([false, true, false]));
    let panel = json!({"x": panel[0].to_string(), "y": panel[1].to_string()});
    assert_has(
        &indexer.get("/policies/2").await,
        json!({"countries": ["DE"], "deny_list": true, "panel": panel, "owner": heir.address().to_string()}),
    );
    assert_eq!(column(&indexer.list("/issuers", "issuers").await, "key_version"), json!([1, 2]));
    assert_eq!(indexer.list("/issuers/2/panels", "panels").await, std::slice::from_ref(&panel));
    assert_has(&indexer.get("/issuers/2/revocations").await, json!({"root": "99", "count": 3}));
    let serials = indexer.list("/issuers/2/revocations", "serials").await;
    assert_eq!(json!(serials), json!(["5", (u128::MAX - 1).to_string(), "3"]));

    let moved = format!("/policies/2/passes/{}", wallet(0).address());
    assert_eq!(indexer.try_get(&moved).await.1["error"]["code"], "no_pass");
    let history = indexer.list(&format!("{moved}/history"), "changes").await;
    assert_eq!(column(&history, "change"), json!(["moved", "enrolled"]));
    assert_eq!((&history[1]["panel"], &history[1]["ciphertext"][0]), (&panel, &json!("11")));
}

#[tokio::test]
async fn bad_requests_are_refused_by_name() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    indexer.reach(&world).await;
    let account = world.owner.address().to_string();
    for spelling in [account.to_lowercase(), account.to_uppercase().replace("0X", "0x")] {
        let verdict = indexer.get(&format!("/policies/1/eligibility/{spelling}")).await;
        assert_eq!(verdict["address"], account);
    }
    let (hash, huge) = (format!("0x{}", "0".repeat(64)), u64::MAX);
    let mistyped = account.replace("f39F", "F39F");
    for (path, status, code) in [
        (format!("/policies/1/eligibility/{mistyped}"), 400, "invalid_path"),
        (format!("/policies/one/eligibility/{account}"), 400, "invalid_path"),
        (format!("/policies/0/eligibility/{account}"), 404, "unknown_policy"),
        (format!("/policies/{huge}/eligibility/{account}"), 404, "unknown_policy"),
        (format!("/policies/1/eligibility/{account}?at=safe"), 400, "invalid_query"),
        (format!("/policies/1/eligibility/{account}?minblock=9"), 400, "invalid_query"),
        ("/policies/2/passes".to_owned(), 404, "unknown_policy"),
        ("/policies?limit=0".to_owned(), 400, "invalid_query"),
        ("/events?limit=1001".to_owned(), 400, "invalid_query"),
        ("/stats/daily?days=367".to_owned(), 400, "invalid_query"),
        ("/statements?cursor=1'--".to_owned(), 400, "invalid_cursor"),
        ("/issuers/0/revocations".to_owned(), 404, "unknown_issuer"),
        ("/statements/0x12".to_owned(), 400, "invalid_path"),
        (format!("/statements/{hash}"), 404, "unknown_statement"),
        (format!("/batches/{hash}"), 404, "unknown_batch"),
    ] {
        let (found, body) = indexer.try_get(&path).await;
        assert_eq!((found, &body["error"]["code"]), (status, &json!(code)), "{path}");
    }
    assert_eq!(indexer.get(&format!("/events?after_id={huge}")).await["events"], json!([]));
}

#[tokio::test]
async fn the_listener_describes_and_measures_the_indexer() {
    let world = World::start().await;
    let indexer = Replica::of(&world).await;
    assert_eq!(indexer.reach(&world).await.fetch("/readyz").await.0, 200);

    let (_, document) = indexer.fetch("/openapi.json").await;
    assert!(document["paths"]["/api/v1/policies/{id}/eligibility/{address}"]["get"].is_object());
    for reference in document.to_string().split("#/components/schemas/").skip(1) {
        let name = reference.split('"').next().unwrap();
        assert!(document["components"]["schemas"][name].is_object(), "{name} is not defined");
    }
    eventually("the lag gauge", async || {
        let reply = indexer.client.get(format!("{}/metrics", indexer.url)).send().await.unwrap();
        let text = reply.text().await.unwrap();
        text.contains("proofmark_indexer_lag_blocks").then_some(()).ok_or(text)
    })
    .await;
}
