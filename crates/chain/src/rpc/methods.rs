//! The typed requests.

use alloy::eips::{BlockId, BlockNumberOrTag};
use alloy::primitives::{Address, B256, Bytes, U64, U256};
use alloy::sol_types::SolCall;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{ErrorKind, Header, Log, LogRange, MinedTransaction, Receipt, Rpc, RpcError};
use crate::{Call, is_local_chain};

/// A chain whose last block is older than this, in seconds, makes blocks only on demand.
const IDLE_AFTER: u64 = 300;
/// How far our clock may run ahead of a sequencer's, in seconds.
const CLOCK_SKEW: u64 = 60;

impl Rpc {
    /// The height of the latest block.
    pub async fn block_number(&self) -> Result<u64, RpcError> {
        Ok(self.request::<U64>("eth_blockNumber", json!([])).await?.to())
    }

    /// The latest block.
    pub async fn head(&self) -> Result<Header, RpcError> {
        self.request("eth_getBlockByNumber", json!(["latest", false])).await
    }

    /// A block, or `None` if the node lacks it.
    pub async fn header(&self, block: BlockId) -> Result<Option<Header>, RpcError> {
        let (method, id) = match block {
            BlockId::Hash(hash) => ("eth_getBlockByHash", json!(hash.block_hash)),
            BlockId::Number(number) => ("eth_getBlockByNumber", json!(number)),
        };
        let header: Option<Header> = match self.request(method, json!([id, false])).await {
            Err(error) if error.kind == ErrorKind::UnknownBlock => None,
            reply => reply?,
        };
        let is_the_one = |header: &Header| match block {
            BlockId::Hash(hash) => header.hash == hash.block_hash,
            BlockId::Number(BlockNumberOrTag::Number(number)) => header.number == number,
            BlockId::Number(_) => true,
        };
        if !header.as_ref().is_none_or(is_the_one) {
            let message = format!("the node answered with another block than {block}");
            return Err(RpcError::new(ErrorKind::Malformed, message));
        }
        Ok(header)
    }

    /// The newest final block up to `head`: the `finalized` tag's, or the one `depth` below `head`
    /// on a node without that tag. An outage is an error, and never a reason to use the depth.
    pub async fn finalized(&self, head: u64, depth: u64) -> Result<Header, RpcError> {
        use ErrorKind::{NoFinalizedTag, Unsupported};
        let number = match self.header(BlockId::finalized()).await {
            Ok(Some(header)) if header.number <= head => return Ok(header),
            Ok(Some(_)) => head,
            Ok(None) | Err(RpcError { kind: NoFinalizedTag | Unsupported, .. }) => {
                head.saturating_sub(depth)
            }
            Err(error) => return Err(error),
        };
        self.header(BlockId::number(number)).await?.ok_or_else(|| RpcError::unknown_block(number))
    }

    /// The logs of some contracts, exactly as the node gave them: they may repeat or be incomplete.
    pub async fn logs(&self, addresses: &[Address], range: LogRange) -> Result<Vec<Log>, RpcError> {
        self.logs_with_topics(addresses, &[], range).await
    }

    /// Like [`Rpc::logs`], keeping those whose topics match; `None` matches any.
    pub async fn logs_with_topics(
        &self,
        addresses: &[Address],
        topics: &[Option<B256>],
        range: LogRange,
    ) -> Result<Vec<Log>, RpcError> {
        let mut filter = match range {
            LogRange::Blocks { from, to } => {
                json!({"fromBlock": U64::from(from), "toBlock": U64::from(to)})
            }
            LogRange::Hash(hash) => json!({"blockHash": hash}),
        };
        filter["address"] = json!(addresses);
        filter["topics"] = json!(topics);
        self.request("eth_getLogs", json!([filter])).await
    }

    /// A transaction's receipt. `None` does not show that it was not mined: the node may lag.
    pub async fn receipt(&self, hash: B256) -> Result<Option<Receipt>, RpcError> {
        self.request("eth_getTransactionReceipt", json!([hash])).await
    }

    /// An account's balance in wei, at the latest block.
    pub async fn balance(&self, account: Address) -> Result<U256, RpcError> {
        self.request("eth_getBalance", json!([account, "latest"])).await
    }

