//! SP1. A statement is the program's key hash and the digest of its public values.
//!
//! Up to version 5 these are the Groth16 inputs and nothing else is checked, so the key stays a
//! plain one that also reads SP1's files. Version 6 adds inputs that must have fixed values.

use alloy_primitives::{B256, U256, b256, hex, keccak256};
use ark_bn254::{Bn254, Fr};

use super::{POINTS, Receipt, Rules, Selector, Wrapper};
use super::{digest, plain_key, points, scalar, sha256, split_selector, words};
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Object, Submission, to_word};
use crate::groth16::{AnyKey, Instance, Plain};
use crate::verifier::{Evidence, Loaded, Verifier};
use crate::{Error, Field, Format, System};

/// Releases 2.0.0, 3.0.0, 4.0.0-rc.3 and 5.0.0.
const EARLY_RELEASES: [Selector; 4] =
    [hex!("6a2906ac"), hex!("09069090"), hex!("11b6a09d"), hex!("a4594c59")];

/// Releases 6.0.0 and 6.1.0, with the `VK_ROOT` of their Solidity verifiers.
const ROOTS: [(Selector, B256); 2] = [
    (hex!("0e78f4db"), b256!("008cd56e10c2fe24795cff1e1d1f40d3a324528d315674da45d26afb376e8670")),
    (hex!("4388a21c"), b256!("002f850ee998974d6cc00e50cd0814b098c05bfade466d28573240d057f25352")),
];

const ROOT_MEMBERS: &[&str] = &["vk_root", "vkRoot", "VK_ROOT"];
const VALUES_MEMBERS: &[&str] = &["publicValues", "public_values"];

/// The exit code, the recursion root and a nonce.
const PREAMBLE: usize = 3 * 32;

struct Sp1 {
    selector: Selector,
    /// From version 6.
    root: Option<B256>,
}

pub(crate) fn is_common(file: &Object<'_>) -> bool {
    ROOT_MEMBERS.iter().any(|name| file.has(name))
}

pub(crate) fn is_claim(file: &Object<'_>) -> bool {
    VALUES_MEMBERS.iter().any(|name| file.has(name))
}

/// Whether a key could be SP1's: any plain one with two inputs, or, unless another format is named,
/// that of a later release.
pub(crate) fn may_own(key: &AnyKey, file: &[u8], named: Option<Format>) -> bool {
    let AnyKey::Bn254(key) = key else { return false };
    let is_later_release = || named.is_none() && known_root(file).is_some();
    key.commitments.is_none() && (key.points.gamma_abc_g1.len() == 3 || is_later_release())
}

fn selector_of(key_file: &[u8]) -> Selector {
    let hash = sha256(key_file);
    [hash[0], hash[1], hash[2], hash[3]]
}

fn known_root(key_file: &[u8]) -> Option<B256> {
    let selector = selector_of(key_file);
    ROOTS.iter().find(|(release, _)| *release == selector).map(|(_, root)| *root)
}

pub(crate) fn load(key: AnyKey, file: &[u8], common: Option<&Object<'_>>) -> Result<Loaded, Error> {
    let plain = plain_key(key, &[2, 5], "SP1").blame(Field::Key)?;
    let root = match plain.input_count() {
        2 => None,
        _ => Some(root(file, common).blame(Field::Common)?),
    };
    let rules = Box::new(Sp1 { selector: selector_of(file), root });
    let (system, format, key_hash) = match root {
        None => (System::Groth16Bn254, plain.format, plain.key_hash()),
        Some(root) => {
            (System::Sp1Groth16, Format::Sp1, keccak256([plain.key_hash(), root].concat()))
        }
    };
    let warnings = plain.weaknesses();
    let verifier = Box::new(Wrapper { plain, rules, is_plain: root.is_none() });
    Ok(Loaded { system, format, key_hash, input_count: 2, warnings, verifier })
}

fn root(key_file: &[u8], common: Option<&Object<'_>>) -> Parsed<B256> {
    let Some(common) = common else {
        return known_root(key_file).ok_or_else(|| {
            Fault::ambiguous(
                r#"this release of SP1 is not known; pass --common with {"vk_root": "0x…"} from its Solidity verifier"#,
            )
        });
    };
    let root = digest(&common.need_any(ROOT_MEMBERS)?)?;
    scalar(root.as_slice(), "vk_root").map(|_| root)
}

