//! The gas of every route and check, for one circuit of 8 full-width inputs and one signer.

use std::collections::BTreeMap;

use alloy::primitives::{Address, B256, U256, keccak256};
use alloy::sol_types::SolValue;
use proofmark_chain::merkle::Tree;
use proofmark_chain::{Key, digests};
use proofmark_proofs::{inputs_hash, statement_id};
use proofmark_testkit::bindings::{Eligibility, ProofRegistry};
use proofmark_testkit::{Evm, Kit};

alloy::sol!(Probe, "../../contracts/generated/GasProbe.json");

fn word(seed: impl SolValue) -> U256 {
    U256::from_be_bytes(keccak256(seed.abi_encode()).0) >> 3
}

fn inputs(statement: u64) -> Vec<U256> {
    (0..8u64).map(|index| word((statement, index))).collect()
}

/// Checks count their execution alone. All else is the whole transaction, divided among its statements.
pub(crate) fn measure() -> BTreeMap<&'static str, u64> {
    let mut kit = Kit::new();
    let (circuit, owner, registry) = (kit.new_circuit(8), kit.owner, kit.registry);
    let arguments = (registry, circuit, kit.eligibility, kit.policy_id).abi_encode();
    let probe = kit.evm.deploy(owner, &Probe::BYTECODE, &arguments).unwrap();
    let hashes = |count: u64| (0..count).map(|n| inputs_hash(&inputs(n))).collect::<Vec<B256>>();
    let mut gas = BTreeMap::new();

    gas.insert("stored_alone", kit.clone().post(Kit::STORED, circuit, hashes(1)).gas_used);
    gas.insert("stored_in_64", kit.post(Kit::STORED, circuit, hashes(64)).gas_used.div_ceil(64));
    let check = Probe::needVerifiedCall { inputs: inputs(1) };
    gas.insert("stored_check", kit.evm.send(owner, probe, &check).unwrap().execution_gas);

    gas.insert("rooted_in_256", kit.post(Kit::ROOTED, circuit, hashes(256)).gas_used.div_ceil(256));
    let statements: Vec<B256> =
        hashes(256).into_iter().map(|hash| statement_id(circuit, hash)).collect();
    let check = Probe::needIncludedCall { inputs: inputs(1), path: Tree::new(&statements).path(1) };
    gas.insert("rooted_check", kit.evm.send(owner, probe, &check).unwrap().execution_gas);

    let all: Vec<Vec<U256>> = (300..332).map(inputs).collect();
    let proofs = all.iter().map(|inputs| kit.proof(circuit, inputs)).collect();
    let batch = ProofRegistry::proveBatchCall { circuitId: circuit, proofs, inputs: all };
    gas.insert(
        "proved_in_32",
        kit.evm.send(owner, registry, &batch).unwrap().gas_used.div_ceil(32),
    );
    let proof = kit.proof(circuit, &inputs(400));
    let single = ProofRegistry::proveCall { circuitId: circuit, proof, inputs: inputs(400) };
    gas.insert("proved_alone", kit.evm.send(owner, registry, &single).unwrap().gas_used);
    let check = Probe::needProvedCall { inputs: inputs(400) };
    gas.insert("proved_check", kit.evm.send(owner, probe, &check).unwrap().execution_gas);

    let wallet = Address::repeat_byte(0xa1);
    gas.insert("enrolment", kit.grant_pass(wallet).gas_used);
    gas.insert("renewal", kit.grant_pass(wallet).gas_used);
    gas.insert(
        "is_eligible",
        kit.evm.send(wallet, probe, &Probe::needEligibleCall {}).unwrap().execution_gas,
    );
    gas.insert("relayed_enrolment", relayed_enrolment(&mut kit, circuit));
    gas
}

fn relayed_enrolment(kit: &mut Kit, seed: B256) -> u64 {
    let (wallet, policy_id) = (Key::development(2), kit.policy_id);
    let inputs = kit.grant_inputs(policy_id, wallet.address(), word(seed));
    let circuit = kit.evm.call(kit.eligibility, &Eligibility::circuitIdCall {});
    let deadline = U256::from(kit.evm.time + 600);
    let consent = digests::Consent {
        policyId: policy_id,
        account: wallet.address(),
        statementId: statement_id(circuit, inputs_hash(&inputs)),
        nonce: U256::ZERO,
        deadline,
    };
    let signature = wallet.sign_hash(&digests::consent(Evm::CHAIN_ID, kit.eligibility, &consent));
    let call = Eligibility::enrollForCall {
        policyId: policy_id,
        inputs,
        deadline,
        signature: signature.as_bytes().into(),
    };
    kit.evm.send(kit.owner, kit.eligibility, &call).unwrap().gas_used
}
