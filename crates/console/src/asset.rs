//! A file held in memory, and the headers that it is served with.

use std::sync::Arc;

use alloy_primitives::hex;
use axum::body::Bytes;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, IF_NONE_MATCH, REFERRER_POLICY,
    X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use sha2::{Digest, Sha256};

use crate::policy;

pub(crate) struct Asset {
    path: &'static str,
    media_type: &'static str,
    body: Bytes,
    sha256: String,
    policy: String,
}

impl Asset {
    pub(crate) fn new(
        path: &'static str,
        media_type: &'static str,
        body: impl Into<Bytes>,
    ) -> Self {
        let body = body.into();
        let sha256 = hex::encode(Sha256::digest(&body));
        Self { path, media_type, body, sha256, policy: policy::NOTHING.to_owned() }
    }

    /// Serves the file under a content security policy that lets it run.
    pub(crate) fn under(self, policy: impl Into<String>) -> Self {
        Self { policy: policy.into(), ..self }
    }

    pub(crate) fn path(&self) -> &'static str {
        self.path
    }

    pub(crate) fn sha256(&self) -> &str {
        &self.sha256
    }

    pub(crate) fn size(&self) -> usize {
        self.body.len()
    }

    pub(crate) fn into_route(self) -> MethodRouter {
        let asset = Arc::new(self);
        get(move |request: HeaderMap| async move { asset.reply(&request) })
    }

    fn reply(&self, request: &HeaderMap) -> Response {
        let tag = format!("\"{}\"", self.sha256);
        // File names never change, so a cache must ask each time. The policy goes with a 304 too:
        // it depends on the settings, which may have changed while the file has not.
        let headers = [
            (ETAG, tag.as_str()),
            (CACHE_CONTROL, "no-cache"),
            (CONTENT_SECURITY_POLICY, &self.policy),
            (X_CONTENT_TYPE_OPTIONS, "nosniff"),
            (REFERRER_POLICY, "no-referrer"),
        ];
        if is_cached(request, &tag) {
            (StatusCode::NOT_MODIFIED, headers).into_response()
        } else {
            (headers, [(CONTENT_TYPE, self.media_type)], self.body.clone()).into_response()
        }
    }
}

/// A proxy that compresses a reply weakens its tag, so `W/` is ignored.
fn is_cached(request: &HeaderMap, tag: &str) -> bool {
    let lists = request.get_all(IF_NONE_MATCH).into_iter().filter_map(|list| list.to_str().ok());
    lists.flat_map(|list| list.split(',')).any(|held| held.trim().trim_start_matches("W/") == tag)
}

#[cfg(test)]
mod tests {
    use super::*;

    const ABC: &str = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    fn reply_to(held: &str) -> Response {
        let request = HeaderMap::from_iter([(IF_NONE_MATCH, held.parse().unwrap())]);
        Asset::new("/", "text/html", "abc").under("script-src 'self'").reply(&request)
    }

    #[test]
    fn a_cached_file_is_not_sent_again_but_its_policy_is() {
        for held in [format!("\"{ABC}\""), format!("\"old\", W/\"{ABC}\"")] {
            let reply = reply_to(&held);
            assert_eq!(reply.status(), StatusCode::NOT_MODIFIED);
            assert_eq!(reply.headers()[CONTENT_SECURITY_POLICY], "script-src 'self'");
        }
    }

    #[test]
    fn a_changed_file_is_sent() {
        let reply = reply_to("\"old\"");
        assert_eq!(reply.status(), StatusCode::OK);
        assert_eq!(reply.headers()[CONTENT_TYPE], "text/html");
    }
}
