use alloy::signers::local::PrivateKeySigner;
use proofmark_chain::{Key, KeyError};
use serde_json::{Value, json};

#[test]
fn public_and_guessable_keys_work_only_on_a_local_chain() {
    let one = Key::from_hex(&format!("{:064x}", 1)).unwrap();
    let anvil = proofmark_devnet::ANVIL_KEYS.map(|text| Key::from_hex(text).unwrap());
    for key in anvil.into_iter().chain([one]) {
        assert!(key.check_chain(31337).is_ok() && key.check_chain(1337).is_ok());
        assert!(matches!(key.check_chain(1), Err(KeyError::Development { chain_id: 1, .. })));
    }
    assert!(Key::random().check_chain(1).is_ok());
}

#[test]
fn a_secret_is_in_no_debug_text_and_no_error() {
    let key = Key::random();
    let secret = &key.expose_hex()[2..];
    assert_eq!(Key::from_hex(&format!(" {secret}\n")).unwrap().address(), key.address());
    assert!(!format!("{key:?}").contains(secret));
    let error = Key::from_hex(&secret[1..]).unwrap_err();
    assert!(!format!("{error} {error:?}").contains(&secret[8..24]));
    assert!(Key::from_hex(&"0".repeat(64)).is_err());
}

#[test]
fn a_keystore_opens_with_its_password_and_a_damaged_one_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let (path, password) = (folder.path().join("key"), folder.path().join("password"));
    let random = &mut rand::rngs::OsRng;
    let (signer, _) = PrivateKeySigner::new_keystore(&folder, random, " é ", Some("key")).unwrap();
    std::fs::write(&password, "\u{feff} é \r\n").unwrap();
    assert_eq!(Key::load(None, Some(&path), Some(&password)).unwrap().address(), signer.address());
    assert!(matches!(Key::from_keystore(&path, "é"), Err(KeyError::WrongPassword(_))));

    let whole: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    for (field, value) in [
        ("/crypto/kdfparams/dklen", json!(8)),
        ("/crypto/kdfparams/n", json!(1u32 << 31)),
        ("/crypto/cipherparams/iv", json!("00")),
        ("/version", json!(4)),
    ] {
        let mut damaged = whole.clone();
        *damaged.pointer_mut(field).unwrap() = value;
        std::fs::write(&path, damaged.to_string()).unwrap();
        assert!(
            matches!(Key::from_keystore(&path, " é "), Err(KeyError::NotKeystore(_))),
            "{field}"
        );
    }
}
