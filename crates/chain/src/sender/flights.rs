//! Pending jobs: finds out what became of those whose nonce is used, and pushes the rest.

use std::time::Instant;

use alloy::eips::{BlockId, BlockNumHash};
use alloy::primitives::U256;

use super::leader::{Halt, Leader, Setting, View};
use super::step::{Answer, Progress, Situation, Step, is_due_again, next_step};
use super::store::blocks;
use super::store::nonces::{self, Flight};
use super::{Inclusion, JobId, Problem};
use crate::fees::Fees;
use crate::rpc::MinedTransaction;
use crate::transaction::{Signed, Terms};
use crate::{ErrorKind, Header, Receipt};

/// Whole blocks are heavy, so a long search is spread over rounds.
const BLOCKS_SEARCHED_A_ROUND: u64 = 32;

/// How the broadcasts of one transaction went.
pub(super) struct Delivery {
    first_at: Instant,
    first_head: u64,
    last_at: Instant,
    answer: Answer,
    complaint: Option<Problem>,
}

impl Delivery {
    fn progress(&self, head: u64) -> Progress {
        Progress {
            answer: self.answer,
            since_first_sent: self.first_at.elapsed(),
            since_last_sent: self.last_at.elapsed(),
            passed_over: head > self.first_head,
        }
    }
}

impl Leader {
    /// Records the flights that were mined, and returns those that are still pending.
    pub(super) async fn settle(
        &mut self,
        flights: Vec<Flight>,
        head: &Header,
        used_nonces: u64,
    ) -> Result<Vec<Flight>, Halt> {
        let mut pending = Vec::new();
        for flight in flights {
            let is_settled = flight.newest.terms.nonce < used_nonces
                && (self.find_receipt(&flight, head).await? || self.search(&flight, head).await?);
            if !is_settled {
                pending.push(flight);
            }
        }
        self.deliveries.retain(|hash, _| pending.iter().any(|flight| flight.newest.hash == *hash));
        Ok(pending)
    }

