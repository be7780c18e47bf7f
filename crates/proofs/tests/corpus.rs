//! Proofs made by other people's provers. `PROOFMARK_CORPUS` names a folder with an `index.tsv` and
//! one folder for each case, holding `vk.*`, `proof.*` and perhaps `public.*` and `common.*`.

use std::fs;
use std::path::{Path, PathBuf};

use alloy_primitives::{U256, hex};
use ark_bn254::{Bn254, Fq, Fq2, G1Affine, G2Affine};
use ark_ff::{BigInt, PrimeField};
use ark_serialize::CanonicalSerialize;
use proofmark_proofs::{
    Circuit, Error, ErrorKind, Field, KeyOptions, System, Verdict, convert, inspect, verify_files,
};
use serde_json::{Value, json};

const PRIVATE_HASH: &str = "gnark-bin/union-commitment";
const OFF_CURVE: &str = "snarkjs/zkverify-error";

struct Case {
    name: String,
    valid: bool,
    key: Vec<u8>,
    proof: Vec<u8>,
    inputs: Option<Vec<u8>>,
    options: KeyOptions,
}

impl Case {
    fn verify(&self) -> Result<Verdict, Error> {
        verify_files(&self.key, &self.proof, self.inputs.as_deref(), &self.options)
    }
}

fn file(folder: &Path, stem: &str) -> Option<Vec<u8>> {
    ["json", "bin"]
        .iter()
        .find_map(|extension| fs::read(folder.join(stem).with_extension(extension)).ok())
}

fn cases() -> Vec<Case> {
    let root = PathBuf::from(std::env::var_os("PROOFMARK_CORPUS").expect("set PROOFMARK_CORPUS"));
    let index = fs::read_to_string(root.join("index.tsv")).expect("the corpus has an index.tsv");
    let mut rows = index.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().expect("a header");
    let expected = header.iter().position(|name| *name == "expected").expect("an expected column");
    let case = |row: Vec<&str>| {
        let folder = root.join(row[0]);
        Case {
            name: row[0].into(),
            valid: row[expected] == "valid",
            key: file(&folder, "vk").expect("a key"),
            proof: file(&folder, "proof").expect("a proof"),
            inputs: file(&folder, "public"),
            options: KeyOptions { common: file(&folder, "common"), ..KeyOptions::default() },
        }
    };
    let cases: Vec<Case> = rows.map(case).collect();
    assert!(!cases.is_empty());
    cases
}

fn is_checkable(case: &Case) -> bool {
    cfg!(feature = "plonky2") || !case.name.starts_with("plonky2/")
}

fn valid_cases() -> impl Iterator<Item = (Case, Verdict)> {
    let cases =
        cases().into_iter().filter(|it| it.valid && it.name != PRIVATE_HASH && is_checkable(it));
    cases.map(|case| {
        let verdict = case.verify().unwrap_or_else(|error| panic!("{}: {error}", case.name));
        (case, verdict)
    })
}

fn holds(circuit: &Circuit, proof: &[u8], inputs: Option<&[u8]>) -> bool {
    circuit.read_proof(proof, inputs).is_ok_and(|proof| circuit.verify(&proof))
}

#[test]
fn every_case_gets_its_verdict() {
    for case in cases() {
        let (name, result) = (case.name.as_str(), case.verify());
        let refusal = match name {
            PRIVATE_HASH => Some((ErrorKind::Unsupported, "private hash")),
            OFF_CURVE => Some((ErrorKind::Malformed, "pi_b is not on the curve")),
            _ if !is_checkable(&case) => Some((ErrorKind::Unsupported, "--features plonky2")),
            _ => None,
        };
        match (result, refusal) {
            (Ok(verdict), None) => assert_eq!(verdict.valid, case.valid, "{name}"),
            (Err(error), Some((kind, cause))) => {
                assert!(
                    error.kind() == kind && error.to_string().contains(cause),
                    "{name}: {error}"
                );
            }
            (result, _) => panic!("{name}: {result:?}"),
        }
    }
}

#[test]
fn only_the_key_without_a_second_phase_is_unsound() {
    let flawed = valid_cases().filter(|(_, verdict)| !verdict.circuit.warnings().is_empty());
    let flawed: Vec<String> =
        flawed.map(|(case, it)| format!("{} {:?}", case.name, it.circuit.warnings())).collect();
    assert_eq!(flawed, ["snarkjs/garaga-bn254 [GammaEqualsDelta]"]);
}

/// Copies of a file with one change each: a bit of a binary file, or a digit of a JSON value.
fn mutations(file: &[u8]) -> Vec<Vec<u8>> {
    let changed = |at: usize, byte: u8| [&file[..at], &[byte], &file[at + 1..]].concat();
    if serde_json::from_slice::<Value>(file).is_err() {
        let stride = (file.len() / 400) | 1;
        let places = (0..file.len()).rev().step_by(stride);
        return places.flat_map(|at| [0x01, 0x80].map(|bit| changed(at, file[at] ^ bit))).collect();
    }
    let ends_value = |at: usize| {
        let after = file[at + 1..].iter().find(|byte| !b"\" \r\n".contains(byte));
        file[at].is_ascii_hexdigit()
            && !file[at + 1].is_ascii_alphanumeric()
            && after.is_some_and(|it| b",]}".contains(it))
    };
    let places = (0..file.len() - 1).filter(|at| ends_value(*at));
    places.map(|at| changed(at, if file[at] == b'1' { b'2' } else { b'1' })).collect()
}

