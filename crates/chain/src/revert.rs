//! Puts a contract's refusal into words.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use alloy::primitives::{Address, B256, Bytes, Selector, U256, keccak256};
use alloy::sol_types::{self, Panic, SolError};
use serde::Deserialize;

/// Why a contract refused a call.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Revert {
    /// The name of the custom error, if it is one of our contracts'.
    pub name: Option<String>,
    /// The reason in plain words, with the values that the error carries.
    pub reason: String,
    /// The bytes that the contract returned.
    pub data: Bytes,
}

#[derive(Deserialize)]
struct Artifact {
    abi: Vec<Item>,
}

/// An entry of an ABI, or one of its parameters.
#[derive(Deserialize)]
struct Item {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    name: String,
    #[serde(default)]
    inputs: Vec<Item>,
}

static ERRORS: LazyLock<HashMap<Selector, Item>> = LazyLock::new(|| {
    let artifacts = proofmark_bindings::ARTIFACTS.iter().map(|json| {
        serde_json::from_str::<Artifact>(json).expect("the bindings were compiled from this file")
    });
    let errors = artifacts.flat_map(|artifact| artifact.abi).filter(|item| item.kind == "error");
    errors.map(|error| (error.selector(), error)).collect()
});

impl Item {
    fn selector(&self) -> Selector {
        let types: Vec<&str> = self.inputs.iter().map(|input| input.kind.as_str()).collect();
        Selector::from_slice(&keccak256(format!("{}({})", self.name, types.join(",")))[..4])
    }

    fn describe(&self, arguments: &[u8]) -> String {
        let values: Vec<String> = (self.inputs.iter().zip(arguments.chunks_exact(32)))
            .map_while(|(input, word)| {
                let value = show(&input.kind, B256::from_slice(word))?;
                Some(format!("{} {value}", words(&input.name)).trim_start().to_owned())
            })
            .collect();
        let sentence = explain(&self.name).map_or_else(|| words(&self.name), str::to_owned);
        if values.is_empty() { sentence } else { format!("{sentence} ({})", values.join(", ")) }
    }
}

impl Revert {
    /// Reads what a reverted call returned.
    pub fn decode(data: impl Into<Bytes>) -> Self {
        let data: Bytes = data.into();
        let Some((selector, arguments)) = data.split_first_chunk::<4>() else {
            return Self { name: None, reason: "no reason was given".into(), data };
        };
        let selector = Selector::from(selector);
        let (name, reason) = if let Some(error) = ERRORS.get(&selector) {
            (Some(error.name.clone()), error.describe(arguments))
        } else if let Ok(error) = sol_types::Revert::abi_decode(&data) {
            (None, error.reason.replace(char::is_control, " "))
        } else if let Ok(panic) = Panic::abi_decode(&data) {
            (None, panic.to_string())
        } else {
            (None, format!("unknown error {selector}"))
        };
        Self { name, reason, data }
    }

    /// A refusal of our own, made before any contract was asked.
    pub(crate) fn named(name: &str, reason: impl Into<String>) -> Self {
        Self { name: Some(name.to_owned()), reason: reason.into(), data: Bytes::new() }
    }
}

impl fmt::Display for Revert {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

/// Errors whose name alone would not tell a user what to do.
fn explain(name: &str) -> Option<&'static str> {
    Some(match name {
        "OwnableUnauthorizedAccount" => "only the registry's owner may do this",
        "NotPolicyOwner" => "only the policy's owner may do this",
        "NotIssuerOwner" => "only the issuer's owner may do this",
        "UnknownCircuit" => "the circuit is not registered; register its key first",
        "RetiredCircuit" => "the circuit is retired, and takes no new statements",
        "UnsuitableCircuit" => "the circuit is not a registered one with 20 public inputs",
        "WrongEpoch" => "the batch was signed for another epoch",
        "WrongCommittee" => "the batch was signed for another committee",
        "WrongPayment" => "the value sent is not the stake or bond that is due",
        "UnbondingTooShort" => "unbonding must outlast the challenge and answer periods together",
        "NotVerified" => "the statement is not attested in the registry's current epoch",
        "NotProved" => "the policy takes only proofs checked on chain; enrol directly",
        "WrongInput" => "a public input does not fit the policy or the wallet; prove again",
        "RootNotAccepted" => "the proof rests on an outdated revocation list; prove again",
        "ProofFromFuture" => "the proof is dated later than the chain's time",
        "ProofTooOld" => "the proof is over an hour old; prove again",
        "ProofNotNewer" => "a proof as recent as this one has enrolled already; prove again",
        "AlreadyExpired" => "the pass would have expired already",
        "ExpiryTooLate" => "the pass would outlast the policy's lifetime",
        "NullifierRevoked" => "the policy's owner has revoked this holder",
        "InvalidConsent" => "the signature is not the wallet's current consent to this enrolment",
        "ConsentExpired" => "the wallet's consent has expired; sign again",
        "NoPass" => "the wallet has no pass under this policy",
        "PanelNotApproved" => "the issuer has not approved this panel",
        "WrongPreviousRoot" => "the revocation list has changed meanwhile; fetch it and try again",
        "SoulBound" => "a pass cannot be transferred",
        _ => return None,
    })
}

/// A value that fills exactly one word.
fn show(kind: &str, word: B256) -> Option<String> {
    match kind {
        "address" => Some(Address::from_word(word).to_string()),
        "bool" => Some((!word.is_zero()).to_string()),
        "bytes32" => Some(word.to_string()),
        _ if kind.starts_with("uint") && !kind.ends_with(']') => {
            Some(U256::from_be_bytes(word.0).to_string())
        }
        _ => None,
    }
}

/// `ProofTooOld` becomes `proof too old`, and `ERC721InvalidOwner` becomes `erc721 invalid owner`.
fn words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (at, letter) in letters.iter().enumerate() {
        let starts_word = at > 0
            && letter.is_uppercase()
            && (!letters[at - 1].is_uppercase()
                || letters.get(at + 1).is_some_and(|next| next.is_lowercase()));
        if starts_word {
            text.push(' ');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_words() {
        assert_eq!(words("ProofTooOld"), "proof too old");
        assert_eq!(words("ECDSAInvalidSignatureS"), "ecdsa invalid signature s");
    }

    #[test]
    fn a_custom_error_is_explained_with_its_values() {
        let error = proofmark_bindings::ProofRegistry::WrongEpoch { signed: 1, current: 2 };
        let revert = Revert::decode(error.abi_encode());
        assert_eq!(revert.name.as_deref(), Some("WrongEpoch"));
        assert_eq!(revert.reason, "the batch was signed for another epoch (signed 1, current 2)");
    }

    #[test]
    fn any_bytes_get_a_reason() {
        let reason = |data: Vec<u8>| Revert::decode(data).reason;
        assert_eq!(reason(vec![]), "no reason was given");
        assert_eq!(reason(vec![1, 2, 3, 4, 5]), "unknown error 0x01020304");
        assert_eq!(reason(sol_types::Revert::from("sold\0out").abi_encode()), "sold out");
        assert!(reason(Panic::from(0x11).abi_encode()).contains("overflow"));
    }
}
