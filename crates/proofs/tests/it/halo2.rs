//! Proofs from Halo2's own prover.

use std::sync::LazyLock;

use alloy_primitives::{B256, hex};
use proofmark_proofs::ErrorKind::{Ambiguous, Malformed, Unsound};
use proofmark_proofs::{Circuit, KeyOptions, Transcript, verify_files};
use rand::SeedableRng;
use rand::rngs::StdRng;
use serde_json::{Value, json};
use snark_verifier::halo2_base::halo2_proofs::circuit::{self, Layouter, SimpleFloorPlanner};
use snark_verifier::halo2_base::halo2_proofs::halo2curves::bn256::{
    Bn256, Fq, Fr, G1Affine, G2Affine,
};
use snark_verifier::halo2_base::halo2_proofs::plonk::{
    self, Advice, Column, ConstraintSystem, Fixed, Instance,
};
use snark_verifier::halo2_base::halo2_proofs::poly::Rotation;
use snark_verifier::halo2_base::halo2_proofs::poly::commitment::Prover;
use snark_verifier::halo2_base::halo2_proofs::poly::kzg::commitment::{
    KZGCommitmentScheme, ParamsKZG,
};
use snark_verifier::halo2_base::halo2_proofs::poly::kzg::multiopen::{ProverGWC, ProverSHPLONK};
use snark_verifier::loader::native::NativeLoader;
use snark_verifier::system::halo2::transcript::evm::EvmTranscript;
use snark_verifier::system::halo2::transcript::halo2::PoseidonTranscript;
use snark_verifier::system::halo2::{Config, compile};
use snark_verifier::util::arithmetic::{Field, fe_to_limbs};

use crate::fixture::{bytes, holds, refused};

const SECRET: u64 = 0x5eed;

/// The prover knows a square root of the first input. A second column of inputs is free.
#[derive(Clone)]
struct Square;

impl plonk::Circuit<Fr> for Square {
    type Config = (Column<Advice>, Column<Fixed>, Column<Instance>);
    type FloorPlanner = SimpleFloorPlanner;
    type Params = ();

    fn without_witnesses(&self) -> Self {
        Self
    }

    fn configure(system: &mut ConstraintSystem<Fr>) -> Self::Config {
        let (value, enabled, public) =
            (system.advice_column(), system.fixed_column(), system.instance_column());
        system.instance_column();
        system.enable_equality(value);
        system.enable_equality(public);
        system.create_gate("square", |cells| {
            let [root, square] = [0, 1].map(|row| cells.query_advice(value, Rotation(row)));
            [cells.query_fixed(enabled, Rotation::cur()) * (root.clone() * root - square)]
        });
        (value, enabled, public)
    }

    fn synthesize(
        &self,
        (value, enabled, public): Self::Config,
        mut layouter: impl Layouter<Fr>,
    ) -> Result<(), plonk::Error> {
        let square = layouter.assign_region(
            || "square",
            |mut region| {
                region.assign_fixed(enabled, 0, Fr::ONE);
                region.assign_advice(value, 0, circuit::Value::known(Fr::from(3)));
                Ok(region.assign_advice(value, 1, circuit::Value::known(Fr::from(9))).cell())
            },
        )?;
        layouter.constrain_instance(square, public, 0);
        Ok(())
    }
}

pub(crate) struct Setup {
    params: ParamsKZG<Bn256>,
    proving_key: plonk::ProvingKey<G1Affine>,
    pub(crate) key: Value,
}

pub(crate) static SETUP: LazyLock<Setup> = LazyLock::new(|| {
    let params = ParamsKZG::<Bn256>::setup(5, StdRng::seed_from_u64(SECRET));
    let verifying_key = plonk::keygen_vk(&params, &Square).unwrap();
    let key = json!(compile(&params, &verifying_key, Config::kzg().with_num_instance(vec![1, 12])));
    let proving_key = plonk::keygen_pk(&params, verifying_key, &Square).unwrap();
    Setup { params, proving_key, key }
});

