//! A chain with both contracts, one issuer and one policy, and the things that people do on it.

use alloy::primitives::{Address, B256, U256, keccak256, uint};
use alloy::sol_types::{SolCall, SolValue};
use chrono::{DateTime, Datelike};
use proofmark_chain::bindings::IEligibility::Terms;
use proofmark_chain::bindings::IProofRegistry::{Batch, Evidence, Group};
use proofmark_chain::bindings::ProofRegistry::{BatchPosted, ChallengeOpened};
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{
    BlockId, Call, DeployPlan, Deployment, Header, Key, Receipt, Rpc, SendError, deploy, digests,
    merkle,
};
use proofmark_devnet::AnvilOptions;
use proofmark_faults::Anvil;
use proofmark_indexer::Contracts;
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::statement_id;

pub(crate) const POLICY: U256 = U256::ONE;
pub(crate) const DAY: u64 = 86_400;
pub(crate) const STORED: u8 = 0;
pub(crate) const ROOTED: u8 = 1;
/// Baby Jubjub's base point, and the point of no panel: two of prime order.
pub(crate) const POINTS: [[U256; 2]; 2] = uint!([
    [
        5299619240641551281634865583518297030282874472190772894086521144482721001553_U256,
        16950150798460657717958625567821834550301663161624707787222815936182638968203_U256,
    ],
    [
        2865379939926938265801980858293547344799274527270250455570869132873241358254_U256,
        7546000166767428597355303764999074915946187555779235658098198524499417656227_U256,
    ],
]);

pub(crate) struct World {
    pub(crate) node: proofmark_devnet::Anvil,
    pub(crate) anvil: Anvil,
    pub(crate) rpc: Rpc,
    pub(crate) deployment: Deployment,
    pub(crate) simulator: Simulator,
    /// Of the registry, the issuer and the policy.
    pub(crate) owner: Key,
    /// The committee. It signs whatever it is given.
    pub(crate) member: Key,
}

/// What a holder proves.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Claim {
    pub(crate) policy: U256,
    pub(crate) nullifier: u64,
    pub(crate) age: bool,
    pub(crate) country: bool,
    pub(crate) lifetime: u64,
}

pub(crate) fn claim(nullifier: u64) -> Claim {
    Claim { policy: POLICY, nullifier, age: true, country: true, lifetime: DAY }
}

/// One of six funded wallets.
pub(crate) fn wallet(index: usize) -> Key {
    Key::development(4 + index)
}

/// Eighteen or older and from Germany, for thirty days.
pub(crate) fn terms() -> Terms {
    Terms {
        issuerId: U256::ONE,
        minAge: 18,
        denyList: false,
        provedOnly: false,
        lifetime: 30 * DAY as u32,
        countries: [U256::ONE << 82, U256::ZERO, U256::ZERO],
        panel: [U256::ZERO; 2],
    }
}

// The client's futures are large in a debug build, so they are boxed to spare the tests' stacks.
impl World {
    pub(crate) async fn start() -> Self {
        Self::start_with(AnvilOptions::default()).await
    }

    pub(crate) async fn start_with(options: AnvilOptions) -> Self {
        let node = proofmark_devnet::Anvil::start(&options).unwrap();
        let rpc = Box::pin(Rpc::connect(&[node.url()])).await.unwrap();
        let (owner, member) = (Key::development(0), Key::development(1));
        let simulator = Simulator::new(1, 20);
        let key = simulator.circuit().evm_key().unwrap();
        let plan = DeployPlan::development(owner.address(), member.address(), key);
        let deployment = Box::pin(deploy(&rpc, &owner, &plan)).await.unwrap();
        let anvil = Anvil::new(node.url());
        let world = Self { node, anvil, rpc, deployment, simulator, owner, member };
        world.govern(Eligibility::registerIssuerCall { key: POINTS[0], countryKind: 0 }).await;
        world.govern(Eligibility::createPolicyCall { terms: terms() }).await;
        world
    }

    pub(crate) fn contracts(&self) -> Contracts {
        let Deployment { registry, eligibility, block, .. } = self.deployment;
        Contracts { registry, eligibility, first_block: block }
    }

    async fn transact(&self, key: &Key, call: Call) -> Result<Receipt, SendError> {
        Box::pin(self.rpc.send_and_wait(key, call)).await
    }

    pub(crate) async fn head(&self) -> Header {
        Box::pin(self.rpc.head()).await.unwrap()
    }

    pub(crate) async fn send(&self, key: &Key, call: impl SolCall) -> Result<Receipt, SendError> {
        self.transact(key, Call::new(self.deployment.eligibility, &call)).await
    }

    /// Calls `Eligibility` as the owner.
    pub(crate) async fn govern(&self, call: impl SolCall) -> Receipt {
        self.send(&self.owner, call).await.unwrap()
    }

    pub(crate) async fn pay_registry(&self, key: &Key, call: impl SolCall, value: U256) -> Receipt {
        let call = Call::new(self.deployment.registry, &call).with_value(value);
        self.transact(key, call).await.unwrap()
    }

    /// Calls the registry as the owner.
    pub(crate) async fn govern_registry(&self, call: impl SolCall) -> Receipt {
        self.pay_registry(&self.owner, call, U256::ZERO).await
    }

    pub(crate) async fn ask<C: SolCall>(&self, call: C) -> C::Return {
        Box::pin(self.rpc.call(self.deployment.eligibility, &call, BlockId::latest()))
            .await
            .unwrap()
    }

    pub(crate) async fn ask_registry<C: SolCall>(&self, call: C) -> C::Return {
        Box::pin(self.rpc.call(self.deployment.registry, &call, BlockId::latest())).await.unwrap()
    }

