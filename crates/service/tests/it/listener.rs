use std::io;

use axum::routing::{get, post};
use proofmark_service::{HttpConfig, Json, Role, Stopping, serve};
use reqwest::{Client, RequestBuilder};
use serde_json::{Value, json};
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;
use utoipa_axum::router::OpenApiRouter;

#[derive(serde::Deserialize)]
struct Order {
    count: u8,
}

struct Served {
    url: String,
    client: Client,
    stop: CancellationToken,
    server: JoinHandle<io::Result<()>>,
}

async fn explode() {
    panic!("a secret")
}

fn role() -> Role {
    let routes = OpenApiRouter::new()
        .route("/orders", post(async |Json(order): Json<Order>| Json(order.count)))
        .route("/panic", get(explode));
    Role::new("shop", routes)
}

async fn start(role: Role) -> Served {
    #[allow(deprecated, reason = "reqwest wants a TLS provider even for plain HTTP")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let cors_origins = vec!["https://app.example".parse().unwrap()];
    let config = HttpConfig { cors_origins, ..HttpConfig::default() };
    let stop = CancellationToken::new();
    let server = tokio::spawn(serve(listener, vec![role], config, stop.clone()));
    Served { url, client: Client::new(), stop, server }
}

impl Served {
    fn get(&self, path: &str) -> RequestBuilder {
        self.client.get(format!("{}{path}", self.url))
    }

    fn order(&self, body: impl Into<reqwest::Body>) -> RequestBuilder {
        self.client.post(format!("{}/orders", self.url)).body(body)
    }
}

async fn error_of(request: RequestBuilder) -> Value {
    let reply = request.send().await.unwrap();
    let (status, id) = (reply.status().as_u16(), reply.headers()["x-request-id"].clone());
    let error = reply.json::<Value>().await.unwrap()["error"].take();
    assert_eq!(error["http_status"], status);
    assert_eq!(error["request_id"], id.to_str().unwrap());
    error
}

#[tokio::test]
async fn every_error_has_the_same_shape_and_names_its_cause() {
    let shop = start(role()).await;
    for (request, status, code) in [
        (shop.get("/nowhere"), 404, "not_found"),
        (shop.get("/orders"), 405, "method_not_allowed"),
        (shop.get("/panic"), 500, "internal"),
        (shop.order("{"), 400, "malformed_json"),
        (shop.order(r#"{"count": 1} x"#), 400, "malformed_json"),
        (shop.order(r#"{"count": 1, "note": "\u0000"}"#), 400, "malformed_json"),
        (shop.order("[".repeat(129)), 400, "nesting_too_deep"),
    ] {
        let error = error_of(request).await;
        assert_eq!((&error["http_status"], &error["code"]), (&json!(status), &json!(code)));
        assert!(!error.to_string().contains("secret"));
    }
    for body in ["{}", r#"{"count": 256}"#] {
        assert_eq!(error_of(shop.order(body)).await["details"]["field"], "count");
    }
}

#[tokio::test]
async fn a_body_past_the_limit_is_refused_before_it_is_sent() {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};
    let shop = start(role()).await;
    let mut stream = tokio::net::TcpStream::connect(&shop.url[7..]).await.unwrap();
    let head = "POST /orders HTTP/1.1\r\nhost: shop\r\ncontent-length: 8388609\r\n\r\n";
    stream.write_all(head.as_bytes()).await.unwrap();
    let mut status = [0; 12];
    stream.read_exact(&mut status).await.unwrap();
    assert_eq!(&status, b"HTTP/1.1 413");
}

#[tokio::test]
async fn text_that_only_looks_like_a_breach_is_accepted() {
    let shop = start(role()).await;
    let body =
        format!("\u{feff}{}", json!({"count": 7, "note": format!("\\u0000\"{}", "[".repeat(200))}));
    assert_eq!(shop.order(body).send().await.unwrap().text().await.unwrap(), "7");
}

#[tokio::test]
async fn a_plain_request_id_is_kept_and_any_other_replaced() {
    let shop = start(role()).await;
    let id = async |sent| {
        error_of(shop.get("/x").header("x-request-id", sent)).await["request_id"].take()
    };
    assert_eq!(id("order-7").await, "order-7");
    assert_ne!(id("\"}{\"").await, "\"}{\"");
}

#[tokio::test]
async fn only_listed_origins_are_allowed() {
    let shop = start(role()).await;
    for (origin, allowed) in [("https://app.example", true), ("https://other.example", false)] {
        let reply = shop.get("/healthz").header("origin", origin).send().await.unwrap();
        assert_eq!(reply.headers().contains_key("access-control-allow-origin"), allowed);
    }
}

#[tokio::test]
async fn readiness_names_what_is_wrong_and_metrics_count_it() {
    let role = role().check("database", async || Ok(())).check("rpc", async || Err("down".into()));
    let shop = start(role).await;
    let error = error_of(shop.get("/readyz")).await;
    assert_eq!((&error["message"], &error["retryable"]), (&json!("shop rpc: down"), &json!(true)));
    let metrics = shop.get("/metrics").send().await.unwrap().text().await.unwrap();
    assert!(metrics.contains(r#"route="/readyz",method="GET",status="503""#), "{metrics}");
}

#[tokio::test]
async fn shutdown_answers_open_requests_before_it_stops_tasks() {
    let (entered, task_stopped) = (CancellationToken::new(), CancellationToken::new());
    let (enter, seen, mark) = (entered.clone(), task_stopped.clone(), task_stopped.clone());
    let poll = get(async move |Stopping(stopping): Stopping| {
        enter.cancel();
        stopping.cancelled().await;
        Json(seen.is_cancelled())
    });
    let role = Role::new("shop", OpenApiRouter::new().route("/poll", poll));
    let shop = start(role.task("worker", async move |stop| {
        stop.cancelled().await;
        mark.cancel();
    }))
    .await;

    let reply = tokio::spawn(shop.get("/poll").send());
    entered.cancelled().await;
    shop.stop.cancel();
    assert_eq!(reply.await.unwrap().unwrap().text().await.unwrap(), "false");
    shop.server.await.unwrap().unwrap();
    assert!(task_stopped.is_cancelled());
}

#[tokio::test]
async fn a_task_that_dies_stops_the_listener() {
    let shop = start(role().task("worker", async |_| explode().await)).await;
    let error = shop.server.await.unwrap().unwrap_err();
    assert_eq!(error.to_string(), "the shop worker task stopped; see the log");
}
