//! Checking staff's bearer tokens against their OpenID Connect provider.

use std::{sync::Arc, time::Duration};

use jsonwebtoken::{
    Algorithm, DecodingKey, Validation,
    errors::ErrorKind,
    jwk::{AlgorithmParameters, Jwk, PublicKeyUse},
};
use proofmark_service::ApiError;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;
use tokio::{sync::Mutex, time::Instant};
use url::{Host, Url};

use super::{Staff, StaffRole};
use crate::{Config, input::Line};

/// A key that the provider withdraws stops working after this long.
const KEYS_LIFETIME: Duration = Duration::from_secs(300);
/// Anyone can send an unknown key id, and must not be able to make us flood the provider.
const REFETCH_PAUSE: Duration = Duration::from_secs(5);
const CLOCK_LEEWAY_SECONDS: u64 = 30;

pub(crate) struct Oidc {
    issuer: Option<Url>,
    audience: String,
    roles_claim: String,
    client: reqwest::Client,
    keys: Mutex<Keys>,
}

#[derive(Default)]
struct Keys {
    known: Option<(Instant, Arc<Provider>)>,
    asked_at: Option<Instant>,
}

struct Provider {
    /// As the provider spells it, which is how its tokens do.
    issuer: String,
    keys: Vec<Jwk>,
}

/// Keys fetched over plain HTTP could be anyone's.
pub(crate) fn is_secure(url: &Url) -> bool {
    url.scheme() == "https" || (url.scheme() == "http" && is_loopback(url))
}

pub(super) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

impl Provider {
    fn key(&self, id: Option<&str>) -> Option<&Jwk> {
        match (id, &self.keys[..]) {
            (None, [only]) => Some(only),
            _ => self.keys.iter().find(|key| key.common.key_id.as_deref() == id),
        }
    }
}

impl Oidc {
    pub(crate) fn new(config: &Config, client: reqwest::Client) -> Self {
        Self {
            issuer: config.oidc_issuer.clone(),
            audience: config.oidc_audience.clone(),
            roles_claim: config.oidc_roles_claim.clone(),
            client,
            keys: Mutex::default(),
        }
    }

    pub(super) async fn authenticate(&self, token: &str) -> Result<Staff, ApiError> {
        let refuse =
            |why: &str| ApiError::unauthorized("invalid_token", "Sign in again.").hint(why);
        let issuer = self
            .issuer
            .as_ref()
            .ok_or_else(|| refuse("Staff cannot sign in until --oidc-issuer is set."))?;
        let header = jsonwebtoken::decode_header(token)
            .map_err(|_| refuse("The token is not a signed JWT."))?;
        // With these, a published key would be the secret.
        if matches!(header.alg, Algorithm::HS256 | Algorithm::HS384 | Algorithm::HS512) {
            return Err(refuse("The token must be signed with a public-key algorithm."));
        }
        let provider = self.provider(issuer, header.kid.as_deref()).await?;
        let key =
            provider.key(header.kid.as_deref()).and_then(|key| DecodingKey::from_jwk(key).ok());
        let key = key.ok_or_else(|| refuse("The provider does not publish the token's key."))?;

        let mut validation = Validation::new(header.alg);
        validation.set_required_spec_claims(&["exp", "iss", "aud", "sub"]);
        validation.set_issuer(&[&provider.issuer]);
        validation.set_audience(&[&self.audience]);
        validation.validate_nbf = true;
        validation.leeway = CLOCK_LEEWAY_SECONDS;
        let claims = jsonwebtoken::decode::<Value>(token, &key, &validation).map_err(|error| {
            refuse(match error.kind() {
                ErrorKind::ExpiredSignature => "The token has expired.",
                ErrorKind::InvalidAudience => "The token's audience is not --oidc-audience.",
                ErrorKind::InvalidIssuer => "The token's issuer is not --oidc-issuer.",
                _ => "The token's signature or claims are not valid.",
            })
        })?;
        let claims = claims.claims;
        let subject = Line::deserialize(&claims["sub"])
            .map_err(|_| refuse("The token's subject is unusable."))?;
        let roles = roles(&claims, &self.roles_claim);
        if roles.is_empty() {
            let hint = format!(
                "The `{}` claim names none of analyst, reviewer and compliance.",
                self.roles_claim
            );
            return Err(
                ApiError::forbidden("missing_role", "Your account has no role here.").hint(hint)
            );
        }
        Ok(Staff {
            subject: subject.to_string(),
            name: claims["name"].as_str().map(String::from),
            roles,
        })
    }

