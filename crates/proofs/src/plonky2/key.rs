//! Joins a key's files, and finds its hash.

use alloy_primitives::keccak256;

use super::layout::{self, Fri};
use super::{KECCAK_SIZE, library};
use crate::error::{Blame, Fault, Parsed};
use crate::file::{Content, Cursor, Layout, readings};
use crate::verifier::Loaded;
use crate::{Error, Field, Format, System, Weakness};

/// Conjectured bits, as Plonky2 counts them. Its standard configuration has 100.
const LEAST_SECURITY: u64 = 80;

/// No file names the hash, but the two differ in length.
#[derive(Clone, Copy)]
pub(super) enum Hash {
    Poseidon = 32,
    Keccak = KECCAK_SIZE as isize,
}

/// Verifier-only data followed by common data, with every size in bounds.
pub(super) struct Key {
    pub(super) hash: Hash,
    pub(super) bytes: Vec<u8>,
    fri: Fri,
}

pub(crate) fn load(key: &Content<'_>, common: Option<&Content<'_>>) -> Result<Loaded, Error> {
    let mut bytes = binary(key).blame(Field::Key)?.to_vec();
    let is_alone = |hash: Hash| {
        let mut file = Cursor::new(&bytes);
        layout::verifier_only(&mut file, hash as usize).is_ok() && file.rest().is_empty()
    };
    if is_alone(Hash::Poseidon) || is_alone(Hash::Keccak) {
        bytes.extend(separate_common(common).blame(Field::Common)?);
    }
    let key = Key::read(bytes).blame(Field::Key)?;
    let (verifier, input_count) = library::prepare(&key).blame(Field::Key)?;
    let security = key.fri.rate_bits * key.fri.queries + key.fri.work_bits;
    Ok(Loaded {
        system: System::Plonky2,
        format: Format::Plonky2,
        key_hash: keccak256([&[key.hash as u8], key.bytes.as_slice()].concat()),
        input_count,
        warnings: Vec::from_iter(
            (security < LEAST_SECURITY).then_some(Weakness::LowSecurity(security)),
        ),
        verifier,
    })
}

fn separate_common<'a>(common: Option<&'a Content<'_>>) -> Parsed<&'a [u8]> {
    let missing = || {
        Fault::ambiguous(
            "this Plonky2 key is verifier-only data; pass the common data with --common",
        )
    };
    let bytes = binary(common.ok_or_else(missing)?)?;
    let mut file = Cursor::new(bytes);
    layout::common(&mut file).and_then(|_| file.finish()).map(|()| bytes)
}

pub(super) fn binary<'a>(file: &'a Content<'_>) -> Parsed<&'a [u8]> {
    match file {
        Content::Binary(bytes) => Ok(bytes),
        Content::Json(_) => Err(Fault::unsupported(
            "Plonky2 cannot read its JSON back; write the file with to_bytes",
        )),
    }
}

impl Key {
    fn read(bytes: Vec<u8>) -> Parsed<Self> {
        let walk = |file: &mut Cursor<'_>, hash: Hash| {
            let height = layout::verifier_only(file, hash as usize)?;
            match layout::common(file)? {
                fri if fri.cap_height == height => Ok((hash, fri)),
                _ => {
                    Err(Fault::malformed("the verifier-only and common data differ in cap height"))
                }
            }
        };
        let layouts: [Layout<'_, (Hash, Fri)>; 2] = [
            ("Plonky2 with Poseidon", &|file| walk(file, Hash::Poseidon)),
            ("Plonky2 with Keccak", &|file| walk(file, Hash::Keccak)),
        ];
        match readings(&bytes, &layouts)?[..] {
            [(hash, fri)] => Ok(Self { hash, bytes, fri }),
            _ => Err(Fault::ambiguous("it fits both Poseidon and Keccak; export it again")),
        }
    }
}
