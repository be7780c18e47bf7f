//! From a claim to a verdict.
//!
//! A claim is looked up in `cache`, and then in `shared`. What is left waits in `lanes` for one of the
//! threads of `pool`, which verifies whatever has gathered as one batch.

mod cache;
mod lanes;
mod pool;
mod shared;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use proofmark_proofs::Circuit;
use proofmark_service::ApiError;
use serde_json::value::RawValue;

pub(crate) use self::cache::Verdicts;
pub(crate) use self::lanes::Client;
use self::pool::{Job, Pool};
use crate::config::Config;
use crate::error::Error;
use crate::statement::Statement;

/// A proof as it arrived, and the circuit that it is said to satisfy.
pub(crate) struct Claim {
    pub(crate) circuit: Circuit,
    pub(crate) proof: Box<RawValue>,
    pub(crate) inputs: Option<Box<RawValue>>,
}

/// The statement if the proof is true, `None` if it is false, and an error if it is unusable.
pub(crate) type Verdict = Result<Option<Arc<Statement>>, ApiError>;

pub(crate) struct Verifier {
    pub(crate) verdicts: Arc<Verdicts>,
    pool: Pool,
}

impl Verifier {
    /// `secret` must be this member's alone: whoever has it can write verdicts to Redis.
    pub(crate) fn start(config: &Config, secret: &[u8]) -> Result<Self, Error> {
        let verdicts = Arc::new(Verdicts::new(config, secret)?);
        Ok(Self { pool: Pool::start(config.verify_threads, &verdicts)?, verdicts })
    }

    /// Whether the proof is true. A cached answer costs one hash: the proof is not even parsed.
    pub(crate) async fn is_true(&self, client: Client, claim: Claim) -> Result<bool, ApiError> {
        let key = self.verdicts.key(&claim);
        if let [Some(verdict)] = self.verdicts.look_up(&[key]).await[..] {
            return Ok(verdict);
        }
        let verdicts = self.pool.run(client, vec![Job { key, claim, known: None }]).await?;
        verdicts.into_iter().try_fold(true, |all, verdict| Ok(all && verdict?.is_some()))
    }

    /// One verdict for each claim, in order. It fails as a whole only if too much is waiting.
    pub(crate) async fn judge(
        &self,
        client: Client,
        claims: Vec<Claim>,
    ) -> Result<Vec<Verdict>, ApiError> {
        let keys: Vec<_> = claims.iter().map(|claim| self.verdicts.key(claim)).collect();
        let known = self.verdicts.look_up(&keys).await;
        let jobs = keys.into_iter().zip(claims).zip(known);
        let jobs = jobs.map(|((key, claim), known)| Job { key, claim, known });
        self.pool.run(client, jobs.collect()).await
    }
}
