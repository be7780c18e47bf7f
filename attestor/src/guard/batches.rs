//! The two things about a batch that the transaction sender cannot tell.

use proofmark_chain::BlockId;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_database::Lease;

use crate::Attestor;
use crate::error::Error;
use crate::registry::View;
use crate::statement::Stage;
use crate::store::{batches, queue};

pub(super) async fn follow(attestor: &Attestor, lease: &Lease, view: &View) -> Result<(), Error> {
    read_proved_epochs(attestor, lease).await?;
    follow_adopted(attestor, lease, view).await
}

/// A proved batch is signed for no epoch, and counts for the one in which it lands.
async fn read_proved_epochs(attestor: &Attestor, lease: &Lease) -> Result<(), Error> {
    let registry = &attestor.registry;
    for (batch, tx_hash) in batches::epoch_unsure(&attestor.pool).await? {
        let Some(receipt) = registry.rpc.receipt(tx_hash).await? else { continue };
        let proved = receipt.events::<abi::StatementProved>(registry.address);
        // It logs nothing if it only lifted strikes of a retired circuit; then no epoch has it.
        let epoch = proved.first().map_or(0, |event| event.epoch);
        let mut transaction = lease.begin().await?;
        batches::set_epoch(&mut transaction, batch, receipt.block_number, epoch).await?;
        transaction.commit().await?;
    }
    Ok(())
}

/// A batch that another sender posted first has no transaction of ours to follow through reorgs.
async fn follow_adopted(attestor: &Attestor, lease: &Lease, view: &View) -> Result<(), Error> {
    let registry = &attestor.registry;
    for (batch, batch_id) in batches::adopted(&attestor.pool).await? {
        let call = abi::batchOfCall { batchId: batch_id };
        let found = registry.rpc.call(registry.address, &call, BlockId::latest()).await?;
        let finalized = registry.rpc.finalized(view.block, attestor.finality_depth).await?;
        let mut transaction = lease.begin().await?;
        if found.postedAt.is_zero() {
            queue::lock(&mut transaction).await?;
            batches::dissolve(&mut transaction, batch).await?;
        } else if found.postedAt.to::<u64>() < finalized.timestamp {
            batches::set_stage(&mut transaction, batch, Stage::Finalized, None).await?;
        }
        transaction.commit().await?;
    }
    Ok(())
}