/// A proof and its inputs. The free column holds an accumulator, which is true or not.
fn prove<P>(transcript: Transcript, accumulates: bool) -> (Vec<u8>, Vec<u8>)
where
    P: Prover<'static, KZGCommitmentScheme<Bn256>>,
{
    let secret = Fr::random(StdRng::seed_from_u64(SECRET));
    let rhs = G1Affine::generator();
    let lhs: G1Affine = (rhs * if accumulates { secret } else { Fr::ONE }).into();
    let limbs = [lhs.x, lhs.y, rhs.x, rhs.y].map(fe_to_limbs::<Fq, Fr, 3, 88>).concat();
    let columns: &[&[Fr]] = &[&[Fr::from(9)], &limbs];
    let (setup, random): (&'static Setup, _) = (&SETUP, StdRng::seed_from_u64(1));
    let (params, key) = (&setup.params, &setup.proving_key);
    let proof = if transcript == Transcript::Keccak {
        let mut writer = EvmTranscript::<G1Affine, NativeLoader, _, Vec<u8>>::new(Vec::new());
        plonk::create_proof::<_, P, _, _, _, _>(
            params,
            key,
            &[Square],
            &[columns],
            random,
            &mut writer,
        )
        .unwrap();
        writer.finalize()
    } else {
        let mut writer =
            PoseidonTranscript::<G1Affine, NativeLoader, _, 3, 2, 8, 57>::new::<0>(Vec::new());
        plonk::create_proof::<_, P, _, _, _, _>(
            params,
            key,
            &[Square],
            &[columns],
            random,
            &mut writer,
        )
        .unwrap();
        writer.finalize()
    };
    (proof, bytes(&json!(columns)))
}

pub(crate) fn shplonk(transcript: Transcript) -> (Vec<u8>, Vec<u8>) {
    prove::<ProverSHPLONK<'_, Bn256>>(transcript, true)
}

pub(crate) fn options(transcript: Option<Transcript>) -> KeyOptions {
    KeyOptions {
        common: Some(bytes(&json!(SETUP.params.s_g2()))),
        transcript,
        ..KeyOptions::default()
    }
}

fn circuit(key: &Value, transcript: Transcript) -> Circuit {
    Circuit::read(&bytes(key), &options(Some(transcript))).unwrap()
}

#[test]
fn both_transcripts_and_both_opening_schemes_verify() {
    for transcript in [Transcript::Keccak, Transcript::Poseidon] {
        for (proof, inputs) in
            [shplonk(transcript), prove::<ProverGWC<'_, Bn256>>(transcript, true)]
        {
            let verdict =
                verify_files(&bytes(&SETUP.key), &proof, Some(&inputs), &options(None)).unwrap();
            assert_eq!((verdict.valid, verdict.options.transcript), (true, Some(transcript)));
            assert_eq!(
                (verdict.proof.inputs().len(), verdict.proof.inputs()[0].to::<u8>()),
                (13, 9)
            );
            assert!(holds(&verdict.circuit, verdict.proof.to_json().as_bytes(), &inputs));

            let other = String::from_utf8(inputs).unwrap().replacen("09", "0a", 1);
            let other = verdict.circuit.read_proof(&proof, Some(other.as_bytes())).unwrap();
            assert!(!verdict.circuit.verify(&other));
        }
    }
}

#[test]
fn no_flag_bit_of_a_proof_goes_unread() {
    let (circuit, (proof, inputs)) =
        (circuit(&SETUP.key, Transcript::Poseidon), shplonk(Transcript::Poseidon));
    for (last, bit) in (31..proof.len()).step_by(32).flat_map(|last| [(last, 0x80), (last, 0x40)]) {
        let mut changed = proof.clone();
        changed[last] ^= bit;
        assert!(!holds(&circuit, &changed, &inputs), "byte {last}");
    }
    refused(
        circuit.read_proof(&[&proof[..], &[0]].concat(), Some(&inputs)),
        Malformed,
        "this key takes",
    );
}

#[test]
fn the_accumulator_of_an_aggregation_proof_is_checked() {
    let mut key = SETUP.key.clone();
    key["accumulator_indices"] = json!([(0..12).map(|row| [1, row]).collect::<Vec<_>>()]);
    let (aggregating, plain) =
        (circuit(&key, Transcript::Keccak), circuit(&SETUP.key, Transcript::Keccak));
    assert_ne!(aggregating.id(), plain.id());
    for accumulates in [true, false] {
        let (proof, inputs) = prove::<ProverSHPLONK<'_, Bn256>>(Transcript::Keccak, accumulates);
        assert!(holds(&plain, &proof, &inputs));
        assert_eq!(holds(&aggregating, &proof, &inputs), accumulates);
    }
}

#[test]
fn setup_and_transcript_are_required_and_part_of_the_id() {
    let (key, keccak) = (bytes(&SETUP.key), options(Some(Transcript::Keccak)));
    refused(Circuit::read(&key, &options(None)), Ambiguous, "--transcript");
    refused(
        Circuit::read(&key, &KeyOptions { common: None, ..keccak.clone() }),
        Ambiguous,
        "--common",
    );

    let trivial =
        KeyOptions { common: Some(bytes(&json!(G2Affine::generator()))), ..keccak.clone() };
    let trivial = Circuit::read(&key, &trivial).unwrap();
    refused(trivial.require_sound(), Unsound, "s·G2");
    let (proof, inputs) = shplonk(Transcript::Keccak);
    assert!(!holds(&trivial, &proof, &inputs));

    let id = circuit(&SETUP.key, Transcript::Keccak).id();
    assert!(id != trivial.id() && id != circuit(&SETUP.key, Transcript::Poseidon).id());
    assert_eq!(Circuit::read(format!("{:#}", SETUP.key).as_bytes(), &keccak).unwrap().id(), id);
}

#[test]
fn a_setup_point_outside_the_subgroup_is_refused() {
    let with = |x: u8| {
        let common = Some(
            hex::encode_prefixed([B256::right_padding_from(&[x]), B256::ZERO].concat())
                .into_bytes(),
        );
        Circuit::read(
            &bytes(&SETUP.key),
            &KeyOptions { common, ..options(Some(Transcript::Keccak)) },
        )
    };
    let errors: Vec<String> = (1..9).map(|x| with(x).unwrap_err().to_string()).collect();
    assert!(errors.iter().any(|error| error.contains("subgroup")), "{errors:?}");
}

#[test]
fn a_setup_point_out_of_range_is_blamed_on_its_file() {
    let options = KeyOptions { common: Some(vec![0xff; 64]), ..options(Some(Transcript::Keccak)) };
    refused(Circuit::read(&bytes(&SETUP.key), &options), Malformed, "common data: it must be");
}

/// The id hashes the library's JSON, so an upgrade that changed that JSON would orphan circuits.
#[test]
fn the_id_of_a_key_never_changes() {
    assert_eq!(
        circuit(&SETUP.key, Transcript::Keccak).id().to_string(),
        "0xf22410fa3ad030ada7280e04e819599b66ad1c0df896b5348426e92b32cb3921"
    );
}

#[test]
fn a_protocol_that_would_mislead_the_library_is_refused() {
    for (path, value) in [
        ("/num_challenge/0", json!(u64::MAX)),
        ("/num_witness", json!([1])),
        ("/num_instance/0", json!(1u64 << 40)),
        ("/domain/k", json!(64)),
        ("/domain/n", json!(64)),
        ("/quotient/chunk_degree", json!(0)),
        ("/quotient/numerator/DistributePowers/0", json!([])),
        ("/quotient/numerator/DistributePowers/1", json!({"Challenge": 99})),
        ("/evaluations/0/rotation", json!(i32::MIN)),
        ("/queries/0/poly", json!(99)),
        ("/queries", json!([])),
        ("/accumulator_indices", json!([vec![[0, 1]; 12]])),
    ] {
        let mut key = SETUP.key.clone();
        *key.pointer_mut(path).unwrap() = value;
        refused(
            Circuit::read(&bytes(&key), &options(Some(Transcript::Keccak))),
            Malformed,
            "export the protocol again",
        );
    }
}
