//! Carries one request and its reply, over HTTP or a WebSocket.

use std::error::Error;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use reqwest::header::{AUTHORIZATION, CONTENT_TYPE, RETRY_AFTER};
use tokio::net::TcpStream;
use tokio::sync::{Mutex, Semaphore};
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::{self, Message};
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream};

use super::secret_url::SecretUrl;

const LARGEST_REPLY: usize = 128 << 20;
const MOST_SOCKETS: usize = 8;

pub(super) type Socket = WebSocketStream<MaybeTlsStream<TcpStream>>;

/// A builder for HTTP clients that can speak TLS. Use it instead of `reqwest::Client::builder`.
pub fn http_client() -> reqwest::ClientBuilder {
    choose_tls_provider();
    reqwest::Client::builder()
        .user_agent(concat!("proofmark/", env!("CARGO_PKG_VERSION")))
        .connect_timeout(Duration::from_secs(10))
}

#[expect(deprecated, reason = "ring lacks post-quantum key exchange, but sqlx brings it already")]
fn choose_tls_provider() {
    // This fails only when a provider is installed already, which serves as well.
    let _ = rustls::crypto::ring::default_provider().install_default();
}

#[derive(Default)]
pub(super) struct Reply {
    pub status: Option<u16>,
    pub retry_after: Option<Duration>,
    pub body: Vec<u8>,
}

/// Why there is no reply. The text may hold a key.
pub(super) struct Broken(pub String);

impl<E: Error> From<E> for Broken {
    fn from(error: E) -> Self {
        // The outer layers only say that a request failed; the innermost says why.
        let mut cause: &dyn Error = &error;
        while let Some(inner) = cause.source() {
            cause = inner;
        }
        Self(cause.to_string())
    }
}

pub(super) enum Transport {
    Http(reqwest::Client),
    /// A socket carries one request at a time, and is dropped with a request that is abandoned, so
    /// a late reply can never be taken for the answer to another question.
    WebSocket {
        idle: Mutex<Vec<Socket>>,
        slots: Semaphore,
    },
}

impl Transport {
    pub(super) fn new(url: &SecretUrl) -> Result<Self, Broken> {
        if url.is_websocket() {
            let slots = Semaphore::new(MOST_SOCKETS);
            return Ok(Self::WebSocket { idle: Mutex::default(), slots });
        }
        // A redirect would hand the key to whichever host it names.
        let mut builder = http_client().redirect(reqwest::redirect::Policy::none());
        if url.is_loopback() {
            builder = builder.no_proxy();
            if url.expose().scheme() == "http" {
                // A local node needs no certificates, so the machine need not have any.
                builder = builder.tls_certs_only([]);
            }
        }
        Ok(Self::Http(builder.build()?))
    }

    pub(super) async fn exchange(&self, url: &SecretUrl, request: &str) -> Result<Reply, Broken> {
        match self {
            Self::Http(client) => post(client, url, request).await,
            Self::WebSocket { idle, slots } => {
                let _slot = slots.acquire().await?;
                let rested = idle.lock().await.pop();
                let mut socket = match rested {
                    Some(socket) => socket,
                    None => match open_socket(url).await {
                        Ok(socket) => socket,
                        Err(tungstenite::Error::Http(response)) => {
                            let status = Some(response.status().as_u16());
                            let body = response.into_body().unwrap_or_default();
                            return Ok(Reply { status, body, retry_after: None });
                        }
                        Err(error) => return Err(error.into()),
                    },
                };
                let reply = converse(&mut socket, request).await;
                match reply {
                    Ok(_) => idle.lock().await.push(socket),
                    // Whatever closed this one has most likely closed the others.
                    Err(_) => idle.lock().await.clear(),
                }
                reply
            }
        }
    }
}

async fn post(client: &reqwest::Client, url: &SecretUrl, request: &str) -> Result<Reply, Broken> {
    let post = client.post(url.expose().clone()).header(CONTENT_TYPE, "application/json");
    let sent = post.body(request.to_owned()).send().await;
    let mut response = sent.map_err(reqwest::Error::without_url)?;
    let seconds = response.headers().get(RETRY_AFTER).and_then(|v| v.to_str().ok()?.parse().ok());
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(reqwest::Error::without_url)? {
        if body.len() + chunk.len() > LARGEST_REPLY {
            return Ok(Reply { body: b"response too large".into(), ..Reply::default() });
        }
        body.extend_from_slice(&chunk);
    }
    let status = Some(response.status().as_u16());
    Ok(Reply { status, retry_after: seconds.map(Duration::from_secs), body })
}

pub(super) async fn open_socket(url: &SecretUrl) -> Result<Socket, tungstenite::Error> {
    choose_tls_provider();
    let mut request = url.expose().as_str().into_client_request()?;
    if let Some(credentials) = url.basic_credentials() {
        request.headers_mut().insert(AUTHORIZATION, format!("Basic {credentials}").parse()?);
    }
    let limits = WebSocketConfig::default()
        .max_message_size(Some(LARGEST_REPLY))
        .max_frame_size(Some(LARGEST_REPLY));
    Ok(tokio_tungstenite::connect_async_with_config(request, Some(limits), true).await?.0)
}

async fn converse(socket: &mut Socket, request: &str) -> Result<Reply, Broken> {
    socket.send(Message::text(request)).await?;
    while let Some(message) = socket.next().await {
        if let message @ (Message::Text(_) | Message::Binary(_)) = message? {
            return Ok(Reply { body: message.into_data().into(), ..Reply::default() });
        }
    }
    Err(Broken("the socket was closed".into()))
}
