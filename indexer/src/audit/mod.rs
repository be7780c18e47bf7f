//! Compares the mirror, as the routes would serve it, with the contracts' own state at one block.

mod eligibility;
mod registry;

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use alloy::primitives::B256;
use alloy::sol_types::SolCall;
use futures_util::{StreamExt, TryStreamExt, stream};
use proofmark_chain::{BlockId, Rpc, RpcError};
use serde::Serialize;
use serde_json::{Value, json};

use crate::Error;
use crate::block::Block;
use crate::config::Source;
use crate::upkeep::open_snapshot;

/// Few enough that the calls for a page end before Postgres gives up on the idle snapshot.
const PAGE: i64 = 100;
const CONCURRENT_CALLS: usize = 8;
const MAX_LISTED: usize = 100;

/// What an audit found.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Audit {
    /// The block at which both sides were read.
    pub block_number: u64,
    /// That block's hash.
    pub block_hash: B256,
    /// How many of each kind were compared.
    pub checked: BTreeMap<&'static str, u64>,
    /// How many fields differ.
    pub difference_count: u64,
    /// The first hundred of them.
    pub differences: Vec<Difference>,
}

/// A field on which the mirror and the chain disagree.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// What it belongs to, such as `policy 1`.
    pub subject: String,
    /// Its name in the HTTP answers.
    pub field: String,
    /// The mirror's value.
    pub mirror: Value,
    /// The contract's value.
    pub chain: Value,
}

/// Checks everything that the mirror holds against the contracts, at the mirror's block.
///
/// The contracts cannot list their passes or statements, so one that the mirror lacks altogether goes
/// unseen here; comparing a [`digest`](crate::digest) with that of a fresh index finds it.
pub async fn audit(database_url: &str, rpc: &Rpc) -> Result<Audit, Error> {
    let (mut snapshot, source, block) = open_snapshot(database_url).await?;
    let header = rpc.header(BlockId::number(block.number)).await?;
    if rpc.chain_id() != source.chain_id || header.is_none_or(|header| header.hash != block.hash) {
        return Err(Error::BlockNotOnChain(block.number));
    }
    let chain = Chain { rpc, source, block };
    let mut audit = Audit {
        block_number: block.number,
        block_hash: block.hash,
        checked: BTreeMap::new(),
        difference_count: 0,
        differences: Vec::new(),
    };
    registry::audit(&mut snapshot, &chain, &mut audit).await?;
    eligibility::audit(&mut snapshot, &chain, &mut audit).await?;
    Ok(audit)
}

/// The contracts at the mirror's block.
struct Chain<'a> {
    rpc: &'a Rpc,
    source: Source,
    block: Block,
}

impl Chain<'_> {
    async fn registry<C: SolCall>(&self, call: C) -> Result<C::Return, RpcError> {
        self.rpc.call(self.source.registry, &call, BlockId::hash(self.block.hash)).await
    }

    async fn eligibility<C: SolCall>(&self, call: C) -> Result<C::Return, RpcError> {
        self.rpc.call(self.source.eligibility, &call, BlockId::hash(self.block.hash)).await
    }
}

/// One thing on both sides. Only the fields of `chain` are compared.
struct Comparison {
    id: String,
    mirror: Value,
    chain: Value,
}

impl Comparison {
    fn new(id: impl Display, mirror: impl Serialize, chain: Value) -> Self {
        Self { id: id.to_string(), mirror: json!(mirror), chain }
    }
}

impl Audit {
    /// Whether the mirror equals the chain in all that was compared.
    pub fn agrees(&self) -> bool {
        self.difference_count == 0
    }

    async fn compare_all(
        &mut self,
        kind: &'static str,
        comparisons: Vec<impl Future<Output = Result<Comparison, RpcError>>>,
    ) -> Result<(), RpcError> {
        let mut comparisons = stream::iter(comparisons).buffered(CONCURRENT_CALLS);
        while let Some(comparison) = comparisons.try_next().await? {
            self.compare(kind, &comparison);
        }
        Ok(())
    }

    fn compare(&mut self, kind: &'static str, Comparison { id, mirror, chain }: &Comparison) {
        *self.checked.entry(kind).or_default() += 1;
        let fields = chain.as_object().into_iter().flatten();
        for (field, chain) in fields.filter(|(field, chain)| mirror.get(field) != Some(chain)) {
            self.difference_count += 1;
            if self.differences.len() < MAX_LISTED {
                self.differences.push(Difference {
                    subject: format!("{kind} {id}"),
                    field: field.clone(),
                    mirror: mirror[field].clone(),
                    chain: chain.clone(),
                });
            }
        }
    }
}

impl Display for Audit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "Compared at block {} ({}):", self.block_number, self.block_hash)?;
        for (kind, count) in &self.checked {
            writeln!(formatter, "  {kind:<10} {count:>9}")?;
        }
        for Difference { subject, field, mirror, chain } in &self.differences {
            writeln!(
                formatter,
                "{subject}: {field} is {mirror} in the mirror and {chain} on chain"
            )?;
        }
        match self.difference_count {
            0 => write!(formatter, "The mirror agrees with the contracts."),
            count => write!(formatter, "Differences: {count}. Run `proofmark index reset`."),
        }
    }
}
