//! Runs roles on a listener, and stops them in order.

use std::io;
use std::net::SocketAddr;
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::http::{HeaderName, HeaderValue, Method, Uri, header};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::serve::ListenerExt;
use axum::{Extension, Router, middleware};
use futures_util::FutureExt;
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::cors::{AllowOrigin, CorsLayer};
use utoipa_axum::router::OpenApiRouter;

use crate::extract::TrustedProxies;
use crate::json::MAX_BODY_BYTES;
use crate::request::{REQUEST_ID, observe};
use crate::role::{Check, Task};
use crate::{ApiError, Role, Stopping, health, openapi};

/// How long requests, and then tasks, get to finish. Twice this fits a usual 30 s grace period.
const GRACE: Duration = Duration::from_secs(12);

/// The settings of a listener.
#[derive(Debug, Clone, Default, clap::Args)]
#[command(next_help_heading = "HTTP")]
pub struct HttpConfig {
    /// A web origin that may call this listener, such as https://app.example; repeatable
    #[arg(long = "cors-origin", env = "PROOFMARK_CORS_ORIGIN", value_name = "ORIGIN",
        value_delimiter = ',', value_parser = origin)]
    pub cors_origins: Vec<HeaderValue>,
    /// How many proxies of your own stand in front and append to X-Forwarded-For
    #[arg(long, env = "PROOFMARK_TRUSTED_PROXIES", value_name = "N", default_value_t = 0)]
    pub trusted_proxies: usize,
}

fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let form = "an origin is a scheme and a host, such as https://app.example; `*` is not accepted";
    let uri: Uri = text.parse().map_err(|_| form)?;
    match (uri.scheme_str(), uri.authority(), uri.path()) {
        (Some(scheme), Some(host), "/") if !text.contains('*') => {
            format!("{scheme}://{host}").to_lowercase().parse().map_err(|_| form)
        }
        _ => Err(form),
    }
}

/// Serves `roles` until `shutdown`. Requests in flight finish first, then the tasks that they rely on.
pub async fn serve(
    listener: TcpListener,
    roles: Vec<Role>,
    config: HttpConfig,
    shutdown: CancellationToken,
) -> io::Result<()> {
    let (mut routers, mut checks, mut tasks) = (Vec::new(), Vec::new(), Vec::new());
    for role in roles {
        routers.push(role.routes);
        checks.extend(role.checks);
        tasks.extend(role.tasks);
    }
    let stop_requests = shutdown.child_token();
    let app = app(routers, checks, config, Stopping(stop_requests.clone()))?;

    let stop_tasks = CancellationToken::new();
    let mut running = JoinSet::new();
    running.spawn(health::tidy_metrics(stop_tasks.clone()).map(|()| "metrics".to_owned()));
    for Task { name, run } in tasks {
        running.spawn(AssertUnwindSafe(run(stop_tasks.clone())).catch_unwind().map(|_| name));
    }

    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    let server = axum::serve(listener, app.into_make_service_with_connect_info::<SocketAddr>())
        .with_graceful_shutdown(stop_requests.clone().cancelled_owned());
    let mut server = std::pin::pin!(server.into_future().fuse());
    let outcome = tokio::select! {
        biased;
        () = shutdown.cancelled() => Ok(()),
        Some(task) = running.join_next() => {
            Err(io::Error::other(format!("the {} task stopped; see the log", task?)))
        }
        result = &mut server => return result,
    };

    stop_requests.cancel();
    if timeout(GRACE, server).await.is_err() {
        tracing::warn!("stopping with requests still open");
    }
    stop_tasks.cancel();
    if timeout(GRACE, running.join_all()).await.is_err() {
        tracing::warn!("stopping with tasks still running");
    }
    outcome
}

fn app(
    routers: Vec<OpenApiRouter>,
    checks: Vec<Check>,
    config: HttpConfig,
    stopping: Stopping,
) -> io::Result<Router> {
    let document = Bytes::from(serde_json::to_vec(&openapi(routers.clone()))?);
    let document = ([(header::CONTENT_TYPE, "application/json")], document);
    let traceparent = HeaderName::from_static("traceparent");
    let cors = CorsLayer::new()
        .allow_origin(AllowOrigin::list(config.cors_origins))
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE])
        .allow_headers([
            header::AUTHORIZATION,
            header::CONTENT_TYPE,
            header::IF_MATCH,
            REQUEST_ID,
            traceparent,
        ])
        .expose_headers([header::ETAG, header::RETRY_AFTER, REQUEST_ID]);
    let panics =
        CatchPanicLayer::custom(|_| ApiError::internal("a handler panicked").into_response());

    let routes = routers.into_iter().fold(health::router(checks), OpenApiRouter::merge);
    Ok(Router::from(routes).route("/openapi.json", get(async || document)).layer((
        cors,
        middleware::from_fn(observe),
        panics,
        DefaultBodyLimit::max(MAX_BODY_BYTES),
        Extension(stopping),
        Extension(TrustedProxies(config.trusted_proxies)),
    )))
}
