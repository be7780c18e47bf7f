//! A private chain with both contracts on it.

use std::time::{Duration, Instant};

use alloy::primitives::{B256, U256};
use alloy::sol_types::{SolCall, SolEvent};
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{BlockId, Call, DeployPlan, Deployment, Key, LogRange, Receipt, Rpc};
use proofmark_devnet::{Anvil, AnvilOptions};
use proofmark_proofs::simulate::{Simulated, Simulator};

const PATIENCE: Duration = Duration::from_secs(180);

pub(crate) struct Chain {
    pub(crate) node: Anvil,
    pub(crate) control: proofmark_faults::Anvil,
    pub(crate) rpc: Rpc,
    pub(crate) deployment: Deployment,
    /// Proves any statement of the eligibility circuit.
    pub(crate) eligibility: Simulator,
}

pub(crate) fn owner() -> Key {
    Key::development(0)
}

/// Members count from 1.
pub(crate) fn member_key(number: usize) -> Key {
    Key::development(number)
}

impl Chain {
    pub(crate) async fn start() -> Self {
        Self::with_committee(1, 1).await
    }

    pub(crate) async fn with_committee(threshold: u32, members: usize) -> Self {
        let level = tracing_subscriber::EnvFilter::from_default_env();
        tracing_subscriber::fmt().with_env_filter(level).with_test_writer().try_init().ok();
        let node = Anvil::start(&AnvilOptions::default()).unwrap();
        let rpc = Box::pin(Rpc::connect(&[node.url()])).await.unwrap();
        let eligibility = Simulator::new(20, 20);
        let key = eligibility.circuit().evm_key().unwrap();
        let plan = DeployPlan {
            members: (1..=members).map(|number| member_key(number).address()).collect(),
            threshold,
            ..DeployPlan::development(owner().address(), member_key(1).address(), key)
        };
        let deployment = Box::pin(proofmark_chain::deploy(&rpc, &owner(), &plan)).await.unwrap();
        let control = proofmark_faults::Anvil::new(node.url());
        Self { node, control, rpc, deployment, eligibility }
    }

    pub(crate) async fn call<C: SolCall>(&self, call: C) -> C::Return {
        self.rpc.call(self.deployment.registry, &call, BlockId::latest()).await.unwrap()
    }

    pub(crate) async fn send(&self, key: &Key, call: impl SolCall) -> Receipt {
        self.pay(key, call, U256::ZERO).await
    }

    pub(crate) async fn pay(&self, key: &Key, call: impl SolCall, wei: U256) -> Receipt {
        let call = Call::new(self.deployment.registry, &call).with_value(wei);
        Box::pin(self.rpc.send_and_wait(key, call)).await.unwrap()
    }

    pub(crate) async fn is_verified(&self, proof: &Simulated) -> bool {
        let (circuit, inputs) = (proof.proof.circuit_id(), proof.proof.inputs_hash());
        self.call(abi::isVerifiedCall { circuitId: circuit, inputsHash: inputs }).await
    }

    pub(crate) async fn events<E: SolEvent>(&self) -> Vec<E> {
        let range = LogRange::Blocks { from: 0, to: self.control.block_number().await };
        let logs = self.rpc.logs(&[self.deployment.registry], range).await.unwrap();
        logs.iter().filter_map(|log| log.decode()).collect()
    }

    /// Every inputs hash in a signed batch, as often as it was paid for.
    pub(crate) async fn posted(&self) -> Vec<B256> {
        let batches = self.events::<abi::BatchPosted>().await.into_iter();
        batches.flat_map(|batch| batch.groups).flat_map(|group| group.inputsHashes).collect()
    }

    pub(crate) async fn transactions_of(&self, key: &Key) -> u64 {
        self.rpc.nonce(key.address(), BlockId::pending()).await.unwrap()
    }
}

/// The circuit of most tests, which has two inputs.
pub(crate) fn prover() -> Simulator {
    Simulator::new(1, 2)
}

pub(crate) fn inputs(first: u64) -> [U256; 2] {
    [U256::from(first), U256::ZERO]
}

pub(crate) fn proof(first: u64) -> Simulated {
    prover().prove(&inputs(first))
}

pub(crate) async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let started = Instant::now();
    while !holds().await {
        assert!(started.elapsed() < PATIENCE, "it never came to pass that {what}");
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
}
