//! Circuit ids, and keys that cannot be trusted.

use alloy_primitives::{B256, U256, keccak256};
use ark_bn254::{Bn254, G1Affine, G2Affine};
use ark_ec::AffineRepr;
use ark_groth16::VerifyingKey;
use proofmark_proofs::ErrorKind::{Malformed, Unsound};
use proofmark_proofs::{Circuit, CommitmentHash, KeyOptions, Transcript, Weakness};
use serde_json::json;

use crate::fixture::*;

fn edited(edit: impl FnOnce(&mut VerifyingKey<Bn254>)) -> Circuit {
    let mut key = Trapdoor::<Bn254>::new(3).key;
    edit(&mut key);
    read(&bytes(&snarkjs_key(&key)))
}

#[test]
fn ids_are_the_hashes_that_the_registry_computes() {
    let trapdoor = Trapdoor::<Bn254>::new(1);
    let (key, points) = (&trapdoor.key, trapdoor.prove(&[9.into()]));
    let circuit = read(&bytes(&snarkjs_key(key)));
    let proof = circuit.read_proof(&bytes(&snarkjs_proof(&points)), Some(b"[9]")).unwrap();

    let mut packed = gnark(&key.alpha_g1, false);
    packed.extend([key.beta_g2, key.gamma_g2, key.delta_g2].iter().flat_map(|it| gnark(it, false)));
    packed.extend(key.gamma_abc_g1.iter().flat_map(|it| gnark(it, false)));
    let pack = |words: &[U256]| words.iter().flat_map(U256::to_be_bytes::<32>).collect::<Vec<u8>>();
    assert_eq!(pack(&circuit.evm_key().unwrap()), packed);
    assert_eq!(pack(&proof.evm_words().unwrap()), gnark_proof(&points, false));

    let id = keccak256([B256::right_padding_from(b"groth16-bn254"), keccak256(packed)].concat());
    let inputs_hash = keccak256(B256::with_last_byte(9));
    assert_eq!((circuit.id(), proof.inputs_hash()), (id, inputs_hash));
    assert_eq!(proof.statement_id(), keccak256([id, inputs_hash].concat()));
}

#[test]
fn settings_that_cannot_change_a_verdict_leave_the_id_alone() {
    let key = gnark_key(&Trapdoor::<Bn254>::new(1).key, true);
    let (commitment_hash, transcript) = (Some(CommitmentHash::Sha256), Some(Transcript::Keccak));
    let options = KeyOptions { commitment_hash, transcript, ..KeyOptions::default() };
    assert_eq!(Circuit::read(&key, &options).unwrap().id(), read(&key).id());
}

#[test]
fn gamma_equal_to_delta_is_refused_by_name() {
    let circuit = edited(|key| key.delta_g2 = key.gamma_g2);
    assert_eq!(circuit.warnings(), [Weakness::GammaEqualsDelta]);
    refused(circuit.require_sound(), Unsound, "gamma equals delta");
}

#[test]
fn gamma_alone_may_be_the_generator() {
    assert_eq!(edited(|key| key.gamma_g2 = G2Affine::generator()).require_sound(), Ok(()));
}

#[test]
fn every_forgeable_shape_of_key_has_a_warning() {
    let related = |one: &str, other: &str| [Weakness::RelatedPoints(one.into(), other.into())];
    assert_eq!(
        edited(|key| key.gamma_abc_g1[2] = G1Affine::zero()).warnings(),
        [Weakness::UnboundInput(2)]
    );
    assert_eq!(edited(|key| key.delta_g2 = -key.gamma_g2).warnings(), related("gamma", "delta"));
    assert_eq!(edited(|key| key.beta_g2 = key.delta_g2).warnings(), related("delta", "beta"));
    assert_eq!(
        edited(|key| key.gamma_abc_g1[3] = -key.gamma_abc_g1[1]).warnings(),
        related("IC[1]", "IC[3]")
    );
    assert_eq!(
        edited(|key| key.gamma_g2 = G2Affine::zero()).warnings(),
        [Weakness::TrivialPoint("gamma".into())]
    );
    assert_eq!(
        edited(|key| key.alpha_g1 = G1Affine::zero()).warnings(),
        [Weakness::TrivialPoint("alpha".into())]
    );
}

#[test]
fn a_key_must_agree_with_itself_on_the_number_of_inputs() {
    for (member, value, cause) in
        [("nPublic", json!(2), "nPublic is 2"), ("IC", json!([]), "IC is empty")]
    {
        let mut key = snarkjs_key(&Trapdoor::<Bn254>::new(1).key);
        key[member] = value;
        refused(Circuit::read(&bytes(&key), &KeyOptions::default()), Malformed, cause);
    }
}
