//! The adjacency matrix of a small graph, by rows and by columns. Node `v` has vector lane `v - 1`.
//!
//! Each entry is a *key*: a length in the high bits and a node's lane in the low ones. The minimum of some keys
//! is then the shortest choice, and of equally short ones the lexicographically first.

use crate::kernel::{FAR, Lanes, NODE_BITS, ShortArc};

pub(crate) const MAX_DENSE_NODES: u64 = 64;
/// The sum of 64 such lengths still makes a key below `FAR`.
const MAX_LENGTH: u32 = (FAR >> NODE_BITS) / 64 - 1;

#[repr(C, align(64))]
pub(crate) struct Matrix<const N: usize> {
    /// `rows[u][v]` is the key (length, v) of the arc from u to v. Lanes outside `heads[u]` are stale.
    pub(super) rows: [Lanes<N>; N],
    /// `columns[v][u]` is that same key, or `FAR`.
    pub(super) columns: [Lanes<N>; N],
    /// `heads[u]` has a bit for each node that u has an arc to.
    pub(super) heads: [u64; N],
    node_count: u32,
}

impl<const N: usize> Matrix<N> {
    pub(super) fn new() -> Self {
        Self { rows: [Lanes([0; N]); N], columns: [Lanes([FAR; N]); N], heads: [0; N], node_count: 1 }
    }

    /// Starts a graph of nodes 1 to `node_count`, which is from 1 to `N`.
    #[inline(always)]
    pub fn clear(&mut self, node_count: u32) {
        self.node_count = node_count;
        self.heads = [0; N];
        self.columns[..node_count as usize].fill(Lanes([FAR; N]));
    }

    /// Adds arcs. Returns `None` if one does not fit: a node is out of range, or its length is 0 or too large.
    #[inline(always)]
    pub fn insert(&mut self, arcs: &[ShortArc]) -> Option<()> {
        let node_count = self.node_count as usize;
        for arc in arcs {
            let (from, to) = (usize::from(arc.from).wrapping_sub(1), usize::from(arc.to).wrapping_sub(1));
            if from >= node_count.min(N) || to >= node_count.min(N) || !(1..=MAX_LENGTH).contains(&arc.length)
            {
                return None;
            }
            let key = arc.length << NODE_BITS | to as u32;
            self.rows[from].0[to] = key;
            self.columns[to].0[from] = key;
            self.heads[from] |= 1 << to;
        }
        Some(())
    }

    /// The number of distinct arcs, which is less than the number inserted if one was repeated.
    #[inline(always)]
    pub fn arc_count(&self) -> u64 {
        self.heads.iter().map(|heads| u64::from(heads.count_ones())).sum()
    }

    #[inline(always)]
    pub(super) fn nodes(&self) -> u64 {
        u64::MAX >> (64 - self.node_count)
    }
}
