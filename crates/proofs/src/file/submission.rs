//! Finds the proof and its inputs, whether they came as two files or as one.

use super::{Content, File, Object};
use crate::error::{Blame, Fault, Parsed};
use crate::{Error, Field};

const PROOF_MEMBERS: &[&str] = &["proof", "seal"];
const INPUT_MEMBERS: &[&str] = &[
    "publicSignals",
    "public_signals",
    "pub_signals",
    "public_inputs",
    "publicInputs",
    "inputs",
    "instances",
];
/// A zkVM's claim is not one member, but several that lie beside the proof.
const PROGRAM_MEMBERS: &[&str] = &["publicValues", "public_values", "image_id", "imageId"];

/// A proof, and every place in which inputs were given for it.
pub(crate) struct Submission<'a> {
    pub(crate) proof: Content<'a>,
    /// The objects in and around the proof, which may say what it is.
    pub(crate) labels: Vec<Object<'a>>,
    inputs: Vec<Content<'a>>,
}

impl<'a> Submission<'a> {
    pub(crate) fn open<T>(
        proof: &[u8],
        inputs: Option<&[u8]>,
        read: impl FnOnce(&Submission<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let proof = File::open(proof).blame(Field::Proof)?;
        let inputs = inputs.map(File::open).transpose().blame(Field::PublicInputs)?;
        let mut submission = Submission::unwrap(proof.content()).blame(Field::Proof)?;
        if let Some(file) = &inputs {
            submission.inputs.insert(0, inputs_of(file.content()).blame(Field::PublicInputs)?);
        }
        read(&submission)
    }

    pub(crate) fn unwrap(proof: Content<'a>) -> Parsed<Self> {
        let mut found = Self { proof, labels: Vec::new(), inputs: Vec::new() };
        // zkVerify's bundles put a proof inside a proof inside the file.
        for _ in 0..3 {
            let Content::Json(json) = found.proof.clone() else { break };
            if json.is_list() {
                if let Ok([a, _, _, inputs]) = json.tuple()
                    && a.is_list()
                {
                    found.inputs.push(Content::Json(inputs));
                }
                break;
            }
            let object = json.object()?;
            if let Some(inputs) = object.any(INPUT_MEMBERS)? {
                found.inputs.push(Content::of_member(inputs)?);
            } else if PROGRAM_MEMBERS.iter().any(|name| object.has(name)) {
                found.inputs.push(Content::Json(json));
            }
            let inner = object.any(PROOF_MEMBERS)?;
            found.labels.push(object);
            let Some(inner) = inner else { break };
            found.proof = Content::of_member(inner)?;
        }
        Ok(found)
    }

    pub(crate) fn has_inputs(&self) -> bool {
        !self.inputs.is_empty()
    }

    pub(crate) fn has_inputs_like(&self, test: fn(&Object<'_>) -> bool) -> bool {
        self.inputs.iter().any(|inputs| match inputs {
            Content::Json(json) => json.is_object() && json.object().is_ok_and(|it| test(&it)),
            Content::Binary(_) => false,
        })
    }

    /// The `expected` inputs, by way of a system's own reader.
    pub(crate) fn inputs<T: Clone + PartialEq>(
        &self,
        expected: usize,
        read: impl Fn(&Content<'_>) -> Parsed<Vec<T>>,
    ) -> Result<Vec<T>, Error> {
        self.inputs_with(None, expected, read)
    }

    /// As [`inputs`](Self::inputs), for a proof whose own bytes may hold them too.
    pub(crate) fn inputs_with<T: Clone + PartialEq>(
        &self,
        inside: Option<Vec<T>>,
        expected: usize,
        read: impl Fn(&Content<'_>) -> Parsed<Vec<T>>,
    ) -> Result<Vec<T>, Error> {
        let readings = self.inputs.iter().map(read).chain(inside.map(Ok));
        let readings: Vec<Vec<T>> = readings.collect::<Parsed<_>>().blame(Field::PublicInputs)?;
        let fault = match readings.first() {
            None if expected == 0 => return Ok(Vec::new()),
            None => Fault::malformed(format!(
                "the key expects {expected} public inputs, but none were given and the proof file \
                 holds none; pass them with --public"
            )),
            Some(first) if first.len() != expected => Fault::malformed(format!(
                "the key expects {expected} public inputs, but {} were given",
                first.len()
            )),
            Some(first) if readings.iter().any(|other| other != first) => Fault::ambiguous(
                "they differ from the inputs inside the proof file; give them in one place",
            ),
            Some(first) => return Ok(first.clone()),
        };
        Err(fault.at(Field::PublicInputs))
    }
}

/// A file that bundles everything may be given as the inputs too.
fn inputs_of(file: Content<'_>) -> Parsed<Content<'_>> {
    if let Content::Json(json) = &file
        && json.is_object()
        && let Some(inputs) = json.object()?.any(INPUT_MEMBERS)?
    {
        let object = json.object()?;
        // Otherwise it may be a gnark witness, one of whose variables happens to have that name.
        if object.has("proof") || object.has("pi_a") || object.len() == 1 && inputs.is_list() {
            return Content::of_member(inputs);
        }
    }
    Ok(file)
}
