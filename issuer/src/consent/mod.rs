//! Consent: a W3C verifiable presentation that names a holder commitment, signed by a DID for one
//! session and one domain.

mod did_key;
mod did_pkh;

use alloy::hex;
use chrono::{DateTime, SecondsFormat, Utc};
use proofmark_credential::Commitment;
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use self::{did_key::DidKey, did_pkh::DidPkh};
use crate::input::invalid;

const CONTEXT: [&str; 2] = [
    "https://www.w3.org/ns/credentials/v2",
    "https://www.w3.org/ns/credentials/undefined-terms/v2",
];
const TYPES: [&str; 2] = ["VerifiablePresentation", "ProofmarkConsent"];
const STATEMENT: &str = "I agree that this issuer checks my identity, and binds a credential with \
                         my birth date and country to this holder commitment.";
const ADVICE: &str = "Sign with a fresh key, and discard it. If you sign with the wallet that will \
                      enrol, the issuer learns which wallet is yours.";

/// A verifiable presentation that carries no credential, only the applicant's consent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct ConsentPresentation {
    #[serde(rename = "@context")]
    context: Vec<String>,
    #[serde(rename = "type")]
    types: Vec<String>,
    /// The DID that signs.
    holder: String,
    holder_commitment: String,
    statement: String,
    proof: ConsentProof,
}

/// Binds a presentation to a session (`challenge`) and to the issuer (`domain`).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct ConsentProof {
    #[serde(rename = "@context", default, skip_serializing_if = "Option::is_none")]
    context: Option<Vec<String>>,
    #[serde(rename = "type")]
    suite: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    cryptosuite: Option<String>,
    created: String,
    verification_method: String,
    proof_purpose: String,
    challenge: String,
    domain: String,
    /// The signature: 0x hex for did:pkh, `z` and base58btc for did:key.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    proof_value: Option<String>,
}

/// A presentation that lacks only its signature, and what to sign.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct ConsentToSign {
    presentation: ConsentPresentation,
    /// For did:pkh: the argument of `eth_signTypedData_v4`.
    #[schema(value_type = Option<HashMap<String, Value>>)]
    typed_data: Option<Value>,
    /// For did:key: the bytes to sign with Ed25519, as 0x hex.
    signing_input: Option<String>,
    /// Show this to the applicant.
    advice: &'static str,
}

/// A consent whose signature was checked.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = KycConsent)]
pub(crate) struct Consent {
    pub(crate) did: String,
    #[schema(value_type = String)]
    pub(crate) holder_commitment: Commitment,
    pub(crate) given_at: DateTime<Utc>,
}

/// What a presentation must be bound to.
#[derive(Clone, Copy)]
pub(crate) struct Binding<'a> {
    pub(crate) challenge: &'a str,
    pub(crate) domain: &'a str,
}

enum Did {
    Key(Box<DidKey>),
    Pkh(DidPkh),
}

impl Did {
    fn parse(did: &str) -> Result<Self, &'static str> {
        if let Some(key) = did.strip_prefix("did:key:") {
            DidKey::parse(key).map(|key| Self::Key(Box::new(key)))
        } else if let Some(account) = did.strip_prefix("did:pkh:") {
            DidPkh::parse(account).map(Self::Pkh)
        } else {
            Err("must be a did:key or a did:pkh")
        }
    }

    /// The only presentation that is accepted for these values.
    fn unsigned(
        &self,
        did: &str,
        commitment: Commitment,
        binding: Binding<'_>,
        created: &str,
    ) -> ConsentPresentation {
        let context = CONTEXT.map(String::from).to_vec();
        let (suite, cryptosuite, fragment) = match self {
            Self::Key(_) => {
                ("DataIntegrityProof", Some("eddsa-jcs-2022"), &did["did:key:".len()..])
            }
            Self::Pkh(_) => ("EthereumEip712Signature2021", None, "blockchainAccountId"),
        };
        ConsentPresentation {
            proof: ConsentProof {
                // eddsa-jcs-2022 repeats the document's context in its proof.
                context: cryptosuite.map(|_| context.clone()),
                suite: suite.to_owned(),
                cryptosuite: cryptosuite.map(String::from),
                created: created.to_owned(),
                verification_method: format!("{did}#{fragment}"),
                proof_purpose: "authentication".to_owned(),
                challenge: binding.challenge.to_owned(),
                domain: binding.domain.to_owned(),
                proof_value: None,
            },
            context,
            types: TYPES.map(String::from).to_vec(),
            holder: did.to_owned(),
            holder_commitment: commitment.to_string(),
            statement: STATEMENT.to_owned(),
        }
    }
}

