//! Starting the issuer, and what its handlers share.

use std::{net::IpAddr, sync::Arc, time::Duration};

use alloy::primitives::Address;
use chrono::{TimeDelta, Utc};
use proofmark_chain::{
    Key, Rpc, RpcError,
    sender::{Sender, SenderConfig, SenderError},
};
use proofmark_credential::IssuerKey;
use proofmark_database::DatabaseError;
use proofmark_service::{ApiError, ApiKeys, RateLimiter, Role};
use sqlx::PgPool;

use crate::{
    Config, Contract, DataKey,
    access::oidc::{self, Oidc},
    api,
    audit::Act,
    case::identity::CountryKind,
    revocations,
    sanctions::screener::Screener,
    store::{self, cases::Edit},
    vault::Vault,
};

const CONNECTIONS: u32 = 12;
const OUTBOUND_TIMEOUT: Duration = Duration::from_secs(10);
const APPLICANT_CHANGES_PER_HOUR: u32 = 120;
/// A revocation that has waited this long is stuck.
const REVOCATION_PATIENCE: TimeDelta = TimeDelta::minutes(10);

/// What the issuer runs on, besides its [`Config`].
pub struct Parts {
    /// Postgres. The issuer makes and uses the schema `issuer`.
    pub database_url: String,
    /// The keys of back ends, which open sessions.
    pub api_keys: ApiKeys,
    /// The chain.
    pub rpc: Rpc,
    /// The Eligibility contract.
    pub eligibility: Address,
    /// The block of its deployment.
    pub start_block: u64,
    /// This issuer's id in it.
    pub issuer_id: u64,
    /// The account that owns that id, and so posts revocations.
    pub sender_key: Key,
    /// How its transactions are sent.
    pub sender: SenderConfig,
    /// Signs credentials.
    pub signing_key: IssuerKey,
    /// Encrypts the database's contents.
    pub data_key: DataKey,
    /// The data key that `data_key` replaces, on the first start after a change.
    pub previous_data_key: Option<DataKey>,
}

