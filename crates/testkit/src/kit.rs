//! Both contracts, with a committee that signs whatever the test asks.

use std::collections::HashMap;

use alloy::primitives::aliases::U96;
use alloy::primitives::{Address, B256, U256, keccak256};
use alloy::sol_types::{SolCall, SolConstructor, SolValue};
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::bindings::{Eligibility, IEligibility, IProofRegistry, ProofRegistry};
use proofmark_chain::{DeployPlan, Key, digests};
use proofmark_credential::{IssuerKey, born_by};
use proofmark_proofs::inputs_hash;
use proofmark_proofs::simulate::Simulator;

use crate::{Evm, Mined};

/// Deployed contracts, one issuer and one policy, all owned by `owner`.
#[derive(Clone)]
pub struct Kit {
    /// The chain, for the test's own contracts and calls.
    pub evm: Evm,
    /// Send from it to revoke a pass or raise an epoch.
    pub owner: Address,
    /// The `ProofRegistry`.
    pub registry: Address,
    /// The `Eligibility` contract.
    pub eligibility: Address,
    /// 18 or older, from any country, for 30 days.
    pub policy_id: U256,
    member: Key,
    circuits: HashMap<B256, Simulator>,
}

impl Default for Kit {
    fn default() -> Self {
        Self::new()
    }
}

impl Kit {
    /// The `stored` route, for [`Self::post`].
    pub const STORED: u8 = 0;
    /// The `rooted` route, for [`Self::post`].
    pub const ROOTED: u8 = 1;

    /// Deploys everything.
    pub fn new() -> Self {
        let (mut evm, member) = (Evm::default(), Key::development(1));
        let owner = Key::development(0).address();
        let plan = DeployPlan::development(owner, member.address(), Vec::new());
        let arguments = ProofRegistry::constructorCall {
            initialOwner: owner,
            firstMembers: plan.members,
            firstThreshold: plan.threshold,
            fixedTerms: IProofRegistry::Terms { stake: U96::ZERO, ..plan.terms },
        };
        let registry = evm.deploy(owner, &ProofRegistry::BYTECODE, &arguments.abi_encode());
        let (registry, circuits) = (registry.expect("the registry deploys"), HashMap::new());
        let mut kit = Self {
            evm,
            owner,
            registry,
            eligibility: Address::ZERO,
            policy_id: U256::ZERO,
            member,
            circuits,
        };

        let arguments = Eligibility::constructorCall {
            proofRegistry: registry,
            eligibilityCircuit: kit.new_circuit(20),
        };
        let eligibility = kit.evm.deploy(owner, &Eligibility::BYTECODE, &arguments.abi_encode());
        kit.eligibility = eligibility.expect("Eligibility deploys");
        let key = IssuerKey::from_seed(b"Proofmark test kit").public().words();
        let issuer =
            kit.send(kit.eligibility, &Eligibility::registerIssuerCall { key, countryKind: 0 });
        let terms = IEligibility::Terms {
            issuerId: issuer.output,
            minAge: 18,
            denyList: true,
            provedOnly: false,
            lifetime: 30 * 86_400,
            countries: [U256::ZERO; 3],
            panel: [U256::ZERO; 2],
        };
        kit.policy_id = kit.send(kit.eligibility, &Eligibility::createPolicyCall { terms }).output;
        kit
    }

    /// Registers a stand-in for a circuit, for which the kit can prove any inputs.
    pub fn new_circuit(&mut self, input_count: usize) -> B256 {
        let simulator = Simulator::new(self.circuits.len() as u64, input_count);
        let key = simulator.circuit().evm_key().expect("a simulated key is on BN254");
        let id = self.send(self.registry, &ProofRegistry::registerGroth16Call { key }).output;
        self.circuits.insert(id, simulator);
        id
    }

    /// A valid proof, in EVM words, for a circuit from [`Self::new_circuit`].
    pub fn proof(&self, circuit: B256, inputs: &[U256]) -> [U256; 8] {
        let simulator = self.circuits.get(&circuit).expect("the circuit is from `new_circuit`");
        simulator.prove(inputs).proof.evm_words().expect("a simulated proof is on BN254")
    }

    /// Makes `isVerified` true, for any registered circuit.
    pub fn grant_statement(&mut self, circuit: B256, inputs: &[U256]) {
        let hash = inputs_hash(inputs);
        if !self.evm.call(
            self.registry,
            &ProofRegistry::isVerifiedCall { circuitId: circuit, inputsHash: hash },
        ) {
            self.post(Self::STORED, circuit, vec![hash]);
        }
    }

