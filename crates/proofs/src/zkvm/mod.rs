//! The Groth16 proofs in which zkVMs wrap their own.
//!
//! One key serves every program, so a statement is always two words: which program ran, and a
//! digest of what it put out.

pub(crate) mod risc0;
pub(crate) mod sp1;

use alloy_primitives::{B256, U256};
use ark_bn254::{Bn254, Fr};
use num_bigint::BigUint;
use proofmark_bn254::CheckedProof;
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::Error;
use crate::error::{Fault, Parsed};
use crate::file::{Content, Cursor, Json, Submission, element};
use crate::groth16::{AnyKey, Instance, Plain, gnark_bin};
use crate::verifier::{Evidence, Verifier};

/// A, B and C as the EVM takes them.
const POINTS: usize = 256;

/// The first bytes of a wrapped proof, which name the verifier that it is meant for.
type Selector = [u8; 4];

/// How a zkVM derives Groth16's inputs from a claim.
trait Rules: Send + Sync {
    fn read(
        &self,
        plain: &Plain<Bn254>,
        submission: &Submission<'_>,
    ) -> Result<Box<dyn Evidence>, Error>;
}

struct Wrapper {
    plain: Plain<Bn254>,
    rules: Box<dyn Rules>,
    /// Whether the statement's words are the Groth16 inputs, with nothing else to check.
    is_plain: bool,
}

impl Verifier for Wrapper {
    fn read(&self, submission: &Submission<'_>) -> Result<Box<dyn Evidence>, Error> {
        self.rules.read(&self.plain, submission)
    }

    fn verify(&self, evidence: &dyn Evidence) -> bool {
        self.plain.verify(evidence)
    }

    fn verify_batch(&self, batch: &[&dyn Evidence]) -> Vec<bool> {
        self.plain.verify_batch(batch)
    }

    fn evm_key(&self) -> Option<Vec<U256>> {
        self.plain.evm_key().filter(|_| self.is_plain)
    }

    fn snarkjs_key(&self) -> Option<Value> {
        self.plain.snarkjs_key()
    }
}

/// A claim, and the Groth16 proof that stands for it.
struct Receipt {
    claim: Vec<U256>,
    /// What precedes the points in the proof, but for the selector.
    preamble: Vec<u8>,
    instance: Instance<Bn254>,
}

impl Evidence for Receipt {
    fn inputs(&self) -> Vec<U256> {
        self.claim.clone()
    }

    fn canonical(&self) -> Vec<u8> {
        [self.preamble.clone(), self.instance.canonical()].concat()
    }

    fn plain(&self) -> Option<&dyn Evidence> {
        Some(&self.instance)
    }
}

/// Whether these bytes are a selector, `words` words and a proof's points.
pub(crate) fn is_wrapped(bytes: &[u8], words: usize) -> bool {
    let start = size_of::<Selector>() + 32 * words;
    bytes.len() == start + POINTS && points(&bytes[start..]).is_ok()
}

fn plain_key(key: AnyKey, inputs: &[usize], name: &str) -> Parsed<Plain<Bn254>> {
    match key {
        AnyKey::Bn254(key)
            if key.commitments.is_none()
                && inputs.iter().any(|count| count + 1 == key.points.gamma_abc_g1.len()) =>
        {
            Plain::new(key.points, key.format)
        }
        _ => Err(Fault::malformed(format!(
            "it is a Groth16 key, but not {name}'s; drop --format and --common"
        ))),
    }
}

/// A proof's `length` bytes, and the selector before them if there is one.
fn split_selector<'a>(
    proof: &'a Content<'_>,
    length: usize,
) -> Parsed<(Option<Selector>, &'a [u8])> {
    match proof {
        Content::Binary(bytes) if bytes.len() == length => Ok((None, bytes)),
        Content::Binary(bytes) if bytes.len() == length + size_of::<Selector>() => {
            Ok((bytes.first_chunk().copied(), &bytes[size_of::<Selector>()..]))
        }
        _ => Err(Fault::malformed(format!(
            "this key takes the {} bytes that go to the zkVM's Solidity verifier, in binary or hex",
            length + size_of::<Selector>()
        ))),
    }
}

fn points(bytes: &[u8]) -> Parsed<CheckedProof> {
    let mut file = Cursor::new(bytes);
    gnark_bin::points::<Bn254>(&mut file).and_then(|points| file.finish().map(|()| points))
}

fn digest(json: &Json<'_>) -> Parsed<B256> {
    B256::try_from(json.bytes()?.as_slice()).map_err(|_| json.fault("must be 32 bytes in hex"))
}

/// A claim that is already in the form of a statement's words.
fn words(json: &Json<'_>) -> Parsed<Vec<U256>> {
    let word = |json: &Json<'_>| {
        U256::try_from_be_slice(&json.natural()?.to_bytes_be())
            .ok_or_else(|| json.fault("is longer than 32 bytes"))
    };
    json.list()?.iter().map(word).collect()
}

fn scalar(big_endian: &[u8], name: &str) -> Parsed<Fr> {
    element(BigUint::from_bytes_be(big_endian))
        .ok_or_else(|| Fault::malformed(format!("{name} is not below the field's order")))
}

fn sha256(bytes: impl AsRef<[u8]>) -> B256 {
    B256::new(Sha256::digest(bytes).into())
}
