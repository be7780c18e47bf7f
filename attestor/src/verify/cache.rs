//! The verdict cache: its keys, and its level in this process.

use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use alloy::primitives::B256;
use chrono::Utc;
use metrics::counter;
use moka::sync::Cache;

use super::Claim;
use super::shared::Shared;
use crate::config::Config;
use crate::error::Error;

/// Names one circuit, proof and list of inputs, for one member.
pub(super) type Key = [u8; 32];

/// Part of every key, so that a release which mends the verifier does not inherit its verdicts.
const KEY_CONTEXT: &str = concat!("proofmark ", env!("CARGO_PKG_VERSION"), " verdict key");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) verdict: bool,
    /// Unix seconds. It travels with the verdict, so copying one does not lengthen its life.
    pub(super) expires_at: i64,
}

pub(crate) struct Verdicts {
    hashing_key: [u8; 32],
    lifetime: Duration,
    generations: RwLock<HashMap<B256, i64>>,
    local: Cache<Key, Entry>,
    shared: Option<Shared>,
}

impl Verdicts {
    pub(super) fn new(config: &Config, secret: &[u8]) -> Result<Self, Error> {
        let lifetime = Duration::from_secs(config.verdict_cache_ttl_secs);
        let local = Cache::builder()
            .max_capacity(config.verdict_cache_entries)
            .time_to_live(lifetime)
            .eviction_listener(|_, _, cause| {
                if cause.was_evicted() {
                    counter!("proofmark_attestor_verdict_cache_evictions_total").increment(1);
                }
            })
            .build();
        let shared = config.redis_url.as_ref().map(|url| Shared::new(url, secret)).transpose()?;
        let hashing_key = blake3::derive_key(KEY_CONTEXT, secret);
        Ok(Self { hashing_key, lifetime, generations: RwLock::default(), local, shared })
    }

    /// Verdicts of an earlier generation can no longer be named, here or in Redis, and age out.
    pub(crate) fn set_generations(&self, generations: HashMap<B256, i64>) {
        *self.generations.write().unwrap_or_else(PoisonError::into_inner) = generations;
    }

    /// Covers the bytes as they were sent. Parsing first would cost a subgroup check on every hit.
    pub(super) fn key(&self, claim: &Claim) -> Key {
        let circuit_id = claim.circuit.id();
        let mut hasher = blake3::Hasher::new_keyed(&self.hashing_key);
        {
            let generations = self.generations.read().unwrap_or_else(PoisonError::into_inner);
            for subject in [B256::ZERO, circuit_id] {
                hasher.update(&generations.get(&subject).unwrap_or(&0).to_be_bytes());
            }
        }
        // JSON text is never empty, so absent inputs cannot be mistaken for present ones.
        let (proof, inputs) =
            (claim.proof.get(), claim.inputs.as_ref().map_or("", |raw| raw.get()));
        hasher
            .update(claim.circuit.source_hash().as_slice())
            .update(&(proof.len() as u64).to_be_bytes());
        hasher.update(proof.as_bytes()).update(inputs.as_bytes()).finalize().into()
    }

    /// One answer for each key, with at most one round trip to Redis for all of them.
    pub(super) async fn look_up(&self, keys: &[Key]) -> Vec<Option<bool>> {
        let mut found: Vec<Option<bool>> = keys.iter().map(|key| self.peek(key)).collect();
        let missing: Vec<usize> = (0..keys.len()).filter(|at| found[*at].is_none()).collect();
        let mut shared_hits = 0;
        if let Some(shared) = self.shared.as_ref().filter(|_| !missing.is_empty()) {
            let wanted: Vec<Key> = missing.iter().map(|at| keys[*at]).collect();
            for (at, entry) in missing.iter().zip(shared.get(&wanted).await) {
                if let Some(entry) = entry.filter(Entry::is_live) {
                    self.local.insert(keys[*at], entry);
                    found[*at] = Some(entry.verdict);
                    shared_hits += 1;
                }
            }
        }
        let (local_hits, misses) = (keys.len() - missing.len(), missing.len() - shared_hits);
        for (level, hits) in [("local", local_hits), ("redis", shared_hits)] {
            if hits > 0 {
                counter!("proofmark_attestor_verdict_cache_hits_total", "level" => level)
                    .increment(hits as u64);
            }
        }
        counter!("proofmark_attestor_verdict_cache_misses_total").increment(misses as u64);
        found
    }

    pub(super) fn peek(&self, key: &Key) -> Option<bool> {
        self.local.get(key).filter(Entry::is_live).map(|entry| entry.verdict)
    }

    pub(super) fn record(&self, verdicts: impl Iterator<Item = (Key, bool)>) {
        let expires_at = Utc::now().timestamp().saturating_add_unsigned(self.lifetime.as_secs());
        let entries: Vec<(Key, Entry)> =
            verdicts.map(|(key, verdict)| (key, Entry { verdict, expires_at })).collect();
        for (key, entry) in &entries {
            self.local.insert(*key, *entry);
        }
        if let Some(shared) = &self.shared {
            shared.put(&entries, self.lifetime);
        }
    }
}

impl Entry {
    fn is_live(&self) -> bool {
        Utc::now().timestamp() <= self.expires_at
    }
}