    async fn provider(
        &self,
        issuer: &Url,
        key_id: Option<&str>,
    ) -> Result<Arc<Provider>, ApiError> {
        let mut keys = self.keys.lock().await;
        let fresh = |keys: &Keys| {
            keys.known
                .as_ref()
                .filter(|(at, _)| at.elapsed() < KEYS_LIFETIME)
                .map(|(_, provider)| provider.clone())
        };
        let has_key = fresh(&keys).is_some_and(|provider| provider.key(key_id).is_some());
        if !has_key && keys.asked_at.is_none_or(|at| at.elapsed() >= REFETCH_PAUSE) {
            match self.discover(issuer).await {
                Ok(provider) => keys.known = Some((Instant::now(), Arc::new(provider))),
                Err(problem) => tracing::warn!(problem, "cannot fetch the OIDC provider's keys"),
            }
            keys.asked_at = Some(Instant::now());
        }
        fresh(&keys).ok_or_else(|| {
            ApiError::unavailable("oidc_unavailable", "The sign-in provider cannot be reached.")
                .retry_after(REFETCH_PAUSE)
        })
    }

    async fn discover(&self, issuer: &Url) -> Result<Provider, String> {
        #[derive(Deserialize)]
        struct Discovery {
            issuer: String,
            jwks_uri: Url,
        }
        #[derive(Deserialize)]
        struct KeySet {
            keys: Vec<Value>,
        }
        let base = issuer.as_str().trim_end_matches('/');
        let discovery: Discovery =
            self.fetch(&format!("{base}/.well-known/openid-configuration")).await?;
        if discovery.issuer.trim_end_matches('/') != base {
            return Err(format!("it calls itself {}; set --oidc-issuer to that", discovery.issuer));
        }
        if !is_secure(&discovery.jwks_uri) {
            return Err("its jwks_uri is not https".into());
        }
        let set: KeySet = self.fetch(discovery.jwks_uri.as_str()).await?;
        // One key of an unknown kind must not hide the others.
        let keys = set.keys.into_iter().filter_map(|key| serde_json::from_value(key).ok());
        Ok(Provider { issuer: discovery.issuer, keys: keys.filter(can_verify).collect() })
    }

    async fn fetch<T: DeserializeOwned>(&self, url: &str) -> Result<T, String> {
        let reply = async { self.client.get(url).send().await?.error_for_status()?.json().await };
        reply.await.map_err(|error| error.to_string())
    }
}

fn can_verify(key: &Jwk) -> bool {
    // The JWT library panics on an Ed25519 key of fewer than 32 bytes, which are 43 in base64.
    let short =
        matches!(&key.algorithm, AlgorithmParameters::OctetKeyPair(pair) if pair.x.len() != 43);
    !short && key.common.public_key_use != Some(PublicKeyUse::Encryption)
}

/// `path` is a claim's whole name, which may be a URL, or else names joined by dots.
fn roles(claims: &Value, path: &str) -> Vec<StaffRole> {
    let claim = claims
        .get(path)
        .unwrap_or_else(|| path.split('.').fold(claims, |value, name| &value[name]));
    let names: Vec<&str> = match claim {
        Value::Array(names) => names.iter().filter_map(Value::as_str).collect(),
        other => other.as_str().unwrap_or_default().split(' ').collect(),
    };
    StaffRole::ALL.into_iter().filter(|role| names.contains(&role.name())).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn roles_are_found_where_providers_put_them() {
        for (path, claims) in [
            ("roles", json!({ "roles": ["admin", "reviewer"] })),
            ("realm_access.roles", json!({ "realm_access": { "roles": ["reviewer"] } })),
            ("https://kyc.example/roles", json!({ "https://kyc.example/roles": ["reviewer"] })),
            ("scope", json!({ "scope": "openid reviewer" })),
        ] {
            assert_eq!(roles(&claims, path), [StaffRole::Reviewer], "{path}");
        }
        assert_eq!(roles(&json!({ "roles": ["reviewers"], "groups": ["reviewer"] }), "roles"), []);
    }

    #[test]
    fn plain_http_is_trusted_only_on_loopback() {
        let secure = |url: &str| is_secure(&url.parse().unwrap());
        assert!(
            secure("https://id.example")
                && secure("http://127.0.0.1:1")
                && secure("http://localhost")
        );
        assert!(!secure("http://id.example") && !secure("http://localhost.example"));
    }
}
