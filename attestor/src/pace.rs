//! The rhythm of the background loops.

use std::time::Duration;

use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use crate::error::Error;

/// Keeps a stream of wake-ups from turning into a stream of queries.
const SHORTEST_PAUSE: Duration = Duration::from_millis(40);
const AFTER_FAILURE: Duration = Duration::from_secs(1);

/// Waits after a step: for `wake`, or for as long as the step asked. A step that failed is logged.
pub(crate) async fn after(
    task: &'static str,
    step: Result<Duration, Error>,
    wake: &mut watch::Receiver<()>,
) {
    match step {
        Ok(Duration::ZERO) => {}
        Ok(pause) => {
            sleep(pause.min(SHORTEST_PAUSE)).await;
            timeout(pause.saturating_sub(SHORTEST_PAUSE), wake.changed()).await.ok();
        }
        Err(error) => {
            tracing::warn!(task, %error, "a step failed, and will be tried again");
            metrics::counter!("proofmark_attestor_step_failures_total", "task" => task)
                .increment(1);
            sleep(AFTER_FAILURE).await;
        }
    }
}
