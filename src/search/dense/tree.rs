//! The shortest-path tree to the target in a small matrix, by vectorised Dijkstra.
//!
//! A spur search copies its root path's tree and removes the root path's nodes. As in Feng's node classification
//! (2014), only the nodes whose tree paths met those are searched again.

use super::Matrix;
use crate::kernel::{FAR, Kernel, Lanes, NODE_MASK};

#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Tree<const N: usize> {
    /// Each node's key (distance, next hop). Of equally good hops it has the smallest, so the node's
    /// tree path is the lexicographically first.
    pub keys: Lanes<N>,
    /// For each node, the set of nodes on its tree path, itself included.
    pub paths: [u64; N],
    /// The nodes that may reach the target. For the others, the fields above mean nothing.
    pub reaching: u64,
}

impl<const N: usize> Tree<N> {
    pub const EMPTY: Self = Self { keys: Lanes([FAR; N]), paths: [0; N], reaching: 0 };

    /// Each lane's own number.
    const OWN_LANES: Lanes<N> = {
        let (mut lanes, mut lane) = ([0; N], 0);
        while lane < N {
            lanes[lane] = lane as u32;
            lane += 1;
        }
        Lanes(lanes)
    };

    /// Fills an empty tree. It leaves out `source`, which is on every root path.
    #[inline(always)]
    pub fn fill<K: Kernel>(&mut self, kernel: K, matrix: &Matrix<N>, source: usize, target: usize) {
        self.keys = matrix.columns[target];
        self.keys.0[target] = target as u32;
        self.paths[target] = 1 << target;
        self.reaching = 1 << target;
        self.settle(kernel, matrix, matrix.nodes() & !(1 << source | 1 << target), FAR);
    }

    /// Removes nodes, and searches again for those whose tree paths met them, up to the key `limit`.
    ///
    /// Nodes beyond the limit get only a lower bound. They keep their old paths, which meet the root path, so
    /// a deviation that needs one of them gets another spur search.
    #[inline(always)]
    pub fn remove<K: Kernel>(
        &mut self,
        kernel: K,
        matrix: &Matrix<N>,
        target: usize,
        removed: u64,
        limit: u32,
    ) {
        let cut_off = kernel.meeting(&self.paths, removed) & self.reaching;
        self.reaching &= !cut_off;
        // This gives the intact nodes their old keys again, and the others their best arc to an intact node.
        let (mut keys, mut intact) = (Lanes([FAR; N]), self.reaching);
        while intact != 0 {
            let node = intact.trailing_zeros() as usize % N;
            kernel.relax(&mut keys, &matrix.columns[node], self.keys.0[node] & !NODE_MASK);
            intact &= intact - 1;
        }
        let old_keys = std::mem::replace(&mut self.keys, keys);
        self.keys.0[target] = target as u32;
        let nearest_left = self.settle(kernel, matrix, cut_off & !removed, limit);
        if nearest_left < FAR {
            self.reaching |= cut_off & !removed;
            // No key falls, and the settled ones are below `nearest_left`, so exact keys stay.
            for (key, old_key) in self.keys.0.iter_mut().zip(old_keys.0) {
                *key = old_key.max((*key).min(nearest_left & !NODE_MASK));
            }
        }
    }

    /// Dijkstra's algorithm over the `pending` nodes below `limit`. Returns the least key left unsettled.
    #[inline(always)]
    fn settle<K: Kernel>(&mut self, kernel: K, matrix: &Matrix<N>, mut pending: u64, limit: u32) -> u32 {
        while pending != 0 {
            let nearest = kernel.least(&Self::OWN_LANES, &self.keys, pending);
            if nearest >= limit {
                return nearest;
            }
            let node = lane::<N>(nearest);
            pending &= !(1 << node);
            self.reaching |= 1 << node;
            self.paths[node] = self.paths[lane::<N>(self.keys.0[node])] | 1 << node;
            kernel.relax(&mut self.keys, &matrix.columns[node], nearest & !NODE_MASK);
        }
        FAR
    }
}

/// The node part of a key.
#[inline(always)]
pub(super) fn lane<const N: usize>(key: u32) -> usize {
    (key & NODE_MASK) as usize % N
}
