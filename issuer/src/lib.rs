//! The issuer: evidence is gathered in a case, a person decides, and approval yields a credential.
//!
//! A request enters through `api`, where `access` establishes who is calling. The handler locks the
//! case in `store`, which opens it with its own key from `vault`. The rules in `case` change it and
//! journal what they did, drawing on `mrz`, [`sanctions`], `consent` and `webhook`. The case, the
//! next links of its `audit` trail and the workflow events are then saved in one transaction.
//!
//! `issuance` holds the steps that concern a person across cases. `revocations` takes revoked
//! serials to the chain, and `disclosure` leads from a pass back to its case.

mod access;
mod api;
mod audit;
mod case;
mod config;
mod consent;
mod contract;
mod disclosure;
mod input;
mod issuance;
mod mrz;
mod reports;
mod revocations;
pub mod sanctions;
mod service;
mod store;
mod vault;
mod webhook;

pub use access::{LocalProvider, LocalProviderError, StaffRole};
pub use config::Config;
pub use contract::{Contract, ContractError, SealedPass};
pub use service::{Parts, StartError, start};
pub use vault::{DataKey, DataKeyError};
pub use webhook::{WebhookSecret, WebhookSecretError};

/// Describes the issuer's routes, without starting it.
pub fn openapi() -> utoipa::openapi::OpenApi {
    api::router().into_openapi()
}
