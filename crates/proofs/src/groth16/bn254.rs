//! BN254, whose costly steps are those of `proofmark-bn254`.

use ark_bn254::{Bn254, G2Affine, g1, g2};
use ark_groth16::{Proof, VerifyingKey};
use proofmark_bn254::{CheckedProof, PreparedKey};

use super::Instance;
use super::curve::{Curve, Group};
use crate::System;
use crate::error::{Fault, Parsed};

impl Group for g1::Config {}

impl Group for g2::Config {
    fn in_subgroup(point: &G2Affine) -> bool {
        CheckedProof::new(Proof { b: *point, ..Proof::default() }).is_ok()
    }
}

impl Curve for Bn254 {
    type G1Config = g1::Config;
    type G2Config = g2::Config;
    type Prepared = PreparedKey;
    type Checked = CheckedProof;

    const NAME: &'static str = "BN254";
    const SNARKJS_NAME: &'static str = "bn128";
    const ALIASES: &'static [&'static str] = &["bn128", "bn254", "bn256", "altbn128"];
    const PLAIN: System = System::Groth16Bn254;
    const COMMITTED: System = System::Groth16Bsb22Bn254;

    fn prepare(key: &VerifyingKey<Self>) -> Parsed<PreparedKey> {
        PreparedKey::new(key).map_err(|error| Fault::malformed(error.to_string()))
    }

    fn check(proof: Proof<Self>) -> Option<CheckedProof> {
        CheckedProof::new(proof).ok()
    }

    fn points(proof: &CheckedProof) -> &Proof<Self> {
        proof.points()
    }

    fn verify(key: &PreparedKey, instance: &Instance<Self>) -> bool {
        key.verify(&instance.proof, &instance.inputs)
    }

    fn verify_batch(key: &PreparedKey, batch: &[&Instance<Self>]) -> Vec<bool> {
        let claims: Vec<_> = batch.iter().map(|it| (&it.proof, it.inputs.as_slice())).collect();
        key.verify_batch(&claims)
    }
}
