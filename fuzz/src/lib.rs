//! What the fuzz targets share: how one input holds several files, and what must hold of a proof.

use proofmark_proofs::{Circuit, Proof, convert};

/// To make a seed, join its files with this.
const SEPARATOR: &[u8] = b"\n--next--\n";

/// The first `N` files of an input. An empty one counts as absent.
pub fn split<const N: usize>(mut input: &[u8]) -> [Option<&[u8]>; N] {
    std::array::from_fn(|_| {
        let end = input.windows(SEPARATOR.len()).position(|window| window == SEPARATOR);
        let (file, rest) = input.split_at(end.unwrap_or(input.len()));
        input = rest.get(SEPARATOR.len()..).unwrap_or_default();
        (!file.is_empty()).then_some(file)
    })
}

/// Whatever was read must come back the same from its stored form, and from calldata.
pub fn check_round_trip(circuit: &Circuit, proof: &Proof) {
    assert_eq!(proof.inputs().len(), circuit.input_count());
    let calldata = proof.evm_words().map(|_| convert::calldata(proof).expect("plain Groth16"));
    for file in calldata.into_iter().chain([proof.to_json()]) {
        let again = circuit.read_proof(file.as_bytes(), None).expect("our own output");
        assert_eq!(again.digest(), proof.digest());
    }
}
