//! Request bodies, within their limits.

use std::time::Duration;

use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::ApiError;

/// Room for a thousand Groth16 proofs with their inputs, or some thirty Plonky2 proofs in hex.
pub(crate) const MAX_BODY_BYTES: usize = 8 << 20;
/// The deepest real input is the expression tree of a Halo2 key.
const MAX_DEPTH: usize = 128;
const READ_TIMEOUT: Duration = Duration::from_secs(30);

/// A request's body as it was sent.
#[derive(Debug)]
pub struct Body(pub Bytes);

/// A JSON request or reply. Requests are read whatever their `Content-Type`, as `curl -d` sets it wrong.
#[derive(Debug)]
pub struct Json<T>(pub T);

impl<S: Send + Sync> FromRequest<S> for Body {
    type Rejection = ApiError;

    async fn from_request(request: Request, state: &S) -> Result<Self, ApiError> {
        let too_large = || {
            let message =
                format!("The body is larger than {} MiB. Split it.", MAX_BODY_BYTES >> 20);
            ApiError::too_large("body_too_large", message)
        };
        let declared = request.headers().get(header::CONTENT_LENGTH);
        let declared = declared.and_then(|length| length.to_str().ok()?.parse::<usize>().ok());
        if declared.is_some_and(|length| length > MAX_BODY_BYTES) {
            return Err(too_large());
        }
        match tokio::time::timeout(READ_TIMEOUT, Bytes::from_request(request, state)).await {
            Ok(Ok(bytes)) => Ok(Self(bytes)),
            Ok(Err(cause)) if cause.status() == StatusCode::PAYLOAD_TOO_LARGE => Err(too_large()),
            Ok(Err(_)) => Err(ApiError::bad_request("malformed_request", "The body was cut off.")),
            Err(_) => Err(ApiError::new(
                StatusCode::REQUEST_TIMEOUT,
                "body_timeout",
                "The body took too long to arrive.",
            )),
        }
    }
}

impl<T: DeserializeOwned> Json<T> {
    /// Parses a body, and names the member at fault if it cannot.
    pub fn parse(bytes: &[u8]) -> Result<Self, ApiError> {
        let text = proofmark_text::decode(bytes).map_err(malformed)?;
        screen(&text)?;
        let mut parser = serde_json::Deserializer::from_str(&text);
        let value = serde_path_to_error::deserialize(&mut parser).map_err(|error| {
            let (path, cause) = (error.path().to_string(), error.into_inner());
            if !cause.is_data() {
                return malformed(cause);
            }
            let cause: String = cause.to_string().chars().take(500).collect();
            let missing =
                cause.strip_prefix("missing field `").and_then(|rest| rest.split('`').next());
            let field = match (path.as_str(), missing) {
                (".", None) => return malformed(cause),
                (".", Some(name)) => name.to_owned(),
                (_, Some(name)) => format!("{path}.{name}"),
                (_, None) => path,
            };
            ApiError::bad_request("invalid_field", format!("`{field}` is unusable: {cause}"))
                .field(field)
        })?;
        parser.end().map_err(malformed)?;
        Ok(Self(value))
    }
}

impl<S: Send + Sync, T: DeserializeOwned> FromRequest<S> for Json<T> {
    type Rejection = ApiError;

    async fn from_request(request: Request, state: &S) -> Result<Self, ApiError> {
        Self::parse(&Body::from_request(request, state).await?.0)
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        axum::Json(self.0).into_response()
    }
}

fn malformed(cause: impl std::fmt::Display) -> ApiError {
    ApiError::bad_request("malformed_json", format!("The body is not the JSON expected: {cause}"))
}

/// Refuses deep nesting, also in members that are kept raw, and NUL, which Postgres cannot store.
fn screen(text: &str) -> Result<(), ApiError> {
    let (mut depth, mut quoted) = (0usize, false);
    let mut rest = text.as_bytes().iter();
    while let Some(byte) = rest.next() {
        match (quoted, byte) {
            (true, b'\\') if rest.as_slice().starts_with(b"u0000") => {
                return Err(malformed("a string holds the NUL character"));
            }
            (true, b'\\') => drop(rest.next()),
            (_, b'"') => quoted = !quoted,
            (false, b'[' | b'{') if depth == MAX_DEPTH => {
                let message = format!("The JSON is nested deeper than {MAX_DEPTH} levels.");
                return Err(ApiError::bad_request("nesting_too_deep", message));
            }
            (false, b'[' | b'{') => depth += 1,
            (false, b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