/// Why the issuer cannot start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    /// The database cannot be opened.
    #[error(transparent)]
    Open(#[from] DatabaseError),
    /// The database failed.
    #[error("the database failed: {0}")]
    Database(#[from] sqlx::Error),
    /// The database was set up under another data key.
    #[error(
        "the data key does not open this database; give the key that it was set up with, or give \
         that as the previous data key to change to the new one"
    )]
    DataKey,
    /// The issuer's record cannot be read.
    #[error("cannot read the issuer from the chain: {0}")]
    Chain(#[from] RpcError),
    /// Nothing that it signed would enrol.
    #[error(
        "issuer {0} has another key on chain than the signing key; check the issuer's id and key"
    )]
    SigningKey(u64),
    /// It could not revoke what it signed.
    #[error("issuer {0} belongs to {1}, and only that account can post revocations; give its key")]
    Owner(u64, Address),
    /// The transaction sender cannot start.
    #[error(transparent)]
    Sender(#[from] SenderError),
    /// The provider's keys could be forged on the way.
    #[error("--oidc-issuer must be an https URL, unless it is on this machine")]
    InsecureOidc,
    /// No HTTP client can be made.
    #[error("cannot make an HTTP client: {0}")]
    Client(#[from] reqwest::Error),
}

pub(crate) struct Issuer {
    pub(crate) config: Config,
    pub(crate) pool: PgPool,
    pub(crate) vault: Vault,
    pub(crate) api_keys: ApiKeys,
    pub(crate) oidc: Oidc,
    pub(crate) screener: Screener,
    pub(crate) contract: Contract,
    pub(crate) id: u64,
    pub(crate) account: Address,
    pub(crate) signing_key: IssuerKey,
    pub(crate) country_kind: CountryKind,
    pub(crate) public_sessions: RateLimiter<IpAddr>,
    pub(crate) applicant_changes: RateLimiter<String>,
}

/// Checks the keys against the chain and the database, and returns the role to serve.
pub async fn start(config: Config, parts: Parts) -> Result<Role, StartError> {
    if config.oidc_issuer.as_ref().is_some_and(|url| !oidc::is_secure(url)) {
        return Err(StartError::InsecureOidc);
    }
    let contract =
        Contract { rpc: parts.rpc, address: parts.eligibility, start_block: parts.start_block };
    let account = parts.sender_key.address();
    let country_kind =
        check_registration(&contract, parts.issuer_id, &parts.signing_key, account).await?;
    let pool = store::open(&parts.database_url, CONNECTIONS).await?;
    let vault = store::unlock(&pool, &parts.data_key, parts.previous_data_key.as_ref()).await?;
    let client = proofmark_chain::http_client()
        .timeout(OUTBOUND_TIMEOUT)
        .redirect(reqwest::redirect::Policy::none())
        .build()?;
    let sender =
        Sender::start(&parts.database_url, contract.rpc.clone(), parts.sender_key, parts.sender)
            .await?;

    let hour = Duration::from_secs(3600);
    let issuer = Arc::new(Issuer {
        oidc: Oidc::new(&config, client.clone()),
        screener: Screener::new(&config, client),
        public_sessions: RateLimiter::new(config.public_sessions_per_hour, hour),
        applicant_changes: RateLimiter::new(APPLICANT_CHANGES_PER_HOUR, hour),
        api_keys: parts.api_keys,
        id: parts.issuer_id,
        signing_key: parts.signing_key,
        config,
        pool,
        vault,
        contract,
        account,
        country_kind,
    });
    Ok(role(issuer, sender))
}

fn role(issuer: Arc<Issuer>, sender: Sender) -> Role {
    let [for_database, for_chain, for_backlog] = [(); 3].map(|()| issuer.clone());
    let for_sender = sender.clone();
    Role::new("issuer", api::router().with_state(issuer.clone()))
        .check("database", move || {
            let issuer = for_database.clone();
            async move {
                store::ping(&issuer.pool).await.map_err(|_| "the database does not answer".into())
            }
        })
        .check("rpc", move || {
            let issuer = for_chain.clone();
            async move {
                let checked = check_registration(
                    &issuer.contract,
                    issuer.id,
                    &issuer.signing_key,
                    issuer.account,
                )
                .await;
                checked.map(drop).map_err(|problem| problem.to_string())
            }
        })
        .check("revocations", move || check_revocations(for_backlog.clone(), for_sender.clone()))
        .task("revocations", move |shutdown| async move {
            revocations::run(issuer, shutdown).await;
            sender.shutdown().await;
        })
}

async fn check_registration(
    contract: &Contract,
    id: u64,
    key: &IssuerKey,
    account: Address,
) -> Result<CountryKind, StartError> {
    let registered = contract.issuer(id, &contract.rpc.head().await?).await?;
    if registered.key != key.public().words() {
        return Err(StartError::SigningKey(id));
    }
    if registered.owner != account {
        return Err(StartError::Owner(id, registered.owner));
    }
    Ok(if registered.countryKind == 0 { CountryKind::Nationality } else { CountryKind::Residence })
}

async fn check_revocations(issuer: Arc<Issuer>, sender: Sender) -> Result<(), String> {
    let mut problems: Vec<String> =
        sender.problems().await.iter().map(ToString::to_string).collect();
    if let Ok((count, Some(since))) = store::credentials::backlog(&issuer.pool).await
        && Utc::now() - since > REVOCATION_PATIENCE
    {
        problems.push(format!("{count} revocations are not on chain yet; the log says why"));
    }
    if problems.is_empty() { Ok(()) } else { Err(problems.join("; ")) }
}

impl Issuer {
    pub(crate) async fn edit(&self, case_id: &str, act: Act) -> Result<Edit<'_>, ApiError> {
        Edit::lock(self.pool.begin().await?, &self.vault, case_id, act).await
    }

    /// For an edit that may release or revoke a credential.
    pub(crate) async fn edit_with_people(
        &self,
        case_id: &str,
        act: Act,
    ) -> Result<Edit<'_>, ApiError> {
        Edit::lock(store::people::lock(&self.pool).await?, &self.vault, case_id, act).await
    }
}
