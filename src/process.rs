//! What a long-running command needs of its process: logs, and the signal to stop.

use std::io::{IsTerminal, stderr};

use anyhow::Context;
use clap::{Args, ValueEnum};
use tokio::signal::unix::{SignalKind, signal};
use tokio_util::sync::CancellationToken;
use tracing::{Level, Metadata};
use tracing_subscriber::filter::filter_fn;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use tracing_subscriber::{EnvFilter, Layer, fmt};

#[derive(Clone, Copy, ValueEnum)]
enum LogFormat {
    Json,
    Text,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Logs")]
pub(crate) struct LogArgs {
    /// What to log: a level, or a filter such as `info,access=off`
    #[arg(long, env = "PROOFMARK_LOG", value_name = "FILTER")]
    log: Option<String>,
    /// The form of the lines on standard error [default: text on a terminal, else json]
    #[arg(long, env = "PROOFMARK_LOG_FORMAT", value_name = "FORMAT")]
    log_format: Option<LogFormat>,
}

impl LogArgs {
    pub(crate) fn start(&self, default_level: &str) -> anyhow::Result<()> {
        let filter = EnvFilter::try_new(self.log.as_deref().unwrap_or(default_level))
            .context("--log is not a level or a filter such as `info,access=off`")?;
        let terminal = stderr().is_terminal();
        let lines = fmt::layer().with_writer(stderr).with_ansi(terminal);
        let lines = match (self.log_format, terminal) {
            (Some(LogFormat::Text), _) | (None, true) => lines.boxed(),
            _ => lines.json().flatten_event(true).with_span_list(false).boxed(),
        };
        let logger = tracing_subscriber::registry().with(lines).with(filter);
        Ok(logger.with(filter_fn(is_safe)).try_init()?)
    }
}

/// Below a warning, libraries print whole URLs and messages, which hold keys and personal data.
fn is_safe(metadata: &Metadata<'_>) -> bool {
    let target = metadata.target();
    target.starts_with("proofmark") || target == "access" || *metadata.level() <= Level::WARN
}

/// A token that Ctrl-C or SIGTERM cancels. A second signal ends the process at once.
pub(crate) fn shutdown_on_signal() -> anyhow::Result<CancellationToken> {
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let shutdown = CancellationToken::new();
    let token = shutdown.clone();
    tokio::spawn(async move {
        loop {
            tokio::select! {
                _ = interrupt.recv() => {}
                _ = terminate.recv() => {}
            }
            if token.is_cancelled() {
                std::process::exit(130);
            }
            token.cancel();
        }
    });
    Ok(shutdown)
}
