//! `proofmark doctor`.

use alloy::primitives::U256;
use anyhow::{bail, ensure};
use clap::Args;
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{Rpc, check_account, is_local_chain};
use serde::Serialize;
use serde_json::{Value, json};

use crate::api::Api;
use crate::circuit::EligibilityKey;
use crate::context::{Context, Outcome};
use crate::settings::{self, AttestorArgs, ChainArgs, DatabaseArgs, IndexerArgs, ProvingKeyArg};

/// No public chain of ours goes this long without a block.
const STALLED_SECONDS: i64 = 300;

#[derive(Args)]
#[command(
    after_help = "Exits 1 if a check fails. What is not configured is listed as not checked.\n\n\
    Example:\n  proofmark doctor --profile mainnet.json"
)]
pub(crate) struct Command {
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    proving_key: ProvingKeyArg,
    #[command(flatten)]
    database: DatabaseArgs,
    #[command(flatten)]
    attestor: AttestorArgs,
    #[command(flatten)]
    indexer: IndexerArgs,
    /// The issuer service
    #[arg(long, env = "PROOFMARK_ISSUER_URL", value_name = "URL")]
    issuer_url: Option<String>,
}

#[derive(Serialize)]
struct Finding {
    check: &'static str,
    /// `ok`, `failed` or `not_checked`.
    status: &'static str,
    detail: String,
}

/// What a check saw, or `None` if the part is not configured.
type Seen = anyhow::Result<Option<String>>;

impl Finding {
    fn new(check: &'static str, seen: Seen) -> Self {
        let (status, detail) = match seen {
            Ok(Some(detail)) => ("ok", detail),
            Ok(None) => ("not_checked", "not configured".to_owned()),
            Err(error) => ("failed", format!("{error:#}")),
        };
        Self { check, status, detail }
    }
}

impl Command {
    pub(crate) async fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        let urls = settings::required("rpc-url", &self.chain.rpc.flag(), context, |p| &p.rpc_url)?;
        let mut findings = Vec::new();
        for url in urls.split(',') {
            findings.push(Finding::new("rpc", endpoint(url, context.profile()?.chain_id).await));
        }
        findings.extend([
            Finding::new("committee", self.committee(context).await),
            Finding::new("circuit", self.circuit(context).await),
            Finding::new("database", self.database(context).await),
        ]);
        let url = |flag, member| settings::optional(flag, context, member);
        type Member = fn(&crate::profile::Profile) -> &Option<String>;
        let services: [(&'static str, &Option<String>, Member); 3] = [
            ("attestor", &self.attestor.attestor_url, |profile| &profile.attestor_url),
            ("indexer", &self.indexer.indexer_url, |profile| &profile.indexer_url),
            ("issuer", &self.issuer_url, |profile| &profile.issuer_url),
        ];
        for (role, flag, member) in services {
            findings
                .push(Finding::new(role, self.service(context, role, url(flag, member)?).await));
        }

        let healthy = findings.iter().all(|finding| finding.status != "failed");
        let line =
            |f: &Finding| format!("{:<12}{:<10} {}", f.status.replace('_', " "), f.check, f.detail);
        let text = findings.iter().map(line).collect::<Vec<_>>().join("\n");
        context.report(&json!({ "healthy": healthy, "checks": findings }), text)?;
        Ok(healthy.into())
    }

    async fn committee(&self, context: &Context) -> Seen {
        let registry = self.chain.registry(context).await?;
        let quorum = registry.read(ProofRegistry::quorumCall {}).await?;
        let (threshold, members) = (quorum.currentThreshold, quorum.currentMembers);
        let count = members.len();
        ensure!(
            threshold as usize <= count,
            "{threshold} must sign, but there are {count} members"
        );
        let mut funds = U256::ZERO;
        for member in &members {
            check_account(*member, registry.rpc.chain_id())?;
            funds = funds.max(registry.rpc.balance(*member).await?);
        }
        check_account(registry.read(ProofRegistry::ownerCall {}).await?, registry.rpc.chain_id())?;
        ensure!(!funds.is_zero(), "no member has ether to pay for gas; fund the sending attestor");
        Ok(Some(format!("{threshold} of {count}, epoch {}", quorum.currentEpoch)))
    }

    async fn circuit(&self, context: &Context) -> Seen {
        let (registry, eligibility) =
            (self.chain.registry(context).await?, self.chain.eligibility(context).await?);
        let relied_on = eligibility.read(Eligibility::registryCall {}).await?;
        ensure!(
            relied_on == registry.address,
            "Eligibility relies on another registry, {relied_on}"
        );
        let id = eligibility.read(Eligibility::circuitIdCall {}).await?;
        let circuit = registry.read(ProofRegistry::circuitOfCall { circuitId: id }).await?;
        ensure!(!circuit.retired, "the eligibility circuit is retired, so nothing can enrol");
        let key = EligibilityKey::load(self.proving_key.path(context)?.as_deref())?;
        ensure!(
            key.circuit.id() == id,
            "the deployment uses another proving key; set --proving-key"
        );
        if key.prover.is_development() && !is_local_chain(registry.rpc.chain_id()) {
            bail!("the deployment uses the development proving key, which had no ceremony");
        }
        Ok(Some(id.to_string()))
    }

    async fn database(&self, context: &Context) -> Seen {
        let Some(url) =
            settings::optional(&self.database.database_url, context, |p| &p.database_url)?
        else {
            return Ok(None);
        };
        let backlog = proofmark_attestor::backlog(&url).await?;
        if let Some(problem) = backlog.problem {
            bail!("the attestor's queue is held up: {problem}");
        }
        Ok(Some(format!(
            "{} statements wait, the oldest for {} s",
            backlog.waiting, backlog.oldest_seconds
        )))
    }

    async fn service(&self, context: &Context, role: &'static str, url: Option<String>) -> Seen {
        let Some(url) = url else { return Ok(None) };
        let api = Api::new(role, &url, None)?;
        let readiness: Value = api.get("/readyz").await?;
        let mut checks = readiness["checks"].as_array().into_iter().flatten();
        ensure!(
            checks.any(|check| check["role"] == role),
            "that listener does not serve the {role}"
        );
        if role == "indexer" {
            let status: Value = api.get("/api/v1/status").await?;
            let ours = self.chain.eligibility_address(context)?.to_string();
            ensure!(status["eligibility"] == ours, "it mirrors another deployment");
        }
        Ok(Some("ready".to_owned()))
    }
}

/// Each endpoint alone, since failover would hide a dead one.
async fn endpoint(url: &str, expected_chain: Option<u64>) -> Seen {
    let rpc = Rpc::connect(&[url]).await?;
    let (chain, head) = (rpc.chain_id(), rpc.head().await?);
    if let Some(expected) = expected_chain.filter(|expected| *expected != chain) {
        bail!("an endpoint serves chain {chain}, but the profile is for chain {expected}");
    }
    let age = chrono::Utc::now().timestamp().saturating_sub_unsigned(head.timestamp);
    ensure!(
        is_local_chain(chain) || age < STALLED_SECONDS,
        "an endpoint's last block is {age} s old"
    );
    Ok(Some(format!("chain {chain}, block {}", head.number)))
}
