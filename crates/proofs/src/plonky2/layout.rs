//! Walks Plonky2's key files before the library reads them, since it allocates and loops by
//! whatever sizes they state.

use crate::error::{Fault, Parsed};
use crate::file::{Cursor, MAX_INPUTS};

/// For wires, constants, constraints and the like; the standard configuration has 135 wires.
const MAX_WIDTH: u64 = 1 << 12;
/// Goldilocks has no larger subgroup of 2-power order.
const MAX_BITS: u64 = 32;
const MAX_CAP_HEIGHT: u64 = 16;
const MAX_GATES: u64 = 256;
const WORD: usize = 8;

/// What the verifier's soundness rests on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fri {
    pub(super) rate_bits: u64,
    pub(super) cap_height: u64,
    pub(super) queries: u64,
    pub(super) work_bits: u64,
}

/// The verifier-only data, whose hashes are `hash_size` bytes long. Returns its cap's height.
pub(super) fn verifier_only(file: &mut Cursor<'_>, hash_size: usize) -> Parsed<u64> {
    let height = size(file, 0, MAX_CAP_HEIGHT, "the cap height")?;
    file.take(((1 << height) + 1) * hash_size, "the cap")?;
    Ok(height)
}

pub(super) fn common(file: &mut Cursor<'_>) -> Parsed<Fri> {
    let wires = size(file, 1, MAX_WIDTH, "the number of wires")?;
    let routed = size(file, 1, wires, "the number of routed wires")?;
    sizes(file, 2, "the configuration")?;
    size(file, 1, 16, "the number of challenges")?;
    sizes(file, 1, "the configuration")?;
    file.take(2, "the configuration")?;
    let fri = fri_config(file)?;
    require(fri_config(file)? == fri, "its two FRI configurations differ")?;
    let arities = list(file, MAX_BITS, "FRI arities")?;
    let degree_bits = size(file, 1, MAX_BITS - fri.rate_bits, "the degree")?;
    let folded: u64 = arities.iter().sum();
    require(
        folded <= degree_bits && folded + fri.cap_height <= degree_bits + fri.rate_bits,
        "its FRI arities exceed its degree",
    )?;
    file.take(1, "the hiding flag")?;

    let selectors = list(file, MAX_GATES, "selector indices")?;
    let groups = size(file, 1, MAX_GATES, "the number of selector groups")?;
    for _ in 0..2 * groups {
        size(file, 0, MAX_GATES, "a selector group")?;
    }
    size(file, 2, 64, "the quotient degree factor")?;
    sizes(file, 1, "the number of constraints")?;
    size(file, groups, MAX_WIDTH, "the number of constants")?;
    size(file, 0, MAX_INPUTS as u64, "the number of public inputs")?;
    size(file, routed, routed, "the number of coset shifts")?;
    file.take(routed as usize * WORD, "the coset shifts")?;
    sizes(file, 3, "the numbers of partial products and lookups")?;

    let tables = size(file, 0, MAX_GATES, "the number of lookup tables")?;
    for _ in 0..tables {
        let entries = file.count_le(4, "table entries")?;
        file.take(4 * entries, "a lookup table")?;
    }
    let gates = size(file, 1, MAX_GATES, "the number of gates")?;
    require(
        selectors.len() as u64 == gates && selectors.iter().all(|group| *group < groups),
        "its selectors do not match its gates",
    )?;
    (0..gates).try_for_each(|_| gate(file, tables))?;
    Ok(fri)
}

fn fri_config(file: &mut Cursor<'_>) -> Parsed<Fri> {
    let fri = Fri {
        rate_bits: size(file, 0, 16, "the FRI rate")?,
        cap_height: size(file, 0, MAX_CAP_HEIGHT, "the cap height")?,
        queries: size(file, 0, 1024, "the number of FRI queries")?,
        work_bits: u32::from_le_bytes(file.array("the proof-of-work bits")?).into(),
    };
    require(fri.work_bits <= 64, "it asks for more than 64 bits of work")?;
    match file.array("the FRI strategy")? {
        [0] => drop(list(file, MAX_BITS, "FRI arities")?),
        [1] => sizes(file, 2, "the FRI strategy")?,
        [2] => match file.array("the FRI strategy")? {
            [0] => {}
            _ => sizes(file, 1, "the FRI strategy")?,
        },
        _ => require(false, "its FRI strategy is unknown")?,
    }
    Ok(fri)
}

/// A gate's tag is its place in the list of Plonky2's default gate serialiser.
fn gate(file: &mut Cursor<'_>, tables: u64) -> Parsed<()> {
    match u32::from_le_bytes(file.array("a gate's tag")?) {
        // Arithmetic (base and extension), base sum, constant, exponentiation, multiplication and
        // the two reducing gates.
        0..=3 | 5 | 8 | 14 | 15 => sizes(file, 1, "a gate's size"),
        // No-op, the two Poseidon gates and public input.
        9..=12 => Ok(()),
        // Coset interpolation.
        4 => {
            let points = 1 << size(file, 1, 12, "a gate's subgroup")?;
            size(file, 2, points, "a gate's degree")?;
            size(file, points, points, "a gate's number of weights")?;
            file.take(points as usize * WORD, "a gate's weights").map(drop)
        }
        // Lookup, and lookup table, which also has a row number.
        tag @ (6 | 7) => {
            sizes(file, 1, "a gate's size")?;
            file.take(if tag == 7 { WORD } else { 0 }, "a gate's row")?;
            let table = size(file, 0, MAX_GATES, "a gate's table")?;
            require(table < tables, "a gate names a lookup table that does not exist")?;
            file.take(32, "a table's hash").map(drop)
        }
        // Random access.
        13 => {
            size(file, 0, 12, "a gate's index bits").and_then(|_| sizes(file, 2, "a gate's size"))
        }
        _ => Err(Fault::unsupported(
            "it uses a custom gate, which only the program that defines it can check",
        )),
    }
}

fn require(holds: bool, problem: &str) -> Parsed<()> {
    if holds { Ok(()) } else { Err(Fault::malformed(problem)) }
}

fn size(file: &mut Cursor<'_>, least: u64, most: u64, what: &str) -> Parsed<u64> {
    match u64::from_le_bytes(file.array(what)?) {
        size if (least..=most).contains(&size) => Ok(size),
        size => Err(Fault::malformed(format!("{what} is {size}, outside {least} to {most}"))),
    }
}

fn sizes(file: &mut Cursor<'_>, count: usize, what: &str) -> Parsed<()> {
    (0..count).try_for_each(|_| size(file, 0, MAX_WIDTH, what).map(drop))
}

/// A list whose length and entries are at most `most`.
fn list(file: &mut Cursor<'_>, most: u64, what: &str) -> Parsed<Vec<u64>> {
    (0..size(file, 0, most, what)?).map(|_| size(file, 0, most, what)).collect()
}
