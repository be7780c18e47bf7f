//! A deployment with one issuer, and a client for it.

use std::time::Duration;

use alloy::primitives::{Address, U256};
use alloy::sol_types::SolCall;
use proofmark_chain::bindings::{Eligibility, IEligibility};
use proofmark_chain::sender::SenderConfig;
use proofmark_chain::{BlockId, Call, DeployPlan, Deployment, Key, Receipt, Rpc, SendError};
use proofmark_credential::{IssuerKey, artifacts};
use proofmark_devnet::{Anvil, AnvilOptions, fresh_database};
use proofmark_issuer::{Config, DataKey, LocalProvider, Parts, StaffRole, StartError, sanctions};
use proofmark_proofs::{Circuit, KeyOptions};
use proofmark_service::{ApiKeys, HttpConfig, KeyTerms};
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};
use sqlx::PgPool;
use tempfile::TempDir;
use tokio::net::TcpListener;
use tokio_util::sync::{CancellationToken, DropGuard};

pub(crate) const SDN: &str = concat!(
    "36,\"NORTHWIND CHARTER LINES\",-0- ,\"CUBA\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- \r\n",
    "2674,\"ZARKOVSKIY, Yuriy Petrovich\",\"individual\",\"SDGT] [CYBER2\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,",
    "\"DOB 10 Dec 1948; alt. DOB 1950 to 1951; nationality Russia; a.k.a. 'OLD FOX'.\"\r\n\x1a",
);
pub(crate) const ALT: &str = "2674,12,\"aka\",\"MÜLLERHOFF, Jürgen\",-0- \r\n\x1a";

pub(crate) struct World {
    pub(crate) anvil: Anvil,
    pub(crate) rpc: Rpc,
    pub(crate) deployment: Deployment,
    pub(crate) database_url: String,
    pub(crate) pool: PgPool,
    pub(crate) api_keys: ApiKeys,
    pub(crate) data_key: DataKey,
    pub(crate) provider: LocalProvider,
    pub(crate) folder: TempDir,
    pub(crate) config: Config,
    /// The address of the first replica, which also serves the sign-in provider.
    pub(crate) url: String,
    pub(crate) api_key: String,
    /// Holds every role.
    pub(crate) staff: Client,
    running: Vec<DropGuard>,
}

pub(crate) fn admin() -> Key {
    Key::development(2)
}

pub(crate) fn signing_key() -> IssuerKey {
    IssuerKey::from_seed(b"issuer")
}

impl World {
    pub(crate) async fn start() -> Self {
        Box::pin(Self::with(0, |_| {})).await
    }

    pub(crate) async fn with(country_kind: u8, configure: impl FnOnce(&mut Config)) -> Self {
        let anvil = Anvil::start(&AnvilOptions::default()).unwrap();
        let rpc = Rpc::connect(&[anvil.url()]).await.unwrap();
        let circuit = Circuit::read(
            artifacts::DEVELOPMENT_VERIFICATION_KEY.as_bytes(),
            &KeyOptions::default(),
        );
        let owner = Key::development(0);
        let plan = DeployPlan::development(
            owner.address(),
            owner.address(),
            circuit.unwrap().evm_key().unwrap(),
        );
        let deployment = proofmark_chain::deploy(&rpc, &owner, &plan).await.unwrap();
        let register = Eligibility::registerIssuerCall {
            key: signing_key().public().words(),
            countryKind: country_kind,
        };
        rpc.send_and_wait(&admin(), Call::new(deployment.eligibility, &register)).await.unwrap();

        let database_url = fresh_database().await.unwrap();
        let api_keys = ApiKeys::open(&database_url).await.unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let folder = TempDir::new().unwrap();
        let provider =
            LocalProvider::open(&folder.path().join("oidc.json"), &url.parse().unwrap()).unwrap();
        let mut config = Config { oidc_issuer: Some(provider.issuer()), ..Config::default() };
        configure(&mut config);
        let mut world = Self {
            pool: proofmark_database::connect(&database_url, "issuer", 2).await.unwrap(),
            api_key: api_keys.create(&KeyTerms::unrestricted("shop")).await.unwrap().1,
            staff: Client::new(&url, Some(&provider.staff_token().unwrap())),
            data_key: DataKey::generate(),
            running: Vec::new(),
            anvil,
            rpc,
            deployment,
            database_url,
            api_keys,
            provider,
            folder,
            config,
            url,
        };
        world.serve(listener, world.parts()).await.unwrap();
        world
    }

    pub(crate) fn parts(&self) -> Parts {
        Parts {
            database_url: self.database_url.clone(),
            api_keys: self.api_keys.clone(),
            rpc: self.rpc.clone(),
            eligibility: self.deployment.eligibility,
            start_block: self.deployment.block,
            issuer_id: 1,
            sender_key: admin(),
            sender: SenderConfig { send_poll_ms: 100, ..SenderConfig::default() },
            signing_key: signing_key(),
            data_key: self.data_key.clone(),
            previous_data_key: None,
        }
    }

    async fn serve(&mut self, listener: TcpListener, parts: Parts) -> Result<(), StartError> {
        let roles = vec![
            Box::pin(proofmark_issuer::start(self.config.clone(), parts)).await?,
            self.provider.role(),
        ];
        let shutdown = CancellationToken::new();
        tokio::spawn(proofmark_service::serve(
            listener,
            roles,
            HttpConfig::default(),
            shutdown.clone(),
        ));
        self.running.push(shutdown.drop_guard());
        Ok(())
    }

