//! Changes to the chain itself.

use alloy::primitives::{Address, U256};
use serde_json::{Value, json};

/// A remote control for a running anvil. Every method panics if anvil refuses.
#[derive(Debug, Clone)]
pub struct Anvil {
    url: String,
    client: reqwest::Client,
}

impl Anvil {
    /// Controls the anvil at an `http` URL.
    #[expect(deprecated, reason = "reqwest wants some TLS provider, though none is used")]
    pub fn new(url: impl AsRef<str>) -> Self {
        // This fails only when a provider is installed already.
        let _ = rustls::crypto::ring::default_provider().install_default();
        let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).build();
        Self { url: url.as_ref().to_owned(), client: client.expect("a client without TLS") }
    }

    /// Makes any request, and returns its result.
    pub async fn request(&self, method: &str, params: Value) -> Value {
        let mut reply = self.exchange(method, &params).await.expect("anvil answers");
        assert!(reply["error"].is_null(), "anvil refused {method}: {}", reply["error"]);
        reply["result"].take()
    }

    pub(crate) async fn exchange(&self, method: &str, params: &Value) -> Option<Value> {
        let request = json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params});
        self.client.post(&self.url).json(&request).send().await.ok()?.json().await.ok()
    }

    /// The height of the latest block.
    pub async fn block_number(&self) -> u64 {
        quantity(&self.request("eth_blockNumber", json!([])).await).expect("a block number")
    }

    /// Mines blocks; the first takes what is in the pool.
    pub async fn mine(&self, blocks: u64) {
        self.request("anvil_mine", json!([blocks])).await;
    }

    /// Switches the mining of a block for each transaction on or off.
    pub async fn automine(&self, on: bool) {
        self.request("evm_setAutomine", json!([on])).await;
    }

    /// Replaces the last `depth` blocks with as many empty ones. Their transactions are forgotten,
    /// not returned to the pool, and so are their hashes. A block that was empty may keep its hash.
    pub async fn reorg(&self, depth: u64) {
        self.request("anvil_reorg", json!([depth, []])).await;
    }

    /// Like [`Anvil::reorg`], but leaves the chain `depth` blocks shorter.
    pub async fn rollback(&self, depth: u64) {
        self.request("anvil_rollback", json!([depth])).await;
    }

    /// Mines one block with this base fee. Each empty block then lowers it by an eighth.
    pub async fn spike_base_fee(&self, wei: u128) {
        self.request("anvil_setNextBlockBaseFeePerGas", json!([U256::from(wei)])).await;
        self.mine(1).await;
    }

    /// Sets a balance, without a block.
    pub async fn set_balance(&self, account: Address, wei: U256) {
        self.request("anvil_setBalance", json!([account, wei])).await;
    }

    /// Empties the pool.
    pub async fn drop_pending(&self) {
        self.request("anvil_dropAllTransactions", json!([])).await;
    }

    /// Moves the chain's clock on, and mines a block.
    pub async fn skip_time(&self, seconds: u64) {
        self.request("evm_increaseTime", json!([seconds])).await;
        self.mine(1).await;
    }
}

pub(crate) fn quantity(value: &Value) -> Option<u64> {
    u64::from_str_radix(value.as_str()?.strip_prefix("0x")?, 16).ok()
}
