//! Examines the statements of each batch, and challenges those without a proof.

use std::collections::BTreeSet;

use alloy::primitives::{Address, B256, keccak256};
use alloy::sol_types::SolValue;
use futures_util::future::join_all;
use proofmark_chain::bindings::IProofRegistry::Evidence;
use proofmark_chain::bindings::ProofRegistry::{self, BatchPosted};
use proofmark_chain::merkle::Tree;
use proofmark_chain::{Call, SendError};
use proofmark_proofs::{Circuit, Format, KeyOptions, convert, statement_id};
use rand::seq::SliceRandom;

use crate::decision::{Finding, Step, Timing, next_step};
use crate::{Error, Round, Watcher};

/// Requests to one attestor at a time.
const CONCURRENCY: usize = 32;

/// A batch, and which of its statements no true proof was seen for.
#[derive(Debug, Clone)]
pub(crate) struct Suspects {
    epoch: u64,
    route: u8,
    signers: Vec<Address>,
    timing: Timing,
    /// The circuit and the inputs' hash of each leaf. Emptied once nothing is in doubt.
    leaves: Vec<(B256, B256)>,
    in_doubt: BTreeSet<usize>,
}

impl Suspects {
    pub(crate) fn new(posted: BatchPosted, deadline: u64, now: u64) -> Self {
        let groups = posted.groups.iter();
        let leaves: Vec<_> = groups
            .flat_map(|group| group.inputsHashes.iter().map(|hash| (group.circuitId, *hash)))
            .collect();
        Self {
            epoch: posted.epoch,
            route: posted.route,
            signers: posted.signers,
            timing: Timing { first_asked: now, deadline },
            in_doubt: (0..leaves.len()).collect(),
            leaves,
        }
    }

    pub(crate) fn is_of(&self, posted: &BatchPosted, deadline: u64) -> bool {
        self.signers == posted.signers && self.timing.deadline == deadline
    }

    fn statement(&self, leaf: usize) -> B256 {
        statement_id(self.leaves[leaf].0, self.leaves[leaf].1)
    }

    fn evidence(&self, leaf: usize) -> Evidence {
        let statements: Vec<B256> =
            (0..self.leaves.len()).map(|leaf| self.statement(leaf)).collect();
        Evidence {
            epoch: self.epoch,
            route: self.route,
            circuitId: self.leaves[leaf].0,
            inputsHash: self.leaves[leaf].1,
            path: Tree::new(&statements).path(leaf),
            signers: self.signers.clone(),
        }
    }
}

impl Watcher {
    pub(crate) async fn examine_batches(&mut self, round: &mut Round) -> Result<(), Error> {
        let now = self.rpc.now().await?;
        self.batches.retain(|id, batch| {
            let (is_open, statements) = (now <= batch.timing.deadline, batch.in_doubt.len());
            if !is_open && statements > 0 {
                tracing::error!(batch = %id, statements, "the challenge period ended with no proof seen");
            }
            is_open
        });
        let open = self.batches.iter().filter(|(_, batch)| !batch.in_doubt.is_empty());
        let mut open: Vec<(u64, B256)> =
            open.map(|(id, batch)| (batch.timing.deadline, *id)).collect();
        open.sort_unstable();
        for (_, id) in open {
            let mut batch = self.batches[&id].clone();
            let examined = self.examine(id, &mut batch, round).await;
            round.tolerate("examine a batch", examined);
            if batch.in_doubt.is_empty() {
                batch.leaves = Vec::new();
            }
            self.batches.insert(id, batch);
        }
        Ok(())
    }

    async fn examine(
        &mut self,
        id: B256,
        batch: &mut Suspects,
        round: &mut Round,
    ) -> Result<(), Error> {
        let (mut asks, mut unread) = (Vec::new(), BTreeSet::new());
        for leaf in batch.in_doubt.clone() {
            let circuit_id = batch.leaves[leaf].0;
            if unread.contains(&circuit_id) {
                continue;
            }
            // One circuit that cannot be read must not shield the rest of its batch.
            match round.tolerate("read a circuit's key", self.circuit(circuit_id).await) {
                Some(Some(circuit)) => asks.push((leaf, circuit, batch.statement(leaf))),
                Some(None) => {
                    batch.in_doubt.remove(&leaf);
                    round.unchallengeable += 1;
                }
                None => drop(unread.insert(circuit_id)),
            }
        }
        // A cheat must not choose what is challenged first, nor put that off by stalling its replies.
        asks.shuffle(&mut rand::thread_rng());
        for asks in asks.chunks(CONCURRENCY) {
            let attestors = &self.attestors;
            let ask = async |(leaf, circuit, statement): &(usize, Circuit, B256)| {
                (*leaf, attestors.examine(circuit, *statement).await)
            };
            let findings = join_all(asks.iter().map(ask)).await;
            self.act(id, batch, findings, round).await?;
        }
        Ok(())
    }

