//! An in-process chain on which each transaction starts cold, so that gas is exact.

use alloy::primitives::{Address, Bytes, Log, TxKind, U256};
use alloy::sol_types::SolCall;
use proofmark_chain::Revert;
use revm::context::result::ExecutionResult;
use revm::context::{Context, TxEnv};
use revm::database::InMemoryDB;
use revm::primitives::hardfork::SpecId;
use revm::{DatabaseCommit, DatabaseRef, ExecuteEvm, MainBuilder, MainContext};

/// The most that one transaction may use (EIP-7825).
const GAS_LIMIT: u64 = 1 << 24;

/// A chain with id 31337 under the Osaka rules. Gas is counted, and costs nothing.
#[derive(Debug, Clone)]
pub struct Evm {
    state: InMemoryDB,
    /// The time of the next block, in Unix seconds. Set it to move the clock.
    pub time: u64,
}

/// A transaction that succeeded.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Mined<T> {
    /// What it returned.
    pub output: T,
    /// Its gas, as a receipt would give it.
    pub gas_used: u64,
    /// The gas of its code alone: without the base cost, the calldata or a refund.
    pub execution_gas: u64,
    /// What it logged.
    pub logs: Vec<Log>,
}

/// A transaction that changed nothing.
#[derive(Debug, Clone, thiserror::Error)]
pub enum Failure {
    /// The contract refused.
    #[error("{0}")]
    Reverted(Revert),
    /// It ran out of gas, could not be paid for, or returned something else than the call declares.
    #[error("{0}")]
    Other(String),
}

impl Failure {
    /// The name of the custom error, if it is one of Proofmark's.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Reverted(revert) => revert.name.as_deref(),
            Self::Other(_) => None,
        }
    }
}

impl Default for Evm {
    /// Empty, at the start of 2026.
    fn default() -> Self {
        Self { state: InMemoryDB::default(), time: 1_767_225_600 }
    }
}

impl Evm {
    /// Anvil's, so that development keys are accepted.
    pub const CHAIN_ID: u64 = 31_337;

    /// An account's balance in wei.
    pub fn balance(&self, account: Address) -> U256 {
        let Ok(info) = self.state.basic_ref(account);
        info.unwrap_or_default().balance
    }

    /// Sets an account's balance.
    pub fn set_balance(&mut self, account: Address, wei: U256) {
        let Ok(info) = self.state.basic_ref(account);
        self.state.insert_account_info(account, info.unwrap_or_default().with_balance(wei));
    }

    /// Creates a contract from its creation code and its encoded constructor arguments.
    pub fn deploy(
        &mut self,
        from: Address,
        code: &[u8],
        arguments: &[u8],
    ) -> Result<Address, Failure> {
        let created = from.create(self.nonce(from));
        self.execute(from, TxKind::Create, [code, arguments].concat().into(), U256::ZERO)?;
        Ok(created)
    }

    /// Sends a transaction.
    pub fn send<C: SolCall>(
        &mut self,
        from: Address,
        to: Address,
        call: &C,
    ) -> Result<Mined<C::Return>, Failure> {
        self.pay(from, to, call, U256::ZERO)
    }

    /// Sends a transaction with wei.
    pub fn pay<C: SolCall>(
        &mut self,
        from: Address,
        to: Address,
        call: &C,
        value: U256,
    ) -> Result<Mined<C::Return>, Failure> {
        let Mined { output, gas_used, execution_gas, logs } =
            self.execute(from, TxKind::Call(to), call.abi_encode().into(), value)?;
        let output =
            C::abi_decode_returns(&output).map_err(|error| Failure::Other(error.to_string()))?;
        Ok(Mined { output, gas_used, execution_gas, logs })
    }

    /// Asks a view.
    ///
    /// # Panics
    /// If it reverts; use [`Self::send`] to see a refusal.
    #[track_caller]
    pub fn call<C: SolCall>(&self, to: Address, call: &C) -> C::Return {
        self.clone().send(Address::ZERO, to, call).expect(C::SIGNATURE).output
    }

    fn nonce(&self, account: Address) -> u64 {
        let Ok(info) = self.state.basic_ref(account);
        info.map_or(0, |info| info.nonce)
    }

    fn execute(
        &mut self,
        caller: Address,
        kind: TxKind,
        data: Bytes,
        value: U256,
    ) -> Result<Mined<Bytes>, Failure> {
        let calldata: u64 = data.iter().map(|byte| if *byte == 0 { 4 } else { 16 }).sum();
        let (nonce, chain_id) = (self.nonce(caller), Some(Self::CHAIN_ID));
        let transaction = TxEnv {
            caller,
            kind,
            data,
            value,
            nonce,
            chain_id,
            gas_limit: GAS_LIMIT,
            ..TxEnv::default()
        };
        let time = U256::from(self.time);
        let outcome = Context::mainnet()
            .with_db(&mut self.state)
            .modify_cfg_chained(|config| {
                config.chain_id = Self::CHAIN_ID;
                config.set_spec_and_mainnet_gas_params(SpecId::OSAKA);
            })
            .modify_block_chained(|block| block.timestamp = time)
            .build_mainnet()
            .transact(transaction)
            .map_err(|error| Failure::Other(error.to_string()))?;
        match outcome.result {
            ExecutionResult::Success { gas, logs, output, .. } => {
                self.state.commit(outcome.state);
                let execution_gas = gas.total_gas_spent() - 21_000 - calldata;
                Ok(Mined {
                    output: output.into_data(),
                    gas_used: gas.tx_gas_used(),
                    execution_gas,
                    logs,
                })
            }
            ExecutionResult::Revert { output, .. } => {
                Err(Failure::Reverted(Revert::decode(output)))
            }
            ExecutionResult::Halt { reason, .. } => Err(Failure::Other(format!("{reason:?}"))),
        }
    }
}
