//! The k link-disjoint or node-disjoint paths of least total length (Suurballe, "Disjoint paths in a network",
//! 1974).
//!
//! This is a minimum-cost flow, found by successive shortest paths in the residual graph. Each augmenting path
//! may cancel part of the earlier ones, so the shortest path need not be in the result:
//!
//! ```text
//!     s ──1── a ──4── t       the first:   s-a-b-t
//!     │       │1      │       the second:  s-b, back along a-b, a-t
//!     └───4── b ──1───┘       together:    s-a-t and s-b-t
//! ```
//!
//! Unlike the paper, the node potentials start from the pair's A* potential, so no search covers the whole
//! graph. Each path is the lexicographically first of its ties, so the result does not depend on that potential.

mod flow;
mod residual;

use flow::{Flow, FlowArcs};
use residual::{NO_LINK, Residual};

use super::cancellation::CancelToken;
use super::dijkstra::FirstPathSearch;
use super::potential::TargetDistances;
use super::scratch::SlotMap;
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
    first_path: FirstPathSearch,
    flow: Flow,
    /// How far each node potential has been raised above the A* potential.
    raises: SlotMap<u64>,
}

impl DisjointSearch {
    /// Returns up to `k` paths in order, between the ends of `distances`, which must differ. Takes O(m log n)
    /// time for each at most.
    pub fn find(
        &mut self,
        (graph, distances): (&Graph, &mut TargetDistances),
        kind: Disjoint,
        k: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<Vec<Path>> {
        self.flow.clear(graph.slot_count());
        self.raises.clear(2 * graph.slot_count());
        let mut count = 0;
        while count < k && self.augment(graph, distances, kind, token)? {
            distances.add_work(self.first_path.work());
            count += 1;
        }
        let ends = [distances.source(), distances.target()];
        (0..count).map(|_| self.take_first_path(graph, ends, token)).collect()
    }

    /// Augments the flow by one path. Returns false if the flow is already maximal.
    fn augment(
        &mut self,
        graph: &Graph,
        distances: &TargetDistances,
        kind: Disjoint,
        token: &mut CancelToken<'_>,
    ) -> Result<bool> {
        let splits_nodes = kind == Disjoint::Nodes;
        let residual = Residual { graph, distances, flow: &self.flow, raises: &self.raises, splits_nodes };
        let ends = [distances.source(), distances.target()];
        if self.first_path.is_source_cut_off(&residual, ends) {
            return Ok(false);
        }
        let length = match self.first_path.find(&residual, ends, token)? {
            Length::UNREACHABLE => return Ok(false),
            Length::TOO_LONG => return Err(Error::overflow()),
            length => length,
        };

        let hops = self.first_path.hops();
        let tails = [ends[0]].into_iter().chain(hops.iter().map(|hop| hop.to));
        let steps = tails.zip(hops).filter(|(_, hop)| hop.link != NO_LINK);
        let steps: Vec<_> =
            steps.map(|(tail, hop)| (hop.link, [tail, hop.to].map(|end| residual.node(end)))).collect();
        let unsplit = hops.iter().map(|hop| hop.to).filter(|&slot| !residual.is_split(residual.node(slot)));
        let to_split: Vec<[Slot; 2]> = unsplit.map(|node| [node, residual.exit_slot(node)]).collect();

        self.raise_potentials(length);
        for [entry, exit] in to_split {
            self.raises.insert(exit, self.raises.get(entry).unwrap_or(0));
        }
        for (link, ends) in steps {
            self.flow.toggle(graph.link_key(link, ends), ends);
        }
        Ok(true)
    }

    /// Updates the node potentials after an augmenting path of this reduced `length`. Its arcs then have a
    /// reduced length of zero, and so their reverse arcs are not negative.
    fn raise_potentials(&mut self, length: Length) {
        for (slot, distance) in self.first_path.settled() {
            let raise = self.raises.get(slot).unwrap_or(0).saturating_add(length.minus(distance).0);
            self.raises.insert(slot, raise);
        }
    }

    /// One step of the flow decomposition: removes the flow's first path in order, and returns it.
    fn take_first_path(
        &mut self,
        graph: &Graph,
        ends: [Slot; 2],
        token: &mut CancelToken<'_>,
    ) -> Result<Path> {
        let length = self.first_path.find(&FlowArcs { graph, flow: &self.flow }, ends, token)?;
        debug_assert_ne!(length, Length::UNREACHABLE);
        if length >= Length::TOO_LONG {
            return Err(Error::overflow());
        }
        let mut tail = ends[0];
        for hop in self.first_path.hops() {
            self.flow.toggle(graph.link_key(hop.link, [tail, hop.to]), [tail, hop.to]);
            tail = hop.to;
        }
        let mut path = Path::default();
        self.first_path.read(graph, ends[0], &mut path);
        Ok(path)
    }
}
