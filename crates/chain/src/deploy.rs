//! Puts both contracts on a chain.

use alloy::primitives::aliases::U96;
use alloy::primitives::{Address, B256, U256, keccak256};
use alloy::sol_types::{SolConstructor, SolValue};
use proofmark_bindings::IProofRegistry::Terms;
use proofmark_bindings::{Eligibility, ProofRegistry};

use crate::{Call, Key, KeyError, Rpc, SendError, check_account};

/// Alpha, beta, gamma and delta, then a point for the constant and for each of 20 public inputs.
const KEY_WORDS: usize = 14 + 2 * 21;

/// What to deploy. The deployer pays the stakes of the first members.
#[derive(Debug, Clone)]
pub struct DeployPlan {
    /// The registry's owner.
    pub owner: Address,
    /// The first committee.
    pub members: Vec<Address>,
    /// How many of them must sign a batch.
    pub threshold: u32,
    /// Periods, stake and bond. They can never change.
    pub terms: Terms,
    /// The verification key of the eligibility circuit, as `registerGroth16` takes it.
    pub circuit_key: Vec<U256>,
}

impl DeployPlan {
    /// One attestor, with periods of minutes and hours that suit only a local chain.
    pub fn development(owner: Address, attestor: Address, circuit_key: Vec<U256>) -> Self {
        let terms = Terms {
            committeeDelay: 60,
            challengePeriod: 3_600,
            answerPeriod: 600,
            unbondingPeriod: 7_200,
            stake: U96::from(10u64.pow(18)),
            bond: U96::from(10u64.pow(16)),
        };
        Self { owner, members: vec![attestor], threshold: 1, terms, circuit_key }
    }
}

/// Where the contracts are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Deployment {
    /// The `ProofRegistry`.
    pub registry: Address,
    /// The `Eligibility` contract.
    pub eligibility: Address,
    /// The id of the eligibility circuit.
    pub circuit_id: B256,
    /// The registry's block: the first that an indexer needs.
    pub block: u64,
}

/// Why a deployment stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DeployError {
    /// The owner or a member is a development account, and the chain is not a local one.
    #[error(transparent)]
    Key(#[from] KeyError),
    /// The key is another circuit's.
    #[error("the verification key has {0} words, but the eligibility circuit's has {KEY_WORDS}")]
    CircuitKey(usize),
    /// The first step failed.
    #[error("cannot deploy the registry: {0}")]
    Registry(SendError),
    /// A later step failed.
    #[error(
        "the registry was deployed at {registry} and holds the stakes, but {step} failed: {cause}"
    )]
    Partial {
        /// The registry, from which members can take their stakes back.
        registry: Address,
        /// What was being done.
        step: &'static str,
        /// Why it failed.
        cause: Box<SendError>,
    },
}

/// Deploys the registry, registers the eligibility circuit, and deploys `Eligibility` on the two.
pub async fn deploy(rpc: &Rpc, key: &Key, plan: &DeployPlan) -> Result<Deployment, DeployError> {
    if plan.circuit_key.len() != KEY_WORDS {
        return Err(DeployError::CircuitKey(plan.circuit_key.len()));
    }
    let (registry, block) = deploy_registry(rpc, key, plan).await?;
    let failed =
        |step| move |cause| DeployError::Partial { registry, step, cause: Box::new(cause) };

    let register = ProofRegistry::registerGroth16Call { key: plan.circuit_key.clone() };
    let registered = rpc.send_and_wait(key, Call::new(registry, &register)).await;
    registered.map_err(failed("registering the eligibility circuit"))?;

    let system = B256::right_padding_from(b"groth16-bn254");
    let circuit_id =
        keccak256((system, keccak256(plan.circuit_key.abi_encode_packed())).abi_encode());
    let arguments =
        Eligibility::constructorCall { proofRegistry: registry, eligibilityCircuit: circuit_id };
    let created = create(rpc, key, &Eligibility::BYTECODE, &arguments, U256::ZERO).await;
    let (eligibility, _) = created.map_err(failed("deploying Eligibility"))?;
    Ok(Deployment { registry, eligibility, circuit_id, block })
}

/// Deploys the registry alone, and returns its address and block. The circuit key is not used.
pub async fn deploy_registry(
    rpc: &Rpc,
    key: &Key,
    plan: &DeployPlan,
) -> Result<(Address, u64), DeployError> {
    for account in plan.members.iter().chain([&plan.owner]) {
        check_account(*account, rpc.chain_id())?;
    }
    let arguments = ProofRegistry::constructorCall {
        initialOwner: plan.owner,
        firstMembers: plan.members.clone(),
        firstThreshold: plan.threshold,
        fixedTerms: plan.terms.clone(),
    };
    let stakes = U256::from(plan.terms.stake) * U256::from(plan.members.len());
    let created = create(rpc, key, &ProofRegistry::BYTECODE, &arguments, stakes).await;
    created.map_err(DeployError::Registry)
}

async fn create(
    rpc: &Rpc,
    key: &Key,
    bytecode: &[u8],
    arguments: &impl SolConstructor,
    value: U256,
) -> Result<(Address, u64), SendError> {
    let call = Call::create([bytecode, &arguments.abi_encode()].concat()).with_value(value);
    let receipt = rpc.send_and_wait(key, call).await?;
    let address = receipt.contract_address.ok_or(SendError::Failed(receipt.transaction_hash))?;
    Ok((address, receipt.block_number))
}
