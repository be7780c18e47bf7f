//! One key and one proof, in every Groth16 format.

use alloy_primitives::hex;
use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use ark_ec::AffineRepr;
use ark_ec::pairing::Pairing;
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed, Unsupported, WrongOrder};
use proofmark_proofs::{
    Circuit, Field, Format, KeyOptions, System, convert, inspect, verify_files,
};
use serde_json::{Value, json};

use crate::fixture::*;

pub(crate) struct Files {
    pub(crate) keys: Vec<(Format, Vec<u8>)>,
    /// Proofs of the inputs 35 and 3, each with those inputs as its tool writes them.
    pub(crate) proofs: Vec<(Vec<u8>, Vec<u8>)>,
}

fn garaga<P: AffineRepr>(point: &P) -> Value {
    json!({"x": snarkjs_point(point)[0], "y": snarkjs_point(point)[1]})
}

fn zkverify(value: &impl ark_serialize::CanonicalSerialize) -> Value {
    hex::encode_prefixed(arkworks(value, false)).into()
}

pub(crate) fn files<E: Pairing>() -> Files {
    let trapdoor = Trapdoor::<E>::new(2);
    let inputs = [35u8, 3].map(E::ScalarField::from);
    let (key, proof) = (&trapdoor.key, trapdoor.prove(&inputs));
    let ic = key.gamma_abc_g1.iter();
    let old_snarkjs =
        snarkjs_key(key).to_string().replace("\"vk_alpha_1", "\"protocol\":\"groth\",\"vk_alfa_1");
    let mut keys = vec![
        (Format::Snarkjs, bytes(&snarkjs_key(key))),
        (Format::Snarkjs, old_snarkjs.into_bytes()),
        (Format::GnarkJson, bytes(&gnark_json_key(key))),
        (
            Format::Garaga,
            bytes(&json!({"verifying_key": {
                "alpha_g1": garaga(&key.alpha_g1), "beta_g2": garaga(&key.beta_g2), "gamma_g2": garaga(&key.gamma_g2),
                "delta_g2": garaga(&key.delta_g2), "ic": ic.clone().map(garaga).collect::<Value>(),
            }})),
        ),
        (
            Format::Arkworks,
            bytes(&json!({
                "alpha_g1": zkverify(&key.alpha_g1), "beta_g2": zkverify(&key.beta_g2), "gamma_g2": zkverify(&key.gamma_g2),
                "delta_g2": zkverify(&key.delta_g2), "gamma_abc_g1": ic.map(zkverify).collect::<Value>(),
            })),
        ),
    ];
    let list = br#"["35", "3"]"#.to_vec();
    let mut proofs = vec![
        (bytes(&snarkjs_proof(&proof)), list.clone()),
        (bytes(&gnark_json_proof(&proof)), br#"{"Y": 35, "A": ["0x3"]}"#.to_vec()),
        (
            bytes(
                &json!({"proof": {"a": garaga(&proof.a), "b": garaga(&proof.b), "c": garaga(&proof.c)}}),
            ),
            list,
        ),
        (
            bytes(
                &json!({"proof": {"a": zkverify(&proof.a), "b": zkverify(&proof.b), "c": zkverify(&proof.c)}}),
            ),
            bytes(&inputs.iter().map(zkverify).collect()),
        ),
    ];
    let witness = [[2u32, 0, 2].map(u32::to_be_bytes).concat(), big_endian(&inputs)].concat();
    for compressed in [true, false] {
        let (head, g2) = (gnark_key(key, compressed), gnark(&E::G2Affine::generator(), compressed));
        keys.push((Format::GnarkBin, [&head[..], &[0; 4], &g2, &g2].concat()));
        keys.push((Format::GnarkBin, [&head[..], &[0; 8]].concat()));
        keys.push((Format::GnarkBin, head));
        keys.push((Format::Arkworks, arkworks(key, compressed)));
        let points = gnark_proof(&proof, compressed);
        let no_commitments =
            [&points[..], &[0; 4], &gnark(&E::G1Affine::zero(), compressed)].concat();
        proofs.push((no_commitments, big_endian(&inputs)));
        proofs.push((points, witness.clone()));
        proofs.push((arkworks(&proof, compressed), arkworks(&inputs.to_vec(), true)));
    }
    Files { keys, proofs }
}

#[test]
fn any_key_format_takes_any_proof_format_under_one_id() {
    for (system, files) in
        [(System::Groth16Bn254, files::<Bn254>()), (System::Groth16Bls12381, files::<Bls12_381>())]
    {
        let first = read(&files.keys[0].1);
        let expected = first.read_proof(&files.proofs[0].0, Some(&files.proofs[0].1)).unwrap();
        assert_eq!(expected.inputs(), words(&[35, 3]));
        for (format, key) in &files.keys {
            let circuit = read(key);
            assert_eq!(
                (circuit.system(), circuit.format(), circuit.id()),
                (system, *format, first.id())
            );
            assert_eq!(circuit.evm_key().is_some(), system == System::Groth16Bn254);
            assert_eq!(inspect(key)[0].format, Some(*format));
            assert!(circuit.verify(&expected));
            for (proof, inputs) in &files.proofs {
                assert_eq!(
                    circuit.read_proof(proof, Some(inputs)).unwrap().digest(),
                    expected.digest()
                );
            }
        }
        assert!(!holds(&first, &files.proofs[0].0, b"[3, 35]"));
    }
}

#[test]
fn a_named_format_overrides_detection() {
    for (format, key) in files::<Bn254>().keys {
        for named in [
            Format::Snarkjs,
            Format::GnarkJson,
            Format::GnarkBin,
            Format::Arkworks,
            Format::Halo2Kzg,
            Format::Plonky2,
        ] {
            let options = KeyOptions { format: Some(named), ..KeyOptions::default() };
            assert_eq!(
                Circuit::read(&key, &options).is_ok(),
                named == format,
                "{format} as {named}"
            );
        }
    }
}

#[test]
fn a_key_in_two_formats_at_once_is_not_guessed() {
    let mut both = snarkjs_key(&Trapdoor::<Bn254>::new(1).key);
    both.as_object_mut()
        .unwrap()
        .extend(gnark_json_key(&Trapdoor::<Bn254>::new(3).key).as_object().unwrap().clone());
    refused(Circuit::read(&bytes(&both), &KeyOptions::default()), Ambiguous, "--format");
    let options = KeyOptions { format: Some(Format::GnarkJson), ..KeyOptions::default() };
    assert_eq!(Circuit::read(&bytes(&both), &options).unwrap().input_count(), 3);
}

#[test]
fn bare_scalars_on_bls12_381_follow_the_key_or_are_refused() {
    let trapdoor = Trapdoor::<Bls12_381>::new(1);
    let input = [7u8.into()];
    let proof = arkworks(&trapdoor.prove(&input), true);
    assert!(holds(&read(&arkworks(&trapdoor.key, true)), &proof, &arkworks(&input[0], true)));
    assert!(holds(&read(&gnark_key(&trapdoor.key, true)), &proof, &big_endian(&input)));
    let neutral = read(&bytes(&snarkjs_key(&trapdoor.key)));
    refused(neutral.read_proof(&proof, Some(&big_endian(&input))), Ambiguous, "byte order");
}

#[test]
fn only_gnark_may_write_small_negative_inputs() {
    let trapdoor = Trapdoor::<Bn254>::new(1);
    let (circuit, proof) =
        (read(&bytes(&gnark_json_key(&trapdoor.key))), trapdoor.prove(&[(-5).into()]));
    let gnark = bytes(&gnark_json_proof(&proof));
    assert!(holds(&circuit, &gnark, b"[-5]"));
    refused(circuit.read_proof(&gnark, Some(b"[-65536]")), Malformed, "negative");
    refused(
        circuit.read_proof(&bytes(&snarkjs_proof(&proof)), Some(b"[-5]")),
        Malformed,
        "negative",
    );
}

#[test]
fn a_witness_with_secrets_is_refused() {
    let files = files::<Bn254>();
    let witness = [[2u32, 1, 3].map(u32::to_be_bytes).concat(), vec![1; 96]].concat();
    refused(
        read(&files.keys[0].1).read_proof(&files.proofs[1].0, Some(&witness)),
        Malformed,
        "secrets",
    );
}

#[test]
fn a_huge_length_prefix_allocates_nothing() {
    let key = Trapdoor::<Bn254>::new(0).key;
    let (mut gnark, mut ark) = (gnark_key(&key, true), arkworks(&key, true));
    gnark[288..292].fill(0xff);
    ark[224..232].fill(0xff);
    for file in [gnark, ark] {
        refused(
            Circuit::read(&file, &KeyOptions::default()),
            Malformed,
            "but only 32 bytes follow",
        );
    }
}

#[test]
fn other_curves_and_protocols_are_unsupported() {
    for (member, value) in [("curve", "bls12377"), ("protocol", "plonk")] {
        let mut key = snarkjs_key(&Trapdoor::<Bn254>::new(1).key);
        key[member] = value.into();
        refused(Circuit::read(&bytes(&key), &KeyOptions::default()), Unsupported, member);
    }
}

#[cfg(not(feature = "plonky2"))]
#[test]
fn a_build_without_plonky2_says_how_to_get_it() {
    let key = [&0u64.to_le_bytes()[..], &[7; 64]].concat();
    refused(Circuit::read(&key, &KeyOptions::default()), Unsupported, "--features plonky2");
}

#[test]
fn files_in_the_wrong_order_are_called_so() {
    let (files, options) = (files::<Bn254>(), KeyOptions::default());
    for ((_, key), (proof, inputs)) in files.keys.iter().zip(files.proofs.iter().cycle()) {
        refused(
            verify_files(proof, key, Some(inputs), &options),
            WrongOrder,
            "as the proof (--proof)",
        );
        refused(verify_files(key, inputs, Some(proof), &options), WrongOrder, "wrong order");
        refused(verify_files(key, key, Some(inputs), &options), WrongOrder, "as the key (--key)");
    }
}

#[test]
fn conversion_keeps_circuit_and_proof() {
    for files in [files::<Bn254>(), files::<Bls12_381>()] {
        let circuit = read(&files.keys.last().unwrap().1);
        let (proof, inputs) = files.proofs.last().unwrap();
        let proof = circuit.read_proof(proof, Some(inputs)).unwrap();

        let again = read(convert::snarkjs_key(&circuit).unwrap().as_bytes());
        let (json, inputs) =
            (convert::snarkjs_proof(&proof).unwrap(), convert::snarkjs_inputs(&proof).unwrap());
        let calldata = convert::calldata(&proof).unwrap();
        assert_eq!(inspect(calldata.as_bytes())[0].role, Field::Proof);
        for (file, inputs) in
            [(json, Some(inputs.as_bytes())), (calldata, None), (proof.to_json(), None)]
        {
            assert_eq!(again.read_proof(file.as_bytes(), inputs).unwrap().digest(), proof.digest());
        }
    }
}
