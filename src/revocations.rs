//! An issuer's list of revoked serials. It is fetched whole, so no server learns which one we hold.

use alloy::primitives::U256;
use anyhow::ensure;
use proofmark_chain::bindings::Eligibility::{self, SerialsRevoked};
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
        let blocks = self.start_block..=rpc.block_number().await?;
        let logs =
            rpc.events::<SerialsRevoked>(*address, &[Some(issuer_id.into())], blocks).await?;
        let serials = logs.into_iter().flat_map(|(_, event)| event.serials);
        Ok(serials.map(Serial::new).collect::<Result<_, _>>()?)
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
