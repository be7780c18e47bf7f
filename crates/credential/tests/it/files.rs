use alloy_primitives::U256;
use ark_ff::PrimeField;
use proofmark_credential::*;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::scene::Scene;

const FIELD_ORDER: U256 = U256::from_limbs(ark_bn254::Fr::MODULUS.0);

fn holder_file(secret: impl std::fmt::Display) -> String {
    format!(r#"{{"format": "proofmark-holder", "version": 1, "secret": {secret}}}"#)
}

fn as_people_save(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let Scene { holder, issuer, credential, .. } = Scene::new();
    for bytes in as_people_save(&holder.to_file()) {
        assert_eq!(HolderSecret::from_file(&bytes).unwrap().commitment(), holder.commitment());
    }
    for bytes in as_people_save(&issuer.to_file()) {
        assert_eq!(IssuerKey::from_file(&bytes).unwrap().public(), issuer.public());
    }
    for bytes in as_people_save(&credential.to_file()) {
        assert_eq!(Credential::from_file(&bytes).unwrap(), credential);
    }
    assert_eq!(serde_json::from_value::<Credential>(json!(credential)).unwrap(), credential);
}

#[test]
fn numbers_are_read_exactly_whether_quoted_bare_or_hex() {
    let secret = FIELD_ORDER - U256::from(2);
    let commitments = [format!("\"{secret}\""), format!("{secret}"), format!("\"{secret:#x}\"")]
        .map(|text| HolderSecret::from_file(holder_file(text).as_bytes()).unwrap().commitment());
    assert_eq!(commitments, [commitments[0]; 3]);
}

#[test]
fn commitment_is_circomlibs_poseidon_of_the_secret() {
    let commitment = HolderSecret::from_file(holder_file(1).as_bytes()).unwrap().commitment();
    let text = "18586133768512220936620570745912940619677854269274689475585506675881198879027";
    assert_eq!(commitment.to_string(), text);
    assert_eq!(text.parse(), Ok(commitment));
}

#[test]
fn wallet_address_is_not_taken_for_a_commitment() {
    let error = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266".parse::<Commitment>().unwrap_err();
    assert!(error.to_string().contains("holder new"));
}

#[test]
fn secret_is_never_reduced_rounded_or_quoted() {
    let aliased = (FIELD_ORDER + U256::from(7)).to_string();
    for secret in [aliased.as_str(), "0", "-77123", "7.7123e40", "[77123]", "\"77123x\"", "77123,"]
    {
        let error = HolderSecret::from_file(holder_file(secret).as_bytes()).unwrap_err();
        assert!(!format!("{error} {error:?}").contains(secret), "{error}");
    }
}

#[test]
fn debug_output_holds_no_secret_or_personal_data() {
    let scene = Scene::new();
    let shown = format!("{:?}{:?}{:?}", scene.enrollment(), scene.prepared(), scene.issuer);
    let shown = format!("{shown}{:?}", scene.credential.claims());
    for file in [scene.holder.to_file(), scene.issuer.to_file()] {
        let file: Value = serde_json::from_str(&file).unwrap();
        assert!(!shown.contains(file["secret"].as_str().unwrap()));
    }
    for private in ["2001-04-09", "20010409", &scene.credential.claims().serial.to_string()] {
        assert!(!shown.contains(private), "{private}");
    }
}

#[test]
fn wrong_or_newer_file_is_named_as_such() {
    let refusal = |text: &str| HolderSecret::from_file(text.as_bytes()).unwrap_err().to_string();
    let swapped = refusal(&Scene::new().credential.to_file());
    assert!(swapped.contains("credential file was given in its place"), "{swapped}");
    assert!(refusal(&holder_file(5).replace("1,", "2,")).contains("upgrade"));
    assert!(refusal(&holder_file(5).replace("secret", "key")).contains("`secret` is missing"));
    assert!(refusal("[]").contains("lacks \"format\""));
    assert!(refusal(" \n").contains("empty"));
}

#[test]
fn edited_credential_is_refused() {
    let (original, other) = (json!(Scene::new().credential), json!(Scene::new().credential));
    let edits = [("/born", "2001-04-08"), ("/country", "FR"), ("/expires", "2031-05-01")];
    let edits = edits.map(|(place, value)| (place, json!(value)));
    let swaps = ["/holder", "/serial", "/issuer", "/signature", "/signature/s"];
    let swaps = swaps.map(|place| (place, other.pointer(place).unwrap().clone()));
    for (place, value) in edits.into_iter().chain(swaps) {
        let mut edited = original.clone();
        *edited.pointer_mut(place).unwrap() = value;
        let error = Credential::from_file(edited.to_string().as_bytes()).unwrap_err();
        assert!(error.to_string().contains("signature does not match"), "{place}: {error}");
    }
}

#[test]
fn corrupted_credential_is_refused_or_means_the_same() {
    let credential = Scene::new().credential;
    let mut random = StdRng::seed_from_u64(1);
    for _ in 0..500 {
        let mut bytes = credential.to_file().as_bytes().to_vec();
        let place = random.gen_range(0..bytes.len());
        bytes[place] = random.gen_range(0..=u8::MAX);
        assert!(Credential::from_file(&bytes).ok().is_none_or(|read| read == credential));
    }
}

#[test]
fn only_points_of_prime_order_are_keys() {
    let [x, y] = IssuerKey::from_seed(b"test").public().words();
    assert!(Point::from_words([x, y]).is_ok());
    for (flaw, words) in [
        ("identity", [U256::ZERO, U256::ONE]),
        ("order two", [U256::ZERO, FIELD_ORDER - U256::ONE]),
        ("twice the prime order", [FIELD_ORDER - x, FIELD_ORDER - y]),
        ("off the curve", [x, y + U256::ONE]),
        ("not reduced", [x + FIELD_ORDER, y]),
    ] {
        assert!(Point::from_words(words).is_err(), "{flaw}");
        assert!(Ciphertext::from_words([words[0], words[1], U256::ONE]).is_err(), "{flaw}");
    }
}
