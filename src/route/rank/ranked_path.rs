//! One result of a query, as the crate passes it around and as callers see it.

use std::borrow::Cow;
use std::fmt;

use crate::graph::Path;
use crate::network::Network;
use crate::number::{Decimal, Sum};

/// A path with its rank and its totals. It borrows the search's own buffer until it is made
/// [owned](Self::into_owned), so printing a path does not copy it.
#[derive(Clone)]
pub(crate) struct RankedPath<'a> {
    pub rank: u64,
    /// The length in the user's units. The length inside `path` is a scaled integer.
    pub length: Decimal,
    pub path: Cow<'a, Path>,
    /// The sum of each column named by [`Limits::sum`](crate::route::Limits::sum).
    pub sums: Vec<Sum>,
}

impl RankedPath<'_> {
    /// The memory that it takes to keep this path in flat arrays.
    pub fn bytes(&self) -> usize {
        /// The path's rank, its length, its pair and its place in the arrays.
        const FIXED_BYTES: usize = 48;
        let steps = size_of_val(self.path.nodes()) + size_of_val(self.path.links());
        FIXED_BYTES + steps + self.sums.len() * size_of::<f64>()
    }

    pub fn into_owned(self) -> RankedPath<'static> {
        let Self { rank, length, path, sums } = self;
        RankedPath { rank, length, path: Cow::Owned(path.into_owned()), sums }
    }
}

/// A path through a network.
#[derive(Clone)]
pub struct Route<'a> {
    pub(in crate::route) network: &'a Network,
    pub(in crate::route) ranked: RankedPath<'static>,
}

impl<'a> Route<'a> {
    /// The route's place in the ranking, counted from 1.
    pub fn rank(&self) -> u64 {
        self.ranked.rank
    }

    /// The names of the nodes, from source to target.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> {
        self.ranked.path.nodes().iter().map(|&node| self.network.name(node).text())
    }

    /// The positions of the nodes in [`Network::nodes`], counted from 0.
    pub fn node_positions(&self) -> impl ExactSizeIterator<Item = u32> {
        self.ranked.path.nodes().iter().map(|&node| self.network.position(node))
    }

    /// The numbers of the links, from source to target. Links are numbered from 1 in the order of the input.
    ///
    /// Beware that [`Limits::avoid_link_at`](crate::network::Limits::avoid_link_at) counts from 0. To call
    /// it, or to index your own arrays, use [`link_positions`](Self::link_positions).
    pub fn links(&self) -> &[u32] {
        self.ranked.path.links()
    }

    /// The positions of the links in the input, counted from 0.
    pub fn link_positions(&self) -> impl ExactSizeIterator<Item = u32> {
        self.links().iter().map(|link| link - 1)
    }

    /// The sum of the links' lengths. It is exact, except that float lengths give a relative error of at
    /// most 10<sup>−9</sup>.
    pub fn length(&self) -> Decimal {
        self.ranked.length
    }

    /// The product of the links' probabilities, if the network [has them](Network::has_probabilities).
    pub fn probability(&self) -> Option<f64> {
        self.network.probability(&self.ranked.path)
    }

    /// The sum of each column named by [`Limits::sum`](crate::network::Limits::sum).
    pub fn sums(&self) -> &[Sum] {
        &self.ranked.sums
    }
}

impl fmt::Debug for Route<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes: Vec<_> = self.nodes().collect();
        write!(f, "Route {} {nodes:?} by links {:?}", self.length(), self.links())
    }
}
