//! The parts of a node's replies that we use. Other fields are ignored, so chains with transaction
//! types and header fields of their own still parse.

use alloy::primitives::{Address, B256, Bloom, Bytes, U64, U128, U256};
use alloy::sol_types::SolEvent;
use serde::{Deserialize, Deserializer};

/// A block's header.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Header {
    /// Its height.
    #[serde(deserialize_with = "quantity")]
    pub number: u64,
    /// Its hash.
    pub hash: B256,
    /// The hash of the block before it.
    pub parent_hash: B256,
    /// Its time, in Unix seconds.
    #[serde(deserialize_with = "quantity")]
    pub timestamp: u64,
    /// The filter of the addresses and topics that it logs.
    pub logs_bloom: Bloom,
    /// The most gas that it can hold.
    #[serde(deserialize_with = "quantity")]
    pub gas_limit: u64,
    /// Absent on a chain without EIP-1559.
    #[serde(default, deserialize_with = "optional_quantity")]
    pub base_fee_per_gas: Option<u64>,
}

/// The blocks to take logs from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LogRange {
    /// A node that lags may leave out the blocks that it lacks, and not say so.
    Blocks {
        /// The first block.
        from: u64,
        /// The last block, included.
        to: u64,
    },
    /// One block. A node that lacks it answers with an error.
    Hash(B256),
}

/// A log in a block.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Log {
    /// The contract that logged it.
    pub address: Address,
    /// The event's signature, then its indexed fields.
    pub topics: Vec<B256>,
    /// The other fields.
    pub data: Bytes,
    /// The height of its block.
    #[serde(deserialize_with = "quantity")]
    pub block_number: u64,
    /// The hash of its block.
    pub block_hash: B256,
    /// The transaction that caused it.
    pub transaction_hash: B256,
    /// Its position in the block.
    #[serde(deserialize_with = "quantity")]
    pub log_index: u64,
    /// Whether the node says that a reorg removed it.
    #[serde(default)]
    pub removed: bool,
}

impl Log {
    /// The event, if this log is one of that type. Whose log it is, is for the caller to check.
    pub fn decode<E: SolEvent>(&self) -> Option<E> {
        E::decode_raw_log(self.topics.iter().copied(), &self.data).ok()
    }
}

/// What a mined transaction did.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Receipt {
    /// The transaction.
    pub transaction_hash: B256,
    /// The height of its block.
    #[serde(deserialize_with = "quantity")]
    pub block_number: u64,
    /// The hash of its block.
    pub block_hash: B256,
    /// False if it reverted.
    #[serde(rename = "status", deserialize_with = "is_one")]
    pub success: bool,
    /// The gas that it used.
    #[serde(deserialize_with = "quantity")]
    pub gas_used: u64,
    /// What it paid for each unit, in wei. Old nodes do not say.
    #[serde(default, deserialize_with = "optional_price")]
    pub effective_gas_price: Option<u128>,
    /// What an OP Stack rollup charged on top, in wei, for posting it to Ethereum.
    pub l1_fee: Option<U256>,
    /// The contract that it created.
    pub contract_address: Option<Address>,
    /// Its logs.
    pub logs: Vec<Log>,
}

impl Receipt {
    /// The events of one type that `contract` logged.
    pub fn events<E: SolEvent>(&self, contract: Address) -> Vec<E> {
        self.logs.iter().filter(|log| log.address == contract).filter_map(Log::decode).collect()
    }
}

/// A transaction in a block. Rollups' system transactions lack some fields.
#[derive(Debug, Clone, Deserialize)]
pub(crate) struct MinedTransaction {
    pub hash: B256,
    pub from: Address,
    #[serde(default, deserialize_with = "optional_quantity")]
    pub nonce: Option<u64>,
    pub to: Option<Address>,
    #[serde(default)]
    pub input: Bytes,
    pub value: Option<U256>,
}

fn quantity<'de, D: Deserializer<'de>>(field: D) -> Result<u64, D::Error> {
    Ok(U64::deserialize(field)?.to())
}

fn is_one<'de, D: Deserializer<'de>>(field: D) -> Result<bool, D::Error> {
    Ok(quantity(field)? == 1)
}

fn optional_quantity<'de, D: Deserializer<'de>>(field: D) -> Result<Option<u64>, D::Error> {
    Ok(Option::<U64>::deserialize(field)?.map(|number| number.to()))
}

fn optional_price<'de, D: Deserializer<'de>>(field: D) -> Result<Option<u128>, D::Error> {
    Ok(Option::<U128>::deserialize(field)?.map(|number| number.to()))
}
