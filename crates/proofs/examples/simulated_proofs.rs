//! Prints a test key and true proofs of distinct statements, for load tests.
//!
//! Usage: `simulated_proofs COUNT [FIRST]`. The first line is the key, as snarkjs writes it. Each
//! further line is a body for `POST /api/v1/proofs`, with 8 full-width inputs. Statements are
//! numbered from FIRST, so that several processes can share the work.

use std::error::Error;
use std::io::Write;

use alloy_primitives::{U256, keccak256};
use proofmark_proofs::simulate::{Simulated, Simulator};

const INPUTS: usize = 8;

/// A 253-bit number, which is below the field's order.
fn input(statement: u64, index: usize) -> U256 {
    U256::from_be_bytes::<32>(keccak256(format!("{statement} {index}")).0) >> 3_usize
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let count: u64 = arguments.next().ok_or("usage: simulated_proofs COUNT [FIRST]")?.parse()?;
    let first: u64 = arguments.next().map_or(Ok(0), |first| first.parse())?;

    let simulator = Simulator::new(1, INPUTS);
    let id = simulator.circuit().id();
    let mut out = std::io::stdout().lock();
    writeln!(out, "{}", simulator.key_json())?;
    for statement in first..first + count {
        let inputs: Vec<U256> = (0..INPUTS).map(|index| input(statement, index)).collect();
        let Simulated { proof_json, public_json, .. } = simulator.prove(&inputs);
        writeln!(
            out,
            r#"{{"circuit_id":"{id}","proof":{proof_json},"public_inputs":{public_json}}}"#
        )?;
    }
    Ok(())
}
