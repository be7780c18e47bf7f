//! A key, a proof, inputs and common data of any system, through everything that `verify` does.
//! libFuzzer stops at a panic even where the crate would contain it.
#![no_main]

use libfuzzer_sys::fuzz_target;
use proofmark_fuzz::{check_round_trip, split};
use proofmark_proofs::{KeyOptions, verify_files};

fuzz_target!(|input: &[u8]| {
    let [key, proof, inputs, common] = split(input);
    let options = KeyOptions { common: common.map(<[u8]>::to_vec), ..KeyOptions::default() };
    if let Ok(verdict) =
        verify_files(key.unwrap_or_default(), proof.unwrap_or_default(), inputs, &options)
    {
        check_round_trip(&verdict.circuit, &verdict.proof);
    }
});
