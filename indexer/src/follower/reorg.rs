//! Finds where the mirror and the node's chain part.

use super::Problem;
use super::node::Node;
use crate::block::Block;

/// The newest block that the mirror shares with the chain; the cursor itself if nothing was undone.
///
/// `kept` is in chain order. It starts with the anchor, the block before the first one indexed, and
/// goes on with the blocks of the window up to the cursor.
pub(super) async fn common_block(
    node: &Node,
    kept: &[Block],
    head: u64,
    window: u64,
) -> Result<Block, Problem> {
    let (&anchor, &cursor) = kept.first().zip(kept.last()).ok_or(Problem::CursorMoved)?;
    let comparable = &kept[..kept.partition_point(|block| block.number <= head)];
    let shared = count_shared(node, comparable).await?;
    let Some(&common) = comparable[..shared].last() else {
        return Err(Problem::FreshChain { anchor: anchor.number });
    };
    if common != cursor && shared == comparable.len() {
        // A shorter chain with no differing block is what a lagging node shows. Unwinding to it
        // would bring back passes that have since been revoked.
        return Err(Problem::NodeBehind { head, cursor: cursor.number });
    }
    if common == anchor && cursor.number - anchor.number > window {
        return Err(Problem::DeepReorg { cursor: cursor.number, window });
    }
    Ok(common)
}

/// Hashes chain, so the shared blocks are a prefix, and its end can be found by bisection.
async fn count_shared(node: &Node, blocks: &[Block]) -> Result<usize, Problem> {
    let (mut shared, mut parted) = (0, blocks.len());
    // Nearly always the newest one is shared, so that is tried first.
    let mut probe = parted.saturating_sub(1);
    while shared < parted {
        if node.header(blocks[probe].number).await?.hash == blocks[probe].hash {
            shared = probe + 1;
        } else {
            parted = probe;
        }
        probe = shared.midpoint(parted);
    }
    Ok(shared)
}