    async fn find_receipt(&mut self, flight: &Flight, head: &Header) -> Result<bool, Halt> {
        for hash in &flight.hashes {
            if let Some(receipt) = self.setting.rpc.receipt(*hash).await?
                && self.record(flight, &receipt, head).await?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Nodes go on serving receipts from blocks that were reorged away, so the block is checked.
    async fn record(
        &mut self,
        flight: &Flight,
        receipt: &Receipt,
        head: &Header,
    ) -> Result<bool, Halt> {
        let block = BlockNumHash::new(receipt.block_number, receipt.block_hash);
        let is_under_head = block.hash == head.hash
            || (block.number < head.number && self.is_canonical(block).await?);
        if !is_under_head {
            return Ok(false);
        }
        let price = receipt.effective_gas_price.unwrap_or(flight.newest.terms.fees.max_fee);
        let for_gas = U256::from(price) * U256::from(receipt.gas_used);
        let inclusion = Inclusion {
            tx_hash: receipt.transaction_hash,
            block_number: block.number,
            block_hash: block.hash,
            gas_used: receipt.gas_used,
            fee: for_gas.saturating_add(receipt.l1_fee.unwrap_or_default()),
            success: receipt.success,
        };
        let mut transaction = self.lease.begin().await?;
        // Set first: the commit may go through even if we are told that it failed.
        self.needs_promotion = true;
        blocks::include(&mut transaction, flight.order.id, &inclusion).await?;
        transaction.commit().await?;
        let (job, hash, success) = (flight.order.id, inclusion.tx_hash, inclusion.success);
        tracing::info!(job, %hash, block = block.number, success, "transaction mined");
        self.count(if success { "mined" } else { "reverted" }, 1);
        Ok(true)
    }

    /// The nonce is used and we have no receipt: the node lags, or someone else holds the key.
    /// Only the transaction that took the nonce, in a final block, tells which.
    async fn search(&mut self, flight: &Flight, head: &Header) -> Result<bool, Halt> {
        let Setting { account, rpc, .. } = self.setting.clone();
        let nonce = flight.newest.terms.nonce;
        let finalized = self.finalized(head).await?;
        let last = finalized.min(flight.searched_to + BLOCKS_SEARCHED_A_ROUND);
        if last <= flight.searched_to {
            return Ok(false);
        }
        for number in flight.searched_to + 1..=last {
            let mut block = rpc.transactions(number).await?.into_iter();
            if let Some(taker) = block.find(|tx| tx.from == account && tx.nonce == Some(nonce)) {
                return self.judge_taker(flight, &taker, head).await;
            }
        }
        // An EIP-7702 authorization uses a nonce without being a transaction of the account.
        let used_for_good = rpc.nonce(account, BlockId::number(last));
        if last == finalized && used_for_good.await.is_ok_and(|used| used > nonce) {
            return self.release(flight).await.map(|()| true);
        }
        let mut transaction = self.lease.begin().await?;
        nonces::mark_searched(&mut transaction, flight.order.id, last).await?;
        transaction.commit().await?;
        Ok(false)
    }

    async fn judge_taker(
        &mut self,
        flight: &Flight,
        taker: &MinedTransaction,
        head: &Header,
    ) -> Result<bool, Halt> {
        // Matched by content too: after a restore from backup, our own later bump is a
        // transaction that we have never seen.
        let (job, call) = (flight.order.id, &flight.order.call);
        let is_ours = flight.hashes.contains(&taker.hash)
            || (taker.to, &taker.input, taker.value) == (call.to, &call.data, Some(call.value));
        if !is_ours {
            return self.release(flight).await.map(|()| true);
        }
        let Some(receipt) = self.setting.rpc.receipt(taker.hash).await? else {
            let cause = format!("it was mined as {}, but the node has no receipt", taker.hash);
            self.note(Problem::Stuck { job, cause });
            return Ok(false);
        };
        self.record(flight, &receipt, head).await
    }

    async fn release(&mut self, flight: &Flight) -> Result<(), Halt> {
        let mut transaction = self.lease.begin().await?;
        nonces::release(&mut transaction, flight.order.id).await?;
        transaction.commit().await?;
        let (job, nonce) = (flight.order.id, flight.newest.terms.nonce);
        tracing::warn!(job, nonce, "something else used this key and nonce; the job gets another");
        self.count("displaced", 1);
        Ok(())
    }

    /// Outbids or repeats the transactions whose nonce is unused.
    pub(super) async fn push(&mut self, flights: &[Flight], view: &mut View) -> Result<(), Halt> {
        let (used_nonces, head) = (view.used_nonces, view.head.number);
        for flight in flights.iter().filter(|flight| flight.newest.terms.nonce >= used_nonces) {
            let Signed { hash, terms, .. } = flight.newest;
            let progress = self.deliveries.get(&hash).map(|delivery| delivery.progress(head));
            let is_first = terms.nonce == used_nonces;
            let situation = Situation { fees: terms.fees, progress, is_first, market: view.market };
            // Whatever holds an earlier nonce stands in an urgent job's way.
            let urgent = flights
                .iter()
                .any(|it| it.order.options.urgent && it.newest.terms.nonce >= terms.nonce);
            match next_step(&situation, &self.setting.config) {
                Step::Outbid(fees) if self.outbid(flight, fees, urgent, view).await? => continue,
                Step::PricedOut => self.note(Problem::FeeCeiling),
                Step::Outbid(_) | Step::Keep => {}
            }
            if is_due_again(progress, &self.setting.config) {
                self.broadcast(flight.order.id, &flight.newest, view).await?;
            }
            if let Some(problem) = self.deliveries.get(&hash).and_then(|it| it.complaint.clone()) {
                self.note(problem);
            }
        }
        Ok(())
    }

    /// False if the budget does not allow it.
    async fn outbid(
        &mut self,
        flight: &Flight,
        fees: Fees,
        urgent: bool,
        view: &mut View,
    ) -> Result<bool, Halt> {
        let (order, old) = (&flight.order, flight.newest.terms);
        let terms = Terms { fees, ..old };
        let extra = terms.worst_case().saturating_sub(old.worst_case());
        if let Err(problem) = view.budget.reserve(extra, U256::ZERO, urgent) {
            self.note(problem);
            return Ok(false);
        }
        let signed = order.call.sign(&self.setting.key, self.setting.rpc.chain_id(), terms);
        let mut transaction = self.lease.begin().await?;
        nonces::add_attempt(&mut transaction, order.id, &signed).await?;
        transaction.commit().await?;
        tracing::info!(job = order.id, hash = %signed.hash, max_fee = fees.max_fee, "fees raised");
        self.count("bumped", 1);
        self.broadcast(order.id, &signed, view).await.map(|()| true)
    }

    /// Sends a transaction that is already stored.
    pub(super) async fn broadcast(
        &mut self,
        job: JobId,
        signed: &Signed,
        view: &View,
    ) -> Result<(), Halt> {
        let (answer, complaint) = match self.setting.rpc.broadcast(&signed.raw).await {
            Ok(()) => (Answer::Taken, None),
            Err(error) if error.is_transient() => return Err(error.into()),
            Err(error) => match error.kind() {
                ErrorKind::NonceTooLow | ErrorKind::ReplacementUnderpriced => (Answer::Taken, None),
                ErrorKind::Underpriced => (Answer::Underpriced, None),
                ErrorKind::NonceTooHigh => (Answer::Rejected, None),
                ErrorKind::InsufficientFunds => {
                    let budget = &view.budget;
                    let (account, balance, needed) =
                        (budget.account, budget.balance, budget.reserved);
                    (Answer::Rejected, Some(Problem::Balance { account, balance, needed }))
                }
                _ => {
                    self.setting.rpc.rotate();
                    (Answer::Rejected, Some(Problem::Stuck { job, cause: error.to_string() }))
                }
            },
        };
        let now = Instant::now();
        let earlier = self.deliveries.get(&signed.hash).filter(|earlier| earlier.answer == answer);
        let (first_at, first_head) = earlier
            .map_or((now, view.head.number), |earlier| (earlier.first_at, earlier.first_head));
        let delivery = Delivery { first_at, first_head, last_at: now, answer, complaint };
        self.deliveries.insert(signed.hash, delivery);
        Ok(())
    }
}
