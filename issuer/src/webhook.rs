//! Signatures on providers' results, in the Standard Webhooks form.

use std::{fmt, str::FromStr};

use axum::http::HeaderMap;
use base64::{Engine, prelude::BASE64_STANDARD};
use hmac::Mac;
use proofmark_service::ApiError;
use zeroize::Zeroizing;

use crate::vault::hmac;

const TOLERANCE_SECONDS: u64 = 300;
const MIN_SECRET_BYTES: usize = 24;
const MAX_ID_BYTES: usize = 200;

/// A provider's name and the secret that it signs with: `NAME=whsec_BASE64`.
#[derive(Clone)]
pub struct WebhookSecret {
    provider: String,
    secret: Zeroizing<Vec<u8>>,
}

/// The text is not a [`WebhookSecret`].
#[derive(Debug, thiserror::Error)]
#[error(
    "a webhook secret is NAME=whsec_BASE64, with a name of letters, digits, - or _, and at least \
     {MIN_SECRET_BYTES} random bytes; make them with `openssl rand -base64 32`"
)]
pub struct WebhookSecretError;

impl FromStr for WebhookSecret {
    type Err = WebhookSecretError;

    fn from_str(text: &str) -> Result<Self, WebhookSecretError> {
        let (provider, secret) = text.trim().split_once('=').ok_or(WebhookSecretError)?;
        let secret = BASE64_STANDARD.decode(secret.strip_prefix("whsec_").unwrap_or(secret));
        let secret = Zeroizing::new(secret.map_err(|_| WebhookSecretError)?);
        let plain = provider.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        if provider.is_empty() || !plain || secret.len() < MIN_SECRET_BYTES {
            return Err(WebhookSecretError);
        }
        Ok(Self { provider: provider.to_owned(), secret })
    }
}

impl fmt::Debug for WebhookSecret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}=..", self.provider)
    }
}

/// Returns the id of a delivery that `provider` signed lately. A provider may have several
/// secrets, and a delivery several signatures, so that a secret can be changed without a pause.
pub(crate) fn verify(
    secrets: &[WebhookSecret],
    provider: &str,
    headers: &HeaderMap,
    body: &[u8],
    now: i64,
) -> Result<String, ApiError> {
    let refuse = |message: &str| ApiError::unauthorized("invalid_signature", message);
    let header = |name: &str| {
        let value = headers.get(name).and_then(|value| value.to_str().ok());
        value.ok_or_else(|| refuse(&format!("the {name} header is missing")))
    };
    let (id, timestamp) = (header("webhook-id")?, header("webhook-timestamp")?);
    if !(1..=MAX_ID_BYTES).contains(&id.len()) {
        return Err(refuse("webhook-id must be 1 to 200 characters"));
    }
    if !timestamp.parse().is_ok_and(|sent: i64| sent.abs_diff(now) <= TOLERANCE_SECONDS) {
        return Err(refuse("webhook-timestamp must be Unix seconds, within five minutes of now"));
    }
    let signatures: Vec<Vec<u8>> = header("webhook-signature")?
        .split(' ')
        .filter_map(|signature| BASE64_STANDARD.decode(signature.strip_prefix("v1,")?).ok())
        .collect();
    let signed = secrets.iter().filter(|known| known.provider == provider).any(|known| {
        let mac = hmac(&known.secret).chain_update(format!("{id}.{timestamp}.")).chain_update(body);
        signatures.iter().any(|signature| mac.clone().verify_slice(signature).is_ok())
    });
    if signed { Ok(id.to_owned()) } else { Err(refuse("no signature fits this provider's secret")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SENT: i64 = 1_614_265_330;

    /// The example that the reference libraries of Standard Webhooks test against.
    fn check(provider: &str, body: &str, now: i64) -> Result<String, ApiError> {
        let secrets = ["acme=whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw".parse().unwrap()];
        let mut headers = HeaderMap::new();
        for (name, value) in [
            ("webhook-id", "msg_p5jXN8AQM9LWM0D4loKWxJek"),
            ("webhook-timestamp", "1614265330"),
            ("webhook-signature", "v1,AAAA v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="),
        ] {
            headers.insert(name, value.parse().unwrap());
        }
        verify(&secrets, provider, &headers, body.as_bytes(), now)
    }

    #[test]
    fn only_a_fresh_unchanged_delivery_of_that_provider_passes() {
        let body = r#"{"test": 2432232314}"#;
        assert_eq!(check("acme", body, SENT + 300).unwrap(), "msg_p5jXN8AQM9LWM0D4loKWxJek");
        assert!(check("acme", body, SENT + 301).is_err());
        assert!(check("acme", body, SENT - 301).is_err());
        assert!(check("other", body, SENT).is_err());
        assert!(check("acme", r#"{"test": 2432232315}"#, SENT).is_err());
    }

    #[test]
    fn a_short_secret_is_refused() {
        assert!("acme=whsec_c2hvcnQ=".parse::<WebhookSecret>().is_err());
    }
}
