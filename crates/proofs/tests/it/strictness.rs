//! Inputs that other verifiers have let through.

use alloy_primitives::U256;
use ark_bn254::{Bn254, Fq, Fq2, Fr, G2Affine};
use ark_ff::{Field as _, PrimeField};
use ark_groth16::Proof;
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed};
use proofmark_proofs::{Circuit, Error, Field, convert};
use serde_json::{Value, json};

use crate::fixture::*;

/// A circuit, and a proof for the inputs 5 and 0.
fn fixture() -> (Circuit, Proof<Bn254>) {
    let trapdoor = Trapdoor::<Bn254>::new(2);
    (read(&bytes(&snarkjs_key(&trapdoor.key))), trapdoor.prove(&[5.into(), 0.into()]))
}

fn with_inputs(inputs: &str) -> Result<proofmark_proofs::Proof, Error> {
    let (circuit, proof) = fixture();
    circuit.read_proof(&bytes(&snarkjs_proof(&proof)), Some(inputs.as_bytes()))
}

fn edited(edit: impl FnOnce(&mut Value, &Proof<Bn254>)) -> Result<bool, Error> {
    let (circuit, proof) = fixture();
    let mut json = snarkjs_proof(&proof);
    edit(&mut json, &proof);
    circuit.read_proof(&bytes(&json), Some(b"[5, 0]")).map(|proof| circuit.verify(&proof))
}

fn plus_order<F: PrimeField>(value: F) -> String {
    (value.to_string().parse::<U256>().unwrap() + F::MODULUS.to_string().parse::<U256>().unwrap())
        .to_string()
}

#[test]
fn a_wrong_number_of_inputs_is_refused_naming_both_counts() {
    refused(with_inputs("[5]"), Malformed, "expects 2 public inputs, but 1 were");
    refused(with_inputs("[5, 0, 99]"), Malformed, "expects 2 public inputs, but 3 were");
    assert_eq!(with_inputs("[]").unwrap_err().field(), Field::PublicInputs);
    let (circuit, proof) = fixture();
    refused(circuit.read_proof(&bytes(&snarkjs_proof(&proof)), None), Malformed, "none were given");
}

