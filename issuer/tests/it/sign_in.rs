use std::collections::HashMap;

use alloy::hex;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use proofmark_issuer::LocalProvider;
use serde_json::{Value, json};
use url::Url;

use crate::world::{Reply, World, http, text};

// The example of RFC 7636.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const CHALLENGE: &str = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

#[tokio::test]
async fn the_code_flow_yields_the_chosen_roles_once_and_only_with_the_verifier() {
    let world = World::start().await;
    let oidc = world.client(None).get("/issuer").await.expect(200)["oidc"].take();
    let discovery = format!("{}/.well-known/openid-configuration", text(&oidc["issuer"]));
    let endpoints = Reply::to(http().get(discovery)).await.expect(200);
    let (client_id, home) = (text(&oidc["client_id"]), format!("{}/staff", world.url));
    let authorize = |back: &str| {
        let query = [
            ("response_type", "code"),
            ("client_id", client_id),
            ("redirect_uri", back),
            ("state", "a&b"),
            ("code_challenge", CHALLENGE),
            ("code_challenge_method", "S256"),
        ];
        Url::parse_with_params(text(&endpoints["authorization_endpoint"]), query).unwrap()
    };
    let page = http().get(authorize(&home)).send().await.unwrap().text().await.unwrap();
    assert!(page.contains(r#"value="compliance""#));
    Reply::to(http().get(authorize("https://elsewhere.example/")))
        .await
        .refused(400, "invalid_field");

    let sign_in = async || {
        let form = [("name", "rob"), ("role", "analyst"), ("role", "reviewer")];
        let response = http().post(authorize(&home)).form(&form).send().await.unwrap();
        let back: Url = response.headers()["location"].to_str().unwrap().parse().unwrap();
        let query: HashMap<_, _> = back.query_pairs().into_owned().collect();
        assert_eq!((back.path(), &*query["state"]), ("/staff", "a&b"));
        query["code"].clone()
    };
    let exchange = async |code: &str, verifier: &str| {
        let form = [
            ("grant_type", "authorization_code"),
            ("code", code),
            ("client_id", client_id),
            ("redirect_uri", &home),
            ("code_verifier", verifier),
        ];
        Reply::to(http().post(text(&endpoints["token_endpoint"])).form(&form)).await
    };
    assert_eq!(exchange(&sign_in().await, "guessed").await.expect(400)["error"], "invalid_grant");
    let code = sign_in().await;
    let tokens = exchange(&code, VERIFIER).await.expect(200);
    assert_eq!(exchange(&code, VERIFIER).await.expect(400)["error"], "invalid_grant");
    let me = world.client(Some(text(&tokens["access_token"]))).get("/staff/me").await.expect(200);
    assert_eq!(me, json!({ "subject": "rob", "name": "rob", "roles": ["analyst", "reviewer"] }));
    world
        .client(Some(text(&tokens["id_token"])))
        .get("/staff/me")
        .await
        .refused(401, "invalid_token");
}

#[tokio::test]
async fn a_token_must_be_current_and_from_our_provider_for_our_audience() {
    let world = World::start().await;
    let status = async |token: &str| world.client(Some(token)).get("/staff/me").await.status;
    let (key_file, url) = (world.folder.path().join("oidc.json"), world.url.parse().unwrap());
    let restarted = LocalProvider::open(&key_file, &url).unwrap().staff_token().unwrap();
    assert_eq!(status(&restarted).await, 200);
    let impostor = LocalProvider::open(&world.folder.path().join("other.json"), &url).unwrap();
    assert_eq!(status(&impostor.staff_token().unwrap()).await, 401);
    assert!(LocalProvider::open(&key_file, &"http://kyc.example".parse().unwrap()).is_err());

    let file: Value = serde_json::from_slice(&std::fs::read(key_file).unwrap()).unwrap();
    let key = hex::decode(format!("302e020100300506032b657004220420{}", &text(&file["seed"])[2..]))
        .unwrap();
    let header = jsonwebtoken::decode_header(&restarted).unwrap();
    let claims: Value = jsonwebtoken::dangerous::insecure_decode(&restarted).unwrap().claims;
    let now = chrono::Utc::now().timestamp();
    for (claim, value, expected) in [
        ("aud", json!(["other", "proofmark"]), 200),
        ("aud", json!("other"), 401),
        ("aud", Value::Null, 401),
        ("iss", json!("https://other.example"), 401),
        ("exp", json!(now - 120), 401),
        ("exp", Value::Null, 401),
        ("nbf", json!(now + 3600), 401),
        ("sub", json!("a\0b"), 401),
        ("roles", json!(["admin"]), 403),
    ] {
        let mut claims = claims.clone();
        claims[claim] = value;
        let token =
            jsonwebtoken::encode(&header, &claims, &EncodingKey::from_ed_der(&key)).unwrap();
        assert_eq!(status(&token).await, expected, "{claims}");
    }
    let mut symmetric = Header::new(Algorithm::HS256);
    symmetric.kid = header.kid.clone();
    let public = EncodingKey::from_secret(header.kid.unwrap().as_bytes()).unwrap();
    assert_eq!(status(&jsonwebtoken::encode(&symmetric, &claims, &public).unwrap()).await, 401);
}