pub(crate) fn prepare(
    did: &str,
    commitment: Commitment,
    binding: Binding<'_>,
    now: DateTime<Utc>,
) -> Result<ConsentToSign, ApiError> {
    let signer = Did::parse(did).map_err(|problem| invalid("did", problem))?;
    let created = now.to_rfc3339_opts(SecondsFormat::Secs, true);
    let presentation = signer.unsigned(did, commitment, binding, &created);
    let (typed_data, signing_input) = match signer {
        Did::Key(_) => (None, Some(hex::encode_prefixed(did_key::signing_input(&presentation)))),
        Did::Pkh(_) => (Some(did_pkh::typed_data(&presentation)), None),
    };
    Ok(ConsentToSign { presentation, typed_data, signing_input, advice: ADVICE })
}

pub(crate) fn verify(
    presentation: &ConsentPresentation,
    binding: Binding<'_>,
    now: DateTime<Utc>,
) -> Result<Consent, ApiError> {
    let refuse = |field: &str, message: &str| {
        ApiError::unprocessable("invalid_consent", message).field(format!("presentation{field}"))
    };
    let mut unsigned = presentation.clone();
    let signature = unsigned.proof.proof_value.take();
    let signature =
        signature.ok_or_else(|| invalid("presentation.proof.proofValue", "is missing"))?;
    let ConsentPresentation { holder, holder_commitment, proof, .. } = &unsigned;
    let signer = Did::parse(holder).map_err(|problem| invalid("presentation.holder", problem))?;
    let commitment: Commitment = holder_commitment
        .parse()
        .map_err(|problem| invalid("presentation.holderCommitment", problem))?;
    if proof.created.len() > 40 || DateTime::parse_from_rfc3339(&proof.created).is_err() {
        return Err(invalid("presentation.proof.created", "must be an RFC 3339 time"));
    }

    if proof.challenge != binding.challenge {
        return Err(refuse(".proof.challenge", "the consent was made for another session"));
    }
    if proof.domain != binding.domain {
        return Err(refuse(".proof.domain", "the consent was made for another domain"));
    }
    if unsigned != signer.unsigned(holder, commitment, binding, &proof.created) {
        return Err(refuse("", "the presentation is not the one that consent-requests returns"));
    }
    let signed = match signer {
        Did::Key(key) => key.signed(&unsigned, &signature),
        Did::Pkh(account) => account.signed(&unsigned, &signature),
    };
    if !signed {
        return Err(refuse(".proof.proofValue", "the holder's DID did not make this signature"));
    }
    Ok(Consent { did: holder.clone(), holder_commitment: commitment, given_at: now })
}

#[cfg(test)]
mod tests {
    use ed25519_dalek::{Signer, SigningKey};
    use proofmark_chain::Key;

    use super::*;

    const BINDING: Binding<'_> = Binding { challenge: "0x01", domain: "kyc.example" };

    fn commitment(digit: u8) -> String {
        digit.to_string().repeat(75)
    }

    fn unsigned(did: &str) -> ConsentPresentation {
        prepare(did, commitment(7).parse().unwrap(), BINDING, Utc::now()).unwrap().presentation
    }

    fn by_did_key(owner: u8, signer: u8) -> ConsentPresentation {
        let public = SigningKey::from_bytes(&[owner; 32]).verifying_key();
        let encoded = bs58::encode([&[0xed, 0x01][..], public.as_bytes()].concat()).into_string();
        let mut presentation = unsigned(&format!("did:key:z{encoded}"));
        let signature =
            SigningKey::from_bytes(&[signer; 32]).sign(&did_key::signing_input(&presentation));
        presentation.proof.proof_value =
            Some(format!("z{}", bs58::encode(signature.to_bytes()).into_string()));
        presentation
    }

