//! A path that has been found, as callers get it.

use std::borrow::Cow;
use std::fmt;

use super::ranker::Ranker;
use super::rules::Rules;
use crate::graph::Path;
use crate::network::{Decimal, Network, Sum};

/// A route apart from its network.
#[derive(Clone)]
pub(crate) struct Found {
    pub rank: u64,
    pub length: Decimal,
    pub path: Path,
    sums: Vec<Sum>,
}

impl Found {
    pub(super) fn by(ranker: &Ranker, rules: &Rules) -> Self {
        let path = ranker.path().clone();
        Self { rank: ranker.rank, length: ranker.length(), sums: rules.sums(&path), path }
    }
}

/// A path through a network.
#[derive(Clone)]
pub struct Route<'a> {
    pub(super) network: &'a Network,
    pub(super) found: Found,
}

impl<'a> Route<'a> {
    /// Its place in the ranking, from 1.
    pub fn rank(&self) -> u64 {
        self.found.rank
    }

    /// The names of the nodes, from source to target.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> {
        self.found.path.nodes().iter().map(|&node| self.network.name(node).text())
    }

    /// The same nodes, by their positions from 0 in [`Network::nodes`].
    pub fn node_positions(&self) -> impl ExactSizeIterator<Item = u32> {
        self.found.path.nodes().iter().map(|&node| self.network.shape.names.position(node))
    }

    /// The link of each step, by its position from 1 in the file.
    pub fn links(&self) -> &[u32] {
        self.found.path.links()
    }

    /// The same links, by their positions from 0.
    pub fn link_positions(&self) -> impl ExactSizeIterator<Item = u32> {
        self.links().iter().map(|link| link - 1)
    }

    /// The sum of the links' lengths: exact, or within one part in 10<sup>9</sup> where they are floats.
    pub fn length(&self) -> Decimal {
        self.found.length
    }

    /// The product of its links' [probabilities](Network::has_probabilities), where they have any.
    pub fn probability(&self) -> Option<f64> {
        self.network.probability(&self.found.path)
    }

    /// The sum of each column named by [`Limits::sum`](super::Limits::sum).
    pub fn sums(&self) -> &[Sum] {
        &self.found.sums
    }
}

impl fmt::Debug for Route<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Route {} {:?} by links {:?}",
            self.length(),
            self.nodes().collect::<Vec<_>>(),
            self.links()
        )
    }
}