#[test]
fn numbers_are_never_reduced() {
    refused(
        with_inputs(&format!("[{}, 0]", plus_order(Fr::from(5)))),
        Malformed,
        "[0] is not below",
    );
    refused(with_inputs(&format!("[5, {}]", Fr::MODULUS)), Malformed, "[1] is not below");
    refused(with_inputs(r#"["5", "-0"]"#), Malformed, "[1] is negative");
    let aliased = edited(|json, proof| json["pi_a"][1] = plus_order(proof.a.y).into());
    refused(aliased, Malformed, "proof: pi_a[1] is not below");
}

#[test]
fn bare_numbers_are_exact_or_refused() {
    let big = "123456789012345678901234567890123456789";
    let proof = with_inputs(&format!("[9007199254740993, {big}]")).unwrap();
    assert_eq!(proof.inputs(), [U256::from(9007199254740993u64), big.parse().unwrap()]);
    for number in [
        "1e21",
        "1.0",
        r#""1e21""#,
        r#""""#,
        r#""0x""#,
        r#""1_0""#,
        r#""+5""#,
        "true",
        "null",
        "[5]",
    ] {
        refused(with_inputs(&format!("[0, {number}]")), Malformed, "[1] must be a whole number");
    }
    refused(with_inputs(&format!("[0, {}]", "9".repeat(100_000))), Malformed, "too long");
}

#[test]
fn a_point_off_the_curve_is_named() {
    refused(edited(|json, _| json["pi_c"][0] = "1".into()), Malformed, "pi_c is not on the curve");
    refused(
        edited(|json, _| json["pi_a"] = json!([0, 0, 1])),
        Malformed,
        "pi_a is not on the curve",
    );
}

#[test]
fn b_outside_the_subgroup_is_refused_in_every_format() {
    let (circuit, mut proof) = fixture();
    proof.b =
        (1u64..).find_map(|x| G2Affine::get_point_from_x_unchecked(Fq2::from(x), true)).unwrap();
    assert!(!proof.b.is_in_correct_subgroup_assuming_on_curve());
    let json = [bytes(&snarkjs_proof(&proof)), bytes(&gnark_json_proof(&proof))];
    for file in json.into_iter().chain([gnark_proof(&proof, false), arkworks(&proof, false)]) {
        refused(
            circuit.read_proof(&file, Some(b"[5, 0]")),
            Malformed,
            "not in the prime-order subgroup",
        );
    }
}

#[test]
fn bls12_381_points_outside_their_subgroups_are_refused() {
    use ark_bls12_381::{Bls12_381, G1Affine, G2Affine};
    let trapdoor = Trapdoor::<Bls12_381>::new(0);
    let (circuit, good) = (read(&arkworks(&trapdoor.key, true)), trapdoor.prove(&[]));
    let a = (1u64..).find_map(|x| G1Affine::get_point_from_x_unchecked(x.into(), true)).unwrap();
    let b = (1u64..).find_map(|x| G2Affine::get_point_from_x_unchecked(x.into(), true)).unwrap();
    for proof in [Proof::<Bls12_381> { a, ..good }, Proof { b, ..good }] {
        for file in [bytes(&snarkjs_proof(&proof)), gnark_proof(&proof, true)] {
            refused(circuit.read_proof(&file, None), Malformed, "subgroup");
        }
    }
}

#[test]
fn swapped_halves_of_b_are_refused_with_a_hint() {
    let swap = |b: &mut Value| (0..2).for_each(|at| b[at].as_array_mut().unwrap().reverse());
    refused(edited(|json, _| swap(&mut json["pi_b"])), Malformed, "calldata orders them c1, c0");

    let calldata = convert::calldata(&with_inputs("[5, 0]").unwrap()).unwrap();
    let mut calldata: Value = serde_json::from_str(&format!("[{calldata}]")).unwrap();
    swap(&mut calldata[1]);
    refused(
        fixture().0.read_proof(&bytes(&calldata), None),
        Malformed,
        "calldata orders them c1, c0",
    );
}

#[test]
fn the_third_coordinate_is_never_dropped() {
    let with_z = |z: u8| edited(|json, _| json["pi_a"].as_array_mut().unwrap().push(z.into()));
    assert_eq!(edited(|_, _| {}), Ok(true));
    assert_eq!(with_z(1), Ok(true));
    assert_eq!(with_z(0), Ok(false));
    refused(with_z(2), Malformed, "pi_a is not on the curve");

    let projective = edited(|json, proof| {
        let (z, w) = (Fq::from(7), Fq2::new(2.into(), 3.into()));
        json["pi_a"] =
            json!([proof.a.x * z.square(), proof.a.y * z.square() * z, z].map(|it| it.to_string()));
        let b = [proof.b.x * w.square(), proof.b.y * w.square() * w, w];
        json["pi_b"] = json!(b.map(|it| [it.c0.to_string(), it.c1.to_string()]));
    });
    assert_eq!(projective, Ok(true));
}

#[test]
fn a_negated_proof_is_another_proof_of_the_same_statement() {
    let (circuit, proof) = fixture();
    let negated = Proof::<Bn254> { a: -proof.a, b: -proof.b, c: proof.c };
    let [one, other] = [proof, negated]
        .map(|it| circuit.read_proof(&bytes(&snarkjs_proof(&it)), Some(b"[5, 0]")).unwrap());
    assert!(circuit.verify(&one) && circuit.verify(&other));
    assert_eq!(one.statement_id(), other.statement_id());
    assert_ne!(one.digest(), other.digest());
}

#[test]
fn a_member_given_twice_is_refused() {
    let (circuit, proof) = fixture();
    let text = snarkjs_proof(&proof).to_string();
    let with = |members: &str| {
        circuit.read_proof(text.replacen('{', &format!("{{{members},"), 1).as_bytes(), None)
    };
    refused(with(r#""pi_\u0061": [1, 2], "inputs": [5, 0]"#), Malformed, "pi_a twice");
    refused(with(r#""publicSignals": [5, 0], "public_signals": [6, 0]"#), Ambiguous, "keep one");
}

#[test]
fn inputs_given_in_two_places_must_agree() {
    assert_eq!(edited(|json, _| json["publicSignals"] = json!(["0x5", "0"])), Ok(true));
    refused(edited(|json, _| json["publicSignals"] = json!([6, 0])), Ambiguous, "differ");
}

#[test]
fn a_proof_for_another_curve_says_so() {
    refused(edited(|json, _| json["curve"] = "bls12381".into()), Malformed, "another curve");
}

#[test]
fn deep_nesting_costs_no_stack() {
    let (circuit, proof) = fixture();
    let deep = format!("{}{}", "[".repeat(500_000), "]".repeat(500_000));
    assert!(circuit.read_proof(deep.as_bytes(), None).is_err());
    refused(
        circuit.read_proof(&bytes(&gnark_json_proof(&proof)), Some(deep.as_bytes())),
        Malformed,
        "too deeply",
    );
}
