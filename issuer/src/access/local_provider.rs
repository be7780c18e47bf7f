//! An OpenID Connect provider for development. It gives any role to anyone who asks.

use std::{
    fs::{self, OpenOptions},
    io::{self, Write},
    os::unix::fs::OpenOptionsExt,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use alloy::{hex, primitives::B256};
use axum::{
    Form,
    extract::{State, rejection::FormRejection},
    http::{StatusCode, header},
    response::{Html, IntoResponse, Redirect, Response},
    routing::{get, post},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use chrono::{TimeDelta, Utc};
use ed25519_dalek::SigningKey;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use moka::sync::Cache;
use proofmark_service::{ApiError, Json, Query, Role};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use url::Url;
use utoipa_axum::router::OpenApiRouter;

use super::{StaffRole, oidc::is_loopback};
use crate::{audit::sha256, config::DEFAULT_AUDIENCE, input::invalid, vault::random};

const PATH: &str = "/dev/oidc";
const KEY_FORMAT: &str = "proofmark-local-oidc-key";
const CODE_LIFETIME: Duration = Duration::from_secs(300);
const SIGN_IN_LIFETIME: TimeDelta = TimeDelta::hours(12);
const MINTED_LIFETIME: TimeDelta = TimeDelta::days(365);
/// What precedes the seed in the PKCS #8 form of an Ed25519 key (RFC 8410).
const PKCS8_PREFIX: [u8; 16] = hex!("302e020100300506032b657004220420");

/// The sign-in provider of `proofmark dev`: discovery, keys, and the code flow with PKCE.
#[derive(Clone)]
pub struct LocalProvider {
    issuer: Url,
    seed: Arc<B256>,
    grants: Cache<String, Grant>,
}

/// The local provider cannot start or sign.
#[derive(Debug, thiserror::Error)]
pub enum LocalProviderError {
    /// Its key file cannot be read or made.
    #[error("cannot use {}: {cause}; delete it to get a new key", .path.display())]
    KeyFile {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: io::Error,
    },
    /// Others could reach it.
    #[error("the local sign-in provider admits anyone, so it serves only on a loopback address")]
    NotLoopback,
    /// A token cannot be signed.
    #[error("cannot sign a token: {0}")]
    Signing(#[from] jsonwebtoken::errors::Error),
}

#[derive(Serialize, Deserialize)]
struct KeyFile {
    format: String,
    version: u32,
    seed: B256,
}

#[derive(Clone, Deserialize)]
struct Authorization {
    response_type: String,
    client_id: String,
    redirect_uri: Url,
    code_challenge: String,
    code_challenge_method: String,
    state: Option<String>,
    nonce: Option<String>,
}

#[derive(Clone)]
struct Grant {
    request: Authorization,
    name: String,
    roles: Vec<StaffRole>,
}

#[derive(Deserialize)]
struct Exchange {
    grant_type: String,
    code: String,
    client_id: String,
    redirect_uri: Url,
    code_verifier: String,
}

impl LocalProvider {
    /// A provider for the listener at `base_url`. It makes `key_file` if there is none, so that its
    /// tokens outlive a restart.
    pub fn open(key_file: &Path, base_url: &Url) -> Result<Self, LocalProviderError> {
        if !is_loopback(base_url) {
            return Err(LocalProviderError::NotLoopback);
        }
        let seed = load_seed(key_file)
            .map_err(|cause| LocalProviderError::KeyFile { path: key_file.into(), cause })?;
        let mut issuer = base_url.clone();
        issuer.set_path(PATH);
        let grants = Cache::builder().max_capacity(1000).time_to_live(CODE_LIFETIME).build();
        Ok(Self { issuer, seed: Arc::new(seed), grants })
    }

    /// The value for [`Config::oidc_issuer`](crate::Config::oidc_issuer).
    pub fn issuer(&self) -> Url {
        self.issuer.clone()
    }

    /// A token with every role, good for a year.
    pub fn staff_token(&self) -> Result<String, LocalProviderError> {
        self.token("developer", &StaffRole::ALL)
    }

    /// A token for `name` with these roles, good for a year.
    pub fn token(&self, name: &str, roles: &[StaffRole]) -> Result<String, LocalProviderError> {
        self.sign(name, MINTED_LIFETIME, json!({ "aud": DEFAULT_AUDIENCE, "roles": roles }))
    }

    /// Its routes. They are described by its discovery document, and are no part of the API.
    pub fn role(&self) -> Role {
        let routes = OpenApiRouter::new()
            .route(&format!("{PATH}/.well-known/openid-configuration"), get(discovery))
            .route(&format!("{PATH}/jwks"), get(keys))
            .route(&format!("{PATH}/authorize"), get(sign_in_page).post(sign_in))
            .route(&format!("{PATH}/token"), post(exchange));
        Role::new("local-oidc", routes.with_state(self.clone()))
    }

    /// The public key in base64url, which also serves as its id.
    fn public_key(&self) -> String {
        BASE64_URL_SAFE_NO_PAD.encode(SigningKey::from_bytes(&self.seed.0).verifying_key())
    }

    fn sign(
        &self,
        name: &str,
        lifetime: TimeDelta,
        mut claims: Value,
    ) -> Result<String, LocalProviderError> {
        claims["iss"] = json!(self.issuer);
        claims["sub"] = json!(name);
        claims["name"] = json!(name);
        claims["iat"] = json!(Utc::now().timestamp());
        claims["exp"] = json!((Utc::now() + lifetime).timestamp());
        let mut header = Header::new(Algorithm::EdDSA);
        header.kid = Some(self.public_key());
        let key = EncodingKey::from_ed_der(&[&PKCS8_PREFIX, self.seed.as_slice()].concat());
        Ok(jsonwebtoken::encode(&header, &claims, &key)?)
    }
}

fn load_seed(path: &Path) -> io::Result<B256> {
    if !path.exists() {
        let file = KeyFile { format: KEY_FORMAT.into(), version: 1, seed: B256::new(random()) };
        let mut out = OpenOptions::new().write(true).create_new(true).mode(0o600).open(path)?;
        out.write_all(&serde_json::to_vec(&file)?)?;
    }
    let file: Option<KeyFile> = serde_json::from_slice(&fs::read(path)?).ok();
    file.filter(|file| file.format == KEY_FORMAT && file.version == 1)
        .map(|file| file.seed)
        .ok_or_else(|| io::Error::other("it is not a key file of this release"))
}

impl Authorization {
    fn check(&self) -> Result<(), ApiError> {
        if self.response_type != "code" {
            return Err(invalid("response_type", "must be code"));
        }
        if self.code_challenge_method != "S256" {
            return Err(invalid("code_challenge_method", "must be S256"));
        }
        if !is_loopback(&self.redirect_uri)
            || !matches!(self.redirect_uri.scheme(), "http" | "https")
        {
            return Err(invalid("redirect_uri", "must be a web address on this machine"));
        }
        Ok(())
    }
}

async fn discovery(State(provider): State<LocalProvider>) -> Json<Value> {
    let issuer = &provider.issuer;
    Json(json!({
        "issuer": issuer,
        "authorization_endpoint": format!("{issuer}/authorize"),
        "token_endpoint": format!("{issuer}/token"),
        "jwks_uri": format!("{issuer}/jwks"),
        "response_types_supported": ["code"],
        "grant_types_supported": ["authorization_code"],
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["EdDSA"],
        "token_endpoint_auth_methods_supported": ["none"],
        "code_challenge_methods_supported": ["S256"],
    }))
}

async fn keys(State(provider): State<LocalProvider>) -> Json<Value> {
    let x = provider.public_key();
    Json(
        json!({ "keys": [{ "kty": "OKP", "crv": "Ed25519", "use": "sig", "alg": "EdDSA", "kid": x, "x": x }] }),
    )
}

/// The form posts to its own address, so the page repeats nothing of the request.
async fn sign_in_page(Query(request): Query<Authorization>) -> Result<impl IntoResponse, ApiError> {
    request.check()?;
    let policy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
    Ok(([(header::CONTENT_SECURITY_POLICY, policy)], Html(include_str!("sign_in.html"))))
}

async fn sign_in(
    State(provider): State<LocalProvider>,
    Query(request): Query<Authorization>,
    Form(fields): Form<Vec<(String, String)>>,
) -> Result<Redirect, ApiError> {
    request.check()?;
    let values = |wanted| {
        fields.iter().filter(move |(field, _)| field == wanted).map(|(_, value)| value.trim())
    };
    let name = values("name")
        .find(|name| !name.is_empty())
        .ok_or_else(|| invalid("name", "is missing"))?;
    let roles = StaffRole::ALL
        .into_iter()
        .filter(|role| values("role").any(|name| name == role.name()))
        .collect();
    let code = hex::encode(random::<32>());
    let mut back = request.redirect_uri.clone();
    back.query_pairs_mut()
        .append_pair("code", &code)
        .extend_pairs(request.state.iter().map(|state| ("state", state)));
    provider.grants.insert(code, Grant { request, name: name.to_owned(), roles });
    Ok(Redirect::to(back.as_str()))
}

async fn exchange(
    State(provider): State<LocalProvider>,
    form: Result<Form<Exchange>, FormRejection>,
) -> Result<Response, ApiError> {
    // OAuth clients expect this shape of error, and not the API's.
    let refuse =
        |code: &str| Ok((StatusCode::BAD_REQUEST, Json(json!({ "error": code }))).into_response());
    let Ok(Form(exchange)) = form else { return refuse("invalid_request") };
    if exchange.grant_type != "authorization_code" {
        return refuse("unsupported_grant_type");
    }
    let challenge = BASE64_URL_SAFE_NO_PAD.encode(sha256(exchange.code_verifier.as_bytes()));
    // `remove` alone would return a grant that has expired and not yet been evicted.
    let grant = provider.grants.get(&exchange.code).and(provider.grants.remove(&exchange.code));
    let Some(Grant { request, name, roles }) = grant.filter(|Grant { request, .. }| {
        request.code_challenge == challenge
            && request.client_id == exchange.client_id
            && request.redirect_uri == exchange.redirect_uri
    }) else {
        return refuse("invalid_grant");
    };
    let sign = |claims| provider.sign(&name, SIGN_IN_LIFETIME, claims).map_err(ApiError::internal);
    let mut identity = json!({ "aud": request.client_id });
    if let Some(nonce) = request.nonce {
        identity["nonce"] = nonce.into();
    }
    let tokens = json!({
        "token_type": "Bearer",
        "expires_in": SIGN_IN_LIFETIME.num_seconds(),
        "access_token": sign(json!({ "aud": DEFAULT_AUDIENCE, "roles": roles }))?,
        "id_token": sign(identity)?,
    });
    Ok(Json(tokens).into_response())
}