    async fn act(
        &mut self,
        id: B256,
        batch: &mut Suspects,
        mut findings: Vec<(usize, Finding)>,
        round: &mut Round,
    ) -> Result<(), Error> {
        findings.sort_by_key(|(_, finding)| *finding != Finding::False);
        let now = self.rpc.now().await?;
        for (leaf, finding) in findings {
            match next_step(finding, batch.timing, self.config.grace.as_secs(), now) {
                Step::Wait => round.waiting += 1,
                Step::Accept => {
                    batch.in_doubt.remove(&leaf);
                    round.verified += 1;
                }
                Step::Challenge => {
                    let settled = self.challenge(id, batch, leaf, now, round).await;
                    if round.tolerate("challenge a statement", settled) == Some(true) {
                        batch.in_doubt.remove(&leaf);
                    }
                }
            }
        }
        Ok(())
    }

    /// Returns whether the statement is out of doubt. One under challenge is not: a reorg may undo that.
    async fn challenge(
        &mut self,
        batch_id: B256,
        batch: &Suspects,
        leaf: usize,
        now: u64,
        round: &mut Round,
    ) -> Result<bool, Error> {
        let statement = batch.statement(leaf);
        let state = self.read(ProofRegistry::statementOfCall { statementId: statement }).await?;
        if !state.firstProvedAt.is_zero() {
            return Ok(true);
        }
        let id = keccak256((batch_id, statement).abi_encode());
        let challenged = !self
            .read(ProofRegistry::challengeOfCall { challengeId: id })
            .await?
            .challenger
            .is_zero();
        let posted =
            !self.read(ProofRegistry::batchOfCall { batchId: batch_id }).await?.postedAt.is_zero();
        if challenged || !posted {
            return Ok(false);
        }
        let bond =
            self.read(ProofRegistry::bondForCall { circuitId: batch.leaves[leaf].0 }).await?;
        self.budget.release(id);
        if !self.budget.allows(bond, now) {
            tracing::error!(%statement, batch = %batch_id, %bond, "no true proof, and no budget to challenge");
            round.over_budget += 1;
            return Ok(false);
        }

        let call = ProofRegistry::challengeCall { evidence: batch.evidence(leaf) };
        let sent = self
            .rpc
            .send_and_wait(&self.key, Call::new(self.config.registry, &call).with_value(bond))
            .await;
        if matches!(sent, Ok(_) | Err(SendError::Unconfirmed(_))) {
            self.budget.record(id, now, bond);
        }
        let tx_hash = sent?.transaction_hash;
        tracing::warn!(%statement, batch = %batch_id, challenge = %id, %tx_hash, "challenged");
        round.challenged += 1;
        Ok(false)
    }

    /// The circuit from the key on chain, which is what an answer would be checked against.
    async fn circuit(&mut self, id: B256) -> Result<Option<Circuit>, Error> {
        if let Some(known) = self.circuits.get(&id) {
            return Ok(known.clone());
        }
        let record = self.read(ProofRegistry::circuitOfCall { circuitId: id }).await?;
        // The call for the key reverts for a circuit that a lagging node has yet to see.
        let circuit = if record.registered && record.keyStore.is_zero() {
            None
        } else {
            let words = self.read(ProofRegistry::keyOfCall { circuitId: id }).await?;
            // Named, since detection could take a crafted key for a zkVM's.
            let options = KeyOptions { format: Some(Format::Snarkjs), ..KeyOptions::default() };
            let read = |key: String| Circuit::read(key.as_bytes(), &options).ok();
            Some(
                convert::snarkjs_key_of_words(&words)
                    .and_then(read)
                    .filter(|key| key.id() == id)
                    .ok_or(Error::WrongKey(id))?,
            )
        };
        self.circuits.insert(id, circuit.clone());
        Ok(circuit)
    }
}
