//! Times a holder's witness and proof beside snarkjs's, from the same key and inputs.
//!
//! `cargo run --release -p proofmark-credential --example holder_speed`
//!
//! Both sides start cold, as a holder does: each round loads the key and the WebAssembly anew.
//! Node's own start-up and imports are left out of snarkjs's time. The best round of each counts.

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use alloy_primitives::{Address, U256};
use proofmark_credential::{
    Claim, Claims, CountrySet, Enrollment, HolderSecret, IssuerKey, Policy, Prepared, Prover,
    RevocationList, Serial, scope,
};
use serde_json::json;

const ROUNDS: usize = 5;

const SNARKJS: &str = r#"
    const { groth16 } = require("snarkjs");
    const [inputs, files] = [JSON.parse(process.argv[1]), "circuits/generated/eligibility"];
    const start = performance.now();
    groth16.fullProve(inputs, `${files}.wasm`, `${files}.zkey`).then(() => {
        console.log(String((performance.now() - start) / 1000));
        process.exit();
    });
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let prepared = throw_away_enrollment()?;
    let (mut ours, mut snarkjs) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        let start = Instant::now();
        Prover::development()?.prove(&prepared, |stage| {
            eprintln!("{:>5} ms  {stage}", start.elapsed().as_millis());
        })?;
        ours = ours.min(start.elapsed().as_secs_f64());
        snarkjs = snarkjs.min(snarkjs_seconds(&prepared)?);
    }
    println!("{}", json!({ "seconds": ours, "snarkjs_seconds": snarkjs, "ratio": snarkjs / ours }));
    Ok(())
}

fn snarkjs_seconds(prepared: &Prepared) -> Result<f64, Box<dyn Error>> {
    let output = Command::new("node")
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."))
        .args(["--eval", SNARKJS, &prepared.circuit_inputs()])
        .output()?;
    if !output.status.success() {
        let cause = String::from_utf8_lossy(&output.stderr);
        return Err(format!("snarkjs failed; has `npm ci` been run?\n{cause}").into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

fn throw_away_enrollment() -> Result<Prepared, proofmark_credential::Error> {
    let (holder, issuer) = (HolderSecret::generate(), IssuerKey::generate());
    let credential = issuer.sign(Claims {
        holder: holder.commitment(),
        born: "2001-04-09".parse()?,
        country: "DE".parse()?,
        expires: "2031-04-30".parse()?,
        serial: Serial::random(),
    });
    let policy = Policy {
        scope: scope(31337, Address::ZERO, U256::ONE),
        epoch: 1,
        issuer: issuer.public(),
        min_age: 18,
        allowed: CountrySet::eu(),
        lifetime: 30 * 86_400,
        panel: None,
    };
    let enrollment = Enrollment {
        holder: &holder,
        credential: &credential,
        policy: &policy,
        revocations: &RevocationList::default(),
        wallet: Address::repeat_byte(7),
        proved_at: 1_800_000_000,
    };
    enrollment.prepare(Claim::Whole)
}
