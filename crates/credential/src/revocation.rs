use std::fmt;

use alloy_primitives::U256;
use ark_bn254::Fr;
use ark_ff::AdditiveGroup;
use rayon::prelude::*;

use crate::field::{self, poseidon};
use crate::{Error, Serial};

const DEPTH: usize = 20;

/// There is one gap more than there are revoked serials.
const CAPACITY: usize = (1 << DEPTH) - 1;

/// An issuer's revoked serials, with the Merkle tree of the gaps between them.
///
/// A holder shows that a serial is not revoked by opening the gap that it lies in. The root depends
/// only on the set of serials, so anyone can recompute it from the chain's log.
#[derive(Clone)]
pub struct RevocationList {
    /// Sorted, without repeats.
    serials: Vec<Serial>,
    /// From the leaves up, without the root.
    levels: Vec<Level>,
    root: Fr,
}

#[derive(Clone)]
struct Level {
    nodes: Vec<Fr>,
    /// The value of every node to the right of `nodes`.
    unused: Fr,
}

impl Level {
    fn node(&self, index: usize) -> Fr {
        self.nodes.get(index).copied().unwrap_or(self.unused)
    }

    fn parent(&self) -> Self {
        let nodes = (0..self.nodes.len().div_ceil(2)).into_par_iter();
        Self {
            nodes: nodes.map(|i| poseidon([self.node(2 * i), self.node(2 * i + 1)])).collect(),
            unused: poseidon([self.unused; 2]),
        }
    }
}

/// The gap around a serial, and its path to the root.
pub(crate) struct Gap {
    pub(crate) ends: [u128; 2],
    pub(crate) index: usize,
    pub(crate) siblings: Vec<Fr>,
}

impl RevocationList {
    /// Builds the tree, on all cores, at two hashes a serial. Order and repeats do not matter.
    pub fn new(serials: impl IntoIterator<Item = Serial>) -> Result<Self, Error> {
        let mut serials: Vec<Serial> = serials.into_iter().collect();
        serials.sort_unstable();
        serials.dedup();
        if serials.len() > CAPACITY {
            return Err(Error::RevocationListFull { most: CAPACITY });
        }
        Ok(Self::from_sorted(serials))
    }

    fn from_sorted(serials: Vec<Serial>) -> Self {
        let gaps = (0..serials.len() + 1).into_par_iter();
        let nodes = gaps.map(|index| poseidon(ends(&serials, index).map(Fr::from))).collect();
        let mut level = Level { nodes, unused: Fr::ZERO };
        let mut levels = Vec::with_capacity(DEPTH);
        for _ in 0..DEPTH {
            let parent = level.parent();
            levels.push(std::mem::replace(&mut level, parent));
        }
        Self { serials, levels, root: level.node(0) }
    }

    /// The root that the issuer posts on chain.
    pub fn root(&self) -> U256 {
        field::word(self.root)
    }

    /// Whether the serial is revoked.
    pub fn contains(&self, serial: Serial) -> bool {
        self.serials.binary_search(&serial).is_ok()
    }

    /// The revoked serials, in rising order.
    pub fn serials(&self) -> &[Serial] {
        &self.serials
    }

    /// `None` if the serial is revoked.
    pub(crate) fn gap_around(&self, serial: Serial) -> Option<Gap> {
        let index = self.serials.binary_search(&serial).err()?;
        let levels = self.levels.iter().enumerate();
        let siblings = levels.map(|(height, level)| level.node((index >> height) ^ 1)).collect();
        Some(Gap { ends: ends(&self.serials, index), index, siblings })
    }
}

fn ends(serials: &[Serial], gap: usize) -> [u128; 2] {
    let low = gap.checked_sub(1).map_or(0, |before| serials[before].get());
    [low, serials.get(gap).map_or(u128::MAX, |serial| serial.get())]
}

impl Default for RevocationList {
    fn default() -> Self {
        Self::from_sorted(Vec::new())
    }
}

impl fmt::Debug for RevocationList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_struct("RevocationList");
        list.field("revoked", &self.serials.len()).field("root", &self.root()).finish()
    }
}
