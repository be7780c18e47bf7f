//! Finishes what challenges began: strikes, the passes that rest on them, and our winnings.

use alloy::primitives::B256;
use proofmark_chain::Call;
use proofmark_chain::bindings::{Eligibility, ProofRegistry};

use crate::{Error, Round, Watcher};

// The contract's `ChallengeStatus`.
const OPEN: u8 = 1;
const UPHELD: u8 = 3;

impl Watcher {
    /// Resolves every challenge past its deadline, whoever opened it: a cheat could open one against
    /// itself and leave it lying.
    pub(crate) async fn settle_challenges(&mut self, round: &mut Round) -> Result<(), Error> {
        let now = self.rpc.now().await?;
        for id in self.challenges.clone() {
            let settled = self.settle(id, now, round).await;
            if round.tolerate("settle a challenge", settled) == Some(true) {
                self.challenges.remove(&id);
            }
        }
        Ok(())
    }

    async fn settle(&mut self, id: B256, now: u64, round: &mut Round) -> Result<bool, Error> {
        let read = ProofRegistry::challengeOfCall { challengeId: id };
        let mut challenge = self.read(read.clone()).await?;
        if challenge.status == OPEN && now > challenge.deadline.to::<u64>() {
            let call =
                Call::new(self.config.registry, &ProofRegistry::resolveCall { challengeId: id });
            self.rpc.send_and_wait(&self.key, call).await?;
            tracing::warn!(challenge = %id, statement = %challenge.statementId, "resolved");
            round.resolved += 1;
            challenge = self.read(read).await?;
        }
        if challenge.status == UPHELD {
            self.budget.release(id);
            self.strikes.insert(challenge.statementId);
        }
        Ok(challenge.status != OPEN)
    }

    pub(crate) async fn end_passes(&mut self, round: &mut Round) {
        for statement in self.strikes.clone() {
            let ended = self.end_passes_of(statement, round).await;
            if round.tolerate("end a struck pass", ended).is_some() {
                self.strikes.remove(&statement);
            }
        }
    }

    async fn end_passes_of(&self, statement: B256, round: &mut Round) -> Result<(), Error> {
        let Some(eligibility) = self.config.eligibility else { return Ok(()) };
        let blocks = self.config.start_block..=self.rpc.block_number().await?;
        // A statement names one policy, wallet and moment, so it makes at most one pass.
        let topics = [None, None, Some(statement)];
        let found =
            self.rpc.events_until(eligibility, &topics, blocks, |found| !found.is_empty()).await?;
        for (_, Eligibility::Enrolled { policyId, account, .. }) in found {
            let call = Eligibility::endStruckPassCall { policyId, account, statementId: statement };
            match self.rpc.send_and_wait(&self.key, Call::new(eligibility, &call)).await {
                Ok(_) => {
                    tracing::warn!(%statement, policy = %policyId, %account, "ended a struck pass");
                    round.passes_ended += 1;
                }
                // The pass has been ended or renewed since, or the strike lifted.
                Err(error) if error.revert().is_some() => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }

    /// Returned bonds and rewards pay for the next challenges.
    pub(crate) async fn withdraw(&self) -> Result<(), Error> {
        let account = self.key.address();
        if !self.read(ProofRegistry::creditOfCall { account }).await?.is_zero() {
            let call =
                Call::new(self.config.registry, &ProofRegistry::withdrawCall { to: account });
            self.rpc.send_and_wait(&self.key, call).await?;
        }
        Ok(())
    }
}
