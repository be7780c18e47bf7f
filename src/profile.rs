//! The profile: a file that says where one deployment is, so that commands need few flags.

use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use proofmark_chain::Deployment;
use proofmark_service::CheckedAddress;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::files;

const VERSION: u64 = 1;

/// Declares the members, each optional and left out of the file when unset.
macro_rules! profile {
    ($($(#[$doc:meta])* $name:ident: $kind:ty,)*) => {
        /// It has no `Debug`, since several members are secrets.
        #[derive(Clone, Default, Serialize, Deserialize)]
        pub(crate) struct Profile {
            $($(#[$doc])* #[serde(skip_serializing_if = "Option::is_none")]
            pub(crate) $name: Option<$kind>,)*
            /// Members that this release does not know survive a rewrite.
            #[serde(flatten)]
            pub(crate) other: Map<String, Value>,
        }
    };
}

profile! {
    /// A profile written by hand may leave it out.
    version: u64,
    /// One URL, or several with commas between them.
    rpc_url: String,
    database_url: String,
    attestor_url: String,
    indexer_url: String,
    issuer_url: String,
    api_key: String,
    staff_token: String,
    chain_id: u64,
    registry: CheckedAddress,
    eligibility: CheckedAddress,
    /// The block of the deployment, where the indexer begins.
    start_block: u64,
    policy_id: u64,
    issuer_id: u64,
    /// The eligibility circuit's proving key, if it is not the development key.
    proving_key: PathBuf,
    /// The key that signs credentials.
    issuer_key_file: PathBuf,
    /// Written by `dev` alone: the key that owns its contracts and its policy.
    owner_key: String,
    /// Written by `dev` alone: the key of its attestor.
    attestor_key: String,
    /// Written by `dev` alone: the key that administers its issuer on chain.
    issuer_admin_key: String,
    /// Written by `dev` alone: the key that encrypts its issuer's cases.
    issuer_data_key: String,
}

impl Profile {
    pub(crate) fn read(path: &Path) -> anyhow::Result<Self> {
        files::load(path, "the profile", Self::parse)
    }

    fn parse(bytes: &[u8]) -> anyhow::Result<Self> {
        let Value::Object(members) = serde_json::from_str(&proofmark_text::decode(bytes)?)? else {
            bail!("a profile is a JSON object, as `proofmark dev` and `proofmark deploy` write it");
        };
        let version = members.get("version").and_then(Value::as_u64).unwrap_or(VERSION);
        ensure!(
            version <= VERSION,
            "it has format version {version}; upgrade proofmark to read it"
        );
        // Member by member, so that the error names the member and not its value, a secret perhaps.
        for (name, value) in &members {
            let alone = Map::from_iter([(name.clone(), value.clone())]);
            ensure!(Self::deserialize(alone).is_ok(), "`{name}` {}", expected_form(name));
        }
        Ok(Self::deserialize(members)?)
    }

    pub(crate) fn with_deployment(self, deployment: &Deployment) -> Self {
        Self {
            registry: Some(CheckedAddress(deployment.registry)),
            eligibility: Some(CheckedAddress(deployment.eligibility)),
            start_block: Some(deployment.block),
            ..self
        }
    }

    pub(crate) fn write(&self, path: &Path) -> anyhow::Result<()> {
        let versioned = Self { version: Some(VERSION), ..self.clone() };
        files::replace(path, &serde_json::to_string_pretty(&versioned)?)
    }
}

fn expected_form(member: &str) -> &'static str {
    match member {
        "registry" | "eligibility" => "must be an address, with a right checksum if in mixed case",
        "version" | "chain_id" | "start_block" | "policy_id" | "issuer_id" => {
            "must be a whole number, without quotes"
        }
        _ => "must be a string",
    }
}
