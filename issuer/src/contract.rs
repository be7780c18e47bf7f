//! What the issuer and a panel's members read from the Eligibility contract.
//!
//! A node can leave logs out without saying so, so logs are checked against the contract's state.

use alloy::{
    primitives::{Address, B256, U256},
    sol_types::{SolCall, SolEvent},
};
use proofmark_chain::{
    BlockId, Header, Log, Rpc, RpcError,
    bindings::{Eligibility, IEligibility},
};
use proofmark_credential::{Ciphertext, Point, Serial};

/// The Eligibility contract of one deployment.
#[derive(Clone, Debug)]
pub struct Contract {
    /// Its chain.
    pub rpc: Rpc,
    /// Its address.
    pub address: Address,
    /// No log is looked for before this block.
    pub start_block: u64,
}

/// One enrolment, with what a panel needs to open it.
#[derive(Debug)]
pub struct SealedPass {
    /// The issuer that its policy named at the time.
    pub issuer_id: U256,
    /// The statement that it rests on.
    pub statement_id: B256,
    /// The transaction that made it.
    pub tx_hash: B256,
    /// The panel that its policy named at the time.
    pub panel_key: Point,
    /// The credential's serial, encrypted to that panel.
    pub ciphertext: Ciphertext,
}

/// The contract does not yield what was asked for.
#[derive(Debug, thiserror::Error)]
pub enum ContractError {
    /// The node failed, or the contract refused the call.
    #[error(transparent)]
    Rpc(#[from] RpcError),
    /// The node's logs and its state disagree.
    #[error(
        "the node's logs do not add up to the contract's state; try again, or use another RPC URL"
    )]
    Inconsistent,
    /// There is no such enrolment.
    #[error("the chain has no such enrolment of this wallet under this policy")]
    NoEnrollment,
    /// The pass cannot be opened by anyone.
    #[error("the policy had no panel when this pass was made, so nobody can open it")]
    NoPanel,
}

impl Contract {
    /// The wallet's latest enrolment under the policy, or else the one with `statement_id`. It is
    /// found even if the pass has since ended.
    pub async fn sealed_pass(
        &self,
        policy_id: u64,
        account: Address,
        statement_id: Option<B256>,
    ) -> Result<SealedPass, ContractError> {
        let (head, policy_id) = (self.rpc.head().await?, U256::from(policy_id));
        let policy = self.call(&Eligibility::policyOfCall { policyId: policy_id }, &head).await?;
        let pass =
            self.call(&Eligibility::passOfCall { policyId: policy_id, account }, &head).await?;
        let topics = [Some(policy_id.into()), Some(account.into_word()), statement_id];
        let mut found = self
            .logs::<Eligibility::Enrolled>(&topics, head.number, |found| !found.is_empty())
            .await?;
        let latest = found.pop();
        let must_be_current = statement_id.is_none() && !pass.nullifier.is_zero();
        let current = Some((pass.nullifier, pass.provedAt));
        if must_be_current
            && latest.as_ref().map(|(_, event)| (event.nullifier, event.provedAt)) != current
        {
            return Err(ContractError::Inconsistent);
        }
        let (log, enrolled) = latest.ok_or(ContractError::NoEnrollment)?;
        let terms = if enrolled.policyEpoch == policy.epoch {
            policy.terms
        } else {
            self.terms_before(policy_id, &log).await?
        };
        if terms.panel == [U256::ZERO; 2] {
            return Err(ContractError::NoPanel);
        }
        Ok(SealedPass {
            issuer_id: terms.issuerId,
            statement_id: enrolled.statementId,
            tx_hash: log.transaction_hash,
            panel_key: Point::from_words(terms.panel).map_err(|_| ContractError::Inconsistent)?,
            ciphertext: Ciphertext::from_words(enrolled.ciphertext)
                .map_err(|_| ContractError::Inconsistent)?,
        })
    }

    pub(crate) async fn issuer(
        &self,
        id: u64,
        at: &Header,
    ) -> Result<IEligibility::Issuer, RpcError> {
        self.call(&Eligibility::issuerOfCall { issuerId: U256::from(id) }, at).await
    }

    /// Every serial that the issuer had logged at `head`, where its state was `issuer`.
    pub(crate) async fn revoked_serials(
        &self,
        id: u64,
        issuer: &IEligibility::Issuer,
        head: &Header,
    ) -> Result<Vec<Serial>, ContractError> {
        let count = |found: &[(Log, Eligibility::SerialsRevoked)]| {
            found.iter().map(|(_, event)| event.serials.len() as u64).sum::<u64>()
        };
        let topics = [Some(U256::from(id).into())];
        let found =
            self.logs(&topics, head.number, |found| count(found) >= issuer.revokedCount).await?;
        let same_chain = self
            .rpc
            .header(BlockId::number(head.number))
            .await?
            .is_some_and(|now| now.hash == head.hash);
        if count(&found) != issuer.revokedCount || !same_chain {
            return Err(ContractError::Inconsistent);
        }
        let serials = found.into_iter().flat_map(|(_, event)| event.serials);
        serials.map(|serial| Serial::new(serial).map_err(|_| ContractError::Inconsistent)).collect()
    }

    async fn call<C: SolCall>(&self, call: &C, at: &Header) -> Result<C::Return, RpcError> {
        self.rpc.call(self.address, call, BlockId::number(at.number)).await
    }

    async fn terms_before(
        &self,
        policy_id: U256,
        later: &Log,
    ) -> Result<IEligibility::Terms, ContractError> {
        let earlier =
            |(log, _): &(Log, Eligibility::PolicyTermsSet)| position(log) < position(later);
        let found = self
            .logs(&[Some(policy_id.into())], later.block_number, |found| found.iter().any(earlier))
            .await?;
        found
            .into_iter()
            .rfind(earlier)
            .map(|(_, event)| event.terms)
            .ok_or(ContractError::Inconsistent)
    }

    async fn logs<E: SolEvent>(
        &self,
        indexed: &[Option<B256>],
        to: u64,
        enough: impl Fn(&[(Log, E)]) -> bool,
    ) -> Result<Vec<(Log, E)>, RpcError> {
        self.rpc.events_until(self.address, indexed, self.start_block..=to, enough).await
    }
}

fn position(log: &Log) -> (u64, u64) {
    (log.block_number, log.log_index)
}
