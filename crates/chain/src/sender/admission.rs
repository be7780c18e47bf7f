//! Waiting jobs: simulates each, and refuses it or gives it the next nonce.

use std::time::Instant;

use alloy::eips::BlockId;
use alloy::primitives::U256;

use super::leader::{Halt, Leader, Setting, View};
use super::store::nonces::{self, Flight, Order};
use super::store::queue;
use super::{JobId, Problem};
use crate::fees::gas_limit;
use crate::transaction::Terms;
use crate::{Call, Revert};

/// How many waiting jobs one round looks at.
const WINDOW: u16 = 64;
/// Pools take 128 KiB at most, and a transaction that no pool takes would block its nonce for ever.
const LARGEST_CALLDATA: usize = 127 * 1024;
/// The queue of the sender's own jobs.
const GAP_QUEUE: &str = "sender.gaps";

enum Verdict {
    Send {
        gas_limit: u64,
    },
    Refuse(Revert),
    /// Ask again next round; later jobs need not wait.
    Defer,
}

impl Leader {
    pub(super) async fn admit(&mut self, flights: &[Flight], view: &mut View) -> Result<(), Halt> {
        let Setting { account, rpc, pool, config, .. } = self.setting.clone();
        let held = flights.iter().map(|flight| flight.newest.terms.nonce);
        let unused: Vec<u64> = held.filter(|nonce| *nonce >= view.used_nonces).collect();
        self.close_gap(unused.first().copied(), view).await?;

        let mut room = usize::from(config.max_in_flight).saturating_sub(unused.len());
        let orders = nonces::waiting(&pool, account, WINDOW).await?;
        self.doubts.retain(|id, _| orders.iter().any(|order| order.id == *id));
        // Urgent jobs come first, and need no room.
        let may_go = |order: &Order, room: usize| room > 0 || order.options.urgent;
        if !orders.first().is_some_and(|order| may_go(order, room)) {
            return Ok(());
        }
        let Some(fees) = view.market.offer(config.fee_ceiling()) else {
            self.note(Problem::FeeCeiling);
            return Ok(());
        };
        let pooled = rpc.nonce(account, BlockId::pending()).await?;
        let mut nonce = nonces::next_nonce(&pool, account).await?.max(view.used_nonces).max(pooled);
        let mut unmined: Vec<JobId> = flights.iter().map(|flight| flight.order.id).collect();
        for order in &orders {
            if !may_go(order, room) {
                break;
            }
            let may_depend = unmined.iter().any(|earlier| *earlier < order.id);
            match self.examine(order, may_depend, view).await? {
                Verdict::Defer => {}
                Verdict::Refuse(why) => self.refuse(order.id, &why).await?,
                Verdict::Send { gas_limit } => {
                    let terms = Terms { nonce, gas_limit, fees };
                    let (fee, value) = (terms.worst_case(), order.call.value);
                    if let Err(problem) = view.budget.reserve(fee, value, order.options.urgent) {
                        self.note(problem);
                        break;
                    }
                    if self.launch(Some(order.id), &order.call, terms, view).await? {
                        unmined.push(order.id);
                        nonce += 1;
                        room = room.saturating_sub(1);
                    }
                }
            }
        }
        Ok(())
    }

    async fn examine(
        &mut self,
        order: &Order,
        may_depend: bool,
        view: &View,
    ) -> Result<Verdict, Halt> {
        let Setting { account, rpc, .. } = self.setting.clone();
        let (job, call) = (order.id, &order.call);
        if call.data.len() > LARGEST_CALLDATA {
            let reason = format!("its {} bytes are more than nodes relay", call.data.len());
            return Ok(Verdict::Refuse(Revert::named("TooLarge", reason)));
        }
        // A call to an address without code would succeed, and be reported as done.
        if let Some(to) = call.to.filter(|to| !call.data.is_empty() && !self.contracts.contains(to))
        {
            if rpc.code(to, BlockId::number(view.head.number)).await?.is_empty() {
                self.note(Problem::Stuck { job, cause: format!("there is no contract at {to}") });
                return Ok(Verdict::Defer);
            }
            self.contracts.insert(to);
        }
        let error = match rpc.estimate_gas(account, call).await {
            Ok(estimate) => return Ok(size(order, estimate, view.head.gas_limit)),
            Err(error) if error.is_transient() => return Err(error.into()),
            Err(error) => error,
        };
        let balance = view.budget.balance;
        match error.revert() {
            _ if call.value > balance => {
                self.note(Problem::Balance { account, balance, needed: call.value });
            }
            // An earlier job may be just what this one lacks, above all after a reorg.
            Some(_) if may_depend => {}
            Some(why) if self.is_sure_to_revert(order, view).await? => {
                return Ok(Verdict::Refuse(why.clone()));
            }
            Some(_) => {}
            None => self.note(Problem::Stuck { job, cause: error.to_string() }),
        }
        Ok(Verdict::Defer)
    }