    /// How many nonces an account has used.
    pub async fn nonce(&self, account: Address, block: BlockId) -> Result<u64, RpcError> {
        Ok(self.request::<U64>("eth_getTransactionCount", json!([account, block])).await?.to())
    }

    /// The code at an address; empty if there is no contract.
    pub async fn code(&self, address: Address, block: BlockId) -> Result<Bytes, RpcError> {
        self.request("eth_getCode", json!([address, block])).await
    }

    /// Calls a view function at a block.
    pub async fn call<C: SolCall>(
        &self,
        to: Address,
        call: &C,
        block: BlockId,
    ) -> Result<C::Return, RpcError> {
        let request = json!({"to": to, "data": Bytes::from(call.abi_encode())});
        let output: Bytes = self.request("eth_call", json!([request, block])).await?;
        C::abi_decode_returns_validate(&output).map_err(|_| {
            let (function, chain) = (C::SIGNATURE, self.chain_id);
            let message = format!(
                "no contract at {to} on chain {chain} answers {function}; check the address and the RPC URL"
            );
            RpcError::new(ErrorKind::Malformed, message)
        })
    }

    /// Simulates a transaction, and returns the gas that it needs.
    pub async fn estimate_gas(&self, from: Address, call: &Call) -> Result<u64, RpcError> {
        Ok(self.request::<U64>("eth_estimateGas", json!([request(from, call)])).await?.to())
    }

    /// The chain's time in Unix seconds: recent, and no later than that of the next block.
    ///
    /// The last block's time will not do, since on an idle chain it can be days old.
    pub async fn now(&self) -> Result<u64, RpcError> {
        #[derive(Deserialize)]
        struct Pending {
            timestamp: U64,
        }
        // A local node's clock can be moved at will, and only its pending block shows where to.
        if is_local_chain(self.chain_id) {
            let pending = self.request("eth_getBlockByNumber", json!(["pending", false])).await?;
            if let Some(Pending { timestamp }) = pending {
                return Ok(timestamp.to());
            }
        }
        let clock = u64::try_from(chrono::Utc::now().timestamp()).unwrap_or(0);
        Ok(chain_time(self.head().await?.timestamp, clock))
    }

    /// Runs a transaction on the state of one block, and keeps only whether it reverts.
    pub(crate) async fn simulate(
        &self,
        from: Address,
        call: &Call,
        block: BlockId,
    ) -> Result<(), RpcError> {
        self.request::<Bytes>("eth_call", json!([request(from, call), block])).await.map(drop)
    }

    /// Hands a signed transaction to a node. That it has it already is a success.
    pub(crate) async fn broadcast(&self, raw: &Bytes) -> Result<(), RpcError> {
        match self.request::<B256>("eth_sendRawTransaction", json!([raw])).await {
            Err(error) if error.kind != ErrorKind::AlreadyKnown => Err(error),
            _ => Ok(()),
        }
    }

    pub(crate) async fn transactions(&self, block: u64) -> Result<Vec<MinedTransaction>, RpcError> {
        #[derive(Deserialize)]
        struct Block {
            transactions: Vec<MinedTransaction>,
        }
        let found: Option<Block> =
            self.request("eth_getBlockByNumber", json!([U64::from(block), true])).await?;
        Ok(found.ok_or_else(|| RpcError::unknown_block(block))?.transactions)
    }
}

fn request(from: Address, call: &Call) -> Value {
    let mut request = json!({"from": from, "data": call.data, "value": call.value});
    if let Some(to) = call.to {
        request["to"] = json!(to);
    }
    request
}

fn chain_time(last_block: u64, clock: u64) -> u64 {
    if clock.saturating_sub(last_block) > IDLE_AFTER { clock - CLOCK_SKEW } else { last_block }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_is_the_last_block_s_unless_the_chain_is_idle() {
        assert_eq!(chain_time(100_000, 100_012), 100_000);
        assert_eq!(chain_time(100_000, 90_000), 100_000);
        assert_eq!(chain_time(100_000, 200_000), 200_000 - CLOCK_SKEW);
    }
}
