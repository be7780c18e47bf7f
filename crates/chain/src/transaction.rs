//! What is to be sent, and its signed form.

use alloy::consensus::{SignableTransaction, TxEip1559, TxEnvelope, TxLegacy};
use alloy::eips::Encodable2718;
use alloy::primitives::{Address, B256, Bytes, TxKind, U256, keccak256};
use alloy::sol_types::SolCall;

use crate::Key;
use crate::fees::Fees;

/// What a transaction does, apart from who sends it, when and at what price.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Call {
    /// The recipient; `None` creates a contract.
    pub to: Option<Address>,
    /// The calldata, or the creation code.
    pub data: Bytes,
    /// The wei to send along.
    pub value: U256,
}

impl Call {
    /// Calls a contract's function.
    pub fn new(to: Address, call: &impl SolCall) -> Self {
        Self { to: Some(to), data: call.abi_encode().into(), value: U256::ZERO }
    }

    /// Creates a contract from its bytecode followed by its encoded arguments.
    pub fn create(code: impl Into<Bytes>) -> Self {
        Self { to: None, data: code.into(), value: U256::ZERO }
    }

    /// Pays an account.
    pub fn transfer(to: Address, value: U256) -> Self {
        Self { to: Some(to), data: Bytes::new(), value }
    }

    /// The same call, with wei sent along.
    pub fn with_value(self, value: U256) -> Self {
        Self { value, ..self }
    }

    pub(crate) fn sign(&self, key: &Key, chain_id: u64, terms: Terms) -> Signed {
        let Terms { nonce, gas_limit, fees } = terms;
        let (to, value, input) = (TxKind::from(self.to), self.value, self.data.clone());
        let envelope: TxEnvelope = match fees.tip {
            Some(tip) => {
                let unsigned = TxEip1559 {
                    chain_id,
                    nonce,
                    gas_limit,
                    max_fee_per_gas: fees.max_fee,
                    max_priority_fee_per_gas: tip,
                    to,
                    value,
                    input,
                    ..TxEip1559::default()
                };
                let signature = key.sign_hash(&unsigned.signature_hash());
                unsigned.into_signed(signature).into()
            }
            None => {
                let (chain_id, gas_price) = (Some(chain_id), fees.max_fee);
                let unsigned = TxLegacy { chain_id, nonce, gas_price, gas_limit, to, value, input };
                let signature = key.sign_hash(&unsigned.signature_hash());
                unsigned.into_signed(signature).into()
            }
        };
        let raw = Bytes::from(envelope.encoded_2718());
        Signed { hash: keccak256(&raw), raw, terms }
    }
}

/// The sender's part of a transaction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Terms {
    pub nonce: u64,
    pub gas_limit: u64,
    pub fees: Fees,
}

impl Terms {
    pub(crate) fn worst_case(self) -> U256 {
        self.fees.worst_case(self.gas_limit)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Signed {
    pub hash: B256,
    pub raw: Bytes,
    pub terms: Terms,
}
