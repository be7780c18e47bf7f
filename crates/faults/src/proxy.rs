//! The listener, and the switches that arm faults.

use std::collections::HashMap;
use std::mem::discriminant;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::{DefaultBodyLimit, State};
use axum::response::Response;
use axum::{Json, Router};
use futures_util::future::BoxFuture;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use serde_json::Value;
use tokio::net::TcpListener;
use tokio_util::sync::{CancellationToken, DropGuard};

use crate::relay::Relay;
use crate::{Anvil, Fault};

/// An HTTP JSON-RPC proxy on loopback, faithful until a fault is armed. It stops when dropped.
///
/// The seed fixes the sequence of draws; which request meets which draw is up to the scheduler.
pub struct FaultProxy {
    url: String,
    shared: Arc<Shared>,
    _stop: DropGuard,
}

struct Shared {
    node: Anvil,
    board: Mutex<Board>,
}

struct Board {
    random: StdRng,
    armed: Vec<Armed>,
    hooks: Vec<(String, BoxFuture<'static, ()>)>,
    calls: HashMap<String, u64>,
    injected: u64,
}

struct Armed {
    fault: Fault,
    probability: f64,
    remaining: u64,
}

impl FaultProxy {
    /// Starts in front of the node at an `http` URL.
    pub async fn start(node_url: impl AsRef<str>, seed: u64) -> Self {
        let board = Board {
            random: StdRng::seed_from_u64(seed),
            armed: Vec::new(),
            hooks: Vec::new(),
            calls: HashMap::new(),
            injected: 0,
        };
        let shared = Arc::new(Shared { node: Anvil::new(node_url), board: Mutex::new(board) });
        let listener = TcpListener::bind("127.0.0.1:0").await.expect("a free port");
        let url = format!("http://{}", listener.local_addr().expect("a bound listener"));
        let router = Router::new()
            .fallback(handle)
            .layer(DefaultBodyLimit::max(64 << 20))
            .with_state(Arc::clone(&shared));
        let stop = CancellationToken::new();
        let server = axum::serve(listener, router);
        tokio::spawn(server.with_graceful_shutdown(stop.clone().cancelled_owned()).into_future());
        Self { url, shared, _stop: stop.drop_guard() }
    }

    /// Its URL. Any path may follow.
    pub fn url(&self) -> String {
        self.url.clone()
    }

    /// Makes a fault strike each request that it concerns with this probability. It replaces the
    /// earlier setting of that kind of fault, so 0 switches one off.
    pub fn set(&self, fault: Fault, probability: f64) {
        self.arm(Armed { fault, probability, remaining: u64::MAX });
    }

    /// Makes a fault strike every request that it concerns.
    pub fn always(&self, fault: Fault) {
        self.set(fault, 1.0);
    }

    /// Makes a fault strike the next `count` requests that it concerns.
    pub fn times(&self, fault: Fault, count: u64) {
        self.arm(Armed { fault, probability: 1.0, remaining: count });
    }

    /// Switches every fault off.
    pub fn clear(&self) {
        self.shared.board().armed.clear();
    }

    /// Runs `action` once, while the next request for `method` waits.
    pub fn before(&self, method: &str, action: impl Future<Output = ()> + Send + 'static) {
        self.shared.board().hooks.push((method.to_owned(), Box::pin(action)));
    }

    /// How many requests a fault has struck.
    pub fn injected(&self) -> u64 {
        self.shared.board().injected
    }

    /// How many requests for `method` have arrived.
    pub fn calls(&self, method: &str) -> u64 {
        self.shared.board().calls.get(method).copied().unwrap_or(0)
    }

    fn arm(&self, armed: Armed) {
        assert!((0.0..=1.0).contains(&armed.probability), "a probability lies in 0..=1");
        let mut board = self.shared.board();
        board.armed.retain(|old| discriminant(&old.fault) != discriminant(&armed.fault));
        board.armed.push(armed);
    }
}

impl Shared {
    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Board {
    fn take_hook(&mut self, method: &str) -> Option<BoxFuture<'static, ()>> {
        let position = self.hooks.iter().position(|(wanted, _)| wanted == method)?;
        Some(self.hooks.remove(position).1)
    }

    /// The faults that strike this request, and a number with which they may vary their words.
    fn draw(&mut self, method: &str) -> (Vec<Fault>, u32) {
        *self.calls.entry(method.to_owned()).or_default() += 1;
        let mut faults = Vec::new();
        for armed in self.armed.iter_mut().filter(|armed| armed.fault.concerns(method)) {
            if armed.remaining > 0 && self.random.gen_bool(armed.probability) {
                armed.remaining -= 1;
                faults.push(armed.fault);
            }
        }
        self.injected += u64::from(!faults.is_empty());
        (faults, self.random.r#gen())
    }
}

async fn handle(State(shared): State<Arc<Shared>>, Json(request): Json<Value>) -> Response {
    let method = request["method"].as_str().unwrap_or_default();
    let hook = shared.board().take_hook(method);
    if let Some(hook) = hook {
        hook.await;
    }
    let (faults, draw) = shared.board().draw(method);
    let params = request.get("params").cloned().unwrap_or(Value::Array(Vec::new()));
    let relay = Relay { node: &shared.node, method, params, faults: &faults, draw };
    relay.run().await.into_response(&request["id"])
}
