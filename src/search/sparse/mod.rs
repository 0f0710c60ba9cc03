//! The layout for every graph: any size, zero and huge lengths, parallel arcs, barred nodes.

mod detour;
mod layout;
mod marks;
mod tree;
mod trie;

pub(crate) use tree::Tree;

use super::ranking::{Ranking, Search, Watch};
use crate::error::Result;
use crate::graph::{Graph, Length, Node, Path, Slot};
use layout::{Scratch, Sparse};
use trie::State;

/// A graph, with the nodes that a path may begin or end at but not pass through.
#[derive(Clone, Copy)]
pub(crate) struct Terrain<'a> {
    pub graph: &'a Graph,
    /// By slot. Slots past its end are open.
    pub barred: &'a [bool],
}

impl<'a> Terrain<'a> {
    pub fn open(graph: &'a Graph) -> Self {
        Self { graph, barred: &[] }
    }

    #[inline]
    fn bars(&self, slot: Slot) -> bool {
        self.barred.get(slot.index()).is_some_and(|&barred| barred)
    }
}

/// The longest path wanted, given the length of the shortest.
pub(crate) type Cutoff<'a> = &'a dyn Fn(Length) -> Length;

/// One search, and scratch space that the next can reuse.
#[derive(Default)]
pub(crate) struct SparseSearch {
    /// Distances to the goal. A caller may swap in one that an earlier search to that goal grew.
    pub tree: Tree,
    scratch: Scratch,
    ranking: Ranking<State>,
    start: Node,
}

impl SparseSearch {
    /// Begins a search. The tree is kept if it has this goal, so it must be of this terrain, or cleared.
    pub fn begin(&mut self, terrain: Terrain<'_>, start: Node, goal: Node, cutoff: Cutoff<'_>) {
        self.start = start;
        let from = terrain.graph.slot(start);
        self.ranking.restart(State::root(from.unwrap_or_default()), start == goal);
        if start == goal {
            return;
        }
        let Some((from, goal)) = from.zip(terrain.graph.slot(goal)) else {
            return self.ranking.stop();
        };
        self.tree.aim(terrain.graph, goal);
        let Some(shortest) = self.tree.distance(terrain, from) else {
            return self.ranking.stop();
        };
        let longest = cutoff(shortest).min(Length::TOO_LONG);
        self.scratch.restart(terrain.graph.slot_count(), from, shortest..=longest);
    }

    /// Takes the place of `begin` where no path counts.
    pub fn stop(&mut self) {
        self.ranking.stop();
    }

    /// The search begun on `terrain`.
    pub fn on<'a>(&'a mut self, terrain: Terrain<'a>) -> impl Search + 'a {
        Running { search: self, terrain }
    }
}

struct Running<'a> {
    search: &'a mut SparseSearch,
    terrain: Terrain<'a>,
}

impl Search for Running<'_> {
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        let SparseSearch { tree, scratch, ranking, .. } = self.search;
        let mut layout = Sparse { terrain: self.terrain, tree, scratch };
        ranking.advance(&mut layout, count, watch).inspect_err(|_| ranking.stop())
    }

    fn read(&self, path: &mut Path) {
        let (graph, ranking) = (self.terrain.graph, &self.search.ranking);
        let (last, length) = ranking.found();
        path.length = length;
        path.nodes.clear();
        path.links.clear();
        for state in ranking.arena.lineage(last) {
            path.nodes.push(graph.node(state.end));
            path.links.push(graph.forward.hop(state.hop).link);
        }
        path.nodes.push(self.search.start);
        path.nodes.reverse();
        path.links.reverse();
    }
}
