//! did:pkh for Ethereum accounts, signing the presentation as EIP-712 typed data.

use alloy::{
    primitives::{Address, B256, Signature, keccak256},
    sol_types::{Eip712Domain, eip712_domain},
};
use proofmark_service::CheckedAddress;
use serde_json::{Value, json};

use super::ConsentPresentation;

type Members = &'static [(&'static str, &'static str)];

/// No chain id: a wallet would refuse to sign unless it was on that chain.
const DOMAIN: Eip712Domain = eip712_domain! { name: "Proofmark consent", version: "1", };
// `sol!` cannot name a member "@context", so the two types are spelled out.
const PRESENTATION: Members = &[
    ("@context", "string[]"),
    ("type", "string[]"),
    ("holder", "string"),
    ("holderCommitment", "string"),
    ("statement", "string"),
    ("proof", "Proof"),
];
const PROOF: Members = &[
    ("type", "string"),
    ("created", "string"),
    ("verificationMethod", "string"),
    ("proofPurpose", "string"),
    ("challenge", "string"),
    ("domain", "string"),
];

pub(super) struct DidPkh(Address);

impl DidPkh {
    pub(super) fn parse(account: &str) -> Result<Self, &'static str> {
        account
            .strip_prefix("eip155:")
            .and_then(|rest| rest.split_once(':'))
            .filter(|(chain, address)| {
                chain.len() <= 20 && chain.parse::<u64>().is_ok() && address.len() == 42
            })
            .and_then(|(_, address)| address.parse::<CheckedAddress>().ok())
            .map(|address| Self(address.0))
            .ok_or("a did:pkh must be did:pkh:eip155:CHAIN:ADDRESS, with a right checksum")
    }

    pub(super) fn signed(&self, unsigned: &ConsentPresentation, proof_value: &str) -> bool {
        proof_value
            .parse::<Signature>()
            .and_then(|signature| signature.recover_address_from_prehash(&digest(unsigned)))
            .is_ok_and(|signer| signer == self.0)
    }
}

pub(super) fn typed_data(unsigned: &ConsentPresentation) -> Value {
    let describe = |members: Members| -> Value {
        members.iter().map(|(name, kind)| json!({ "name": name, "type": kind })).collect()
    };
    json!({
        "domain": { "name": DOMAIN.name, "version": DOMAIN.version },
        "types": {
            "EIP712Domain": describe(&[("name", "string"), ("version", "string")]),
            "VerifiablePresentation": describe(PRESENTATION),
            "Proof": describe(PROOF),
        },
        "primaryType": "VerifiablePresentation",
        "message": unsigned,
    })
}

pub(super) fn digest(unsigned: &ConsentPresentation) -> B256 {
    let signature = signature("VerifiablePresentation", PRESENTATION) + &signature("Proof", PROOF);
    let message = hash_struct(&signature, PRESENTATION, &json!(unsigned));
    keccak256([&[0x19, 0x01], DOMAIN.separator().as_slice(), message.as_slice()].concat())
}

fn signature(name: &str, members: Members) -> String {
    let members: Vec<_> = members.iter().map(|(name, kind)| format!("{kind} {name}")).collect();
    format!("{name}({})", members.join(","))
}

fn hash_struct(signature: &str, members: Members, value: &Value) -> B256 {
    let hashes = members.iter().flat_map(|(name, _)| hash_member(&value[name]));
    keccak256(keccak256(signature).into_iter().chain(hashes).collect::<Vec<u8>>())
}

fn hash_member(value: &Value) -> B256 {
    match value {
        Value::String(text) => keccak256(text),
        Value::Array(items) => keccak256(items.iter().flat_map(hash_member).collect::<Vec<u8>>()),
        proof => hash_struct(&signature("Proof", PROOF), PROOF, proof),
    }
}
