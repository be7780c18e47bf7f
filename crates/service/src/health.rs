//! `/healthz`, `/readyz` and `/metrics`.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use axum::extract::State;
use futures_util::future::join_all;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};
use serde::Serialize;
use serde_json::json;
use tokio_util::sync::CancellationToken;
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::role::Check;
use crate::{ApiError, Json};

const CHECK_TIMEOUT: Duration = Duration::from_secs(5);
const BUCKETS: [f64; 10] = [0.001, 0.005, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0, 60.0, 300.0];

static METRICS: LazyLock<PrometheusHandle> = LazyLock::new(|| {
    let builder = PrometheusBuilder::new().set_buckets(&BUCKETS).unwrap_or_default();
    let recorder = builder.build_recorder();
    let handle = recorder.handle();
    if metrics::set_global_recorder(recorder).is_err() {
        tracing::warn!("another metrics recorder is installed, so /metrics stays empty");
    }
    handle
});

#[derive(Serialize, ToSchema)]
struct Liveness {
    alive: bool,
    version: &'static str,
}

#[derive(Serialize, ToSchema)]
struct Readiness {
    ready: bool,
    checks: Vec<ReadinessCheck>,
}

#[derive(Serialize, ToSchema)]
struct ReadinessCheck {
    role: &'static str,
    name: &'static str,
    ok: bool,
    /// What is wrong.
    problem: Option<String>,
}

pub(crate) fn router(checks: Vec<Check>) -> OpenApiRouter {
    LazyLock::force(&METRICS);
    OpenApiRouter::new()
        .routes(routes!(get_liveness))
        .routes(routes!(get_readiness))
        .routes(routes!(get_metrics))
        .with_state(Arc::from(checks))
}

/// Folds histogram samples into their buckets, which keeps memory flat when nobody scrapes.
pub(crate) async fn tidy_metrics(shutdown: CancellationToken) {
    let pause = || tokio::time::sleep(Duration::from_secs(5));
    while shutdown.run_until_cancelled(pause()).await.is_some() {
        METRICS.run_upkeep();
    }
}

/// Whether the process runs.
#[utoipa::path(get, path = "/healthz", tag = "health",
    responses((status = 200, description = "It runs", body = Liveness)))]
async fn get_liveness() -> Json<Liveness> {
    Json(Liveness { alive: true, version: env!("CARGO_PKG_VERSION") })
}

/// Whether every role can do its work. A 503 names what is wrong, and lists `details.checks`.
#[utoipa::path(get, path = "/readyz", tag = "health",
    responses((status = 200, description = "Ready", body = Readiness)))]
async fn get_readiness(State(checks): State<Arc<[Check]>>) -> Result<Json<Readiness>, ApiError> {
    let checks = join_all(checks.iter().map(run)).await;
    let problems: Vec<String> = checks
        .iter()
        .filter_map(|check| {
            Some(format!("{} {}: {}", check.role, check.name, check.problem.as_ref()?))
        })
        .collect();
    if problems.is_empty() {
        return Ok(Json(Readiness { ready: true, checks }));
    }
    Err(ApiError::unavailable("not_ready", problems.join("; ")).detail("checks", json!(checks)))
}

async fn run(check: &Check) -> ReadinessCheck {
    let problem = match tokio::time::timeout(CHECK_TIMEOUT, (check.run)()).await {
        Ok(result) => result.err(),
        Err(_) => Some(format!("no answer in {CHECK_TIMEOUT:?}")),
    };
    ReadinessCheck { role: check.role, name: check.name, ok: problem.is_none(), problem }
}

/// Metrics in Prometheus's text format.
#[utoipa::path(get, path = "/metrics", tag = "health",
    responses((status = 200, description = "Metrics", body = String, content_type = "text/plain")))]
async fn get_metrics() -> String {
    METRICS.render()
}
