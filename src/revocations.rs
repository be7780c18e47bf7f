//! An issuer's list of revoked serials. It is fetched whole, so no server learns which one we hold.

use alloy::primitives::{B256, U256};
use alloy::sol_types::SolEvent;
use anyhow::ensure;
use proofmark_chain::bindings::Eligibility::{self, SerialsRevoked};
use proofmark_chain::{ErrorKind, LogRange};
use proofmark_credential::{RevocationList, Serial};
use serde::Deserialize;

use crate::api::Api;
use crate::context::Context;
use crate::contract::Contract;
use crate::settings::IndexerArgs;

/// Where to look: an indexer if there is one, and else the chain's logs.
#[derive(Default)]
pub(crate) struct Revocations {
    indexer: Option<Api>,
    start_block: u64,
}

impl Revocations {
    pub(crate) fn new(indexer: &IndexerArgs, context: &Context) -> anyhow::Result<Self> {
        let start_block = context.profile()?.start_block.unwrap_or(0);
        Ok(Self { indexer: indexer.api(context).ok(), start_block })
    }

    /// The list whose root the contract has now. Neither source is trusted: the root is recomputed.
    pub(crate) async fn current(
        &self,
        eligibility: &Contract,
        issuer_id: U256,
    ) -> anyhow::Result<RevocationList> {
        let issuer = eligibility.read(Eligibility::issuerOfCall { issuerId: issuer_id }).await?;
        let mut list = RevocationList::default();
        if issuer.revokedCount > 0
            && let Some(indexer) = &self.indexer
            && let Ok(serials) = from_indexer(indexer, issuer_id, issuer.revokedCount).await
        {
            list = RevocationList::new(serials)?;
        }
        if list.root() != issuer.revocationRoot {
            list = RevocationList::new(self.logged(eligibility, issuer_id).await?)?;
        }
        ensure!(
            list.root() == issuer.revocationRoot,
            "the serials that issuer {issuer_id} logged do not give its revocation root; try again, \
             and if it lasts tell the issuer"
        );
        Ok(list)
    }

    async fn logged(&self, eligibility: &Contract, issuer_id: U256) -> anyhow::Result<Vec<Serial>> {
        let Contract { rpc, address } = eligibility;
        let topics = [Some(SerialsRevoked::SIGNATURE_HASH), Some(B256::from(issuer_id))];
        let head = rpc.block_number().await?;
        let (mut from, mut span, mut serials) = (self.start_block, head + 1, Vec::new());
        while from <= head {
            let to = head.min(from + span - 1);
            match rpc.logs_with_topics(&[*address], &topics, LogRange::Blocks { from, to }).await {
                Ok(logs) => {
                    let events = logs.iter().filter_map(|log| log.decode::<SerialsRevoked>());
                    serials.extend(events.flat_map(|event| event.serials));
                    from = to + 1;
                }
                // Providers word a range error in many ways, so any that we cannot place may be one.
                Err(error)
                    if span > 1
                        && matches!(
                            error.kind(),
                            ErrorKind::RangeTooLarge { .. } | ErrorKind::Other
                        ) =>
                {
                    span /= 2;
                }
                Err(error) => return Err(error.into()),
            }
        }
        Ok(serials.into_iter().map(Serial::new).collect::<Result<_, _>>()?)
    }
}

async fn from_indexer(indexer: &Api, issuer_id: U256, count: u64) -> anyhow::Result<Vec<Serial>> {
    #[derive(Deserialize)]
    struct Page {
        serials: Vec<Serial>,
        next_cursor: Option<String>,
    }
    let first = format!("/api/v1/issuers/{issuer_id}/revocations?limit=100000");
    let (mut path, mut serials) = (first.clone(), Vec::new());
    loop {
        let page: Page = indexer.get(&path).await?;
        let progressed = !page.serials.is_empty();
        serials.extend(page.serials);
        match page.next_cursor {
            Some(cursor) if progressed && (serials.len() as u64) < count => {
                path = format!("{first}&cursor={cursor}");
            }
            _ => return Ok(serials),
        }
    }
}
