//! A URL that may hold a provider's key, and so shows nothing but its scheme and host.

use std::fmt;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use percent_encoding::percent_decode_str;
use url::{Host, Url};

/// Shorter parts of a path or query are words such as `v2` or `eth`, which messages need.
const SHORTEST_KEY: usize = 6;
/// Some providers put the key in a subdomain. Names of networks are shorter than this.
const SHORTEST_KEY_IN_HOST: usize = 20;

#[derive(Clone)]
pub(super) struct SecretUrl {
    url: Url,
    /// In lower case, longest first.
    secrets: Vec<String>,
}

impl SecretUrl {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let url = Url::parse(text).ok()?;
        if !matches!(url.scheme(), "http" | "https" | "ws" | "wss") {
            return None;
        }
        let keys = url.path().split('/').chain(url.query().unwrap_or("").split(['&', '=']));
        let mut secrets: Vec<String> = keys
            .chain([url.username()])
            .filter(|part| part.len() >= SHORTEST_KEY)
            .chain(url.password())
            .chain(keys_in_host(&url))
            .flat_map(|part| [part.to_owned(), decode(part)])
            .chain(basic_credentials(&url))
            .map(|secret| secret.to_ascii_lowercase())
            .filter(|secret| !secret.is_empty())
            .collect();
        secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
        Some(Self { url, secrets })
    }

    pub(super) fn expose(&self) -> &Url {
        &self.url
    }

    pub(super) fn basic_credentials(&self) -> Option<String> {
        basic_credentials(&self.url)
    }

    pub(super) fn is_websocket(&self) -> bool {
        self.url.scheme().starts_with("ws")
    }

    pub(super) fn is_loopback(&self) -> bool {
        match self.url.host() {
            Some(Host::Ipv4(address)) => address.is_loopback(),
            Some(Host::Ipv6(address)) => address.is_loopback(),
            host => host == Some(Host::Domain("localhost")),
        }
    }

    /// Removes this URL's keys from text that a provider or a library wrote.
    pub(super) fn scrub(&self, text: &str) -> String {
        self.secrets.iter().fold(text.to_owned(), |text, secret| {
            let mut clean = String::new();
            let mut copied = 0;
            for (start, _) in text.to_ascii_lowercase().match_indices(secret) {
                clean.extend([&text[copied..start], "***"]);
                copied = start + secret.len();
            }
            clean + &text[copied..]
        })
    }
}

fn keys_in_host(url: &Url) -> impl Iterator<Item = &str> {
    url.domain().unwrap_or("").split('.').filter(|label| label.len() >= SHORTEST_KEY_IN_HOST)
}

fn decode(part: &str) -> String {
    percent_decode_str(part).decode_utf8_lossy().into_owned()
}

fn basic_credentials(url: &Url) -> Option<String> {
    let pair = format!("{}:{}", decode(url.username()), decode(url.password().unwrap_or("")));
    (pair != ":").then(|| BASE64_STANDARD.encode(pair))
}

impl fmt::Display for SecretUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let origin = self.url.origin().ascii_serialization();
        f.write_str(&keys_in_host(&self.url).fold(origin, |text, key| text.replace(key, "***")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_in_a_subdomain_is_hidden() {
        let url = SecretUrl::parse("https://0123456789abcdef01234567.node.example:8443").unwrap();
        assert_eq!(url.to_string(), "https://***.node.example:8443");
    }

    #[test]
    fn keys_are_hidden_wherever_the_url_holds_them_and_however_they_are_echoed() {
        let url = SecretUrl::parse("wss://me:p%40ss@node.example/v2/PathKey1?token=Query%2BKey2");
        let url = url.unwrap();
        assert_eq!(url.to_string(), "wss://node.example");
        assert_eq!(
            url.scrub("é v2 pathkey1 PathKey1 Query+Key2 Query%2bKey2 p@ss Basic bWU6cEBzcw=="),
            "é v2 *** *** *** *** *** Basic ***"
        );
    }
}
