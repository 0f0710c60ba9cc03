//! Reduces several sources and targets to one pair, by adding a super-source and a super-target.
//!
//! Arcs of length zero, called *connectors*, lead from the super-source to every source, and from every
//! target to the super-target.
//!
//! Zones need care. A zone may only be the first or last node of a path, but with connectors at both ends
//! of the path it becomes an inner node. So the overlay lets paths pass through the zones that are sources
//! or targets, and this module forbids the uses of them that would be real through traffic.

use foldhash::HashMap;

use crate::graph::{Connector, Graph, Node, Path, arc_key};
use crate::search::{Budget, Uses};

/// No network has nodes with numbers as high as these.
const SUPER_SOURCE: Node = Node(u32::MAX - 1);
const SUPER_TARGET: Node = Node(u32::MAX);
pub(in crate::route) const SUPER_PAIR: [Node; 2] = [SUPER_SOURCE, SUPER_TARGET];
/// What a path that passes through no zone uses of the [zone budget](SuperEnds::zone_budget).
const ZONE_BUDGET: u64 = 2;
/// The link number of the connectors that the zone budget does not count. Real links are numbered from 1.
const UNCOUNTED_CONNECTOR: u32 = 0;

/// The sources and targets to connect. Both lists are sorted and have no duplicates.
#[derive(Clone, Copy)]
pub(super) struct SuperEnds<'a> {
    pub sources: &'a [Node],
    pub targets: &'a [Node],
    /// The nodes below this one are zones.
    pub first_through: Node,
    pub link_count: u32,
}

impl SuperEnds<'_> {
    /// Returns `graph` with an overlay that adds the two nodes and their connectors. Takes time proportional
    /// to the number of arcs at the sources and targets.
    ///
    /// A target's connector sorts before its other arcs, so a path that ends there comes before the equally
    /// long paths that continue to another target.
    pub fn add_to(self, graph: &Graph) -> Graph {
        // A path must not enter a source zone by a link, nor leave a target zone by one.
        let is_closed = |tail: Node, head: Node, _| {
            let leaves_target = self.is_zone(tail) && self.is_target(tail) && !self.is_source(tail);
            let enters_source = self.is_zone(head) && self.is_source(head) && !self.is_target(head);
            leaves_target || enters_source
        };
        let zones = self.sources.iter().chain(self.targets).filter(|&&end| self.is_zone(end));
        let open = graph.without(zones.flat_map(|&zone| graph.vicinity(zone)), is_closed);

        // A node without arcs may be missing from the graph. If it is both a source and a target, it is a
        // path by itself, so the overlay has to add it.
        let (sources, targets) = (self.sources.iter().copied(), self.targets.iter().copied());
        let isolated = sources.clone().filter(|&end| self.is_target(end) && graph.slot(end).is_none());
        let connector = |from, to, end| Connector { from, to, link: self.connector_link(end) };
        let to_sources = sources.map(|source| connector(SUPER_SOURCE, source, source));
        let from_targets = targets.map(|target| connector(target, SUPER_TARGET, target));
        let connectors: Vec<Connector> = to_sources.chain(from_targets).collect();
        open.with_connectors(isolated.chain(SUPER_PAIR).collect(), &connectors)
    }

    /// The budget that stops paths from passing through a zone that is both a source and a target, if there
    /// is such a zone. It has to keep its arcs in both directions, so closing arcs cannot do that.
    ///
    /// A link uses 1 for each of its ends that is such a zone, and the connector of any other source or
    /// target uses 1. So a path uses 1 at each end, and 2 more for each such zone that it passes through.
    /// `graph` is the graph without the connectors.
    pub fn zone_budget(self, graph: &Graph) -> Option<Budget> {
        let mut zones = self.sources.iter().filter(|&&end| self.is_source_and_target_zone(end)).peekable();
        zones.peek()?;
        let mut uses: HashMap<usize, u64> = HashMap::default();
        uses.extend([false, true].map(|is_descending| (arc_key(self.counted_connector(), is_descending), 1)));
        for zone in zones.filter_map(|&zone| graph.slot(zone)) {
            let out = graph.forward.hops(zone).iter().map(|hop| arc_key(hop.link, zone > hop.to));
            let into = graph.backward.hops(zone).iter().map(|hop| arc_key(hop.link, hop.to > zone));
            out.chain(into).for_each(|key| *uses.entry(key).or_default() += 1);
        }
        Some(Budget { uses: Uses::ByFewArcs(uses.into()), most: ZONE_BUDGET })
    }

    /// The link number for the connector of a source or target. No real link has that number.
    fn connector_link(self, end: Node) -> u32 {
        if self.is_source_and_target_zone(end) { UNCOUNTED_CONNECTOR } else { self.counted_connector() }
    }

    fn counted_connector(self) -> u32 {
        self.link_count + 1
    }

    fn is_source_and_target_zone(self, node: Node) -> bool {
        self.is_zone(node) && self.is_source(node) && self.is_target(node)
    }

    fn is_zone(self, node: Node) -> bool {
        node < self.first_through
    }

    fn is_source(self, node: Node) -> bool {
        self.sources.binary_search(&node).is_ok()
    }

    fn is_target(self, node: Node) -> bool {
        self.targets.binary_search(&node).is_ok()
    }
}

/// Removes the super-source, the super-target and their connectors, which leaves a path of the network.
pub(in crate::route) fn strip_super_ends(path: &mut Path) {
    path.nodes.pop();
    path.links.pop();
    path.nodes.remove(0);
    path.links.remove(0);
}
