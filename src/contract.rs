//! Reading a deployed contract, and sending it one transaction.

use std::fmt::Display;

use alloy::primitives::{Address, U256};
use alloy::sol_types::{SolCall, SolEvent};
use anyhow::Context as _;
use clap::Args;
use proofmark_chain::{BlockId, Call, Key, Receipt, Rpc};
use serde_json::{Value, json};

use crate::context::{Context, Outcome};
use crate::profile::Profile;
use crate::settings::{ChainArgs, SignerArgs};

#[derive(Clone)]
pub(crate) struct Contract {
    pub(crate) rpc: Rpc,
    pub(crate) address: Address,
}

impl Contract {
    pub(crate) async fn read<C: SolCall>(&self, call: C) -> anyhow::Result<C::Return> {
        Ok(self.rpc.call(self.address, &call, BlockId::latest()).await?)
    }

    pub(crate) fn call(&self, call: impl SolCall) -> Call {
        Call::new(self.address, &call)
    }

    pub(crate) async fn send(&self, key: &Key, call: impl SolCall) -> anyhow::Result<Receipt> {
        Ok(self.rpc.send_and_wait(key, self.call(call)).await?)
    }

    /// The event that a transaction of ours must have logged.
    pub(crate) fn event<E: SolEvent>(&self, receipt: &Receipt) -> anyhow::Result<E> {
        let event = receipt.events::<E>(self.address).pop();
        event.with_context(|| format!("{} did not log {}", receipt.transaction_hash, E::SIGNATURE))
    }
}

/// The flags of a command that sends one transaction.
#[derive(Args, Clone)]
#[command(next_help_heading = "Transaction")]
pub(crate) struct Transact {
    #[command(flatten)]
    pub(crate) chain: ChainArgs,
    #[command(flatten)]
    pub(crate) signer: SignerArgs,
    /// Send nothing, and print the transaction for a multisig to propose
    #[arg(long)]
    calldata: bool,
}

/// Which of `dev`'s keys signs when no other is given.
pub(crate) type DevKey = fn(&Profile) -> &Option<String>;
pub(crate) const OWNER: DevKey = |profile| &profile.owner_key;
pub(crate) const ISSUER_ADMIN: DevKey = |profile| &profile.issuer_admin_key;
pub(crate) const OWN_KEY_ONLY: DevKey = |_| &None;

impl Transact {
    /// Sends the registry a call that needs nothing read beforehand.
    pub(crate) async fn to_registry(
        &self,
        context: &Context,
        dev_key: DevKey,
        call: impl SolCall,
        done: impl Display,
    ) -> anyhow::Result<Outcome> {
        let registry = self.chain.registry(context).await?;
        self.send(context, &registry, dev_key, registry.call(call), done).await
    }

    /// Sends `call` and reports `done`.
    pub(crate) async fn send(
        &self,
        context: &Context,
        contract: &Contract,
        dev_key: DevKey,
        call: Call,
        done: impl Display,
    ) -> anyhow::Result<Outcome> {
        self.send_for(context, contract, dev_key, call, |_| Ok((json!({}), done.to_string()))).await
    }

    /// Sends `call`, and reports the members and the words that `describe` finds in its receipt.
    pub(crate) async fn send_for(
        &self,
        context: &Context,
        contract: &Contract,
        dev_key: DevKey,
        call: Call,
        describe: impl FnOnce(&Receipt) -> anyhow::Result<(Value, String)>,
    ) -> anyhow::Result<Outcome> {
        if self.calldata {
            let (to, value, data): (Address, U256, _) = (contract.address, call.value, call.data);
            let chain_id = contract.rpc.chain_id();
            return context.done(
                &json!({ "chain_id": chain_id, "to": to, "value": value.to_string(), "data": data }),
                format_args!("chain  {chain_id}\nto     {to}\nvalue  {value}\ndata   {data}"),
            );
        }
        let key = self.signer.key_or(context, dev_key)?;
        context.note(format_args!("Sending from {} and waiting for a block…", key.address()));
        let receipt = contract.rpc.send_and_wait(&key, call).await?;
        let (mut result, done) = describe(&receipt)?;
        result["tx_hash"] = json!(receipt.transaction_hash);
        result["block_number"] = json!(receipt.block_number);
        result["gas_used"] = json!(receipt.gas_used);
        context.done(&result, format_args!("{done}\nTransaction {}", receipt.transaction_hash))
    }
}