#[test]
fn no_case_survives_a_changed_proof() {
    for (case, verdict) in valid_cases() {
        let mutations = mutations(&case.proof);
        assert!(mutations.len() >= 3, "{}", case.name);
        for proof in mutations {
            let survives = holds(&verdict.circuit, &proof, case.inputs.as_deref());
            assert!(
                !survives,
                "{}: {}",
                case.name,
                String::from_utf8_lossy(&proof[..proof.len().min(2000)])
            );
        }
    }
}

#[test]
fn no_case_survives_a_changed_input() {
    for (case, verdict) in valid_cases() {
        for inputs in case.inputs.as_deref().map(mutations).unwrap_or_default() {
            assert!(!holds(&verdict.circuit, &case.proof, Some(&inputs)), "{}", case.name);
        }
        // The stored form keeps proof and inputs apart, whatever the prover did.
        let stored: Value = serde_json::from_str(&verdict.proof.to_json()).unwrap();
        for index in 0..verdict.circuit.input_count() {
            let mut changed = stored.clone();
            changed["public_inputs"][index] =
                format!("{:#x}", verdict.proof.inputs()[index] ^ U256::ONE).into();
            let proof = verdict.circuit.read_proof(changed.to_string().as_bytes(), None).unwrap();
            assert!(!verdict.circuit.verify(&proof), "{} input {index}", case.name);
        }
    }
}

#[test]
fn every_case_reads_the_same_as_hex_and_from_its_stored_form() {
    let as_hex = |file: &Vec<u8>| json!(hex::encode_prefixed(file)).to_string().into_bytes();
    for (case, verdict) in valid_cases() {
        let options = KeyOptions {
            format: Some(verdict.circuit.format()),
            common: case.options.common.as_ref().map(as_hex),
            ..verdict.options
        };
        let circuit = Circuit::read(&as_hex(&case.key), &options).unwrap();
        let sent =
            circuit.read_proof(&as_hex(&case.proof), case.inputs.as_ref().map(as_hex).as_deref());
        let stored = circuit.read_proof(verdict.proof.to_json().as_bytes(), None);
        let (sent, stored) = (sent.unwrap(), stored.unwrap());
        assert_eq!([sent.digest(), stored.digest()], [verdict.proof.digest(); 2], "{}", case.name);
        assert_eq!(
            circuit.verify_batch(&[&sent, &stored, &verdict.proof]),
            [true; 3],
            "{}",
            case.name
        );
    }
}

#[test]
fn swapped_files_are_called_swapped() {
    for (case, _) in valid_cases() {
        assert!(inspect(&case.key).iter().any(|part| part.role == Field::Key), "{}", case.name);
        let error = verify_files(&case.proof, &case.key, case.inputs.as_deref(), &case.options)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::WrongOrder, "{}: {error}", case.name);
    }
}

#[test]
fn converted_groth16_cases_still_verify() {
    for (case, verdict) in valid_cases() {
        let Ok(key) = convert::snarkjs_key(&verdict.circuit) else { continue };
        let circuit = Circuit::read(key.as_bytes(), &KeyOptions::default()).unwrap();
        let proof = convert::snarkjs_proof(&verdict.proof).unwrap();
        let inputs = convert::snarkjs_inputs(&verdict.proof).unwrap();
        assert!(holds(&circuit, proof.as_bytes(), Some(inputs.as_bytes())), "{}", case.name);
        assert!(
            holds(&circuit, convert::calldata(&verdict.proof).unwrap().as_bytes(), None),
            "{}",
            case.name
        );
    }
}

#[test]
fn one_key_has_one_id_in_snarkjs_gnark_and_arkworks_form() {
    for (case, verdict) in
        valid_cases().filter(|(_, it)| it.circuit.system() == System::Groth16Bn254)
    {
        let words = verdict.circuit.evm_key().unwrap();
        let fq = |at: usize| Fq::from_bigint(BigInt(words[at].into_limbs())).unwrap();
        let g1 = |at| G1Affine::new(fq(at), fq(at + 1));
        let g2 = |at| G2Affine::new(Fq2::new(fq(at + 1), fq(at)), Fq2::new(fq(at + 3), fq(at + 2)));
        let key = ark_groth16::VerifyingKey::<Bn254> {
            alpha_g1: g1(0),
            beta_g2: g2(2),
            gamma_g2: g2(6),
            delta_g2: g2(10),
            gamma_abc_g1: (14..words.len()).step_by(2).map(g1).collect(),
        };
        let mut arkworks = Vec::new();
        key.serialize_compressed(&mut arkworks).unwrap();

        let raw: Vec<u8> = words.iter().flat_map(U256::to_be_bytes::<32>).collect();
        let count = (key.gamma_abc_g1.len() as u32).to_be_bytes();
        let alpha = &raw[..64];
        let gnark =
            [alpha, alpha, &raw[64..320], alpha, &raw[320..448], &count, &raw[448..]].concat();

        for file in [arkworks, gnark, convert::snarkjs_key(&verdict.circuit).unwrap().into_bytes()]
        {
            let circuit = Circuit::read(&file, &KeyOptions::default()).unwrap();
            assert_eq!(circuit.id(), verdict.circuit.id(), "{}", case.name);
        }
    }
}
