//! The paths that share no link, or no node, with the least total length.
//!
//! That is a minimum-cost flow, found by one shortest path after another (Suurballe). Each may undo
//! part of the earlier ones, so the shortest path need not be among them in the end:
//!
//! ```text
//!     s ──1── a ──4── t       the first:   s-a-b-t
//!     │       │1      │       the second:  s-b, back along a-b, a-t
//!     └───4── b ──1───┘       together:    s-a-t and s-b-t
//! ```
//!
//! Each is the first in order among its ties, so the set does not depend on which bounds are at hand.

mod flow;
mod residual;

use flow::{Flow, Taken};
use residual::{NO_LINK, Residual};

use super::bounds::{Distances, FirstWay};
use super::scratch::SlotMap;
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::graph::{Graph, Length, Path, Slot};

/// What the paths of a disjoint set may not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Disjoint {
    /// No link, in either direction.
    Links,
    /// No link, and no node but the two ends.
    Nodes,
}

#[derive(Default)]
pub(crate) struct DisjointSearch {
    first_way: FirstWay,
    flow: Flow,
    raises: SlotMap<u64>,
}

impl DisjointSearch {
    /// Up to `k` paths in order, for the pair that `bounds` are aimed at, whose ends differ. Takes
    /// O(m log n) time for each at most.
    pub fn find(
        &mut self,
        (graph, bounds): (&Graph, &mut Distances),
        kind: Disjoint,
        k: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Path>> {
        self.flow.clear(graph.slot_count());
        self.raises.clear(2 * graph.slot_count());
        let mut count = 0;
        while count < k && self.add_path(graph, bounds, kind, watch)? {
            bounds.add_work(self.first_way.work());
            count += 1;
        }
        let ends = [bounds.start(), bounds.goal()];
        (0..count).map(|_| self.take_first_path(graph, ends, watch)).collect()
    }

    /// False if the flow has as many as there can be.
    fn add_path(
        &mut self,
        graph: &Graph,
        bounds: &Distances,
        kind: Disjoint,
        watch: &mut Watch<'_>,
    ) -> Result<bool> {
        let splits_nodes = kind == Disjoint::Nodes;
        let residual = Residual { graph, bounds, flow: &self.flow, raises: &self.raises, splits_nodes };
        let ends = [bounds.start(), bounds.goal()];
        if self.first_way.is_start_walled_in(&residual, ends) {
            return Ok(false);
        }
        let length = match self.first_way.find(&residual, ends, watch)? {
            Length::UNREACHABLE => return Ok(false),
            Length::TOO_LONG => return Err(Error::overflow()),
            length => length,
        };

        let way = self.first_way.way();
        let tails = [ends[0]].into_iter().chain(way.iter().map(|hop| hop.to));
        let steps = tails.zip(way).filter(|(_, hop)| hop.link != NO_LINK);
        let steps: Vec<_> =
            steps.map(|(tail, hop)| (hop.link, [tail, hop.to].map(|end| residual.node(end)))).collect();
        let whole = way.iter().map(|hop| hop.to).filter(|&slot| !residual.is_split(residual.node(slot)));
        let to_split: Vec<[Slot; 2]> = whole.map(|node| [node, residual.spare_slot(node)]).collect();

        self.raise_potentials(length);
        for [entry, exit] in to_split {
            self.raises.insert(exit, self.raises.get(entry).unwrap_or(0));
        }
        for (link, ends) in steps {
            self.flow.toggle(link, ends);
        }
        Ok(true)
    }

    /// So that the arcs of the new way, which was this long, have no length and can be undone.
    fn raise_potentials(&mut self, length: Length) {
        for (slot, rest) in self.first_way.settled() {
            let raise = self.raises.get(slot).unwrap_or(0).saturating_add(length.minus(rest).0);
            self.raises.insert(slot, raise);
        }
    }

    /// What is left is a flow of one path fewer, none of which comes before this one.
    fn take_first_path(&mut self, graph: &Graph, ends: [Slot; 2], watch: &mut Watch<'_>) -> Result<Path> {
        let length = self.first_way.find(&Taken { graph, flow: &self.flow }, ends, watch)?;
        debug_assert_ne!(length, Length::UNREACHABLE);
        if length >= Length::TOO_LONG {
            return Err(Error::overflow());
        }
        let mut tail = ends[0];
        for hop in self.first_way.way() {
            self.flow.toggle(hop.link, [tail, hop.to]);
            tail = hop.to;
        }
        let mut path = Path::default();
        self.first_way.read(graph, ends[0], &mut path);
        Ok(path)
    }
}
