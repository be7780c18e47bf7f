//! Wakes a poller when a block arrives. The news itself is never trusted or even read, so a
//! subscription that breaks costs latency and nothing else.

use std::sync::Arc;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use tokio::sync::Notify;
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};
use tokio_tungstenite::tungstenite::Message;

use super::secret_url::SecretUrl;
use super::transport::open_socket;

const SUBSCRIBE: &str =
    r#"{"jsonrpc":"2.0","id":1,"method":"eth_subscribe","params":["newHeads"]}"#;
/// A socket this quiet may be dead without having been closed.
const LONGEST_SILENCE: Duration = Duration::from_secs(120);
const RECONNECT_AFTER: Duration = Duration::from_secs(3);

/// Subscriptions to new blocks, on every WebSocket URL. They end when this is dropped.
#[derive(Debug)]
pub struct Wakeups {
    news: Arc<Notify>,
    _subscriptions: JoinSet<()>,
}

impl Wakeups {
    pub(super) fn subscribe(urls: impl Iterator<Item = SecretUrl>) -> Self {
        let news = Arc::new(Notify::new());
        let subscriptions = urls.map(|url| keep_listening(url, Arc::clone(&news))).collect();
        Self { news, _subscriptions: subscriptions }
    }

    /// Returns at the next block, or after `longest`; at once if a block came since the last call.
    pub async fn wait(&self, longest: Duration) {
        let _ = timeout(longest, self.news.notified()).await;
    }
}

async fn keep_listening(url: SecretUrl, news: Arc<Notify>) {
    loop {
        listen(&url, &news).await;
        tracing::debug!(endpoint = %url, "the subscription to new blocks ended");
        sleep(RECONNECT_AFTER).await;
    }
}

async fn listen(url: &SecretUrl, news: &Notify) -> Option<()> {
    let mut socket = timeout(LONGEST_SILENCE, open_socket(url)).await.ok()?.ok()?;
    socket.send(Message::text(SUBSCRIBE)).await.ok()?;
    loop {
        if timeout(LONGEST_SILENCE, socket.next()).await.ok()??.ok()?.is_text() {
            news.notify_one();
        }
    }
}
