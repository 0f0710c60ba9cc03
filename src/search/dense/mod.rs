//! The layout for up to 64 nodes: a set of nodes is one word, a node's arcs are one row of lanes.

mod layout;
mod matrix;
mod tree;

pub(crate) use matrix::{MAX_DENSE_NODES, Matrix};

use super::ranking::{Ranking, Search};
use super::scratch::clear_scratch;
use super::watch::Watch;
use crate::error::Result;
use crate::graph::{Node, Path};
use crate::kernel::Kernel;
use layout::{Dense, State};
use tree::Tree;

/// A matrix of up to `N` nodes, and the scratch space to search it.
pub(crate) struct DenseSearch<K, const N: usize> {
    kernel: K,
    pub matrix: Matrix<N>,
    trees: Vec<Tree<N>>,
    ranking: Ranking<State>,
    start: Node,
    goal_lane: usize,
}

impl<K: Kernel, const N: usize> DenseSearch<K, N> {
    pub fn new(kernel: K) -> Box<Self> {
        Box::new(Self {
            kernel,
            matrix: Matrix::new(),
            trees: Vec::new(),
            ranking: Ranking::default(),
            start: Node(0),
            goal_lane: 0,
        })
    }

    /// Begins a search of the matrix as it now is, between two of its nodes.
    #[inline(always)]
    pub fn begin(&mut self, start: Node, goal: Node) {
        let start_lane = start.0 as usize - 1;
        (self.start, self.goal_lane) = (start, goal.0 as usize - 1);
        clear_scratch(&mut self.trees);
        self.trees.push(Tree::EMPTY);
        self.trees[0].plant(self.kernel, &self.matrix, start_lane, self.goal_lane);
        let mut root = State::root(&self.matrix, start_lane);
        root.choose_step(self.kernel, &self.matrix, &self.trees[0]);
        self.ranking.restart(root, start == goal);
    }
}

impl<K: Kernel, const N: usize> Search for DenseSearch<K, N> {
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        let Self { kernel, matrix, trees, ranking, goal_lane, .. } = self;
        let mut layout = Dense { kernel: *kernel, matrix, trees, goal: *goal_lane };
        kernel.run(
            #[inline(always)]
            || ranking.advance(&mut layout, count, watch),
        )
    }

    fn read(&self, path: &mut Path) {
        let (last, length) = self.ranking.found();
        path.length = length;
        path.links.clear();
        path.nodes.clear();
        path.nodes.extend(self.ranking.frontier.arena.lineage(last).map(State::node));
        path.nodes.push(self.start);
        path.nodes.reverse();
    }
}
