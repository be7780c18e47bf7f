//! A prepared key, and the proofs read against it.

use std::fmt::{self, Debug};
use std::sync::Arc;

use alloy_primitives::{B256, Keccak256, U256, keccak256};
use serde_json::json;

use crate::error::{Fault, contain, contain_reading};
use crate::file::Submission;
use crate::inspect::explain;
use crate::verifier::{Evidence, Loaded, Verifier};
use crate::{Error, ErrorKind, Field, Format, KeyOptions, System, Weakness, detect, ids};

/// A verification key, checked and prepared. Clones share it.
#[derive(Clone)]
pub struct Circuit {
    id: B256,
    source_hash: B256,
    key: Arc<Loaded>,
}

impl Circuit {
    /// Reads a key from a file's bytes, or from JSON text in which a binary file is a hex string.
    pub fn read(key: &[u8], options: &KeyOptions) -> Result<Self, Error> {
        let new = |loaded: Loaded| {
            let source = Self::new(loaded);
            let mut hasher = Keccak256::new();
            hasher.update(keccak256(key));
            hasher.update(source.format().as_str());
            hasher.update(source.id);
            Self { source_hash: hasher.finalize(), ..source }
        };
        contain_reading(Field::Key, || detect::load(key, options)).map(new).map_err(|error| {
            let file =
                if error.field() == Field::Common { options.common.as_deref() } else { Some(key) };
            explain(error, file)
        })
    }

    pub(crate) fn new(key: Loaded) -> Self {
        let id = ids::circuit_id(key.system.word(), key.key_hash);
        Self { id, source_hash: id, key: Arc::new(key) }
    }

    pub(crate) fn verifier(&self) -> &dyn Verifier {
        self.key.verifier.as_ref()
    }

    pub(crate) fn may_hold_with_another_hash(&self, proof: &Proof) -> bool {
        self.verifier().may_hold_with_another_hash(proof.evidence())
    }

    /// Covers the id and the file that the key came in. Two circuits with one id can read the same bytes
    /// as different inputs, so whatever remembers a verdict by a proof's bytes must key on this.
    pub fn source_hash(&self) -> B256 {
        self.source_hash
    }

    /// The rules by which its proofs are judged.
    pub fn system(&self) -> System {
        self.key.system
    }

    /// The format that the key came in. It plays no part in the id.
    pub fn format(&self) -> Format {
        self.key.format
    }

    /// The hash of the key and of every setting that can change a verdict.
    pub fn key_hash(&self) -> B256 {
        self.key.key_hash
    }

    /// The circuit's id in the registry.
    pub fn id(&self) -> B256 {
        self.id
    }

    /// How many words each of its statements has.
    pub fn input_count(&self) -> usize {
        self.key.input_count
    }

    /// The flaws that the key shows. An empty list does not vouch for the circuit or its set-up.
    pub fn warnings(&self) -> &[Weakness] {
        &self.key.warnings
    }

    /// Refuses a key that has warnings. Call it before registering one.
    pub fn require_sound(&self) -> Result<(), Error> {
        match self.warnings().first() {
            None => Ok(()),
            Some(flaw) => Err(Fault::new(ErrorKind::Unsound, flaw.to_string()).at(Field::Key)),
        }
    }

    /// Alpha, beta, gamma, delta and IC as the EVM takes them, for `groth16-bn254` alone.
    pub fn evm_key(&self) -> Option<Vec<U256>> {
        self.key.verifier.evm_key()
    }

    /// Reads a proof in any format of the circuit's system. Without `public_inputs`, they are
    /// looked for inside the proof file; given in both places, they must agree.
    pub fn read_proof(&self, proof: &[u8], public_inputs: Option<&[u8]>) -> Result<Proof, Error> {
        let read = || Submission::open(proof, public_inputs, |it| self.key.verifier.read(it));
        contain_reading(Field::Proof, read).map(|evidence| Proof::new(self.id, evidence)).map_err(
            |error| {
                let file = if error.field() == Field::Proof { Some(proof) } else { public_inputs };
                explain(error, file)
            },
        )
    }

    /// Whether the proof is true. One that was read by another circuit is not.
    #[must_use]
    pub fn verify(&self, proof: &Proof) -> bool {
        proof.circuit_id() == self.id
            && contain(|| self.key.verifier.verify(proof.evidence())).unwrap_or(false)
    }

    /// The verdicts that [`verify`](Self::verify) would give, in order, on the calling thread.
    #[must_use]
    pub fn verify_batch(&self, proofs: &[&Proof]) -> Vec<bool> {
        let is_own = |proof: &Proof| proof.circuit_id() == self.id;
        let own: Vec<&dyn Evidence> =
            proofs.iter().filter(|proof| is_own(proof)).map(|proof| proof.evidence()).collect();
        let Some(verdicts) = contain(|| self.key.verifier.verify_batch(&own)) else {
            return proofs.iter().map(|proof| self.verify(proof)).collect();
        };
        let mut verdicts = verdicts.into_iter();
        proofs.iter().map(|proof| is_own(proof) && verdicts.next() == Some(true)).collect()
    }
}

impl Debug for Circuit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Circuit({}, {})", self.system(), self.id)
    }
}

/// A well-formed proof and its inputs, not yet verified. Clones share it.
#[derive(Clone)]
pub struct Proof(Arc<Checked>);

struct Checked {
    circuit_id: B256,
    inputs: Vec<U256>,
    inputs_hash: B256,
    digest: B256,
    evidence: Box<dyn Evidence>,
}

impl Proof {
    pub(crate) fn new(circuit_id: B256, evidence: Box<dyn Evidence>) -> Self {
        let inputs = evidence.inputs();
        let inputs_hash = ids::inputs_hash(&inputs);
        let mut digest = Keccak256::new();
        digest.update(circuit_id);
        digest.update(inputs_hash);
        digest.update(evidence.canonical());
        let digest = digest.finalize();
        Self(Arc::new(Checked { circuit_id, inputs, inputs_hash, digest, evidence }))
    }

    pub(crate) fn evidence(&self) -> &dyn Evidence {
        self.0.evidence.as_ref()
    }

    /// The circuit that read it.
    pub fn circuit_id(&self) -> B256 {
        self.0.circuit_id
    }

    /// The statement's words.
    pub fn inputs(&self) -> &[U256] {
        &self.0.inputs
    }

    /// The keccak of [`inputs`](Self::inputs).
    pub fn inputs_hash(&self) -> B256 {
        self.0.inputs_hash
    }

    /// The id of what it claims, which all proofs of the same claim share.
    pub fn statement_id(&self) -> B256 {
        ids::statement_id(self.0.circuit_id, self.0.inputs_hash)
    }

    /// A hash of circuit, inputs and proof. Equal digests have equal verdicts.
    pub fn digest(&self) -> B256 {
        self.0.digest
    }

    /// A, B and C as the EVM takes them, for `groth16-bn254` alone.
    pub fn evm_words(&self) -> Option<[U256; 8]> {
        self.evidence().evm_words()
    }

    /// Proof and inputs as one JSON value, which [`Circuit::read_proof`] takes back.
    pub fn to_json(&self) -> String {
        let evidence = self.evidence();
        json!({ "proof": evidence.to_json(), "public_inputs": evidence.inputs_json() }).to_string()
    }
}

impl Debug for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Proof({})", self.digest())
    }
}
