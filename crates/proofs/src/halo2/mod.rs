//! Halo2 with KZG commitments on BN254, through snark-verifier.
//!
//! SHPLONK and GWC are two sound ways to open the same commitments, so a circuit takes either and
//! the choice is no part of its id.

mod encoding;
mod protocol;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use alloy_primitives::{U256, keccak256};
use serde_json::{Value, json};
use snark_verifier::halo2_base::halo2_proofs::halo2curves::bn256::{Bn256, Fr, G1Affine, G2Affine};
use snark_verifier::halo2_base::halo2_proofs::halo2curves::group::GroupEncoding;
use snark_verifier::halo2_base::halo2_proofs::halo2curves::group::prime::PrimeCurveAffine;
use snark_verifier::halo2_base::poseidon::hasher::spec::OptimizedPoseidonSpec;
use snark_verifier::loader::native::NativeLoader;
use snark_verifier::pcs::kzg::{Bdfg21, Gwc19, KzgAs, KzgDecidingKey, LimbsEncoding};
use snark_verifier::pcs::{AccumulationDecider, AccumulatorEncoding};
use snark_verifier::system::halo2::transcript::evm::EvmTranscript;
use snark_verifier::system::halo2::transcript::halo2::PoseidonTranscript;
use snark_verifier::util::transcript::TranscriptRead;
use snark_verifier::verifier::SnarkVerifier;
use snark_verifier::verifier::plonk::PlonkVerifier;

use self::encoding::{SCALAR, is_point, is_scalar, point_size, to_word};
use self::protocol::Protocol;
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Json, Object, Submission};
use crate::verifier::{Evidence, Loaded, Verifier, downcast};
use crate::{Error, Field, Format, System, Transcript, Weakness};

type Shplonk = KzgAs<Bn256, Bdfg21>;
type Gwc = KzgAs<Bn256, Gwc19>;
type Keccak<'a> = EvmTranscript<G1Affine, NativeLoader, &'a [u8], Vec<u8>>;
type Poseidon<'a> = PoseidonTranscript<G1Affine, NativeLoader, &'a [u8], 3, 2, 8, 57>;

/// Deriving the round constants costs more than verifying a proof.
static POSEIDON: LazyLock<OptimizedPoseidonSpec<Fr, 3, 2>> =
    LazyLock::new(OptimizedPoseidonSpec::new::<8, 57, 0>);

const SHPLONK_POINTS: usize = 2;

struct Halo2 {
    /// Without its accumulators, whose limb size the library wants at compile time.
    protocol: Protocol,
    accumulators: Vec<Vec<(usize, usize)>>,
    setup: KzgDecidingKey<Bn256>,
    transcript: Transcript,
}

struct Halo2Proof {
    bytes: Vec<u8>,
    opening_points: usize,
    inputs: Vec<Fr>,
}

pub(crate) fn is_key(file: &Object<'_>) -> bool {
    file.has("preprocessed") && file.has("domain")
}

pub(crate) fn is_common(file: &Content<'_>) -> bool {
    encoding::setup_point(file).is_ok()
}

pub(crate) fn load(
    key: &Json<'_>,
    common: Option<&Content<'_>>,
    transcript: Option<Transcript>,
) -> Result<Loaded, Error> {
    let mut protocol = protocol::read(key).blame(Field::Key)?;
    let missing =
        || Fault::ambiguous("a Halo2 key needs the s·G2 of its set-up; pass it with --common");
    let s_g2 = common.ok_or_else(missing).and_then(encoding::setup_point).blame(Field::Common)?;
    let missing = || {
        Fault::ambiguous(
            "a Halo2 key does not name its transcript; pass --transcript keccak or poseidon",
        )
    };
    let transcript = transcript.ok_or_else(missing).blame(Field::Key)?;

    // Written anew, the protocol has one spelling, and only the members that the verifier reads.
    let canonical =
        serde_json::to_vec(&protocol).map_err(|error| Fault::malformed(error.to_string()));
    let parts =
        [&canonical.blame(Field::Key)?, s_g2.to_bytes().as_ref(), transcript.as_str().as_bytes()]
            .map(keccak256);
    let g2 = G2Affine::generator();
    let is_trivial = [G2Affine::identity(), g2, -g2].contains(&s_g2);
    let accumulators = std::mem::take(&mut protocol.accumulator_indices);
    let setup = KzgDecidingKey::new(G1Affine::generator(), g2, s_g2);
    Ok(Loaded {
        system: System::Halo2Kzg,
        format: Format::Halo2Kzg,
        key_hash: keccak256(parts.concat()),
        input_count: protocol.num_instance.iter().sum(),
        warnings: Vec::from_iter(is_trivial.then(|| Weakness::TrivialPoint("s·G2".into()))),
        verifier: Box::new(Halo2 { protocol, accumulators, setup, transcript }),
    })
}

impl Halo2 {
    /// GWC sends one point for each rotation.
    fn gwc_points(&self) -> usize {
        self.protocol.queries.iter().map(|query| query.rotation).collect::<BTreeSet<_>>().len()
    }

