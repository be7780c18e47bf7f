//! Mirrors `ProofRegistry` and `Eligibility` into Postgres, and answers for them over HTTP.
//!
//! The promise: an answer equals the contracts' at the block that it names, or there is no answer.
//!
//! One elected replica runs the `follower`, which reads logs and notices reorgs. `mirror` turns logs
//! into append-only rows, and `store` commits them together with the cursor. Every replica serves
//! the `api`: it reads one snapshot from `store`, asks `vouch` whether that is recent enough to
//! answer from, and asks `judge` for the verdict on a pass.
//!
//! [`start`] does all of that. [`audit`], [`digest`] and [`reset`] are the operator's commands.

mod api;
mod audit;
mod block;
mod config;
mod error;
mod follower;
mod judge;
mod mirror;
mod store;
mod upkeep;
mod vouch;
mod wire;

use std::sync::Arc;
use std::time::Duration;

use proofmark_chain::Rpc;
use proofmark_service::Role;

use crate::api::Api;
pub use crate::audit::{Audit, Difference, audit};
use crate::config::Source;
pub use crate::config::{Config, Contracts};
pub use crate::error::Error;
use crate::follower::Follower;
use crate::store::{Workload, cursor};
pub use crate::upkeep::{Digest, digest, reset};
use crate::vouch::Demands;

/// One for the lease, one for writing, and one for reading while that writes.
const FOLLOWER_CONNECTIONS: u32 = 3;

/// Prepares the indexer role. It follows and answers once the role is served.
pub async fn start(
    config: Config,
    database_url: &str,
    rpc: Rpc,
    contracts: Contracts,
) -> Result<Role, Error> {
    let source = Source::new(rpc.chain_id(), &contracts);
    if config.poll_interval(source.chain_id) * 2
        > Duration::from_secs(config.index_max_silence_secs)
    {
        return Err(Error::PollTooSlow);
    }
    let follower = match config.index_query_only {
        true => None,
        false => Some(follower(&config, database_url, rpc, source, contracts.first_block).await?),
    };
    let api = Arc::new(api(&config, database_url, source).await?);

    let (checked, gauged) = (api.clone(), api.clone());
    let role = Role::new("indexer", api::routes().with_state(api))
        .check("mirror", move || checked.clone().check())
        .task("gauges", move |shutdown| gauged.publish_gauges(shutdown));
    Ok(match follower {
        Some(follower) => role.task("follower", move |shutdown| follower.run(shutdown)),
        None => role,
    })
}

/// The OpenAPI description of the indexer's routes.
pub fn openapi() -> utoipa::openapi::OpenApi {
    api::routes().into_openapi()
}

async fn follower(
    config: &Config,
    database_url: &str,
    rpc: Rpc,
    source: Source,
    first_block: u64,
) -> Result<Follower, Error> {
    let pool = store::connect(database_url, Workload::Upkeep, FOLLOWER_CONNECTIONS).await?;
    store::migrate(&pool).await?;
    let bound = cursor::standing(&pool).await?.map(|standing| standing.source);
    if let Some(Source { chain_id, registry, eligibility }) = bound.filter(|it| *it != source) {
        return Err(Error::OtherDeployment { chain_id, registry, eligibility });
    }
    Ok(Follower { config: config.clone(), pool, rpc, source, first_block })
}

async fn api(config: &Config, database_url: &str, source: Source) -> Result<Api, Error> {
    let url = config.index_standby_url.as_deref().unwrap_or(database_url);
    let demands = Demands {
        source,
        max_lag: config.index_max_lag,
        max_silence_secs: config.index_max_silence_secs,
        max_head_age_secs: config.max_head_age_secs(source.chain_id),
    };
    Ok(Api::new(
        store::connect(url, Workload::Browsing, config.index_connections).await?,
        store::connect(url, Workload::Lookups, config.index_connections).await?,
        demands,
        Duration::from_millis(config.index_min_block_wait_ms),
    ))
}
