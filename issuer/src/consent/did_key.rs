//! did:key with Ed25519, signing by the `eddsa-jcs-2022` cryptosuite.

use ed25519_dalek::{Signature, VerifyingKey};
use serde_json::json;

use super::ConsentPresentation;
use crate::audit::sha256;

/// The multicodec prefix of an Ed25519 public key.
const ED25519: [u8; 2] = [0xed, 0x01];

pub(super) struct DidKey(VerifyingKey);

impl DidKey {
    pub(super) fn parse(multibase: &str) -> Result<Self, &'static str> {
        base58::<34>(multibase)
            .and_then(|bytes| VerifyingKey::try_from(bytes.strip_prefix(&ED25519)?).ok())
            .map(Self)
            .ok_or("a did:key must be an Ed25519 key (did:key:z6Mk...)")
    }

    pub(super) fn signed(&self, unsigned: &ConsentPresentation, proof_value: &str) -> bool {
        // The strict check refuses small-order keys, for which anyone can sign.
        base58(proof_value).is_some_and(|bytes| {
            self.0.verify_strict(&signing_input(unsigned), &Signature::from_bytes(&bytes)).is_ok()
        })
    }
}

/// The hash of the proof's options, then the hash of the document without its proof.
pub(super) fn signing_input(unsigned: &ConsentPresentation) -> Vec<u8> {
    // With ASCII keys and no numbers, sorting is all that RFC 8785 adds to compact JSON.
    let mut document = json!(unsigned);
    document.sort_all_objects();
    let proof = document.as_object_mut().and_then(|fields| fields.shift_remove("proof"));
    [json!(proof), document].iter().flat_map(|part| sha256(part.to_string().as_bytes())).collect()
}

/// Decodes into a fixed buffer, because base58 takes quadratic time on long input.
fn base58<const N: usize>(multibase: &str) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    let length = bs58::decode(multibase.strip_prefix('z')?).onto(&mut bytes[..]).ok()?;
    (length == N).then_some(bytes)
}
