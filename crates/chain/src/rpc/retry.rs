//! When to ask again, apart from what is asked.

use std::time::Duration;

use super::ErrorKind;

/// Exponential back-off with jitter. One attempt is a pass over every endpoint.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RetryPolicy {
    /// How many attempts to make in all.
    pub attempts: u32,
    /// The wait after the first attempt; it doubles each time.
    pub first_wait: Duration,
    /// The longest wait. If a provider asks for more, the caller gets the error instead.
    pub longest_wait: Duration,
}

impl Default for RetryPolicy {
    fn default() -> Self {
        Self {
            attempts: 4,
            first_wait: Duration::from_millis(100),
            longest_wait: Duration::from_secs(5),
        }
    }
}

impl RetryPolicy {
    /// How long to wait after `made` failed attempts, or `None` to give up. `jitter` is in `0..1`.
    pub(super) fn wait(&self, failure: &ErrorKind, made: u32, jitter: f64) -> Option<Duration> {
        if made >= self.attempts || !failure.is_outage() {
            return None;
        }
        let doubled = self.first_wait.saturating_mul(2u32.saturating_pow(made.saturating_sub(1)));
        let backoff = doubled.min(self.longest_wait).mul_f64(0.5 + jitter / 2.0);
        match failure {
            ErrorKind::Throttled { wait: Some(asked) } => {
                (*asked <= self.longest_wait).then(|| asked.saturating_add(backoff))
            }
            _ => Some(backoff),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn waits_double_with_jitter_until_the_attempts_run_out() {
        let wait = |made, jitter| RetryPolicy::default().wait(&ErrorKind::TimedOut, made, jitter);
        assert_eq!(wait(1, 0.0), Some(Duration::from_millis(50)));
        assert_eq!(wait(3, 0.5), Some(Duration::from_millis(300)));
        assert_eq!(wait(4, 0.5), None);
    }

    #[test]
    fn a_provider_s_wait_is_honoured_or_handed_to_the_caller() {
        let wait = |seconds| {
            let failure = ErrorKind::Throttled { wait: Some(Duration::from_secs(seconds)) };
            RetryPolicy::default().wait(&failure, 1, 0.0)
        };
        assert_eq!(wait(2), Some(Duration::from_millis(2_050)));
        assert_eq!(wait(600), None);
    }

    #[test]
    fn an_answer_is_not_retried() {
        for failure in [ErrorKind::NonceTooLow, ErrorKind::RangeTooLarge { hint: None }] {
            assert_eq!(RetryPolicy::default().wait(&failure, 1, 0.0), None);
        }
    }
}
