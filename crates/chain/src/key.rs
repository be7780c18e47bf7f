//! Signing keys: where they come from, and where they may be used.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use alloy::primitives::{Address, B256, Signature, U256, b256};
use alloy::signers::SignerSync;
use alloy::signers::local::PrivateKeySigner;
use serde_json::Value;
use zeroize::Zeroizing;

const PASSWORD_VARIABLE: &str = "PROOFMARK_KEYSTORE_PASSWORD";
/// Four times the cost of geth's strongest setting, which takes 256 MiB.
const MOST_SCRYPT_WORK: u64 = 1 << 23;
const MOST_PBKDF2_ROUNDS: u64 = 10_000_000;

/// The accounts that anvil and Hardhat fund, and print at every start.
const DEVELOPMENT_KEYS: [B256; 10] = [
    b256!("ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80"),
    b256!("59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d"),
    b256!("5de4111afa1a4b94908f83103eb1f1706367c2e68ca870fc3fb9a804cdab365a"),
    b256!("7c852118294e51e653712a81e05800f419141751be58f605c371e15141b007a6"),
    b256!("47e179ec197488593b187f80a00eb0da91f1b9d0b13f8733639f19c30a34926a"),
    b256!("8b3a350cf5c34c9194ca85829a2df0ec3153be0318b5e2d3348e872092edffba"),
    b256!("92db14e403b83dfe3df233f83dfa3a0d7096f21ca9b0d6d6b8d88b2b4ec1564e"),
    b256!("4bbbf85ce3377467afe5d46f804f221813b2bb87f24d81f60f1fcdbf7cbf4356"),
    b256!("dbda1821b80551c9d65939329250298aa3472ba22feea921c0cf5d620ea67b97"),
    b256!("2a871d0798f97d79848a013d4936a73bf4cc922c825d33c1cf7073dff6d409c6"),
];

/// Whether a chain id is one that only local development nodes use.
pub fn is_local_chain(chain_id: u64) -> bool {
    matches!(chain_id, 1337 | 31337)
}

/// Refuses, off a local chain, an account whose key is printed by anvil and Hardhat.
pub fn check_account(address: Address, chain_id: u64) -> Result<(), KeyError> {
    static ADDRESSES: LazyLock<[Address; 10]> =
        LazyLock::new(|| std::array::from_fn(|index| Key::development(index).address()));
    if !is_local_chain(chain_id) && ADDRESSES.contains(&address) {
        return Err(KeyError::Development { address, chain_id });
    }
    Ok(())
}

/// Why a key cannot be used. No variant repeats a key or a password.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum KeyError {
    /// Neither a key nor a keystore was given.
    #[error("no signing key was given; pass --keystore FILE or --private-key")]
    Missing,
    /// Both were given.
    #[error("both a private key and a keystore were given; keep one")]
    Ambiguous,
    /// The text is not a secp256k1 key.
    #[error(
        "the private key is unusable: it must be 64 hex digits, with or without 0x, and not zero"
    )]
    Malformed,
    /// A keystore came without its password.
    #[error("the keystore needs a password; pass --password-file FILE or set {PASSWORD_VARIABLE}")]
    NoPassword,
    /// A file cannot be read.
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: String,
    },
    /// The file is not a keystore.
    #[error("{} is not a version 3 keystore; make one with `cast wallet import`", .0.display())]
    NotKeystore(PathBuf),
    /// The keystore's checksum does not match.
    #[error("the password does not open {}, or the file is damaged", .0.display())]
    WrongPassword(PathBuf),
    /// Everybody knows this key.
    #[error(
        "the key of {address} is a public development key, and chain {chain_id} is not a local one; \
         make a key of your own with `cast wallet new`"
    )]
    Development {
        /// The key's account.
        address: Address,
        /// The chain on which it was to be used.
        chain_id: u64,
    },
}

/// An account's secret key. `Debug` shows its address alone.
#[derive(Clone)]
pub struct Key(PrivateKeySigner);

impl Key {
    /// Reads 64 hex digits, with or without `0x`.
    pub fn from_hex(text: &str) -> Result<Self, KeyError> {
        let bytes: B256 = text.trim().parse().map_err(|_| KeyError::Malformed)?;
        PrivateKeySigner::from_bytes(&bytes).map(Self).map_err(|_| KeyError::Malformed)
    }