    /// A refusal is for ever, and the estimate may have come from a node that lags. So the call
    /// must revert at the head that we know as well, or keep reverting for a while.
    async fn is_sure_to_revert(&mut self, order: &Order, view: &View) -> Result<bool, Halt> {
        let Setting { account, rpc, config, .. } = &self.setting;
        match rpc.simulate(*account, &order.call, BlockId::hash(view.head.hash)).await {
            Err(error) if error.revert().is_some() => Ok(true),
            Err(error) if error.is_transient() => Err(error.into()),
            _ => {
                let since = self.doubts.entry(order.id).or_insert_with(Instant::now);
                Ok(since.elapsed() >= config.patience())
            }
        }
    }

    async fn refuse(&mut self, job: JobId, why: &Revert) -> Result<(), Halt> {
        let mut transaction = self.lease.begin().await?;
        queue::refuse(&mut transaction, job, why).await?;
        transaction.commit().await?;
        tracing::info!(job, error = why.name.as_deref(), "job refused");
        self.count("refused", 1);
        Ok(())
    }

    /// Signs, stores and then broadcasts; without a job, as one of the sender's own. False if the
    /// job was cancelled meanwhile, in which case the signed bytes never leave this function.
    async fn launch(
        &mut self,
        job: Option<JobId>,
        call: &Call,
        terms: Terms,
        view: &View,
    ) -> Result<bool, Halt> {
        let finalized = self.finalized(&view.head).await?;
        let signed = call.sign(&self.setting.key, self.setting.rpc.chain_id(), terms);
        let mut transaction = self.lease.begin().await?;
        let job = match job {
            Some(job) => job,
            None => queue::enqueue(&mut transaction, self.setting.account, GAP_QUEUE, call).await?,
        };
        if !nonces::launch(&mut transaction, job, &signed, finalized).await? {
            return Ok(false);
        }
        transaction.commit().await?;
        tracing::info!(job, nonce = terms.nonce, hash = %signed.hash, "transaction signed");
        self.count("signed", 1);
        self.broadcast(job, &signed, view).await.map(|()| true)
    }

    /// When someone else's transaction from this account is dropped or reorged away, ours wait
    /// behind a nonce that no job holds. An empty transfer to ourselves uses it up.
    async fn close_gap(&mut self, lowest_held: Option<u64>, view: &mut View) -> Result<(), Halt> {
        let Setting { account, rpc, config, .. } = self.setting.clone();
        let nonce = view.used_nonces;
        if lowest_held.is_none_or(|lowest| lowest == nonce) {
            self.gap_since = None;
            return Ok(());
        }
        let Some((_, since)) = self.gap_since.filter(|(gap, _)| *gap == nonce) else {
            self.gap_since = Some((nonce, Instant::now()));
            // The gap could also be a job of ours whose reorg we missed, so look again.
            self.trusted = None;
            return Ok(());
        };
        let offer = view.market.offer(config.fee_ceiling());
        let Some(fees) = offer.filter(|_| since.elapsed() >= config.bump_after()) else {
            return Ok(());
        };
        let call = Call::transfer(account, U256::ZERO);
        let estimate = rpc.estimate_gas(account, &call).await?;
        let terms = Terms { nonce, gas_limit: gas_limit(estimate, view.head.gas_limit), fees };
        match view.budget.reserve(terms.worst_case(), U256::ZERO, true) {
            Ok(()) => self.launch(None, &call, terms, view).await.map(drop)?,
            Err(problem) => self.note(problem),
        }
        Ok(())
    }
}

fn size(order: &Order, estimate: u64, block_limit: u64) -> Verdict {
    let ceiling = order.options.gas_ceiling.unwrap_or(u64::MAX).min(block_limit);
    if estimate > ceiling {
        let reason = format!("it needs {estimate} gas, and may use {ceiling}");
        return Verdict::Refuse(Revert::named("GasAboveCeiling", reason));
    }
    Verdict::Send { gas_limit: gas_limit(estimate, ceiling) }
}
