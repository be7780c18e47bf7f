//! The one shape that every error takes.

use std::fmt::Display;
use std::time::Duration;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use crate::request::RequestIds;

/// A refusal or failure, ready to be sent.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{}", .0.message)]
pub struct ApiError(Box<Parts>);

#[derive(Debug, Clone)]
struct Parts {
    status: StatusCode,
    code: &'static str,
    message: String,
    hint: Option<String>,
    details: Map<String, Value>,
    retry_after: Option<Duration>,
}

/// An error as clients see it.
#[derive(Debug, Clone, Serialize, ToSchema)]
pub struct ErrorBody {
    /// A stable name for the cause, such as `invalid_proof`.
    code: &'static str,
    /// The cause, fit to show to a person.
    message: String,
    /// The cause or the fix, for whoever wrote the request.
    developer_message: String,
    /// `validation`, `authentication`, `authorization`, `not_found`, `conflict`, `rate_limit`,
    /// `unavailable` or `internal`.
    category: &'static str,
    http_status: u16,
    /// Finds this request in the service's logs.
    request_id: String,
    /// From the `traceparent` header, or made for this request.
    trace_id: String,
    /// Whether the same request may succeed later.
    retryable: bool,
    /// `field` names the part of the request at fault, where there is one.
    #[schema(value_type = HashMap<String, Value>)]
    details: Map<String, Value>,
}

/// The body of every reply that is an error.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct ErrorEnvelope {
    error: ErrorBody,
}

macro_rules! constructors {
    ($($(#[$doc:meta])* $name:ident => $status:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(code: &'static str, message: impl Into<String>) -> Self {
            Self::new(StatusCode::$status, code, message)
        }
    )*};
}

impl ApiError {
    /// An error with any status.
    pub fn new(status: StatusCode, code: &'static str, message: impl Into<String>) -> Self {
        let (message, details) = (message.into(), Map::new());
        Self(Box::new(Parts { status, code, message, hint: None, details, retry_after: None }))
    }

    constructors! {
        /// 400: the input is malformed.
        bad_request => BAD_REQUEST,
        /// 401: the caller is unknown.
        unauthorized => UNAUTHORIZED,
        /// 403: the caller may not do this.
        forbidden => FORBIDDEN,
        /// 404: there is no such thing.
        not_found => NOT_FOUND,
        /// 409: the request does not fit the present state.
        conflict => CONFLICT,
        /// 413: the input is past a size limit.
        too_large => PAYLOAD_TOO_LARGE,
        /// 422: the input is well formed, and false.
        unprocessable => UNPROCESSABLE_ENTITY,
        /// 429: the caller is past a limit.
        too_many => TOO_MANY_REQUESTS,
        /// 503: the service cannot vouch for an answer now.
        unavailable => SERVICE_UNAVAILABLE,
    }

    /// 500. The cause goes to the log and not to the client, so it must hold no secret.
    pub fn internal(cause: impl Display) -> Self {
        tracing::error!(%cause, "request failed");
        let message = "The service failed. Give its operator the request id.";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", message)
    }

    /// Names the part of the request at fault.
    pub fn field(self, field: impl Into<String>) -> Self {
        self.detail("field", field.into())
    }

    /// Adds a member to `details`.
    pub fn detail(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.0.details.insert(name.to_owned(), value.into());
        self
    }

    /// Sets `developer_message`, which otherwise repeats the message.
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Sets `Retry-After`, which is otherwise one second on a 429 or 503.
    pub fn retry_after(mut self, wait: Duration) -> Self {
        self.0.retry_after = Some(wait);
        self
    }

    /// The stable name of the cause.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The HTTP status.
    pub fn status(&self) -> StatusCode {
        self.0.status
    }

    /// The error as JSON, under the id of the request being served.
    pub fn body(&self) -> ErrorBody {
        let Parts { status, code, message, hint, details, .. } = self.0.as_ref().clone();
        let RequestIds { request_id, trace_id } = RequestIds::current();
        ErrorBody {
            code,
            developer_message: hint.unwrap_or_else(|| message.clone()),
            message,
            category: category(status),
            http_status: status.as_u16(),
            request_id,
            trace_id,
            retryable: self.wait().is_some(),
            details,
        }
    }

    fn wait(&self) -> Option<Duration> {
        let passing = matches!(self.0.status.as_u16(), 408 | 429 | 503);
        self.0.retry_after.or(passing.then_some(Duration::from_secs(1)))
    }
}

fn category(status: StatusCode) -> &'static str {
    match status.as_u16() {
        401 => "authentication",
        403 => "authorization",
        404 | 410 => "not_found",
        409 | 412 | 428 => "conflict",
        429 => "rate_limit",
        502..=504 => "unavailable",
        500.. => "internal",
        _ => "validation",
    }
}

impl IntoResponse for ApiError {
    fn into_response(self) -> Response {
        let envelope = ErrorEnvelope { error: self.body() };
        let mut response = (self.0.status, axum::Json(envelope)).into_response();
        let headers = response.headers_mut();
        if let Some(wait) = self.wait() {
            let seconds = wait.as_secs_f64().ceil().max(1.0) as u64;
            headers.insert(header::RETRY_AFTER, seconds.into());
        }
        if self.0.status == StatusCode::UNAUTHORIZED {
            headers.insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}

impl From<sqlx::Error> for ApiError {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::{Io, PoolClosed, PoolTimedOut, Protocol, Tls};
        let state = error.as_database_error().and_then(|cause| cause.code()).unwrap_or_default();
        // SQLSTATE classes: connection, rolled back, out of resources, shutting down, read-only.
        let passing =
            ["08", "40", "53", "57", "25006"].iter().any(|class| state.starts_with(class));
        if passing || matches!(error, Io(_) | Tls(_) | Protocol(_) | PoolTimedOut | PoolClosed) {
            tracing::warn!(%error, "the database is unavailable");
            Self::unavailable("database_unavailable", "The database is unavailable. Try again.")
        } else if state.starts_with("22") {
            // Postgres quotes the offending value in this class, and it may be personal.
            Self::internal(format_args!("the database refused a value (SQLSTATE {state})"))
        } else {
            Self::internal(error)
        }
    }
}
