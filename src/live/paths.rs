//! One pair's paths: alternates between growing the subgraph and ranking the paths in it.

use std::fmt;
use std::hash::Hash;

use indexmap::IndexMap;

use super::LiveGraph;
use super::dijkstra::{BidirectionalDijkstra, NodeIndex};
use super::subgraph::{SubgraphPath, SubgraphRanking};
use crate::error::Error;
use crate::number::Decimal;

/// Each growth reads at least this many more nodes and arcs. Fewer would not pay for building a new network.
/// More would read all of a small graph when two or three paths need only a part of it.
const MIN_GROWTH: usize = 64;
/// The subgraph grows by 1/8, then by 1/4, and from then on by 1/2. The first steps are small because in a
/// road network the next few paths are barely longer than the first.
const GROWTH_DIVISORS: [usize; 3] = [8, 4, 2];

enum State {
    /// No path has been asked for yet.
    Unread,
    Ranking(SubgraphRanking),
    Over,
}

/// The simple paths from one node to another, ordered by length and then by the keys of their nodes.
///
/// Every path that is returned is remembered, so none comes twice, even if the graph changes between calls.
/// An arc keeps the length with which it was first read. Among parallel arcs, the shortest counts.
pub struct LivePaths<N> {
    dijkstra: BidirectionalDijkstra<N>,
    state: State,
    /// Whether two paths have tied. From then on, each ranking sorts the subgraph's nodes by their keys.
    has_tie: bool,
    given: IndexMap<Box<[NodeIndex]>, Decimal, foldhash::fast::RandomState>,
    /// The total number of nodes in the `given` paths, which measures the work of skipping them again.
    given_size: usize,
    /// How many times the subgraph has grown since the first path.
    growths: usize,
}

impl<N: Hash + Eq> LivePaths<N> {
    /// Sets up the search. The graph is not read until the first call of [`next_path`](Self::next_path).
    pub fn new(source: N, target: N) -> Self {
        Self {
            dijkstra: BidirectionalDijkstra::new(source, target),
            state: State::Unread,
            has_tie: false,
            given: IndexMap::default(),
            given_size: 0,
            growths: 0,
        }
    }

    /// Returns the next path, if there is one. The first costs about one bidirectional Dijkstra.
    ///
    /// # Errors
    /// If a function of `graph` fails, a length is negative or NaN, the search outgrows 2 GiB, or a sum
    /// of exact lengths does not fit 64 bits. No path follows an error.
    pub fn next_path<G: LiveGraph<Node = N>>(
        &mut self,
        graph: &mut G,
    ) -> Result<Option<LivePath<'_, N>>, G::Error> {
        let mut ranking = match std::mem::replace(&mut self.state, State::Over) {
            State::Unread => {
                self.dijkstra.grow(graph, 0)?;
                SubgraphRanking::new(&self.dijkstra, graph, false, None)?
            }
            State::Ranking(ranking) => ranking,
            State::Over => return Ok(None),
        };
        loop {
            match ranking.next(graph)? {
                Some(path) if self.given.contains_key(&path.nodes) => {}
                Some(path) if !self.has_tie && ranking.is_tied(graph, path.length)? => {
                    self.has_tie = true;
                    ranking = SubgraphRanking::new(&self.dijkstra, graph, true, Some(ranking))?;
                }
                Some(SubgraphPath { nodes, length }) => {
                    self.given.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                    self.given_size += nodes.len();
                    self.given.insert(nodes, length);
                    self.state = State::Ranking(ranking);
                    return Ok(self.given().next_back());
                }
                None if self.dijkstra.covered_length().is_none() => return Ok(None),
                None => {
                    self.read_more(graph)?;
                    ranking = SubgraphRanking::new(&self.dijkstra, graph, self.has_tie, Some(ranking))?;
                }
            }
        }
    }

    fn read_more<G: LiveGraph<Node = N>>(&mut self, graph: &mut G) -> Result<(), G::Error> {
        let divisor = GROWTH_DIVISORS[self.growths.min(GROWTH_DIVISORS.len() - 1)];
        self.growths += 1;
        let growth = MIN_GROWTH + self.dijkstra.work / divisor + self.given_size;
        self.dijkstra.grow(graph, self.dijkstra.work + growth)
    }

    /// The paths returned so far, in order.
    pub fn given(&self) -> impl DoubleEndedIterator<Item = LivePath<'_, N>> {
        self.given.iter().map(|(nodes, &length)| LivePath { dijkstra: &self.dijkstra, nodes, length })
    }
}

impl<N> fmt::Debug for LivePaths<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LivePaths").finish_non_exhaustive()
    }
}

/// A path from [`LivePaths`].
pub struct LivePath<'a, N> {
    dijkstra: &'a BidirectionalDijkstra<N>,
    nodes: &'a [NodeIndex],
    length: Decimal,
}

impl<'a, N: Hash + Eq> LivePath<'a, N> {
    /// The nodes, from source to target.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &'a N> + use<'a, N> {
        let dijkstra = self.dijkstra;
        self.nodes.iter().map(move |&node| dijkstra.node(node))
    }

    /// The sum of the arcs' lengths. It is exact, except that float lengths give a relative error of at most
    /// 10<sup>−9</sup>.
    pub fn length(&self) -> Decimal {
        self.length
    }
}

impl<N: Hash + Eq + fmt::Debug> fmt::Debug for LivePath<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LivePath {} {:?}", self.length, self.nodes().collect::<Vec<_>>())
    }
}
