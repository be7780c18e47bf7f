//! What wraps every request: ids, the log line, metrics, and the error shape for the framework's errors.

use std::time::Instant;

use alloy_primitives::hex;
use axum::extract::{MatchedPath, Request};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use tracing::Instrument;

use crate::ApiError;

pub(crate) const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

tokio::task_local! {
    static CURRENT: RequestIds;
}

#[derive(Debug, Clone, Default)]
pub(crate) struct RequestIds {
    pub(crate) request_id: String,
    pub(crate) trace_id: String,
}

impl RequestIds {
    /// The ids of the request that this task serves.
    pub(crate) fn current() -> Self {
        CURRENT.try_with(Self::clone).unwrap_or_default()
    }

    /// Keeps the caller's ids only if they are plain, since they go into logs and headers.
    fn of(headers: &HeaderMap) -> Self {
        let text = |name: &str| headers.get(name).and_then(|value| value.to_str().ok());
        let random = || hex::encode(rand::random::<[u8; 16]>());
        let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
        let request_id = text(REQUEST_ID.as_str())
            .filter(|id| (1..=64).contains(&id.len()) && id.bytes().all(plain))
            .map_or_else(random, str::to_owned);
        let trace_id = text("traceparent")
            .and_then(|parent| parent.split('-').nth(1))
            .filter(|id| id.len() == 32 && id.bytes().all(|byte| byte.is_ascii_hexdigit()))
            .map_or_else(random, str::to_owned);
        Self { request_id, trace_id }
    }
}

/// Logs the route's pattern and never its path or query, which can hold names and wallets.
pub(crate) async fn observe(request: Request, next: Next) -> Response {
    let started = Instant::now();
    let ids = RequestIds::of(request.headers());
    let matched = request.extensions().get::<MatchedPath>();
    let route = matched.map_or("other", MatchedPath::as_str).to_owned();
    let method = method_label(request.method());
    let span = tracing::info_span!("request", request_id = ids.request_id, trace_id = ids.trace_id);
    let echoed = HeaderValue::from_str(&ids.request_id);

    let handled = CURRENT.scope(ids, async { with_envelope(next.run(request).await) });
    let mut response = handled.instrument(span.clone()).await;

    let headers = response.headers_mut();
    headers.extend(echoed.map(|id| (REQUEST_ID, id)));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    // A cached "yes" would outlive a revocation.
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));

    let (status, seconds) = (response.status().as_u16(), started.elapsed().as_secs_f64());
    if route.starts_with("/api/") {
        span.in_scope(|| tracing::info!(target: "access", method, route, status, seconds));
    }
    metrics::histogram!("proofmark_http_request_seconds", "route" => route.clone()).record(seconds);
    let status = status.to_string();
    metrics::counter!(
        "proofmark_http_requests_total", "route" => route, "method" => method, "status" => status
    )
    .increment(1);
    response
}

/// Clients may invent methods, and each new label would be kept for ever.
fn method_label(method: &Method) -> &'static str {
    let known = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
    known.into_iter().find(|name| method == name).unwrap_or("other")
}

/// Puts the errors that the framework makes by itself into our shape.
fn with_envelope(response: Response) -> Response {
    let status = response.status();
    let kind = response.headers().get(header::CONTENT_TYPE);
    let bare = kind.is_none_or(|kind| kind.as_bytes().starts_with(b"text/plain"));
    if status.as_u16() < 400 || !bare {
        return response;
    }
    let (code, message) = match status {
        StatusCode::NOT_FOUND => ("not_found", "There is no such route; /openapi.json lists them."),
        StatusCode::METHOD_NOT_ALLOWED => {
            ("method_not_allowed", "This route takes another method; see the Allow header.")
        }
        _ if status.is_server_error() => ("internal", "The service failed."),
        _ => ("malformed_request", "The request is malformed; /openapi.json describes it."),
    };
    let mut shaped = ApiError::new(status, code, message).into_response();
    if let Some(allowed) = response.headers().get(header::ALLOW) {
        shaped.headers_mut().insert(header::ALLOW, allowed.clone());
    }
    shaped
}
