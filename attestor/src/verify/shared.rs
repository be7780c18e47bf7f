//! The level of the verdict cache that replicas share. Redis is neither trusted nor needed.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use alloy::hex;
use metrics::counter;
use redis::FromRedisValue;
use redis::aio::{ConnectionManager, ConnectionManagerConfig};
use tokio::runtime::Handle;

use super::cache::{Entry, Key};
use crate::config::SecretUrl;
use crate::error::Error;

const PREFIX: &str = "proofmark:verdict:1:";
const PATIENCE: Duration = Duration::from_millis(250);
/// After a failure Redis is left alone this long, so that an outage does not delay every request.
const REST: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub(super) struct Shared {
    connection: ConnectionManager,
    seal: Seal,
    failed_at: Arc<Mutex<Option<Instant>>>,
    runtime: Handle,
}

impl Shared {
    pub(super) fn new(url: &SecretUrl, secret: &[u8]) -> Result<Self, Error> {
        let config = ConnectionManagerConfig::new().set_number_of_retries(0);
        let connection = redis::Client::open(url.0.as_str())
            .and_then(|client| ConnectionManager::new_lazy_with_config(client, config))
            .map_err(|_| Error::Setup("--redis-url is not of the form redis://host:port".into()))?;
        let seal = Seal(blake3::derive_key("proofmark verdict seal", secret));
        Ok(Self { connection, seal, failed_at: Arc::default(), runtime: Handle::current() })
    }

    /// The authentic entries under these keys; none at all if Redis fails.
    pub(super) async fn get(&self, keys: &[Key]) -> Vec<Option<Entry>> {
        let mut request = redis::pipe();
        request.cmd("MGET").arg(keys.iter().map(name).collect::<Vec<_>>());
        let (values,): (Vec<Option<Vec<u8>>>,) = self.send(&request).await.unwrap_or_default();
        let open = |(key, value): (&Key, Option<Vec<u8>>)| {
            let entry = self.seal.open(key, &value?);
            if entry.is_none() {
                counter!("proofmark_attestor_verdict_cache_forgeries_total").increment(1);
            }
            entry
        };
        keys.iter().zip(values).map(open).collect()
    }

    /// Writes in the background: no request waits for it.
    pub(super) fn put(&self, entries: &[(Key, Entry)], lifetime: Duration) {
        let mut request = redis::pipe();
        for (key, entry) in entries {
            request.set_ex(name(key), self.seal.close(key, *entry), lifetime.as_secs()).ignore();
        }
        let shared = self.clone();
        self.runtime.spawn(async move { shared.send::<()>(&request).await });
    }

    async fn send<T: FromRedisValue>(&self, request: &redis::Pipeline) -> Option<T> {
        let failed_at = || self.failed_at.lock().unwrap_or_else(PoisonError::into_inner);
        if request.is_empty() || failed_at().is_some_and(|at| at.elapsed() < REST) {
            return None;
        }
        let mut connection = self.connection.clone();
        let reply = tokio::time::timeout(PATIENCE, request.query_async(&mut connection)).await;
        let reply = reply.ok().and_then(Result::ok);
        let failed_before =
            std::mem::replace(&mut *failed_at(), reply.is_none().then(Instant::now));
        if reply.is_none() {
            counter!("proofmark_attestor_verdict_cache_errors_total").increment(1);
            if failed_before.is_none() {
                tracing::warn!("Redis does not answer; verifying without it");
            }
        }
        reply
    }
}

pub(super) fn name(key: &Key) -> String {
    format!("{PREFIX}{}", hex::encode(key))
}

/// A value is the verdict's byte, its expiry, and a keyed hash of both and of the key it is under.
#[derive(Clone)]
struct Seal([u8; 32]);

impl Seal {
    fn close(&self, key: &Key, entry: Entry) -> Vec<u8> {
        let body = [&[u8::from(entry.verdict)][..], &entry.expires_at.to_be_bytes()].concat();
        [&body[..], self.tag(key, &body).as_bytes()].concat()
    }

    fn open(&self, key: &Key, value: &[u8]) -> Option<Entry> {
        let (body, tag) = value.split_first_chunk::<9>()?;
        let [verdict, expiry @ ..] = *body;
        // blake3 compares hashes in constant time.
        (self.tag(key, body) == *tag)
            .then(|| Entry { verdict: verdict == 1, expires_at: i64::from_be_bytes(expiry) })
    }

    fn tag(&self, key: &Key, body: &[u8]) -> blake3::Hash {
        blake3::Hasher::new_keyed(&self.0).update(key).update(body).finalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_opens_only_unchanged_under_its_own_key_and_secret() {
        let (seal, key) = (Seal([1; 32]), [2; 32]);
        let entry = Entry { verdict: false, expires_at: 1_800_000_000 };
        let value = seal.close(&key, entry);
        assert_eq!(seal.open(&key, &value), Some(entry));
        assert_eq!(seal.open(&[3; 32], &value), None);
        assert_eq!(Seal([4; 32]).open(&key, &value), None);
        for at in 0..value.len() {
            let mut changed = value.clone();
            changed[at] ^= 1;
            assert_eq!(seal.open(&key, &changed), None);
            assert_eq!(seal.open(&key, &value[..at]), None);
        }
    }
}
