//! `proofmark proof`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use alloy::primitives::B256;
use anyhow::{Context as _, ensure};
use clap::{Args, Subcommand};
use proofmark_proofs::Field;
use serde_json::{Value, json};

use super::sources::{KeySettings, Sources};
use crate::api::{Api, Refusal};
use crate::context::{Context, Outcome};
use crate::settings::AttestorArgs;

const ROUTES: [&str; 3] = ["stored", "rooted", "proved"];

/// The longest that the attestor holds one request.
const LONGEST_POLL: Duration = Duration::from_secs(60);

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Have a proof verified and its statement posted to the registry
    #[command(
        after_help = "Example:\n  proofmark proof submit --key verification_key.json --proof proof.json --public public.json --wait"
    )]
    Submit(Submit),
    /// Show how far a statement has come; exit 1 if it is unknown or void
    #[command(after_help = "Example:\n  proofmark proof status $STATEMENT_ID --wait 30")]
    Status(Status),
}

#[derive(Args)]
pub(crate) struct Submit {
    /// The verification key of a registered circuit
    #[arg(long, value_name = "FILE", required_unless_present = "circuit")]
    key: Option<PathBuf>,
    /// The circuit's id, in place of its key
    #[arg(long, value_name = "ID", visible_alias = "circuit-id")]
    #[arg(conflicts_with_all = ["key", "format", "common", "commitment_hash", "transcript"])]
    circuit: Option<B256>,
    /// The proof
    #[arg(long, value_name = "FILE")]
    proof: PathBuf,
    /// The public inputs, unless the proof file holds them
    #[arg(long, value_name = "FILE")]
    public: Option<PathBuf>,
    /// How the statement reaches the registry
    #[arg(long, value_parser = ROUTES, default_value = "stored")]
    route: String,
    /// Wait until it is in a block
    #[arg(long, value_name = "SECONDS", num_args = 0..=1, default_missing_value = "120")]
    wait: Option<u32>,
    #[command(flatten)]
    attestor: AttestorArgs,
    #[command(flatten)]
    settings: KeySettings,
}

#[derive(Args)]
pub(crate) struct Status {
    /// The statement
    statement_id: B256,
    /// Which route's post to show, if it took several
    #[arg(long, value_parser = ROUTES)]
    route: Option<String>,
    /// Wait until it is in a block
    #[arg(long, value_name = "SECONDS", num_args = 0..=1, default_missing_value = "120")]
    wait: Option<u32>,
    #[command(flatten)]
    attestor: AttestorArgs,
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let result = match self {
            Self::Submit(command) => command.run(context).await,
            Self::Status(Status { statement_id, route, wait, attestor }) => {
                let status =
                    follow(&attestor.api(context)?, statement_id, route.as_deref(), wait).await;
                status.and_then(|status| report(context, &status))
            }
        };
        result.or_else(|error| match error.downcast_ref::<Refusal>().map(|it| it.text("code")) {
            // These are answers, not faults of the set-up.
            Some("invalid_proof" | "statement_struck" | "unknown_statement") => {
                context.fail(&error);
                Ok(Outcome::No)
            }
            Some("unknown_circuit") => Err(error.context(
                "register the key first, with the same --common, --commitment-hash and --transcript: \
                 `proofmark circuit register`",
            )),
            _ => Err(error),
        })
    }
}

impl Submit {
    async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let sources = Sources::read(
            &self.settings,
            self.key.as_deref(),
            Some(&self.proof),
            self.public.as_deref(),
        )?;
        let request = match self.circuit {
            Some(circuit_id) => json!({
                "circuit_id": circuit_id,
                "proof": sources.hex(Field::Proof),
                "public_inputs": sources.hex(Field::PublicInputs),
                "route": self.route,
            }),
            None => {
                let verdict = sources.verdict()?;
                if !verdict.valid {
                    let message =
                        "the proof does not hold for this key and these inputs; nothing was sent";
                    let error = json!({ "error": { "code": "invalid_proof", "message": message } });
                    context.report(&error, format_args!("invalid: {message}"))?;
                    return Ok(Outcome::No);
                }
                if let Some(flags) = sources.found_flags(&verdict.options) {
                    context.note(format_args!("The proof holds with {flags}."));
                }
                let proof: Value = serde_json::from_str(&verdict.proof.to_json())?;
                json!({ "circuit_id": verdict.circuit.id(), "proof": proof, "route": self.route })
            }
        };
        let api = self.attestor.api(context)?;
        let accepted: Value = api.post("/api/v1/proofs", &request).await?;
        let Some(seconds) = self.wait else { return report(context, &accepted) };

        let statement_id = serde_json::from_value(accepted["statement_id"].clone())
            .context("the attestor's reply has no statement id")?;
        context.note(format_args!("Accepted as statement {statement_id}; waiting for a block…"));
        let status = follow(&api, statement_id, Some(&self.route), self.wait).await?;
        ensure!(
            status["status"] != "queued",
            "still queued after {seconds} s; follow it with `proofmark proof status {statement_id} --wait`"
        );
        report(context, &status)
    }
}

/// The statement's status, once it has left the queue or `wait` seconds have passed.
async fn follow(
    api: &Api,
    statement_id: B256,
    route: Option<&str>,
    wait: Option<u32>,
) -> anyhow::Result<Value> {
    let deadline = Instant::now() + Duration::from_secs(wait.unwrap_or_default().into());
    let route = route.map(|route| format!("&route={route}")).unwrap_or_default();
    loop {
        let left = deadline.saturating_duration_since(Instant::now());
        let seconds = left.min(LONGEST_POLL).as_secs_f64().ceil();
        let status: Value =
            api.get(&format!("/api/v1/proofs/{statement_id}?wait={seconds}{route}")).await?;
        if status["status"] != "queued" || Instant::now() >= deadline {
            return Ok(status);
        }
        // An attestor that is stopping answers at once.
        tokio::time::sleep(Duration::from_millis(200)).await;
    }
}

fn report(context: &Context, status: &Value) -> anyhow::Result<Outcome> {
    let state = status["status"].as_str().context("the attestor's reply has no status")?;
    let rows = [
        ("reason", "reason"),
        ("statement", "statement_id"),
        ("circuit", "circuit_id"),
        ("inputs hash", "inputs_hash"),
        ("route", "route"),
        ("transaction", "tx_hash"),
        ("block", "block_number"),
        ("path", "path"),
    ];
    let mut lines = vec![state.to_owned()];
    lines.extend(rows.into_iter().filter_map(|(label, member)| match &status[member] {
        Value::Null => None,
        Value::String(text) => Some(format!("  {label:<12} {text}")),
        other => Some(format!("  {label:<12} {other}")),
    }));
    context.report(status, lines.join("\n"))?;
    Ok(["queued", "posted", "confirmed", "finalized"].contains(&state).into())
}