impl Sp1 {
    /// The selector only routes a proof, and follows from how the key was saved. A key that was
    /// saved anew cannot say which release it is, so it takes that of any; the pairing decides.
    fn check_selector(&self, found: Selector) -> Parsed<()> {
        let is_release = |it: Selector| {
            EARLY_RELEASES.contains(&it) || ROOTS.iter().any(|(known, _)| *known == it)
        };
        if found == self.selector || (!is_release(self.selector) && is_release(found)) {
            return Ok(());
        }
        Err(Fault::malformed(format!(
            "it starts with {}, but this key's SP1 proofs start with {}; use the key of the release that made it",
            hex::encode(found),
            hex::encode(self.selector)
        )))
    }

    /// The proof's preamble, and the instance whose first two inputs are still to be filled in.
    fn open(&self, proof: &Content<'_>) -> Parsed<(Vec<u8>, Instance<Bn254>)> {
        let length = if self.root.is_some() { PREAMBLE } else { 0 };
        let (selector, bytes) = split_selector(proof, length + POINTS)?;
        selector.map_or(Ok(()), |found| self.check_selector(found))?;
        let (preamble, rest) = bytes.split_at(length);
        if let Some(root) = self.root {
            if preamble[..32] != [0; 32] {
                return Err(Fault::malformed("its exit code is not 0: the program failed"));
            }
            if preamble[32..64] != root[..] {
                return Err(Fault::malformed(format!(
                    "its recursion root is not this release's, {root}"
                )));
            }
        }
        let inputs =
            preamble.chunks(32).map(|word| scalar(word, "the nonce")).collect::<Parsed<_>>()?;
        Ok((preamble.to_vec(), Instance { proof: points(rest)?, inputs }))
    }
}

impl Rules for Sp1 {
    fn read(
        &self,
        plain: &Plain<Bn254>,
        submission: &Submission<'_>,
    ) -> Result<Box<dyn Evidence>, Error> {
        let has_selector =
            matches!(&submission.proof, Content::Binary(it) if it.len() == POINTS + 4);
        if self.root.is_none() && !has_selector && !submission.has_inputs_like(is_claim) {
            return plain.read(submission);
        }
        let (preamble, tail) = self.open(&submission.proof).blame(Field::Proof)?;
        let instance = |hash: fn(&[u8]) -> B256| -> Result<Instance<Bn254>, Error> {
            let mut inputs = submission.inputs(2, |file| claim(file, hash))?;
            inputs.extend(&tail.inputs);
            Ok(Instance { proof: tail.proof.clone(), inputs })
        };
        // A program may hash its values with BLAKE3, and only the pairing tells whether it did.
        let usual = instance(|values| sha256(values));
        let other = instance(|values| B256::new(blake3::hash(values).into())).ok();
        let differs =
            |other: &Instance<Bn254>| !usual.as_ref().is_ok_and(|it| it.inputs == other.inputs);
        let instance =
            other.filter(|other| differs(other) && plain.holds(other)).map_or(usual, Ok)?;
        if self.root.is_none() {
            return Ok(Box::new(instance));
        }
        let claim = instance.inputs[..2].iter().map(to_word).collect();
        Ok(Box::new(Receipt { claim, preamble, instance }))
    }
}

fn claim(file: &Content<'_>, hash: fn(&[u8]) -> B256) -> Parsed<Vec<Fr>> {
    let words = match file {
        Content::Json(json) if json.is_list() => words(json)?,
        Content::Json(json) => {
            let file = json.object()?;
            let program = digest(&file.need_any(&["vkey", "programVKey", "program_vkey"])?)?;
            let mut values = hash(&file.need_any(VALUES_MEMBERS)?.bytes()?);
            values[0] &= 0x1f;
            vec![program.into(), values.into()]
        }
        Content::Binary(_) => {
            return Err(Fault::malformed(r#"SP1 takes {"vkey": "0x…", "publicValues": "0x…"}"#));
        }
    };
    words
        .iter()
        .map(|word: &U256| scalar(&word.to_be_bytes::<32>(), "the program's key or digest"))
        .collect()
}
