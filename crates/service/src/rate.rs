//! Rate limits within one process.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use moka::sync::Cache;

use crate::ApiError;

/// Bounds the memory that callers can make us spend on remembering them.
const MAX_KEYS: u64 = 100_000;

/// Allows each key a burst of requests, and refills it evenly over a period.
#[derive(Clone)]
pub struct RateLimiter<K> {
    burst: u32,
    period: Duration,
    buckets: Cache<K, Arc<Bucket>>,
}

impl<K: Hash + Eq + Send + Sync + 'static> RateLimiter<K> {
    /// Allows `burst` requests per `period`.
    pub fn new(burst: u32, period: Duration) -> Self {
        // A bucket left alone for a whole period is full, and so the same as a new one.
        let buckets = Cache::builder().max_capacity(MAX_KEYS).time_to_idle(period).build();
        Self { burst, period, buckets }
    }

    /// Counts a request, or refuses it with a 429 that says how long to wait.
    pub fn check(&self, key: K) -> Result<(), ApiError> {
        self.buckets.get_with(key, Arc::default).check(self.burst, self.period)
    }
}

/// A token bucket, kept as the moment at which it will be full again.
#[derive(Debug, Default)]
pub(crate) struct Bucket(Mutex<Option<Instant>>);

impl Bucket {
    pub(crate) fn check(&self, burst: u32, period: Duration) -> Result<(), ApiError> {
        self.take(burst, period, Instant::now()).map_err(|wait| {
            let message = format!("The limit is {burst} requests in {period:?}. Slow down.");
            ApiError::too_many("rate_limited", message).retry_after(wait)
        })
    }

    fn take(&self, burst: u32, period: Duration, now: Instant) -> Result<(), Duration> {
        let cost = period.checked_div(burst).ok_or(period)?;
        let mut full_at = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let debt = full_at.map_or(Duration::ZERO, |at| at.saturating_duration_since(now)) + cost;
        if debt > period {
            return Err(debt - period);
        }
        *full_at = Some(now + debt);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_is_allowed_and_then_refills_evenly() {
        let (bucket, start, second) = (Bucket::default(), Instant::now(), Duration::from_secs(1));
        let take = |at| bucket.take(3, 3 * second, at);
        assert_eq!([take(start), take(start), take(start)], [Ok(()); 3]);
        assert_eq!(take(start), Err(second));
        assert_eq!([take(start + second), take(start + second)], [Ok(()), Err(second)]);
    }

    #[test]
    fn keys_do_not_share_a_limit() {
        let limiter = RateLimiter::new(1, Duration::from_secs(3600));
        assert!(limiter.check("a").is_ok());
        assert_eq!(limiter.check("a").unwrap_err().code(), "rate_limited");
        assert!(limiter.check("b").is_ok());
    }
}
