//! Reads snark-verifier's description of a circuit. The library trusts that description: it
//! indexes, loops and allocates by it, so every number is checked here first.

use std::collections::BTreeSet;

use snark_verifier::halo2_base::halo2_proofs::halo2curves::bn256::{Fr, G1Affine};
use snark_verifier::util::arithmetic::{Field, PrimeField};
use snark_verifier::verifier::plonk::PlonkProtocol;

use crate::error::{Fault, Parsed};
use crate::file::{Json, MAX_INPUTS};

pub(super) type Protocol = PlonkProtocol<G1Affine>;

/// For columns, challenges and rotations alike; far above what any circuit uses.
const MAX_COUNT: usize = 1 << 14;
const MAX_ACCUMULATORS: usize = 16;

pub(super) fn read(json: &Json<'_>) -> Parsed<Protocol> {
    let protocol: Protocol = serde_json::from_str(json.text()).map_err(|error| {
        let error: String = error.to_string().chars().take(200).collect();
        if error.starts_with("recursion limit") {
            return Fault::unsupported(
                "its quotient expression is nested more than 128 JSON levels deep",
            );
        }
        Fault::malformed(format!("it is not a snark-verifier protocol: {error}"))
    })?;
    if protocol.domain_as_witness.is_some()
        || protocol.instance_committing_key.is_some()
        || protocol.linearization.is_some()
    {
        return Err(Fault::unsupported("only protocols compiled with Config::kzg() are supported"));
    }
    check_domain(&protocol)?;
    check_counts(&protocol)?;
    check_expression(&protocol)?;
    check_queries(&protocol)?;
    Ok(protocol)
}

fn require(holds: bool, problem: &str) -> Parsed<()> {
    if holds {
        Ok(())
    } else {
        Err(Fault::malformed(format!("{problem}; export the protocol again")))
    }
}

fn check_domain(protocol: &Protocol) -> Parsed<()> {
    let domain = &protocol.domain;
    let is_consistent = (1..=Fr::S as usize).contains(&domain.k)
        && domain.n == 1 << domain.k
        && domain.n_inv * Fr::from(domain.n as u64) == Fr::ONE
        && domain.r#gen * domain.gen_inv == Fr::ONE
        && domain.r#gen.pow_vartime([domain.n as u64 / 2]) == -Fr::ONE;
    require(is_consistent, "the members of domain contradict each other")
}

fn check_counts(protocol: &Protocol) -> Parsed<()> {
    let fits = |counts: &[usize], most: usize| {
        counts.len() <= MAX_COUNT && counts.iter().fold(0, |sum, n| n.saturating_add(sum)) <= most
    };
    require(
        fits(&protocol.num_instance, MAX_INPUTS)
            && protocol.num_instance.iter().all(|rows| *rows <= protocol.domain.n)
            && fits(&protocol.num_witness, MAX_COUNT)
            && fits(&protocol.num_challenge, MAX_COUNT)
            && protocol.preprocessed.len().max(protocol.queries.len()) <= MAX_COUNT
            && (1..=MAX_COUNT).contains(&protocol.quotient.chunk_degree),
        "a count of columns, inputs or challenges is out of range",
    )?;
    require(
        protocol.num_witness.len() == protocol.num_challenge.len(),
        "num_witness and num_challenge differ in length",
    )?;
    let exists = |(column, row): &(usize, usize)| {
        protocol.num_instance.get(*column).is_some_and(|rows| row < rows)
    };
    let accumulators = &protocol.accumulator_indices;
    require(
        accumulators.len() <= MAX_ACCUMULATORS
            && accumulators.iter().all(|it| [12, 16].contains(&it.len()) && it.iter().all(exists)),
        "an accumulator is not 12 or 16 of the inputs",
    )
}

fn is_near(rotation: i32) -> bool {
    rotation.unsigned_abs() as usize <= MAX_COUNT
}

fn check_expression(protocol: &Protocol) -> Parsed<()> {
    let numerator = &protocol.quotient.numerator;
    // Evaluating an empty sum of powers panics, and the library's type for it is private.
    let has_empty_sum =
        serde_json::to_string(numerator).is_ok_and(|it| it.contains("Powers\":[[]"));
    require(!has_empty_sum, "the quotient has an empty DistributePowers")?;

    let challenges: usize = protocol.num_challenge.iter().sum();
    let instances = instance_polynomials(protocol);
    let evaluated: BTreeSet<_> = protocol.evaluations.iter().collect();
    let is_defined = numerator.evaluate(
        &|_| true,
        &|_| true,
        &|query| {
            evaluated.contains(&query)
                || (instances.contains(&query.poly) && is_near(query.rotation.0))
        },
        &|challenge| challenge < challenges,
        &|a| a,
        &|a, b| a && b,
        &|a, b| a && b,
        &|a, _| a,
    );
    require(
        is_defined
            && numerator.used_langrange().into_iter().all(is_near)
            && (1..=MAX_COUNT).contains(&protocol.quotient.num_chunk()),
        "the quotient uses a polynomial or challenge that the protocol lacks, or has no pieces",
    )
}

/// An evaluation that is never opened is the prover's to choose, and so is every proof.
fn check_queries(protocol: &Protocol) -> Parsed<()> {
    let instances = instance_polynomials(protocol);
    let quotient = instances.end + protocol.num_witness.iter().sum::<usize>();
    let mut opened: Vec<_> = protocol.queries.iter().map(|it| (it.poly, it.rotation.0)).collect();
    let mut claimed: Vec<_> =
        protocol.evaluations.iter().map(|it| (it.poly, it.rotation.0)).collect();
    let is_committed = |(poly, rotation): &(usize, i32)| {
        *poly < quotient && !instances.contains(poly) && is_near(*rotation)
    };
    require(
        claimed.iter().all(is_committed),
        "an evaluation names a polynomial that has no commitment",
    )?;
    claimed.push((quotient, 0));
    claimed.sort_unstable();
    opened.sort_unstable();
    require(
        opened == claimed && opened.windows(2).all(|pair| pair[0] != pair[1]),
        "queries must open the quotient and each evaluation once",
    )
}

fn instance_polynomials(protocol: &Protocol) -> std::ops::Range<usize> {
    let start = protocol.preprocessed.len();
    start..start + protocol.num_instance.len()
}