    pub(crate) async fn revoke(&self, nullifier: u64) {
        let nullifier = U256::from(nullifier);
        self.govern(Eligibility::revokeCall { policyId: POLICY, nullifier }).await;
    }

    /// Posts statements of the eligibility circuit on the word of `member`.
    pub(crate) async fn post_as(&self, member: &Key, route: u8, hashes: &[B256]) -> BatchPosted {
        let Deployment { registry, circuit_id, .. } = self.deployment;
        let batch = Batch {
            epoch: self.ask_registry(ProofRegistry::epochCall {}).await,
            committee: self.ask_registry(ProofRegistry::committeeCall {}).await,
            route,
            sender: self.owner.address(),
            groups: vec![Group { circuitId: circuit_id, inputsHashes: hashes.to_vec() }],
        };
        let signature = member.sign_hash(&digests::batch(self.rpc.chain_id(), registry, &batch));
        let signatures = vec![signature.as_bytes().into()];
        let receipt =
            self.govern_registry(ProofRegistry::postBatchCall { batch, signatures }).await;
        receipt.events(registry).remove(0)
    }

    pub(crate) async fn post(&self, route: u8, hashes: &[B256]) -> BatchPosted {
        self.post_as(&self.member, route, hashes).await
    }

    pub(crate) async fn prove(&self, inputs: &[U256]) {
        let proof = self.simulator.prove(inputs).proof.evm_words().unwrap();
        let (circuit, inputs) = (self.deployment.circuit_id, inputs.to_vec());
        self.govern_registry(ProofRegistry::proveCall { circuitId: circuit, proof, inputs }).await;
    }

    pub(crate) fn statement_id(&self, inputs_hash: B256) -> B256 {
        statement_id(self.deployment.circuit_id, inputs_hash)
    }

    /// The public inputs that the policy demands for this claim, now.
    pub(crate) async fn inputs(&self, account: Address, claim: Claim) -> [U256; 20] {
        let (policy, nullifier) = (claim.policy, U256::from(claim.nullifier));
        let last = self.ask(Eligibility::standingOfCall { policyId: policy, nullifier }).await;
        let mut now = self.head().await.timestamp;
        if now <= last.provedAt {
            self.anvil.skip_time(2).await;
            now = self.head().await.timestamp;
        }
        let asked = self.ask(Eligibility::proofRequestCall { policyId: policy, account }).await;
        let date = DateTime::from_timestamp(now as i64, 0).unwrap();
        let year = date.year() as u32 - u32::from(asked.minAge);
        let born_by = year * 10_000 + date.month() * 100 + date.day();
        let words: [&[U256]; 8] = [
            &[nullifier, U256::from(11), U256::from(12), U256::from(now)],
            &asked.issuerKey,
            &[asked.revocationRoot, asked.scope, account.into_word().into()],
            &[asked.policyEpoch, now, born_by.into()].map(U256::from),
            &asked.allowedCountries,
            &[claim.age, claim.country].map(U256::from),
            &[U256::from(now + claim.lifetime)],
            &asked.panel,
        ];
        words.concat().try_into().unwrap()
    }

    /// Returns the batch that carried the statement.
    pub(crate) async fn enroll_on_word_of(
        &self,
        member: &Key,
        wallet: &Key,
        claim: Claim,
    ) -> Result<BatchPosted, SendError> {
        let inputs = self.inputs(wallet.address(), claim).await;
        let batch = self.post_as(member, STORED, &[hash(&inputs)]).await;
        self.send(wallet, Eligibility::enrollCall { policyId: claim.policy, inputs }).await?;
        Ok(batch)
    }

    pub(crate) async fn enroll(&self, wallet: &Key, claim: Claim) -> BatchPosted {
        self.enroll_on_word_of(&self.member, wallet, claim).await.unwrap()
    }

    /// Challenges the first statement of a batch, and returns the challenge's id.
    pub(crate) async fn challenge(&self, batch: &BatchPosted) -> B256 {
        let Group { circuitId: circuit, inputsHashes: hashes } = &batch.groups[0];
        let ids: Vec<B256> = hashes.iter().map(|hash| self.statement_id(*hash)).collect();
        let evidence = Evidence {
            epoch: batch.epoch,
            route: batch.route,
            circuitId: *circuit,
            inputsHash: hashes[0],
            path: merkle::Tree::new(&ids).path(0),
            signers: batch.signers.clone(),
        };
        self.challenge_with(evidence).await
    }

    pub(crate) async fn challenge_with(&self, evidence: Evidence) -> B256 {
        let bond = self.ask_registry(ProofRegistry::bondForCall { circuitId: evidence.circuitId });
        let (bond, call) = (bond.await, ProofRegistry::challengeCall { evidence });
        let receipt = self.pay_registry(&self.owner, call, bond).await;
        receipt.events::<ChallengeOpened>(self.deployment.registry)[0].challengeId
    }

    /// Lets a challenge go unanswered, which slashes and ejects whoever signed.
    pub(crate) async fn strike(&self, batch: &BatchPosted) {
        let challenge = self.challenge(batch).await;
        self.anvil.skip_time(601).await;
        self.govern_registry(ProofRegistry::resolveCall { challengeId: challenge }).await;
    }

    pub(crate) async fn seat(&self, member: &Key) {
        let stake = U256::from(10u64.pow(18));
        let funds = Call::transfer(member.address(), stake * U256::from(2));
        self.transact(&self.owner, funds).await.unwrap();
        self.govern_registry(ProofRegistry::proposeMemberCall { member: member.address() }).await;
        self.anvil.skip_time(61).await;
        self.pay_registry(member, ProofRegistry::joinCall {}, stake).await;
    }
}

pub(crate) fn hash(inputs: &[U256]) -> B256 {
    keccak256(inputs.abi_encode_packed())
}
