//! RISC Zero. A statement is the image id and the SHA-256 of the journal, of a run that halted
//! normally and rests on no assumption.

use alloy_primitives::{B256, U256, hex, keccak256};
use ark_bn254::{Bn254, Fr};
use ark_groth16::VerifyingKey;
use proofmark_bn254::CheckedProof;

use super::{POINTS, Receipt, Rules, Selector, Wrapper};
use super::{digest, plain_key, points, scalar, sha256, split_selector, words};
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Object, Submission};
use crate::groth16::{AnyKey, Instance, Plain, point_bytes};
use crate::verifier::{Evidence, Loaded};
use crate::{Error, Field, Format, System};

const ROOT_MEMBERS: &[&str] = &["control_root", "controlRoot"];
const IMAGE_MEMBERS: &[&str] = &["image_id", "imageId"];

struct Risc0 {
    control_root: B256,
    control_id: Fr,
    selector: Selector,
}

pub(crate) fn is_common(file: &Object<'_>) -> bool {
    ROOT_MEMBERS.iter().any(|name| file.has(name))
}

pub(crate) fn is_claim(file: &Object<'_>) -> bool {
    IMAGE_MEMBERS.iter().any(|name| file.has(name))
}

pub(crate) fn missing_common() -> Error {
    let advice = r#"RISC Zero needs --common with {"control_root": "0x…", "bn254_control_id": "0x…"}, from the ControlID.sol of its release"#;
    Fault::ambiguous(advice).at(Field::Common)
}

pub(crate) fn load(key: AnyKey, common: Option<&Object<'_>>) -> Result<Loaded, Error> {
    let plain = plain_key(key, &[5], "RISC Zero").blame(Field::Key)?;
    let (control_root, id) = parameters(common.ok_or_else(missing_common)?).blame(Field::Common)?;
    let control_id = scalar(id.as_slice(), "bn254_control_id").blame(Field::Common)?;
    let rules =
        Risc0 { control_root, control_id, selector: selector(&plain.key, control_root, id) };
    Ok(Loaded {
        system: System::Risc0Groth16,
        format: Format::Risc0,
        key_hash: keccak256([plain.key_hash(), control_root, id].concat()),
        input_count: 2,
        warnings: plain.weaknesses(),
        verifier: Box::new(Wrapper { plain, rules: Box::new(rules), is_plain: false }),
    })
}

fn parameters(file: &Object<'_>) -> Parsed<(B256, B256)> {
    let id = file.need_any(&["bn254_control_id", "bn254ControlId"])?;
    Ok((digest(&file.need_any(ROOT_MEMBERS)?)?, digest(&id)?))
}

impl Risc0 {
    fn open(&self, seal: &Content<'_>) -> Parsed<CheckedProof> {
        match split_selector(seal, POINTS)? {
            (Some(found), _) if found != self.selector => Err(Fault::malformed(format!(
                "it starts with {}, but seals under this key and control root start with {}; \
                 use the --common of the release that made it",
                hex::encode(found),
                hex::encode(self.selector)
            ))),
            (_, bytes) => points(bytes),
        }
    }
}

impl Rules for Risc0 {
    fn read(
        &self,
        _: &Plain<Bn254>,
        submission: &Submission<'_>,
    ) -> Result<Box<dyn Evidence>, Error> {
        let proof = self.open(&submission.proof).blame(Field::Proof)?;
        let claim = submission.inputs(2, claim)?;
        let run = run_digest(claim[0].into(), claim[1].into());
        let inputs = [&halves(self.control_root)[..], &halves(run), &[self.control_id]].concat();
        Ok(Box::new(Receipt { claim, preamble: Vec::new(), instance: Instance { proof, inputs } }))
    }
}

fn claim(file: &Content<'_>) -> Parsed<Vec<U256>> {
    let file = match file {
        Content::Json(json) if json.is_list() => return words(json),
        Content::Json(json) => json.object()?,
        Content::Binary(_) => {
            return Err(Fault::malformed(
                r#"RISC Zero takes {"image_id": "0x…", "journal": "0x…"}"#,
            ));
        }
    };
    let output = file.need_any(&["journal", "journal_digest", "journalDigest"])?;
    let journal = if file.has("journal") { sha256(output.bytes()?) } else { digest(&output)? };
    Ok(vec![digest(&file.need_any(IMAGE_MEMBERS)?)?.into(), journal.into()])
}

/// The digest of the `ReceiptClaim` of a run that halted with exit code 0.
fn run_digest(image_id: B256, journal: B256) -> B256 {
    let output = tagged("risc0.Output", &[journal, B256::ZERO], &[]);
    let halted = tagged("risc0.SystemState", &[B256::ZERO], &[0]);
    tagged("risc0.ReceiptClaim", &[B256::ZERO, image_id, halted, output], &[0, 0])
}

fn selector(key: &VerifyingKey<Bn254>, control_root: B256, mut control_id: B256) -> Selector {
    let ic = key.gamma_abc_g1.iter().rfold(B256::ZERO, |tail, point| {
        tagged("risc0_groth16.VerifyingKey.IC", &[sha256(point_bytes(point)), tail], &[])
    });
    let [beta, gamma, delta] =
        [key.beta_g2, key.gamma_g2, key.delta_g2].map(|it| sha256(point_bytes(&it)));
    let parts = [sha256(point_bytes(&key.alpha_g1)), beta, gamma, delta, ic];
    let key = tagged("risc0_groth16.VerifyingKey", &parts, &[]);
    control_id.reverse();
    let hash =
        tagged("risc0.Groth16ReceiptVerifierParameters", &[control_root, control_id, key], &[]);
    [hash[0], hash[1], hash[2], hash[3]]
}

fn tagged(tag: &str, digests: &[B256], values: &[u32]) -> B256 {
    let mut bytes = sha256(tag).to_vec();
    bytes.extend(digests.concat());
    bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
    bytes.extend((digests.len() as u16).to_le_bytes());
    sha256(bytes)
}

fn halves(digest: B256) -> [Fr; 2] {
    [0, 16].map(|start| u128::from_le_bytes(std::array::from_fn(|at| digest[start + at])).into())
}
