//! gnark's commitments, in both generations of key.

use alloy_primitives::{hex, keccak256};
use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use ark_ec::pairing::Pairing;
use ark_ff::{One, PrimeField, Zero};
use proofmark_proofs::ErrorKind::{Malformed, Unsupported};
use proofmark_proofs::{
    Circuit, CommitmentHash, KeyOptions, System, Weakness, convert, verify_files,
};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::fixture::*;

type Hash = fn(&[u8]) -> Vec<u8>;

pub(crate) const HASHES: [(CommitmentHash, Hash); 3] = [
    (CommitmentHash::Default, |message| expand(b"bsb22-commitment", message, 48)),
    (CommitmentHash::Keccak256, |message| keccak256(message).to_vec()),
    (CommitmentHash::Sha256, |message| Sha256::digest(message).to_vec()),
];

/// RFC 9380, section 5.3.1.
fn expand(tag: &[u8], message: &[u8], length: u8) -> Vec<u8> {
    let tag = [tag, &[tag.len() as u8]].concat();
    let first = Sha256::digest([&[0; 64], message, &[0, length, 0], &tag].concat());
    let (mut output, mut block) = (Vec::new(), vec![0; 32]);
    for index in 1..=length.div_ceil(32) {
        let mixed: Vec<u8> = first.iter().zip(&block).map(|(a, b)| a ^ b).collect();
        block = Sha256::digest([&mixed[..], &[index], &tag].concat()).to_vec();
        output.extend(&block);
    }
    output[..length.into()].to_vec()
}

#[test]
fn the_fixtures_hash_is_that_of_rfc_9380() {
    let output = expand(b"QUUX-V01-CS02-with-expander-SHA256-128", b"abc", 32);
    assert_eq!(output, hex!("d8ccab23b5985ccea865c6c97b6e5b8350e794e603b4b97902f53a8a0d605615"));
}

pub(crate) struct Committed {
    pub(crate) keys: [Vec<u8>; 2],
    pub(crate) proofs: [Vec<u8>; 3],
}

/// A proof of the input 5 with `count` commitments, each covering the input or hash before it.
pub(crate) fn committed<E: Pairing>(count: u8, old: bool, hash: Hash) -> Committed {
    let scalar = |n: u8| E::ScalarField::from(n);
    let sigma = |index: u8| scalar(if old { 11 } else { 11 + index });
    let (g1, g2) = (times::<E::G1Affine>, times::<E::G2Affine>);
    let secrets: Vec<_> = (0..count).map(|index| scalar(100 + index)).collect();
    let mut inputs = vec![scalar(5)];
    for secret in &secrets {
        let message =
            [gnark(&g1(*secret), false), big_endian(&inputs[inputs.len() - 1..])].concat();
        inputs.push(PrimeField::from_be_bytes_mod_order(&hash(&message)));
    }
    let seed = big_endian(&inputs[1..]);
    let fold = if old {
        Sha256::digest([b"r", &seed[..]].concat()).to_vec()
    } else {
        expand(b"G16-BSB22", &seed, 48)
    };
    let fold = E::ScalarField::from_be_bytes_mod_order(&fold);
    let knowledge = (0..count)
        .rfold(E::ScalarField::zero(), |sum, at| sum * fold + sigma(at) * secrets[at as usize]);

    let trapdoor = Trapdoor::<E>::new(inputs.len());
    let proof = trapdoor.prove_adding(&inputs, secrets.iter().sum());
    let points: Vec<_> = secrets.into_iter().chain([knowledge]).map(g1).collect();

    let g = g2(E::ScalarField::one());
    let (mut json, mut binary) = (gnark_json_key(&trapdoor.key), gnark_key(&trapdoor.key, true));
    let length = u32::from(count).to_be_bytes();
    json["PublicAndCommitmentCommitted"] = (1..=count).map(|index| json!([index])).collect();
    binary.extend(length);
    binary.extend(
        (1..=count)
            .flat_map(|index| [&1u32.to_be_bytes()[..], &u64::from(index).to_be_bytes()].concat()),
    );
    if old {
        let root = g2(-scalar(1) / sigma(0));
        json["CommitmentKey"] = json!({"G": gnark_point(&g), "GRootSigmaNeg": gnark_point(&root)});
        binary.extend([gnark(&g, true), gnark(&root, true)].concat());
    } else {
        let sigmas = (0..count).map(|index| g2(-sigma(index)));
        json["CommitmentKeys"] = sigmas
            .clone()
            .map(|it| json!({"G": gnark_point(&g), "GSigmaNeg": gnark_point(&it)}))
            .collect();
        binary.extend(length);
        binary.extend(sigmas.flat_map(|it| [gnark(&g, true), gnark(&it, true)].concat()));
    }

    let tail = |compressed| points.iter().flat_map(|it| gnark(it, compressed)).collect::<Vec<u8>>();
    let mut json_proof = gnark_json_proof(&proof);
    json_proof["Commitments"] = points[..count.into()].iter().map(gnark_point).collect();
    json_proof["CommitmentPok"] = gnark_point(&points[usize::from(count)]);
    let proofs = [
        bytes(&json_proof),
        [gnark_proof(&proof, true), length.to_vec(), tail(true)].concat(),
        [gnark_proof(&proof, false), tail(false)].concat(),
    ];
    Committed { keys: [bytes(&json), binary], proofs }
}

