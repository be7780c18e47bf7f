//! The calls into the `plonky2` crate.
//!
//! It takes `x + p` for the field element `x`, and ignores bytes after the end. So whatever it
//! reads is written again, and must come out the same.

use alloy_primitives::U256;
use plonky2::field::goldilocks_field::GoldilocksField as F;
use plonky2::field::types::{Field as _, Field64};
use plonky2::plonk::circuit_data::{CommonCircuitData, VerifierCircuitData};
use plonky2::plonk::config::{GenericConfig, KeccakGoldilocksConfig, PoseidonGoldilocksConfig};
use plonky2::plonk::proof::{Proof, ProofWithPublicInputs};
use plonky2::util::serialization::{Buffer, DefaultGateSerializer, Read, Write};

use super::key::{Hash, Key, binary};
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Cursor, Json, Submission};
use crate::verifier::{Evidence, Verifier, downcast};
use crate::{Error, Field};

/// The degree of the field extension.
const D: usize = 2;

struct Plonky2<C: GenericConfig<D, F = F>>(VerifierCircuitData<F, C, D>);

struct Plonky2Proof {
    /// Without the inputs.
    bytes: Vec<u8>,
    inputs: Vec<u64>,
}

/// The key's verifier, and its number of inputs.
pub(super) fn prepare(key: &Key) -> Parsed<(Box<dyn Verifier>, usize)> {
    match key.hash {
        Hash::Poseidon => prepare_with::<PoseidonGoldilocksConfig>(&key.bytes),
        Hash::Keccak => prepare_with::<KeccakGoldilocksConfig>(&key.bytes),
    }
}

fn prepare_with<C: GenericConfig<D, F = F> + 'static>(
    bytes: &[u8],
) -> Parsed<(Box<dyn Verifier>, usize)> {
    let data = VerifierCircuitData::<F, C, D>::from_bytes(bytes.to_vec(), &DefaultGateSerializer)
        .ok()
        .filter(|data| data.to_bytes(&DefaultGateSerializer).is_ok_and(|again| again == bytes))
        .ok_or_else(|| {
            Fault::malformed("Plonky2 1.0 would not have written it; export it again")
        })?;
    if !is_coherent(&data.common) {
        return Err(Fault::malformed(
            "its gates and counts contradict each other; export it again",
        ));
    }
    let input_count = data.common.num_public_inputs;
    Ok((Box::new(Plonky2(data)), input_count))
}

/// The relations between sizes that the circuit builder sets up, and the verifier indexes by.
fn is_coherent(common: &CommonCircuitData<F, D>) -> bool {
    let config = &common.config;
    let selectors = common.num_lookup_selectors + common.selectors_info.num_selectors();
    let gates_fit = common.gates.iter().all(|gate| {
        gate.0.num_wires() <= config.num_wires
            && gate.0.num_constants() + selectors <= common.num_constants
            && gate.0.num_constraints() <= common.num_gate_constraints
    });
    gates_fit
        && common.num_partial_products + 1
            == config.num_routed_wires.div_ceil(common.quotient_degree_factor)
        && common.luts.is_empty() == (common.num_lookup_polys == 0)
}

impl<C: GenericConfig<D, F = F>> Plonky2<C> {
    /// The proof at the start of `bytes`, and its length.
    fn parse(&self, bytes: &[u8]) -> Parsed<(Proof<F, C, D>, usize)> {
        let mut buffer = Buffer::new(bytes);
        let proof = buffer.read_proof::<F, C, D>(&self.0.common).map_err(|_| {
            Fault::malformed(
                "it is too short for this key; a compressed proof must be decompressed first",
            )
        })?;
        Ok((proof, buffer.pos()))
    }

    /// Splits a file into the proof and what follows it.
    fn split<'a>(&self, bytes: &'a [u8]) -> Parsed<(&'a [u8], &'a [u8])> {
        let (proof, length) = self.parse(bytes)?;
        let mut again = Vec::with_capacity(length);
        if again.write_proof(&proof).is_err() || again != bytes[..length] {
            return Err(Fault::malformed("it holds a number that is not below the field's order"));
        }
        Ok(bytes.split_at(length))
    }
}

impl<C: GenericConfig<D, F = F>> Verifier for Plonky2<C> {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        let split = binary(&submission.proof).and_then(|bytes| self.split(bytes));
        let (bytes, tail) = split.blame(Field::Proof)?;
        let inside = (!tail.is_empty()).then(|| counted(tail)).transpose().blame(Field::Proof)?;
        let inputs =
            submission.inputs_with(inside, self.0.common.num_public_inputs, |file| match file {
                Content::Binary(bytes) => counted(bytes),
                Content::Json(json) => json.list()?.iter().map(number).collect(),
            })?;
        Ok(Box::new(Plonky2Proof { bytes: bytes.to_vec(), inputs }))
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        let Some(evidence) = downcast::<Plonky2Proof>(evidence) else { return false };
        let public_inputs = evidence.inputs.iter().copied().map(F::from_canonical_u64).collect();
        self.parse(&evidence.bytes).is_ok_and(|(proof, _)| {
            self.0.verify(ProofWithPublicInputs { proof, public_inputs }).is_ok()
        })
    }
}

/// A u64le count, and that many u64le inputs.
fn counted(bytes: &[u8]) -> Parsed<Vec<u64>> {
    let mut file = Cursor::new(bytes);
    let inputs = (0..file.count_le(8, "inputs")?).map(|index| {
        match u64::from_le_bytes(file.array("an input")?) {
            input if input < F::ORDER => Ok(input),
            _ => Err(Fault::malformed(format!("input {index} is not below the field's order"))),
        }
    });
    let inputs = inputs.collect::<Parsed<_>>()?;
    file.finish().map(|()| inputs)
}

fn number(json: &Json<'_>) -> Parsed<u64> {
    let input = u64::try_from(json.natural()?).ok().filter(|input| *input < F::ORDER);
    input.ok_or_else(|| json.fault("is not below the field's order"))
}

impl Evidence for Plonky2Proof {
    fn inputs(&self) -> Vec<U256> {
        self.inputs.iter().copied().map(U256::from).collect()
    }

    fn canonical(&self) -> Vec<u8> {
        self.bytes.clone()
    }
}
