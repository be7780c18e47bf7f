//! What the watcher remembers between rounds, and the order of a round.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use alloy::primitives::B256;
use alloy::sol_types::SolCall;
use proofmark_chain::bindings::IProofRegistry::Terms;
use proofmark_chain::bindings::ProofRegistry;
use proofmark_chain::{BlockId, Key, Rpc};
use proofmark_proofs::Circuit;
use serde::Serialize;
use tokio_util::sync::CancellationToken;

use crate::budget::Budget;
use crate::evidence::Attestors;
use crate::examine::Suspects;
use crate::scan::Cursor;
use crate::{Config, Error};

/// Follows one registry.
pub struct Watcher {
    pub(crate) rpc: Rpc,
    pub(crate) key: Key,
    pub(crate) config: Config,
    pub(crate) terms: Terms,
    pub(crate) attestors: Attestors,
    pub(crate) budget: Budget,
    pub(crate) cursor: Option<Cursor>,
    /// The batches in their challenge period, each with the statements that are still in doubt.
    pub(crate) batches: HashMap<B256, Suspects>,
    /// `None` for a circuit that the registry cannot check.
    pub(crate) circuits: HashMap<B256, Option<Circuit>>,
    /// Challenges, anyone's, that were not yet seen settled.
    pub(crate) challenges: BTreeSet<B256>,
    /// Struck statements on which passes may still rest.
    pub(crate) strikes: BTreeSet<B256>,
}

/// What one round found and did.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Round {
    /// Statements whose proof was fetched and is true.
    pub verified: u64,
    /// Statements of proof systems that the registry cannot check, so that nobody can challenge them.
    pub unchallengeable: u64,
    /// Statements without a proof yet, and within the grace period.
    pub waiting: u64,
    /// Challenges opened.
    pub challenged: u64,
    /// Statements that deserve a challenge which the budget does not allow.
    pub over_budget: u64,
    /// Challenges resolved after their deadline.
    pub resolved: u64,
    /// Passes ended because their statement is struck.
    pub passes_ended: u64,
    /// Steps that failed, and will be tried again.
    pub failures: u64,
}

impl Round {
    /// Logs a step's failure and carries on: one bad statement must not shield the others.
    pub(crate) fn tolerate<T>(&mut self, step: &str, result: Result<T, Error>) -> Option<T> {
        let failed = |error: &Error| {
            self.failures += 1;
            tracing::error!(%error, "cannot {step}");
        };
        result.inspect_err(failed).ok()
    }
}

impl Watcher {
    /// A watcher that pays bonds and gas from `key`.
    pub async fn new(rpc: Rpc, key: Key, config: Config) -> Result<Self, Error> {
        key.check_chain(rpc.chain_id())?;
        Ok(Self {
            terms: rpc
                .call(config.registry, &ProofRegistry::termsCall {}, BlockId::latest())
                .await?,
            attestors: Attestors::new(config.attestors.clone())?,
            budget: Budget::new(config.budget),
            cursor: None,
            batches: HashMap::new(),
            circuits: HashMap::new(),
            challenges: BTreeSet::new(),
            strikes: BTreeSet::new(),
            rpc,
            key,
            config,
        })
    }

    /// Catches up with the chain, and does all that is due.
    pub async fn round(&mut self) -> Result<Round, Error> {
        let mut round = Round::default();
        self.scan().await?;
        // Settling comes first, since a challenge that was upheld frees its bond.
        self.settle_challenges(&mut round).await?;
        self.end_passes(&mut round).await;
        let withdrawn = self.withdraw().await;
        round.tolerate("withdraw the credit", withdrawn);
        self.examine_batches(&mut round).await?;
        Ok(round)
    }

    /// Runs a round at each new block, or after `pause`, until `shutdown`.
    pub async fn run(mut self, pause: Duration, shutdown: CancellationToken) {
        let heads = self.rpc.new_heads();
        while let Some(result) = shutdown.run_until_cancelled(self.round()).await {
            match result {
                Ok(round) if round == Round::default() => {}
                Ok(round) => tracing::info!(?round, "watched"),
                Err(error) => tracing::error!(%error, "the round failed"),
            }
            shutdown.run_until_cancelled(heads.wait(pause)).await;
        }
    }

    pub(crate) async fn read<C: SolCall>(&self, call: C) -> Result<C::Return, Error> {
        Ok(self.rpc.call(self.config.registry, &call, BlockId::latest()).await?)
    }
}
