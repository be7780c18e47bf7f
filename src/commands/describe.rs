//! What the binary says about itself: shell completions and the OpenAPI document.

use clap::CommandFactory;
use clap_complete::Shell;
use utoipa_axum::router::OpenApiRouter;

use crate::cli::Cli;
use crate::context::{Context, Outcome};

pub(super) fn completions(context: &Context, shell: Shell) -> anyhow::Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "proofmark", &mut script);
    let script = String::from_utf8(script)?;
    context.done(&serde_json::json!({ "script": script }), &script)
}

/// The document that a listener with every role serves.
pub(super) fn openapi(context: &Context) -> anyhow::Result<Outcome> {
    let roles = [
        proofmark_attestor::routes().into_openapi(),
        proofmark_indexer::openapi(),
        proofmark_issuer::openapi(),
        proofmark_console::openapi(),
    ];
    let document = proofmark_service::openapi(roles.map(OpenApiRouter::with_openapi));
    context.done(&document, document.to_pretty_json()?)
}
