//! What the Proofmark HTTP services share.
//!
//! A service describes itself as a [`Role`]: routes, readiness checks and background tasks. [`serve`]
//! puts one or several roles on a listener. A request gets an id in `request`, is parsed by the
//! extractors of `extract` and `json`, may be checked against [`ApiKeys`], and on any failure leaves as
//! an [`ApiError`].

mod access;
mod address;
mod error;
mod extract;
mod health;
mod json;
mod openapi;
mod rate;
mod request;
mod role;
mod server;

pub use access::{ApiKey, ApiKeys, Caller, KeyTerms, Scope};
pub use address::{AddressError, CheckedAddress};
pub use error::{ApiError, ErrorBody};
pub use extract::{Bearer, Client, Path, Query, Stopping};
pub use json::{Body, Json};
pub use openapi::openapi;
pub use rate::RateLimiter;
pub use role::Role;
pub use server::{HttpConfig, serve};