fn with(hash: CommitmentHash) -> KeyOptions {
    KeyOptions { commitment_hash: Some(hash), ..KeyOptions::default() }
}

#[test]
fn every_layout_verifies_under_its_own_hash_alone() {
    let curves = [
        (System::Groth16Bsb22Bn254, committed::<Bn254> as fn(u8, bool, Hash) -> Committed),
        (System::Groth16Bsb22Bls12381, committed::<Bls12_381>),
    ];
    for (system, committed) in curves {
        for ((count, old), (name, hash)) in [(1, true), (1, false), (3, true), (3, false)]
            .into_iter()
            .zip(HASHES.into_iter().cycle())
        {
            let files = committed(count, old, hash);
            let [json, binary] =
                files.keys.each_ref().map(|key| Circuit::read(key, &with(name)).unwrap());
            assert_eq!((json.id(), json.system(), json.input_count()), (binary.id(), system, 1));
            assert_eq!(json.evm_key(), None);
            let shared =
                Vec::from_iter((old && count > 1).then_some(Weakness::SharedCommitmentKey));
            assert_eq!(json.warnings(), shared);
            for proof in &files.proofs {
                assert!(holds(&binary, proof, b"[5]") && !holds(&binary, proof, b"[6]"));
                let stored = json.read_proof(proof, Some(b"[5]")).unwrap().to_json();
                assert!(holds(&json, stored.as_bytes(), b"[5]"));
            }
            for (other, _) in HASHES.into_iter().filter(|(other, _)| *other != name) {
                let circuit = Circuit::read(&files.keys[0], &with(other)).unwrap();
                assert!(circuit.id() != json.id() && !holds(&circuit, &files.proofs[0], b"[5]"));
            }
        }
    }
}

#[test]
fn trying_finds_a_standard_hash_and_calls_a_private_one_unsupported() {
    let verify = |hash: Hash, options: &KeyOptions| {
        let files = committed::<Bn254>(1, false, hash);
        verify_files(&files.keys[1], &files.proofs[1], Some(b"[5]"), options)
    };
    for (name, hash) in HASHES {
        let verdict = verify(hash, &KeyOptions::default()).unwrap();
        assert_eq!((verdict.valid, verdict.options.commitment_hash), (true, Some(name)));
    }
    let private: Hash = |message| keccak256(keccak256(message)).to_vec();
    refused(verify(private, &KeyOptions::default()), Unsupported, "private hash");
    assert!(!verify(private, &with(CommitmentHash::Keccak256)).unwrap().valid);
}

#[test]
fn a_commitment_without_its_proof_of_knowledge_is_false() {
    let files = committed::<Bn254>(1, false, HASHES[0].1);
    let mut proof: Value = serde_json::from_slice(&files.proofs[0]).unwrap();
    proof["CommitmentPok"] = proof["Ar"].clone();
    let verdict =
        verify_files(&files.keys[0], &bytes(&proof), Some(b"[5]"), &KeyOptions::default()).unwrap();
    assert!(!verdict.valid);
    refused(convert::calldata(&verdict.proof), Unsupported, "without commitments");
}

#[test]
fn commitments_must_match_the_key() {
    let files = committed::<Bn254>(1, false, HASHES[0].1);
    let bare = &files.proofs[2][..256];
    refused(
        read(&files.keys[0]).read_proof(bare, Some(b"[5]")),
        Malformed,
        "expects 1 commitments",
    );
    let plain = read(&gnark_key(&Trapdoor::<Bn254>::new(2).key, true));
    refused(
        plain.read_proof(&files.proofs[2], Some(b"[5, 6]")),
        Malformed,
        "expects 0 commitments",
    );

    for index in [0, 2] {
        let mut key: Value = serde_json::from_slice(&files.keys[0]).unwrap();
        key["PublicAndCommitmentCommitted"] = json!([[index]]);
        refused(Circuit::read(&bytes(&key), &KeyOptions::default()), Malformed, "does not exist");
    }
}
