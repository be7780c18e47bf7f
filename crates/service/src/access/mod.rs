//! API keys: stored hashed, with scopes, a rate limit and a daily gas quota.

mod scope;
mod store;

use std::sync::Arc;
use std::time::Duration;

use alloy_primitives::hex;
use chrono::{DateTime, Timelike, Utc};
use clap::ValueEnum;
use moka::sync::Cache;
use proofmark_database::DatabaseError;
use rand::Rng;
use serde::Serialize;
use sha2::{Digest, Sha256};
use sqlx::{PgConnection, PgPool};

pub use self::scope::Scope;
use crate::rate::Bucket;
use crate::{ApiError, Bearer};

pub(crate) const KEY_PREFIX: &str = "pm_";
/// How long a replica trusts what it read about a key, and so how long a revocation can take.
const REMEMBER_FOR: Duration = Duration::from_secs(2);
const MAX_REMEMBERED: u64 = 10_000;

/// What a key is allowed.
#[derive(Debug, Clone, Serialize)]
pub struct KeyTerms {
    /// Says whose key it is.
    pub name: String,
    /// What it may do.
    pub scopes: Vec<Scope>,
    /// Its rate limit at each replica.
    pub requests_per_second: Option<u32>,
    /// The gas that it may have the attestor spend in a UTC day, over all replicas.
    pub gas_per_day: Option<u64>,
}

impl KeyTerms {
    /// Every scope, and no limit.
    pub fn unrestricted(name: &str) -> Self {
        let scopes = Scope::value_variants().to_vec();
        Self { name: name.to_owned(), scopes, requests_per_second: None, gas_per_day: None }
    }
}

/// A key, without its secret.
#[derive(Debug, Clone, Serialize)]
pub struct ApiKey {
    /// Names the key when it is revoked.
    pub id: i64,
    /// What it is allowed.
    #[serde(flatten)]
    pub terms: KeyTerms,
    /// When it was made.
    pub created_at: DateTime<Utc>,
    /// When it was revoked, if it was.
    pub revoked_at: Option<DateTime<Utc>>,
}

/// The key that a request came with.
#[derive(Debug, Clone)]
pub struct Caller {
    /// The key's id.
    pub id: i64,
    /// The key's name.
    pub name: String,
    /// The key's daily gas quota.
    pub gas_per_day: Option<u64>,
}

/// The API keys of one database.
#[derive(Debug, Clone)]
pub struct ApiKeys {
    pool: PgPool,
    remembered: Cache<[u8; 32], Arc<ApiKey>>,
    buckets: Cache<i64, Arc<Bucket>>,
}

impl ApiKeys {
    /// Connects, and brings the `access` schema up to date.
    pub async fn open(database_url: &str) -> Result<Self, DatabaseError> {
        let pool = proofmark_database::connect(database_url, "access", 4).await?;
        proofmark_database::migrate(&pool, "access", sqlx::migrate!()).await?;
        let remembered =
            Cache::builder().max_capacity(MAX_REMEMBERED).time_to_live(REMEMBER_FOR).build();
        Ok(Self { pool, remembered, buckets: Cache::new(MAX_REMEMBERED) })
    }

    /// Makes a key. Only its hash is kept, so the returned secret cannot be shown again.
    pub async fn create(&self, terms: &KeyTerms) -> Result<(ApiKey, String), sqlx::Error> {
        let secret = format!("{KEY_PREFIX}{}", hex::encode(rand::rngs::OsRng.r#gen::<[u8; 32]>()));
        Ok((store::insert(&self.pool, terms, &Sha256::digest(&secret)).await?, secret))
    }

    /// Every key, revoked ones too, oldest first.
    pub async fn list(&self) -> Result<Vec<ApiKey>, sqlx::Error> {
        store::list(&self.pool).await
    }

    /// Revokes a key, and says whether there is one with that id.
    pub async fn revoke(&self, id: i64) -> Result<bool, sqlx::Error> {
        let found = store::revoke(&self.pool, id).await?;
        self.remembered.invalidate_all();
        Ok(found)
    }

    /// Admits a request whose key is live, has `scope`, and is within its rate limit.
    pub async fn authorize(&self, bearer: &Bearer, scope: Scope) -> Result<Caller, ApiError> {
        let Some(secret) = &bearer.0 else {
            let message = "This route needs an API key, sent as `Authorization: Bearer KEY`.";
            return Err(ApiError::unauthorized("missing_api_key", message));
        };
        let key = if bearer.is_api_key() { self.find(secret).await? } else { None };
        let key = key.ok_or_else(|| {
            ApiError::unauthorized("invalid_api_key", "The API key is unknown or revoked.")
                .hint("The operator makes keys with `proofmark api-key create`.")
        })?;
        if !key.terms.scopes.contains(&scope) {
            let message =
                format!("The API key lacks the `{scope}` scope. Ask for one that has it.");
            return Err(ApiError::forbidden("missing_scope", message));
        }
        if let Some(rate) = key.terms.requests_per_second {
            self.buckets.get_with(key.id, Arc::default).check(rate, Duration::from_secs(1))?;
        }
        Ok(Caller { id: key.id, name: key.terms.name.clone(), gas_per_day: key.terms.gas_per_day })
    }

    async fn find(&self, secret: &str) -> Result<Option<Arc<ApiKey>>, sqlx::Error> {
        let hash: [u8; 32] = Sha256::digest(secret).into();
        if let Some(key) = self.remembered.get(&hash) {
            return Ok(Some(key));
        }
        let key = store::live(&self.pool, &hash).await?.map(Arc::new);
        Ok(key.inspect(|key| self.remembered.insert(hash, key.clone())))
    }
}

impl Caller {
    /// Charges gas to today's quota, or refuses with a 429. Inside a transaction, a rollback refunds it.
    pub async fn charge_gas(
        &self,
        connection: &mut PgConnection,
        gas: u64,
    ) -> Result<(), ApiError> {
        let Some(quota) = self.gas_per_day else { return Ok(()) };
        if store::charge(connection, self.id, gas, quota).await? {
            return Ok(());
        }
        let until_midnight = 86_400 - u64::from(Utc::now().num_seconds_from_midnight());
        let message = format!(
            "This would pass the key's quota of {quota} gas a day, which resets at 00:00 UTC."
        );
        Err(ApiError::too_many("gas_quota_exceeded", message)
            .retry_after(Duration::from_secs(until_midnight)))
    }
}