    /// Opens an encrypted keystore, as `cast wallet import` and geth write them.
    pub fn from_keystore(path: &Path, password: &str) -> Result<Self, KeyError> {
        let keystore = serde_json::from_slice::<Value>(&read(path)?);
        if !keystore.is_ok_and(|keystore| is_well_formed(&keystore)) {
            return Err(KeyError::NotKeystore(path.to_owned()));
        }
        let signer = PrivateKeySigner::decrypt_keystore(path, password);
        signer.map(Self).map_err(|_| KeyError::WrongPassword(path.to_owned()))
    }

    /// Loads the key from whichever of its two sources is given. A keystore's password is in
    /// `password_file`, or else in the variable `PROOFMARK_KEYSTORE_PASSWORD`.
    pub fn load(
        private_key: Option<&str>,
        keystore: Option<&Path>,
        password_file: Option<&Path>,
    ) -> Result<Self, KeyError> {
        match (private_key, keystore) {
            (Some(text), None) => Self::from_hex(text),
            (None, Some(path)) => Self::from_keystore(path, &password(password_file)?),
            (None, None) => Err(KeyError::Missing),
            (Some(_), Some(_)) => Err(KeyError::Ambiguous),
        }
    }

    /// A new key.
    pub fn random() -> Self {
        Self(PrivateKeySigner::random())
    }

    /// One of the ten accounts that anvil funds.
    ///
    /// # Panics
    /// If `index` is 10 or more.
    pub fn development(index: usize) -> Self {
        Self(PrivateKeySigner::from_bytes(&DEVELOPMENT_KEYS[index]).expect("a valid constant"))
    }

    /// The key's account.
    pub fn address(&self) -> Address {
        self.0.address()
    }

    /// Signs a digest, with the low `s` that contracts demand.
    pub fn sign_hash(&self, digest: &B256) -> Signature {
        self.0.sign_hash_sync(digest).expect("deterministic ECDSA fails with odds of 2^-256")
    }

    /// The secret itself, as 0x hex.
    pub fn expose_hex(&self) -> String {
        self.0.to_bytes().to_string()
    }

    /// Refuses, off a local chain, a development key or one as guessable as `0x00…01`.
    pub fn check_chain(&self, chain_id: u64) -> Result<(), KeyError> {
        let guessable = U256::from_be_bytes(self.0.to_bytes().0).bit_len() <= 128;
        if guessable && !is_local_chain(chain_id) {
            return Err(KeyError::Development { address: self.address(), chain_id });
        }
        check_account(self.address(), chain_id)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").field(&self.address()).finish()
    }
}

fn read(path: &Path) -> Result<Zeroizing<Vec<u8>>, KeyError> {
    std::fs::read(path).map(Zeroizing::new).map_err(|cause| unreadable(path, cause))
}

fn unreadable(path: &Path, cause: impl ToString) -> KeyError {
    KeyError::Unreadable { path: path.to_owned(), cause: cause.to_string() }
}

fn password(file: Option<&Path>) -> Result<Zeroizing<String>, KeyError> {
    let Some(path) = file else {
        let variable = std::env::var(PASSWORD_VARIABLE);
        return variable.map(Zeroizing::new).map_err(|_| KeyError::NoPassword);
    };
    let text = proofmark_text::decode(&read(path)?).map_err(|cause| unreadable(path, cause))?;
    Ok(Zeroizing::new(Zeroizing::new(text).trim_end_matches(['\r', '\n']).to_owned()))
}

/// The decrypting library panics on short fields, and allocates whatever the file asks for.
fn is_well_formed(keystore: &Value) -> bool {
    let crypto = &keystore["crypto"];
    let digits = |field: &Value| field.as_str().map(str::len);
    let number = |name: &str| crypto["kdfparams"][name].as_u64().unwrap_or(0);
    let scrypt_work = number("n").saturating_mul(number("r")).saturating_mul(number("p"));
    keystore["version"] == 3
        && crypto["cipher"] == "aes-128-ctr"
        && digits(&crypto["cipherparams"]["iv"]) == Some(32)
        && digits(&crypto["ciphertext"]) == Some(64)
        && number("dklen") == 32
        && scrypt_work <= MOST_SCRYPT_WORK
        && number("c") <= MOST_PBKDF2_ROUNDS
}
