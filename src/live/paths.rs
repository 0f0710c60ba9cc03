//! One pair's ranking, round after round.

use std::fmt;
use std::hash::Hash;

use indexmap::IndexMap;

use super::LiveGraph;
use super::reading::{Met, Reading};
use super::round::{Found, Round};
use crate::network::Decimal;

/// What each round reads at least, beyond the last. Less would not pay for building its network, and
/// more reads all of a small graph where two or three paths need only a part.
const LEAST_GROWTH: usize = 64;
/// The reading grows by an eighth, then by a quarter, and from then on by half. It starts small, since on a
/// map the next few paths are barely longer than the first.
const GROWTH_PARTS: [usize; 3] = [8, 4, 2];

enum State {
    /// No path has been asked for.
    Unread,
    Ranking(Round),
    Over,
}

/// The paths from one node to another that visit no node twice: by length, and then by the keys of
/// their nodes.
///
/// It remembers each path that it gives, so none comes twice, even if the graph changes between
/// calls. An arc keeps the length that it was first read with. Of parallel arcs, the shortest counts.
pub struct LivePaths<N> {
    reading: Reading<N>,
    state: State,
    /// Two paths have tied, so from now on rounds put their nodes in order.
    has_tie: bool,
    given: IndexMap<Box<[Met]>, Decimal, foldhash::fast::RandomState>,
    /// How many nodes those paths have: the work of passing them again.
    given_size: usize,
    /// How often the reading has grown since the first path.
    growths: usize,
}

impl<N: Hash + Eq> LivePaths<N> {
    /// Reads nothing yet.
    pub fn new(source: N, target: N) -> Self {
        Self {
            reading: Reading::new(source, target),
            state: State::Unread,
            has_tie: false,
            given: IndexMap::default(),
            given_size: 0,
            growths: 0,
        }
    }

    /// The next path. The first costs about one bidirectional Dijkstra.
    ///
    /// # Errors
    /// If a function of `graph` fails, a length is negative or NaN, the search outgrows 2 GiB, or a sum
    /// of exact lengths does not fit 64 bits. No path follows an error.
    pub fn next_path<G: LiveGraph<Node = N>>(
        &mut self,
        graph: &mut G,
    ) -> Result<Option<LivePath<'_, N>>, G::Error> {
        let mut round = match std::mem::replace(&mut self.state, State::Over) {
            State::Unread => {
                self.reading.grow(graph, 0)?;
                Round::new(&self.reading, graph, false, None)?
            }
            State::Ranking(round) => round,
            State::Over => return Ok(None),
        };
        loop {
            match round.next(graph)? {
                Some(found) if self.given.contains_key(&found.nodes) => {}
                Some(found) if !self.has_tie && round.is_tied(graph, found.length)? => {
                    self.has_tie = true;
                    round = Round::new(&self.reading, graph, true, Some(round))?;
                }
                Some(Found { nodes, length }) => {
                    self.given_size += nodes.len();
                    self.given.insert(nodes, length);
                    self.state = State::Ranking(round);
                    return Ok(self.given().next_back());
                }
                None if self.reading.horizon().is_none() => return Ok(None),
                None => {
                    self.read_more(graph)?;
                    round = Round::new(&self.reading, graph, self.has_tie, Some(round))?;
                }
            }
        }
    }

    fn read_more<G: LiveGraph<Node = N>>(&mut self, graph: &mut G) -> Result<(), G::Error> {
        let parts = GROWTH_PARTS[self.growths.min(GROWTH_PARTS.len() - 1)];
        self.growths += 1;
        let growth = LEAST_GROWTH + self.reading.work / parts + self.given_size;
        self.reading.grow(graph, self.reading.work + growth)
    }

    /// The paths given so far, in order.
    pub fn given(&self) -> impl DoubleEndedIterator<Item = LivePath<'_, N>> {
        self.given.iter().map(|(nodes, &length)| LivePath { reading: &self.reading, nodes, length })
    }
}

impl<N> fmt::Debug for LivePaths<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LivePaths").finish_non_exhaustive()
    }
}

/// A path from [`LivePaths`].
pub struct LivePath<'a, N> {
    reading: &'a Reading<N>,
    nodes: &'a [Met],
    length: Decimal,
}

impl<'a, N: Hash + Eq> LivePath<'a, N> {
    /// The nodes, from source to target.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &'a N> + use<'a, N> {
        let reading = self.reading;
        self.nodes.iter().map(move |&node| reading.node(node))
    }

    /// The sum of the arcs' lengths: exact, or within one part in 10<sup>9</sup> where they are floats.
    pub fn length(&self) -> Decimal {
        self.length
    }
}

impl<N: Hash + Eq + fmt::Debug> fmt::Debug for LivePath<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LivePath {} {:?}", self.length, self.nodes().collect::<Vec<_>>())
    }
}