    /// Checks the proof's length and every element, and returns its number of opening points.
    fn check_layout(&self, bytes: &[u8]) -> Parsed<usize> {
        let (protocol, transcript) = (&self.protocol, self.transcript);
        let point = point_size(transcript);
        let commitments =
            protocol.num_witness.iter().sum::<usize>() + protocol.quotient.num_chunk();
        let scalars =
            commitments * point..commitments * point + protocol.evaluations.len() * SCALAR;
        let schemes = [SHPLONK_POINTS, self.gwc_points()];
        let lengths = schemes.map(|points| scalars.end + points * point);
        if !lengths.contains(&bytes.len()) {
            let ([shplonk, gwc], found) = (lengths, bytes.len());
            return Err(Fault::malformed(format!(
                "it has {found} bytes, but with the {transcript} transcript this key takes {shplonk} (SHPLONK) or {gwc} (GWC)"
            )));
        }
        let mut at = 0;
        while at < bytes.len() {
            let (size, what, is_valid) = if scalars.contains(&at) {
                (SCALAR, "scalar", is_scalar(&bytes[at..at + SCALAR], transcript))
            } else {
                (point, "point", is_point(&bytes[at..at + point], transcript))
            };
            if !is_valid {
                return Err(Fault::malformed(format!(
                    "the {what} at byte {at} is not valid with the {transcript} transcript"
                )));
            }
            at += size;
        }
        Ok((bytes.len() - scalars.end) / point)
    }

    fn holds_with<V>(&self, proof: &Halo2Proof, columns: &[Vec<Fr>]) -> bool
    where
        V: SnarkVerifier<
                G1Affine,
                NativeLoader,
                VerifyingKey = KzgDecidingKey<Bn256>,
                Protocol = Protocol,
            >,
    {
        let bytes = proof.bytes.as_slice();
        let read = match self.transcript {
            Transcript::Keccak => self.replay::<V>(columns, Keccak::new(bytes)),
            Transcript::Poseidon => {
                self.replay::<V>(columns, Poseidon::from_spec(bytes, POSEIDON.clone()))
            }
        };
        read.is_some_and(|read| V::verify(&self.setup, &self.protocol, columns, &read).is_ok())
    }

    fn replay<V>(
        &self,
        columns: &[Vec<Fr>],
        mut transcript: impl TranscriptRead<G1Affine, NativeLoader>,
    ) -> Option<V::Proof>
    where
        V: SnarkVerifier<
                G1Affine,
                NativeLoader,
                VerifyingKey = KzgDecidingKey<Bn256>,
                Protocol = Protocol,
            >,
    {
        V::read_proof(&self.setup, &self.protocol, columns, &mut transcript).ok()
    }

    /// An aggregation proof leaves the pairing check of the proofs within it to its verifier.
    fn accumulator_holds(&self, indices: &[(usize, usize)], columns: &[Vec<Fr>]) -> bool {
        let limbs: Vec<&Fr> = indices.iter().map(|(column, row)| &columns[*column][*row]).collect();
        let accumulator = match limbs.len() {
            12 => <LimbsEncoding<3, 88> as AccumulatorEncoding<G1Affine, NativeLoader>>::from_repr(
                &limbs,
            ),
            _ => <LimbsEncoding<4, 68> as AccumulatorEncoding<G1Affine, NativeLoader>>::from_repr(
                &limbs,
            ),
        };
        accumulator.and_then(|it| Shplonk::decide(&self.setup, it)).is_ok()
    }
}

impl Verifier for Halo2 {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        let bytes = submission.proof.bytes().blame(Field::Proof)?.into_owned();
        let opening_points = self.check_layout(&bytes).blame(Field::Proof)?;
        let columns = &self.protocol.num_instance;
        let inputs =
            submission.inputs(columns.iter().sum(), |file| encoding::inputs(file, columns))?;
        Ok(Box::new(Halo2Proof { bytes, opening_points, inputs }))
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        let Some(proof) = downcast::<Halo2Proof>(evidence) else { return false };
        let mut inputs = proof.inputs.iter().copied();
        let columns: Vec<Vec<Fr>> = self
            .protocol
            .num_instance
            .iter()
            .map(|rows| inputs.by_ref().take(*rows).collect())
            .collect();
        let points = proof.opening_points;
        let opens = (points == SHPLONK_POINTS
            && self.holds_with::<PlonkVerifier<Shplonk>>(proof, &columns))
            || (points == self.gwc_points()
                && self.holds_with::<PlonkVerifier<Gwc>>(proof, &columns));
        opens && self.accumulators.iter().all(|indices| self.accumulator_holds(indices, &columns))
    }
}

impl Evidence for Halo2Proof {
    fn inputs(&self) -> Vec<U256> {
        self.inputs.iter().map(to_word).collect()
    }

    fn canonical(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    /// In decimal, a number of 64 digits would be taken for little-endian hex.
    fn inputs_json(&self) -> Value {
        json!(self.inputs().iter().map(|word| format!("{word:#066x}")).collect::<Vec<_>>())
    }
}
