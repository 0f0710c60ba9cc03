//! Lazy Yen for judge datasets of up to 64 nodes, on an adjacency matrix with bit sets and vector instructions.
//!
//! A set of nodes is one `u64`, and a node's arcs are one row of vector lanes. So choosing a root path's best
//! deviation is one masked minimum, and testing whether a spur path meets the root path is one `and`.

mod matrix;
mod ranking_steps;
mod tree;

pub(crate) use matrix::{MAX_DENSE_NODES, Matrix};

use super::cancellation::CancelToken;
use super::ranking::{Ranking, Search};
use super::scratch::clear_scratch;
use crate::error::Result;
use crate::graph::{Node, Path};
use crate::kernel::Kernel;
use ranking_steps::{Dense, State};
use tree::Tree;

/// A matrix of up to `N` nodes, and the scratch space to search it.
pub(crate) struct DenseSearch<K, const N: usize> {
    kernel: K,
    pub matrix: Matrix<N>,
    trees: Vec<Tree<N>>,
    ranking: Ranking<State>,
    source: Node,
    target_lane: usize,
}

impl<K: Kernel, const N: usize> DenseSearch<K, N> {
    pub fn new(kernel: K) -> Box<Self> {
        Box::new(Self {
            kernel,
            matrix: Matrix::new(),
            trees: Vec::new(),
            ranking: Ranking::default(),
            source: Node(0),
            target_lane: 0,
        })
    }

    /// Begins a search between two nodes of the matrix, which must have been filled.
    #[inline(always)]
    pub fn begin(&mut self, source: Node, target: Node) {
        let source_lane = source.0 as usize - 1;
        (self.source, self.target_lane) = (source, target.0 as usize - 1);
        clear_scratch(&mut self.trees);
        self.trees.push(Tree::EMPTY);
        self.trees[0].fill(self.kernel, &self.matrix, source_lane, self.target_lane);
        let mut state = State::at_source(&self.matrix, source_lane);
        state.choose_arc(self.kernel, &self.matrix, &self.trees[0]);
        self.ranking.restart(state, source == target);
    }
}

impl<K: Kernel, const N: usize> Search for DenseSearch<K, N> {
    fn advance(&mut self, count: u64, token: &mut CancelToken<'_>) -> Result<u64> {
        let Self { kernel, matrix, trees, ranking, target_lane, .. } = self;
        let mut layout = Dense { kernel: *kernel, matrix, trees, target: *target_lane };
        kernel.run(
            #[inline(always)]
            || ranking.advance(&mut layout, count, token),
        )
    }

    fn read(&self, path: &mut Path) {
        let (last, length) = self.ranking.last_path();
        path.length = length;
        path.links.clear();
        path.nodes.clear();
        path.nodes.extend(self.ranking.frontier.arena.lineage(last).map(State::node));
        path.nodes.push(self.source);
        path.nodes.reverse();
    }
}
