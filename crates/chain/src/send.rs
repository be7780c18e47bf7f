//! Sends one transaction and waits for it, for commands that a person watches. Nothing is stored:
//! services use [`crate::sender`].

use std::time::{Duration, Instant};

use alloy::eips::BlockId;
use alloy::primitives::utils::format_ether;
use alloy::primitives::{Address, B256, U256};
use tokio::time::sleep;

use crate::fees::{Market, gas_limit};
use crate::transaction::{Signed, Terms};
use crate::{Call, ErrorKind, Key, KeyError, Receipt, Revert, Rpc, RpcError};

const GIVE_UP_AFTER: Duration = Duration::from_secs(300);
const RESEND_EVERY: Duration = Duration::from_secs(5);
const BUMP_EVERY: Duration = Duration::from_secs(45);
const FIRST_POLL: Duration = Duration::from_millis(10);
const SLOWEST_POLL: Duration = Duration::from_secs(1);
/// Bumps stop at this multiple of the first offer.
const MOST_FEE_GROWTH: u128 = 4;
/// How often to take the next nonce when another command with the same key was quicker.
const NONCE_RACES: u32 = 8;

/// Why a transaction did not succeed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SendError {
    /// The key may not be used on this chain.
    #[error(transparent)]
    Key(#[from] KeyError),
    /// The simulation or the node refused it; nothing was spent.
    #[error(transparent)]
    Rpc(#[from] RpcError),
    /// A call to an address without code would succeed, and do nothing.
    #[error("there is no contract at {0}; check the address and the RPC URL")]
    NoContract(Address),
    /// The account cannot pay.
    #[error(
        "{account} holds {} ETH, but the transaction may cost {} ETH; fund it and try again",
        format_ether(*balance), format_ether(*needed)
    )]
    Funds {
        /// The sender.
        account: Address,
        /// Its balance, in wei.
        balance: U256,
        /// The value and the highest fee, in wei.
        needed: U256,
    },
    /// It passed the simulation, and then reverted in its block.
    #[error("transaction {0} was mined, but reverted")]
    Failed(B256),
    /// It may yet be mined.
    #[error("transaction {0} was sent but is not mined yet; look it up before you send it again")]
    Unconfirmed(B256),
}

impl SendError {
    /// The contract's reason, if the simulation reverted.
    pub fn revert(&self) -> Option<&Revert> {
        match self {
            Self::Rpc(error) => error.revert(),
            _ => None,
        }
    }
}

impl Rpc {
    /// Simulates a call, sends it, and waits up to five minutes for it to succeed in a block.
    pub async fn send_and_wait(&self, key: &Key, call: Call) -> Result<Receipt, SendError> {
        key.check_chain(self.chain_id())?;
        if let Some(to) = call.to.filter(|_| !call.data.is_empty())
            && self.code(to, BlockId::latest()).await?.is_empty()
        {
            return Err(SendError::NoContract(to));
        }
        let mut races = 0;
        let first = loop {
            let signed = self.prepare(key, &call).await?;
            let Err(error) = self.once().broadcast(&signed.raw).await else { break signed };
            match error.kind() {
                // The node may have it all the same, so from here on only this nonce may be used.
                _ if error.is_transient() => break signed,
                ErrorKind::NonceTooLow | ErrorKind::ReplacementUnderpriced
                    if races < NONCE_RACES =>
                {
                    sleep(FIRST_POLL * (2 << races)).await;
                    // A provider that passes a transaction to several nodes can race itself.
                    if self.receipt(signed.hash).await?.is_some() {
                        break signed;
                    }
                    races += 1;
                }
                _ => return Err(error.into()),
            }
        };
        let receipt = self.wait_for(key, &call, first).await?;
        if receipt.success { Ok(receipt) } else { Err(SendError::Failed(receipt.transaction_hash)) }
    }

    async fn prepare(&self, key: &Key, call: &Call) -> Result<Signed, SendError> {
        let account = key.address();
        let (estimate, head, nonce, balance) = tokio::try_join!(
            self.estimate_gas(account, call),
            self.head(),
            self.nonce(account, BlockId::pending()),
            self.balance(account),
        )?;
        let fees = Market::read(self, &head).await?.rate();
        let terms = Terms { nonce, gas_limit: gas_limit(estimate, head.gas_limit), fees };
        let needed = terms.worst_case().saturating_add(call.value);
        if balance < needed {
            return Err(SendError::Funds { account, balance, needed });
        }
        Ok(call.sign(key, self.chain_id(), terms))
    }

    /// Errors are passed over from here on: reporting one would invite the user to pay twice.
    async fn wait_for(&self, key: &Key, call: &Call, first: Signed) -> Result<Receipt, SendError> {
        let ceiling = first.terms.fees.max_fee.saturating_mul(MOST_FEE_GROWTH);
        let (mut hashes, mut latest) = (vec![first.hash], first);
        let started = Instant::now();
        let (mut sent, mut priced, mut pause) = (started, started, FIRST_POLL);
        while started.elapsed() < GIVE_UP_AFTER {
            sleep(pause).await;
            pause = (pause * 2).min(SLOWEST_POLL);
            for hash in &hashes {
                if let Ok(Some(receipt)) = self.receipt(*hash).await {
                    return Ok(receipt);
                }
            }
            if priced.elapsed() > BUMP_EVERY
                && let Ok(head) = self.head().await
                && let Ok(market) = Market::read(self, &head).await
            {
                priced = Instant::now();
                if let Some(fees) = market.outbid(latest.terms.fees, ceiling) {
                    latest = call.sign(key, self.chain_id(), Terms { fees, ..latest.terms });
                    hashes.push(latest.hash);
                }
            }
            if sent.elapsed() > RESEND_EVERY {
                sent = Instant::now();
                if let Err(error) = self.broadcast(&latest.raw).await {
                    tracing::debug!(%error, "cannot send the transaction again");
                }
            }
        }
        Err(SendError::Unconfirmed(latest.hash))
    }
}
