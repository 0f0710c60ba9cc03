//! Shortest ways to the goal in a matrix with some nodes taken out.

use super::Matrix;
use crate::kernel::{FAR, Kernel, Lanes, NODE_MASK};

#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Tree<const N: usize> {
    /// Each node's key (distance, next hop). Of equally good hops it has the smallest, so the way
    /// it starts is the first in dictionary order.
    pub keys: Lanes<N>,
    /// The nodes on each node's way, itself included.
    pub ways: [u64; N],
    /// The nodes that may have a way. For the others, the fields above mean nothing.
    pub reaching: u64,
}

impl<const N: usize> Tree<N> {
    pub const EMPTY: Self = Self { keys: Lanes([FAR; N]), ways: [0; N], reaching: 0 };

    const OWN_LANES: Lanes<N> = {
        let (mut lanes, mut lane) = ([0; N], 0);
        while lane < N {
            lanes[lane] = lane as u32;
            lane += 1;
        }
        Lanes(lanes)
    };

    /// Fills an empty tree. It leaves out `start`, which is on every prefix.
    #[inline(always)]
    pub fn plant<K: Kernel>(&mut self, kernel: K, matrix: &Matrix<N>, start: usize, goal: usize) {
        self.keys = matrix.columns[goal];
        self.keys.0[goal] = goal as u32;
        self.ways[goal] = 1 << goal;
        self.reaching = 1 << goal;
        self.settle(kernel, matrix, matrix.nodes() & !(1 << start | 1 << goal), FAR);
    }

    /// Takes `removed` out. Only the nodes whose ways met them are searched again, and only up to
    /// the key `horizon`. Those beyond it get a lower bound and keep their broken ways, so a path
    /// that needs one of them asks for another repair.
    #[inline(always)]
    pub fn remove<K: Kernel>(
        &mut self,
        kernel: K,
        matrix: &Matrix<N>,
        goal: usize,
        removed: u64,
        horizon: u32,
    ) {
        let cut_off = kernel.meeting(&self.ways, removed) & self.reaching;
        self.reaching &= !cut_off;
        // This gives the intact nodes their old keys again, and the others their best step to one.
        let (mut keys, mut intact) = (Lanes([FAR; N]), self.reaching);
        while intact != 0 {
            let node = intact.trailing_zeros() as usize % N;
            kernel.relax(&mut keys, &matrix.columns[node], self.keys.0[node] & !NODE_MASK);
            intact &= intact - 1;
        }
        let old_keys = std::mem::replace(&mut self.keys, keys);
        self.keys.0[goal] = goal as u32;
        let nearest_left = self.settle(kernel, matrix, cut_off & !removed, horizon);
        if nearest_left < FAR {
            self.reaching |= cut_off & !removed;
            // No key falls, and the settled ones are below `nearest_left`, so exact keys stay.
            for (key, old_key) in self.keys.0.iter_mut().zip(old_keys.0) {
                *key = old_key.max((*key).min(nearest_left & !NODE_MASK));
            }
        }
    }

    /// Dijkstra's algorithm over the `pending` nodes below `horizon`. Gives the least key left.
    #[inline(always)]
    fn settle<K: Kernel>(&mut self, kernel: K, matrix: &Matrix<N>, mut pending: u64, horizon: u32) -> u32 {
        while pending != 0 {
            let nearest = kernel.least(&Self::OWN_LANES, &self.keys, pending);
            if nearest >= horizon {
                return nearest;
            }
            let node = lane::<N>(nearest);
            pending &= !(1 << node);
            self.reaching |= 1 << node;
            self.ways[node] = self.ways[lane::<N>(self.keys.0[node])] | 1 << node;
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
