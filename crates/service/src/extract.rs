//! Extractors for the parts of a request other than its body.

use std::convert::Infallible;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use axum::extract::{ConnectInfo, FromRequestParts};
use axum::http::request::Parts;
use axum::http::{HeaderMap, header};
use serde::de::DeserializeOwned;
use tokio_util::sync::CancellationToken;

use crate::ApiError;
use crate::access::KEY_PREFIX;

/// The parameters in a route's path.
#[derive(Debug)]
pub struct Path<T>(pub T);

/// The parameters after the `?`.
#[derive(Debug)]
pub struct Query<T>(pub T);

/// The token in `Authorization: Bearer`, if any. It has no `Debug`, so it cannot be logged by accident.
#[derive(Clone)]
pub struct Bearer(pub Option<String>);

/// Who is calling, for limits: an IPv4 address, or the /64 of an IPv6 one, which one party holds whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Client(pub IpAddr);

/// Cancelled when the service begins to shut down. Long polls end on it.
#[derive(Debug, Clone)]
pub struct Stopping(pub CancellationToken);

/// How many proxies of the operator's own stand in front of the listener.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TrustedProxies(pub(crate) usize);

impl<S: Send + Sync, T: DeserializeOwned + Send> FromRequestParts<S> for Path<T> {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, ApiError> {
        refuse_nul(parts.uri.path(), "invalid_path")?;
        match axum::extract::Path::from_request_parts(parts, state).await {
            Ok(path) => Ok(Self(path.0)),
            Err(cause) => Err(ApiError::bad_request("invalid_path", cause.body_text())),
        }
    }
}

impl<S: Send + Sync, T: DeserializeOwned> FromRequestParts<S> for Query<T> {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ApiError> {
        refuse_nul(parts.uri.query().unwrap_or_default(), "invalid_query")?;
        match axum::extract::Query::try_from_uri(&parts.uri) {
            Ok(query) => Ok(Self(query.0)),
            Err(cause) => Err(ApiError::bad_request("invalid_query", cause.body_text())),
        }
    }
}

fn refuse_nul(text: &str, code: &'static str) -> Result<(), ApiError> {
    if text.contains("%00") {
        return Err(ApiError::bad_request(code, "The URL holds the NUL character (%00)."));
    }
    Ok(())
}

impl Bearer {
    /// Whether the token has the form of an API key, as opposed to a JWT or a session token.
    pub fn is_api_key(&self) -> bool {
        self.0.as_ref().is_some_and(|token| token.starts_with(KEY_PREFIX))
    }
}

impl<S: Send + Sync> FromRequestParts<S> for Bearer {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let value = parts.headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok());
        let token = value
            .and_then(|value| value.split_once(' '))
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
            .map(|(_, token)| token.trim().to_owned());
        Ok(Self(token))
    }
}

impl Client {
    /// Each proxy appends its peer to `X-Forwarded-For`; whatever is further left, the caller wrote.
    fn behind(proxies: usize, peer: IpAddr, headers: &HeaderMap) -> Self {
        let forwarded = proxies.checked_sub(1).and_then(|skip| {
            let lines = headers.get_all("x-forwarded-for").into_iter().rev();
            let hop =
                lines.flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b',')).nth(skip)?;
            let hop = str::from_utf8(hop).ok()?.trim();
            hop.parse().or_else(|_| hop.parse::<SocketAddr>().map(|socket| socket.ip())).ok()
        });
        Self(match forwarded.unwrap_or(peer).to_canonical() {
            IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits() >> 64 << 64).into(),
            ip => ip,
        })
    }
}

impl<S: Send + Sync> FromRequestParts<S> for Client {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ApiError> {
        let ConnectInfo::<SocketAddr>(peer) = provided(parts)?;
        let TrustedProxies(proxies) = provided(parts)?;
        Ok(Self::behind(proxies, peer.ip(), &parts.headers))
    }
}

impl<S: Send + Sync> FromRequestParts<S> for Stopping {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ApiError> {
        provided(parts)
    }
}

fn provided<T: Clone + Send + Sync + 'static>(parts: &Parts) -> Result<T, ApiError> {
    let value = parts.extensions.get().cloned();
    value.ok_or_else(|| ApiError::internal("the route was not started by `serve`"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn client(proxies: usize, forwarded: &str) -> String {
        let mut headers = HeaderMap::new();
        headers.insert("x-forwarded-for", forwarded.parse().unwrap());
        Client::behind(proxies, [127, 0, 0, 1].into(), &headers).0.to_string()
    }

    #[test]
    fn a_caller_cannot_choose_its_own_address() {
        assert_eq!(client(0, "192.0.2.1"), "127.0.0.1");
        assert_eq!(client(1, "192.0.2.1, 192.0.2.2"), "192.0.2.2");
        assert_eq!(client(2, "192.0.2.1, 192.0.2.2:80, 192.0.2.3"), "192.0.2.2");
        assert_eq!(client(2, "192.0.2.1"), "127.0.0.1");
    }

    #[test]
    fn one_ipv6_network_is_one_client() {
        assert_eq!(client(1, "2001:db8:0:7::1"), client(1, "2001:db8:0:7:ffff::2"));
        assert_eq!(client(1, "::ffff:192.0.2.1"), "192.0.2.1");
    }
}
