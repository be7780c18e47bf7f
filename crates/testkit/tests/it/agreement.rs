//! Gives one proof, and seeded mutations of it, to the registry and to the Rust verifier.

use alloy::primitives::{U256, uint};
use proofmark_proofs::{Circuit, Proof};
use proofmark_testkit::Kit;
use proofmark_testkit::bindings::ProofRegistry::{proveBatchCall, proveCall, registerGroth16Call};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use serde_json::json;

const Q: U256 = uint!(0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47_U256);
const R: U256 = uint!(0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001_U256);

pub(crate) fn register(kit: &mut Kit, circuit: &Circuit) -> Result<(), proofmark_testkit::Failure> {
    let call = registerGroth16Call { key: circuit.evm_key().unwrap() };
    assert_eq!(kit.evm.send(kit.owner, kit.registry, &call)?.output, circuit.id());
    Ok(())
}

pub(crate) fn on_chain(kit: &Kit, circuit: &Circuit, proof: [U256; 8], inputs: &[U256]) -> bool {
    let call = proveCall { circuitId: circuit.id(), proof, inputs: inputs.to_vec() };
    kit.evm.clone().send(kit.owner, kit.registry, &call).is_ok()
}

/// Through the snarkjs reader, so that its range and curve checks are compared as well.
fn in_rust(circuit: &Circuit, words: [U256; 8], inputs: &[U256]) -> bool {
    let [ax, ay, bx1, bx0, by1, by0, cx, cy] = words.map(|word| word.to_string());
    let proof = json!({
        "pi_a": [ax, ay, "1"], "pi_b": [[bx0, bx1], [by0, by1], ["1", "0"]], "pi_c": [cx, cy, "1"],
    });
    let inputs = json!(inputs.iter().map(U256::to_string).collect::<Vec<_>>());
    let read =
        circuit.read_proof(proof.to_string().as_bytes(), Some(inputs.to_string().as_bytes()));
    read.is_ok_and(|proof| circuit.verify(&proof))
}

pub(crate) fn check(circuit: &Circuit, good: &Proof, seed: u64, mutations: usize) {
    let (mut kit, mut rng) = (Kit::new(), StdRng::seed_from_u64(seed));
    register(&mut kit, circuit).unwrap();
    let good_words = good.evm_words().unwrap();
    for round in 0..mutations {
        let (mut words, mut inputs) = (good_words, good.inputs().to_vec());
        let (word, input) = (rng.gen_range(0..8), rng.gen_range(0..inputs.len().max(1)));
        let negate = |words: &mut [U256; 8], at: &[usize]| {
            at.iter().for_each(|at| words[*at] = Q - words[*at])
        };
        let kind = round % 12;
        match kind {
            0 => {}
            1 => negate(&mut words, &[1, 4, 5]),
            2 => negate(&mut words, &[1]),
            3 => negate(&mut words, &[7]),
            4 => words[word] ^= U256::ONE << rng.gen_range(0..256usize),
            5 => words[word] += Q,
            6 => {
                (words[2], words[3], words[4], words[5]) = (words[3], words[2], words[5], words[4])
            }
            7 => words.copy_within(0..2, 6),
            8 if !inputs.is_empty() => inputs[input] = inputs[input].add_mod(U256::ONE, R),
            9 if !inputs.is_empty() => inputs[input] += R,
            10 if !inputs.is_empty() => inputs.truncate(input),
            _ => inputs.push(U256::ZERO),
        }
        let batch = proveBatchCall {
            circuitId: circuit.id(),
            proofs: vec![good_words, words],
            inputs: vec![good.inputs().to_vec(), inputs.clone()],
        };
        let verdicts = [
            in_rust(circuit, words, &inputs),
            on_chain(&kit, circuit, words, &inputs),
            kit.evm.clone().send(kit.owner, kit.registry, &batch).is_ok(),
        ];
        // Only the proof itself, and the same with A and B negated, are true.
        assert_eq!(verdicts, [kind < 2; 3], "mutation {round}");
    }
}
