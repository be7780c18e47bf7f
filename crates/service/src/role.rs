//! What a service hands to the listener.

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use tokio_util::sync::CancellationToken;
use utoipa_axum::router::OpenApiRouter;

/// One thing that `/readyz` looks at.
pub(crate) struct Check {
    pub(crate) role: &'static str,
    pub(crate) name: &'static str,
    pub(crate) run: Box<dyn Fn() -> BoxFuture<'static, Result<(), String>> + Send + Sync>,
}

/// Background work that lasts until shutdown.
pub(crate) struct Task {
    pub(crate) name: String,
    pub(crate) run: Box<dyn FnOnce(CancellationToken) -> BoxFuture<'static, ()> + Send>,
}

/// A service's routes, readiness checks and background tasks.
pub struct Role {
    name: &'static str,
    pub(crate) routes: OpenApiRouter,
    pub(crate) checks: Vec<Check>,
    pub(crate) tasks: Vec<Task>,
}

impl Role {
    /// A role that serves `routes`, whose paths are complete.
    pub fn new(name: &'static str, routes: OpenApiRouter) -> Self {
        Self { name, routes, checks: Vec::new(), tasks: Vec::new() }
    }

    /// Adds a readiness check. Its error is public: it says what is wrong, and holds no secret.
    pub fn check<F, Fut>(mut self, name: &'static str, check: F) -> Self
    where
        F: Fn() -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<(), String>> + Send + 'static,
    {
        self.checks.push(Check { role: self.name, name, run: Box::new(move || check().boxed()) });
        self
    }

    /// Adds a task that runs until its token is cancelled. If it ends sooner the listener stops too,
    /// since a service that accepts work and no longer does it is worse than one that is restarted.
    pub fn task<F, Fut>(mut self, name: &'static str, task: F) -> Self
    where
        F: FnOnce(CancellationToken) -> Fut + Send + 'static,
        Fut: Future<Output = ()> + Send + 'static,
    {
        let name = format!("{} {name}", self.name);
        self.tasks.push(Task { name, run: Box::new(move |shutdown| task(shutdown).boxed()) });
        self
    }
}
