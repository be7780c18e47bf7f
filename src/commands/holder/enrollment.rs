//! The steps of an enrolment, which `enroll` and `demo` share: ask, prepare, prove, send.

use std::time::Duration;

use alloy::primitives::{B256, Bytes, U256};
use anyhow::{Context, bail, ensure};
use proofmark_chain::bindings::IEligibility::{ProofRequest, Standing};
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{Key, Receipt, digests};
use proofmark_credential::{
    Claim, CountrySet, Credential, Enrollment, HolderSecret, Point, Policy, Prepared, Proof,
    Shortfall,
};
use proofmark_proofs::{inputs_hash, statement_id};
use serde::Deserialize;
use serde_json::json;

use crate::api::Api;
use crate::contract::Contract;
use crate::revocations::Revocations;

/// The contract takes a proof for an hour, so a consent is of no use for longer.
const CONSENT_SECONDS: u64 = 3_600;
/// Rounds of a minute to wait for the attestor's transaction.
const RELAY_ROUNDS: usize = 10;

/// One wallet applying under one policy.
pub(crate) struct Application<'a> {
    eligibility: &'a Contract,
    policy_id: U256,
    wallet: &'a Key,
    pub(crate) request: ProofRequest,
}

#[derive(Deserialize)]
struct Relayed {
    status: String,
    tx_hash: Option<B256>,
    failure: Option<Failure>,
}

#[derive(Deserialize)]
struct Failure {
    message: String,
}

impl<'a> Application<'a> {
    pub(crate) async fn open(
        eligibility: &'a Contract,
        policy_id: U256,
        wallet: &'a Key,
    ) -> anyhow::Result<Self> {
        wallet.check_chain(eligibility.rpc.chain_id())?;
        let call = Eligibility::proofRequestCall { policyId: policy_id, account: wallet.address() };
        let request = eligibility.read(call).await?;
        ensure!(
            !request.panelWithdrawn,
            "the issuer has withdrawn its approval of policy {policy_id}'s panel, so nothing can enrol"
        );
        Ok(Self { eligibility, policy_id, wallet, request })
    }

    /// The statement to prove, or else what the credential lacks. The node learns only the wallet.
    pub(crate) async fn prepare(
        &self,
        holder: &HolderSecret,
        credential: &Credential,
        revocations: &Revocations,
        claim: Claim,
    ) -> anyhow::Result<Result<Prepared, Vec<Shortfall>>> {
        let Contract { rpc, address } = self.eligibility;
        let request = &self.request;
        let policy = Policy {
            // Not the node's word: another scope would make us reveal another policy's nullifier.
            scope: proofmark_credential::scope(rpc.chain_id(), *address, self.policy_id),
            epoch: request.policyEpoch,
            issuer: Point::from_words(request.issuerKey)?,
            min_age: request.minAge,
            allowed: CountrySet::from_words(request.allowedCountries)?,
            lifetime: request.lifetime.into(),
            panel: request.hasPanel.then(|| Point::from_words(request.panel)).transpose()?,
        };
        let revocations = &revocations.current(self.eligibility, request.issuerId).await?;
        let (policy, wallet, proved_at) = (&policy, self.wallet.address(), rpc.now().await?);
        let enrollment = Enrollment { holder, credential, policy, revocations, wallet, proved_at };
        match enrollment.prepare(claim) {
            Err(proofmark_credential::Error::NotEligible(shortfalls)) => Ok(Err(shortfalls)),
            prepared => Ok(Ok(prepared?)),
        }
    }

    /// What the policy remembers of this holder. Asking shows the node the nullifier, so it comes only
    /// after the holder has agreed.
    pub(crate) async fn standing(&self, prepared: &Prepared) -> anyhow::Result<Standing> {
        let nullifier = prepared.statement().nullifier;
        self.eligibility
            .read(Eligibility::standingOfCall { policyId: self.policy_id, nullifier })
            .await
    }

    /// Each proof of a holder must be from a later second than the last.
    pub(crate) async fn wait_past(&self, last: u64) -> anyhow::Result<()> {
        for _ in 0..60 {
            if self.eligibility.rpc.now().await? > last {
                return Ok(());
            }
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
        bail!("the chain's time has not moved since this holder's last enrolment; try again later")
    }

    /// Hands the proof and the wallet's consent to an attestor, which pays. Returns its transaction.
    pub(crate) async fn relay(&self, attestor: &Api, proof: &Proof) -> anyhow::Result<Receipt> {
        let Contract { rpc, address } = self.eligibility;
        let statement = self.statement(proof);
        let deadline = rpc.now().await? + CONSENT_SECONDS;
        let consent = digests::Consent {
            policyId: self.policy_id,
            account: self.wallet.address(),
            statementId: statement,
            nonce: self.request.nonce,
            deadline: U256::from(deadline),
        };
        let signature =
            self.wallet.sign_hash(&digests::consent(rpc.chain_id(), *address, &consent));
        let body = json!({
            "policy_id": self.policy_id.to_string(),
            "proof": proof.to_snarkjs(),
            "public_inputs": proof.public_signals(),
            "deadline": deadline,
            "signature": Bytes::from(signature.as_bytes()),
        });
        let mut reply: Relayed = attestor.post("/api/v1/enrollments?wait=60", &body).await?;
        let status = format!("/api/v1/enrollments/{statement}");
        for _ in 0..RELAY_ROUNDS {
            if let Some(Failure { message }) = reply.failure {
                bail!("the attestor could not enrol the wallet: {message}");
            }
            if let Some(tx_hash) = reply.tx_hash.filter(|_| reply.status != "queued") {
                return self.confirm(tx_hash, statement).await;
            }
            reply = attestor.get(&format!("{status}?wait=60")).await?;
        }
        bail!("the enrolment is still queued; follow it at the attestor's {status}")
    }

    /// Has the registry check the proof, and enrols, both from the wallet. Returns the enrolment.
    pub(crate) async fn send_direct(&self, proof: &Proof) -> anyhow::Result<Receipt> {
        let address = self.eligibility.read(Eligibility::registryCall {}).await?;
        let registry = Contract { rpc: self.eligibility.rpc.clone(), address };
        let (circuit, inputs) = (self.request.circuitId, proof.inputs());
        let prove = ProofRegistry::proveCall {
            circuitId: circuit,
            proof: proof.evm_words(),
            inputs: inputs.into(),
        };
        registry.send(self.wallet, prove).await.context("cannot record the proof")?;
        let enroll = Eligibility::enrollCall { policyId: self.policy_id, inputs };
        self.eligibility
            .send(self.wallet, enroll)
            .await
            .context("the proof is recorded, but enrolling failed")
    }

    pub(crate) fn statement(&self, proof: &Proof) -> B256 {
        statement_id(self.request.circuitId, inputs_hash(&proof.inputs()))
    }

    /// The attestor's word is not enough. Our node may be a block behind its own, hence the wait.
    async fn confirm(&self, tx_hash: B256, statement: B256) -> anyhow::Result<Receipt> {
        for _ in 0..120 {
            if let Some(receipt) = self.eligibility.rpc.receipt(tx_hash).await? {
                let enrolled: Eligibility::Enrolled = self.eligibility.event(&receipt)?;
                ensure!(enrolled.statementId == statement, "the attestor named another enrolment");
                return Ok(receipt);
            }
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
        bail!("the attestor names transaction {tx_hash}, but the chain does not have it")
    }
}