    /// Makes `isIncluded` true with an empty path, for any registered circuit.
    pub fn grant_included(&mut self, circuit: B256, inputs: &[U256]) {
        let hash = inputs_hash(inputs);
        let ask = ProofRegistry::isIncludedCall {
            circuitId: circuit,
            inputsHash: hash,
            path: Vec::new(),
        };
        if !self.evm.call(self.registry, &ask) {
            self.post(Self::ROOTED, circuit, vec![hash]);
        }
    }

    /// Makes `isProved` true, for a circuit from [`Self::new_circuit`].
    pub fn grant_proved(&mut self, circuit: B256, inputs: &[U256]) {
        let proof = self.proof(circuit, inputs);
        self.send(
            self.registry,
            &ProofRegistry::proveCall { circuitId: circuit, proof, inputs: inputs.into() },
        );
    }

    /// Has the committee post one batch, and returns its id and gas.
    pub fn post(&mut self, route: u8, circuit: B256, inputs_hashes: Vec<B256>) -> Mined<B256> {
        let quorum = self.evm.call(self.registry, &ProofRegistry::quorumCall {});
        let batch = Batch {
            epoch: quorum.currentEpoch,
            committee: quorum.currentCommittee,
            route,
            sender: self.owner,
            groups: vec![Group { circuitId: circuit, inputsHashes: inputs_hashes }],
        };
        let signature =
            self.member.sign_hash(&digests::batch(Evm::CHAIN_ID, self.registry, &batch));
        let signatures = vec![signature.as_bytes().into()];
        self.send(self.registry, &ProofRegistry::postBatchCall { batch, signatures })
    }

    /// Makes the wallet eligible under the kit's policy, or renews its pass.
    pub fn grant_pass(&mut self, account: Address) -> Mined<()> {
        let ask = Eligibility::nullifierOfCall { policyId: self.policy_id, account };
        let held =
            Some(self.evm.call(self.eligibility, &ask)).filter(|nullifier| !nullifier.is_zero());
        let fresh = || U256::from_be_bytes(keccak256((account, self.evm.time).abi_encode()).0) >> 3;
        self.enroll(account, held.unwrap_or_else(fresh))
    }

    /// Has the holder of `from`'s pass enrol `to`, which ends the old pass.
    pub fn move_pass(&mut self, from: Address, to: Address) -> Mined<()> {
        let ask = Eligibility::nullifierOfCall { policyId: self.policy_id, account: from };
        self.enroll(to, self.evm.call(self.eligibility, &ask))
    }

    /// Records the statement of an enrolment that is made now, and returns its inputs for `enroll`.
    /// The clock moves on by a second, since one holder's proofs must be that far apart.
    pub fn grant_inputs(
        &mut self,
        policy_id: U256,
        account: Address,
        nullifier: U256,
    ) -> [U256; 20] {
        self.evm.time += 1;
        let now = self.evm.time;
        let request = self.evm.call(
            self.eligibility,
            &Eligibility::proofRequestCall { policyId: policy_id, account },
        );
        let cipher =
            |part: u64| U256::from_be_bytes(keccak256((nullifier, now, part).abi_encode()).0) >> 3;
        let ([issuer_x, issuer_y], [panel_x, panel_y]) = (request.issuerKey, request.panel);
        let [first, second, third] = request.allowedCountries;
        let cut_off = born_by(now, request.minAge).expect("the kit's clock is a date");
        #[rustfmt::skip]
        let inputs = [
            nullifier, cipher(0), cipher(1), cipher(2), issuer_x, issuer_y, request.revocationRoot,
            request.scope, account.into_word().into(), U256::from(request.policyEpoch), U256::from(now),
            U256::from(cut_off), first, second, third, U256::ONE, U256::ONE,
            U256::from(now + u64::from(request.lifetime)), panel_x, panel_y,
        ];
        if request.provedOnly {
            self.grant_proved(request.circuitId, &inputs);
        } else {
            self.grant_statement(request.circuitId, &inputs);
        }
        inputs
    }

    fn enroll(&mut self, account: Address, nullifier: U256) -> Mined<()> {
        let inputs = self.grant_inputs(self.policy_id, account, nullifier);
        let call = Eligibility::enrollCall { policyId: self.policy_id, inputs };
        let Mined { gas_used, execution_gas, logs, .. } =
            self.evm.send(account, self.eligibility, &call).expect("the holder can enrol");
        Mined { output: (), gas_used, execution_gas, logs }
    }

    #[track_caller]
    fn send<C: SolCall>(&mut self, to: Address, call: &C) -> Mined<C::Return> {
        self.evm.send(self.owner, to, call).expect(C::SIGNATURE)
    }
}
