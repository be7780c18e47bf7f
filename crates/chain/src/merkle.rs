//! The Merkle tree of a batch, as `ProofRegistry` computes it.
//!
//! A leaf is the hash of a 32-byte statement id and an inner node the hash of 64 bytes, so neither
//! can pass for the other. Pairs are hashed smaller first, and an odd last node moves up unchanged.

use alloy::primitives::{B256, keccak256};

/// The tree over the statements of one batch, in the batch's order.
#[derive(Debug, Clone)]
pub struct Tree {
    /// From the leaves up to the root.
    levels: Vec<Vec<B256>>,
}

impl Tree {
    /// Builds the tree.
    pub fn new(statement_ids: &[B256]) -> Self {
        let mut levels = vec![statement_ids.iter().map(keccak256).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let parents = level.chunks(2).filter_map(|pair| pair.iter().copied().reduce(parent));
            levels.push(parents.collect());
        }
        Self { levels }
    }

    /// The root; zero for an empty batch, which the registry does not accept.
    pub fn root(&self) -> B256 {
        self.levels.last().and_then(|top| top.first()).copied().unwrap_or_default()
    }

    /// The path that `isIncluded` wants for the statement at `index`.
    ///
    /// # Panics
    /// If the batch has no such statement.
    pub fn path(&self, index: usize) -> Vec<B256> {
        assert!(index < self.levels[0].len(), "the batch has no statement {index}");
        let siblings = self.levels.iter().enumerate();
        siblings.filter_map(|(height, level)| level.get((index >> height) ^ 1).copied()).collect()
    }
}

/// The root over a batch's statements.
pub fn root(statement_ids: &[B256]) -> B256 {
    Tree::new(statement_ids).root()
}

/// The root that a path leads to from a statement.
pub fn root_from_path(statement_id: B256, path: &[B256]) -> B256 {
    path.iter().copied().fold(keccak256(statement_id), parent)
}

fn parent(one: B256, other: B256) -> B256 {
    keccak256([one.min(other), one.max(other)].concat())
}
