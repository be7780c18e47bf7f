//! Flags that say where a key is.

use std::path::PathBuf;

use clap::Args;
use proofmark_chain::Key;
use proofmark_credential::IssuerKey;

use super::{optional, required};
use crate::context::Context;
use crate::files;
use crate::profile::Profile;

#[derive(Args, Clone, Default)]
pub(crate) struct SignerArgs {
    /// The key that signs, in hex; for a real key prefer --keystore or the environment
    #[arg(long, env = "PROOFMARK_PRIVATE_KEY", value_name = "HEX", hide_env_values = true)]
    private_key: Option<String>,
    /// An encrypted keystore, as `cast wallet import` writes it
    #[arg(long, env = "PROOFMARK_KEYSTORE", value_name = "FILE")]
    keystore: Option<PathBuf>,
    /// The keystore's password; or set PROOFMARK_KEYSTORE_PASSWORD
    #[arg(long, env = "PROOFMARK_PASSWORD_FILE", value_name = "FILE")]
    password_file: Option<PathBuf>,
}

impl SignerArgs {
    /// The key that the flags or the environment give.
    pub(crate) fn key(&self) -> anyhow::Result<Key> {
        // A flag beats the environment, also across the two ways of giving a key.
        let from_environment = |name: &str| std::env::var_os(name).unwrap_or_default();
        let hex_is_flag = self
            .private_key
            .as_ref()
            .is_some_and(|hex| from_environment("PROOFMARK_PRIVATE_KEY") != **hex);
        let file_is_flag = self
            .keystore
            .as_ref()
            .is_some_and(|file| from_environment("PROOFMARK_KEYSTORE") != *file);
        let hex = self.private_key.as_deref().filter(|_| hex_is_flag || !file_is_flag);
        let file = self.keystore.as_deref().filter(|_| file_is_flag || !hex_is_flag);
        Ok(Key::load(hex, file, self.password_file.as_deref())?)
    }

    /// As [`Self::key`], or else one of the development keys in the profile.
    pub(crate) fn key_or(
        &self,
        context: &Context,
        member: impl FnOnce(&Profile) -> &Option<String>,
    ) -> anyhow::Result<Key> {
        if self.private_key.is_none()
            && self.keystore.is_none()
            && let Some(hex) = member(context.profile()?)
        {
            return Ok(Key::from_hex(hex)?);
        }
        self.key()
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct IssuerKeyArg {
    /// The key that signs credentials, as `proofmark issuer new-key` writes it
    #[arg(long, env = "PROOFMARK_ISSUER_KEY_FILE", value_name = "FILE")]
    issuer_key_file: Option<PathBuf>,
}

impl IssuerKeyArg {
    pub(crate) fn key(&self, context: &Context) -> anyhow::Result<IssuerKey> {
        let path =
            required("issuer-key-file", &self.issuer_key_file, context, |p| &p.issuer_key_file)?;
        files::load(&path, "the issuer key", IssuerKey::from_file)
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct ProvingKeyArg {
    /// The eligibility circuit's .zkey from a ceremony [default: the built-in development key]
    #[arg(long, env = "PROOFMARK_PROVING_KEY", value_name = "FILE")]
    pub(crate) proving_key: Option<PathBuf>,
}

impl ProvingKeyArg {
    pub(crate) fn path(&self, context: &Context) -> anyhow::Result<Option<PathBuf>> {
        optional(&self.proving_key, context, |profile| &profile.proving_key)
    }
}
