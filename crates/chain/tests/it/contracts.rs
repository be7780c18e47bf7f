use alloy::primitives::{Address, B256, U256, keccak256};
use proofmark_chain::bindings::IProofRegistry::{Batch, Group};
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{BlockId, Call, DeployError, DeployPlan, deploy, digests, merkle};
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::statement_id;

use crate::stack::{Node, key};

fn plan(inputs: usize) -> DeployPlan {
    let circuit_key = Simulator::new(1, inputs).circuit().evm_key().unwrap();
    DeployPlan::development(key().address(), key().address(), circuit_key)
}

#[tokio::test]
async fn another_circuit_s_key_is_refused_before_anything_is_spent() {
    let node = Node::start().await;
    assert!(matches!(deploy(&node.rpc, &key(), &plan(19)).await, Err(DeployError::CircuitKey(54))));
    assert_eq!(node.nonce(BlockId::latest()).await, 0);
}

#[tokio::test]
async fn the_deployed_contracts_agree_with_our_ids_and_consent_digest() {
    let node = Node::start().await;
    let (rpc, latest) = (&node.rpc, BlockId::latest());
    let deployed = deploy(rpc, &key(), &plan(20)).await.unwrap();
    let contract = deployed.eligibility;
    assert_eq!((deployed.circuit_id, deployed.block), (Simulator::new(1, 20).circuit().id(), 1));
    let registry = rpc.call(contract, &Eligibility::registryCall {}, latest).await.unwrap();
    assert_eq!(registry, deployed.registry);

    let [policy, nonce, deadline] = [1, 2, 3].map(U256::from);
    let (account, statement) = (Address::repeat_byte(4), B256::repeat_byte(5));
    let consent =
        digests::Consent { policyId: policy, account, statementId: statement, nonce, deadline };
    let ask = Eligibility::hashConsentCall::from((policy, account, statement, nonce, deadline));
    let expected = rpc.call(contract, &ask, latest).await.unwrap();
    assert_eq!(digests::consent(rpc.chain_id(), contract, &consent), expected);
}

#[tokio::test]
async fn the_registry_accepts_our_batch_signatures_roots_and_paths() {
    let node = Node::start().await;
    let (rpc, latest) = (&node.rpc, BlockId::latest());
    let deployed = deploy(rpc, &key(), &plan(20)).await.unwrap();
    let (registry, circuit) = (deployed.registry, deployed.circuit_id);
    let committee = rpc.call(registry, &ProofRegistry::committeeCall {}, latest).await.unwrap();
    for size in [1u8, 2, 3, 5, 6, 8, 13] {
        let hashes: Vec<B256> = (0..size).map(|index| keccak256([size, index])).collect();
        let group = |part: &[B256]| Group { circuitId: circuit, inputsHashes: part.to_vec() };
        let groups = hashes.chunks(3).map(group).collect();
        let batch = Batch { epoch: 1, committee, route: 1, sender: key().address(), groups };
        let signature = key().sign_hash(&digests::batch(rpc.chain_id(), registry, &batch));
        let post =
            ProofRegistry::postBatchCall { batch, signatures: vec![signature.as_bytes().into()] };
        let receipt = rpc.send_and_wait(&key(), Call::new(registry, &post)).await.unwrap();

        let ids: Vec<B256> = hashes.iter().map(|hash| statement_id(circuit, *hash)).collect();
        let tree = merkle::Tree::new(&ids);
        assert_eq!(receipt.events::<ProofRegistry::BatchPosted>(registry)[0].root, tree.root());
        for (index, hash) in hashes.iter().enumerate() {
            assert_eq!(merkle::root_from_path(ids[index], &tree.path(index)), tree.root());
            let ask = ProofRegistry::isIncludedCall::from((circuit, *hash, tree.path(index)));
            assert!(rpc.call(registry, &ask, latest).await.unwrap(), "{index} of {size}");
        }
    }
}
