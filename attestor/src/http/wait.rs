//! Long polls.

use std::time::Duration;

use proofmark_service::{ApiError, Stopping};
use tokio::time::{Instant, timeout_at};

use crate::Attestor;

const MAX_SECONDS: u64 = 60;

pub(super) fn parse(seconds: u64) -> Result<Duration, ApiError> {
    if seconds > MAX_SECONDS {
        let message = format!("`wait` is at most {MAX_SECONDS} seconds. Ask again to wait longer.");
        return Err(ApiError::bad_request("wait_too_long", message).field("wait"));
    }
    Ok(Duration::from_secs(seconds))
}

/// Reads until `is_over`, the time is up or the server stops, and returns what it read last.
pub(super) async fn until<T, Read: Future<Output = Result<T, ApiError>>>(
    attestor: &Attestor,
    wait: Duration,
    Stopping(stopping): Stopping,
    read: impl Fn() -> Read,
    is_over: impl Fn(&T) -> bool,
) -> Result<T, ApiError> {
    let deadline = Instant::now() + wait;
    let mut progress = attestor.progress.subscribe();
    let mut value = read().await?;
    if is_over(&value) || wait.is_zero() {
        return Ok(value);
    }
    let _place = attestor.long_polls.try_acquire().map_err(|_| {
        ApiError::unavailable("too_many_waiting", "Too many requests are waiting. Try again.")
    })?;
    while !is_over(&value) && Instant::now() < deadline && !stopping.is_cancelled() {
        stopping.run_until_cancelled(timeout_at(deadline, progress.changed())).await;
        value = read().await?;
    }
    Ok(value)
}