    /// Starts another replica, and returns a client of it with every role.
    pub(crate) async fn replica(&mut self, parts: Parts) -> Result<Client, StartError> {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        self.serve(listener, parts).await?;
        Ok(Client { url, ..self.staff.clone() })
    }

    pub(crate) fn stop_first_replica(&mut self) {
        self.running.remove(0);
    }

    pub(crate) fn client(&self, token: Option<&str>) -> Client {
        Client::new(&self.url, token)
    }

    pub(crate) fn member(&self, name: &str, roles: &[StaffRole]) -> Client {
        self.client(Some(&self.provider.token(name, roles).unwrap()))
    }

    pub(crate) async fn import(&self, files: &[(&str, &str)]) -> sanctions::Imported {
        let write = |&(name, text): &(&str, &str)| {
            let path = self.folder.path().join(name);
            std::fs::write(&path, text).unwrap();
            path
        };
        let list =
            sanctions::read_files(&files.iter().map(write).collect::<Vec<_>>(), None).unwrap();
        sanctions::import(&self.database_url, &list).await.unwrap()
    }

    pub(crate) async fn import_ofac(&self) {
        self.import(&[("sdn.csv", SDN), ("alt.csv", ALT)]).await;
    }

    pub(crate) async fn sql(&self, statement: &'static str) {
        sqlx::query(statement).execute(&self.pool).await.unwrap();
    }

    pub(crate) async fn send(&self, key: &Key, call: &impl SolCall) -> Result<Receipt, SendError> {
        self.send_to(self.deployment.eligibility, key, call).await
    }

    pub(crate) async fn send_to(
        &self,
        to: Address,
        key: &Key,
        call: &impl SolCall,
    ) -> Result<Receipt, SendError> {
        Box::pin(self.rpc.send_and_wait(key, Call::new(to, call))).await
    }

    pub(crate) async fn call<C: SolCall>(&self, call: &C) -> C::Return {
        self.rpc.call(self.deployment.eligibility, call, BlockId::latest()).await.unwrap()
    }

    pub(crate) async fn issuer_on_chain(&self) -> IEligibility::Issuer {
        self.call(&Eligibility::issuerOfCall { issuerId: U256::ONE }).await
    }
}

#[derive(Clone)]
pub(crate) struct Client {
    pub(crate) url: String,
    token: Option<String>,
    http: reqwest::Client,
}

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) status: u16,
    pub(crate) body: Value,
}

impl Client {
    fn new(url: &str, token: Option<&str>) -> Self {
        Self { url: url.into(), token: token.map(Into::into), http: http() }
    }

    pub(crate) fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let request = self.http.request(method, format!("{}/api/v1{path}", self.url));
        self.token.iter().fold(request, RequestBuilder::bearer_auth)
    }

    pub(crate) async fn get(&self, path: &str) -> Reply {
        Reply::to(self.request(Method::GET, path)).await
    }

    pub(crate) async fn post(&self, path: &str, body: Value) -> Reply {
        Reply::to(self.request(Method::POST, path).json(&body)).await
    }

    pub(crate) async fn patch(&self, path: &str, body: Value) -> Reply {
        Reply::to(self.request(Method::PATCH, path).json(&body)).await
    }
}

impl Reply {
    pub(crate) async fn to(request: RequestBuilder) -> Self {
        let response = request.send().await.unwrap();
        Self { status: response.status().as_u16(), body: response.json().await.unwrap() }
    }

    #[track_caller]
    pub(crate) fn expect(self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        self.body
    }

    #[track_caller]
    pub(crate) fn refused(self, status: u16, code: &str) -> Value {
        let error = self.expect(status)["error"].take();
        assert_eq!(error["code"], code, "{error}");
        error
    }
}

pub(crate) fn http() -> reqwest::Client {
    proofmark_chain::http_client()
        .no_proxy()
        .redirect(reqwest::redirect::Policy::none())
        .build()
        .unwrap()
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

/// One member of each object in an array.
pub(crate) fn column(items: &Value, member: &str) -> Vec<Value> {
    items.as_array().unwrap().iter().map(|item| item[member].clone()).collect()
}

pub(crate) fn because() -> Value {
    json!({ "rationale": "As the file shows." })
}

pub(crate) fn new_case(id: &str) -> Value {
    json!({
        "kyc_case_id": id, "user_internal_id": "user-7", "agency_name": "Agency",
        "regulated_provider_name": "Provider", "programme_name": "Programme", "country_of_onboarding": "Germany",
        "relationship_type": "NEW_ONBOARDING", "user_type": "INDIVIDUAL", "current_status": "DRAFT",
        "case_priority": "NORMAL", "assigned_team": "Onboarding", "assigned_analyst_name": null,
        "assigned_analyst_email": "", "legal_first_name": "Erika", "legal_last_name": "Mustermann",
    })
}

pub(crate) async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let wait = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
    };
    assert!(
        tokio::time::timeout(Duration::from_secs(180), wait).await.is_ok(),
        "never saw that {what}"
    );
}
