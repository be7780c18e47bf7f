//! Everything costly that is done on BN254: the G2 subgroup test, one proof, and a batch.

use ark_bn254::{Bn254, G2Affine, g1, g2};
use ark_groth16::{PreparedVerifyingKey, VerifyingKey};

use super::curve::{Curve, Group};
use super::equation::{self, Instance};
use crate::System;

impl Group for g1::Config {}

impl Group for g2::Config {
    fn in_subgroup(point: &G2Affine) -> bool {
        point.is_in_correct_subgroup_assuming_on_curve()
    }
}

impl Curve for Bn254 {
    type G1Config = g1::Config;
    type G2Config = g2::Config;
    type Prepared = PreparedVerifyingKey<Self>;

    const SNARKJS_NAME: &'static str = "bn128";
    const ALIASES: &'static [&'static str] = &["bn128", "bn254", "bn256", "altbn128"];
    const PLAIN: System = System::Groth16Bn254;

    fn prepare(key: &VerifyingKey<Self>) -> Self::Prepared {
        ark_groth16::prepare_verifying_key(key)
    }

    fn verify(key: &Self::Prepared, instance: &Instance<Self>) -> bool {
        equation::verify(key, instance)
    }

    fn verify_batch(key: &Self::Prepared, batch: &[&Instance<Self>]) -> Vec<bool> {
        equation::verify_batch(key, batch)
    }
}