    fn by_did_pkh(owner: usize, signer: usize) -> ConsentPresentation {
        let mut presentation =
            unsigned(&format!("did:pkh:eip155:1:{}", Key::development(owner).address()));
        let signature = Key::development(signer).sign_hash(&did_pkh::digest(&presentation));
        presentation.proof.proof_value = Some(hex::encode_prefixed(signature.as_bytes()));
        presentation
    }

    /// The expected values were computed in JavaScript, the first with viem's `hashTypedData`.
    #[test]
    fn other_libraries_sign_the_same_bytes() {
        let prepared = |did| {
            prepare(did, commitment(7).parse().unwrap(), BINDING, DateTime::UNIX_EPOCH).unwrap()
        };
        let account = prepared("did:pkh:eip155:1:0x70997970C51812dc3A010C7d01b50e0d17dc79C8");
        assert_eq!(
            did_pkh::digest(&account.presentation).to_string(),
            "0xd8a534c02f94aa612975463a2f18cc31017679cf0b693ce4349d00d8cce8ee62"
        );
        assert_eq!(
            prepared("did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2doK")
                .signing_input
                .unwrap(),
            "0x49ee354e89386d7ab6b9560543f828306066844db10cd46635c1c0600a3daecc\
               2243994bf078ed7c3e230169340d3c984b6cd6f35b849547869ffe888fd49385"
        );
    }

    #[test]
    fn only_the_named_did_can_consent() {
        for presentation in [by_did_key(1, 1), by_did_pkh(1, 1)] {
            let consent = verify(&presentation, BINDING, Utc::now()).unwrap();
            assert_eq!(
                (consent.did, consent.holder_commitment.to_string()),
                (presentation.holder, commitment(7))
            );
        }
        for presentation in [by_did_key(1, 2), by_did_pkh(1, 2)] {
            assert_eq!(
                verify(&presentation, BINDING, Utc::now()).unwrap_err().code(),
                "invalid_consent"
            );
        }
    }

    #[test]
    fn a_consent_does_not_carry_over_to_another_session_domain_or_commitment() {
        for signed in [by_did_key(1, 1), by_did_pkh(1, 1)] {
            for other in [
                Binding { challenge: "0x02", ..BINDING },
                Binding { domain: "other.example", ..BINDING },
            ] {
                assert!(verify(&signed, other, Utc::now()).is_err());
                let mut relabelled = signed.clone();
                relabelled.proof.challenge = other.challenge.into();
                relabelled.proof.domain = other.domain.into();
                assert!(verify(&relabelled, other, Utc::now()).is_err());
            }
            let moved = ConsentPresentation { holder_commitment: commitment(8), ..signed };
            assert!(verify(&moved, BINDING, Utc::now()).is_err());
        }
    }

    #[test]
    fn a_signature_under_other_words_is_not_consent() {
        let mut presentation =
            ConsentPresentation { statement: "I do not agree.".into(), ..by_did_pkh(1, 1) };
        let signature = Key::development(1).sign_hash(&did_pkh::digest(&presentation));
        presentation.proof.proof_value = Some(hex::encode_prefixed(signature.as_bytes()));
        assert_eq!(
            verify(&presentation, BINDING, Utc::now()).unwrap_err().code(),
            "invalid_consent"
        );
    }

    #[test]
    fn unsupported_dids_are_refused() {
        for did in [
            "did:web:example.org",
            "did:key:",
            "did:key:zQ3shokFTS3brHcDQrn82RUDfCZESWL1ZdCEJwekUDPQiYBme",
            "did:pkh:solana:4sGjMW1sUnHzSxGspuhpqLDx6wiyjNtZ:CKg5d12Jhpej1JqtmxLJgaFqqeYjxgPqToJ4LBdvG9Ev",
            "did:pkh:eip155:1:0xF39Fd6e51aad88F6F4ce6aB8827279cffFb92266",
        ] {
            assert!(Did::parse(did).is_err(), "{did}");
        }
    }
}
