//! Several sources and targets as one pair: a new node before all sources, and one after all targets.

use foldhash::HashMap;

use crate::graph::{Connector, Graph, Node, Path, arc_key};
use crate::search::{Budget, Uses};

/// No network has nodes with numbers as high as these.
const START: Node = Node(u32::MAX - 1);
const GOAL: Node = Node(u32::MAX);
pub(super) const ENDS: [Node; 2] = [START, GOAL];
/// See [`Joined::touches`].
const TOUCHES_AT_ENDS: u64 = 2;
/// Links are numbered from 1.
const UNCOUNTED_CONNECTOR: u32 = 0;

/// Each list is in order, and has no node twice.
#[derive(Clone, Copy)]
pub(super) struct Joined<'a> {
    pub sources: &'a [Node],
    pub targets: &'a [Node],
    /// The nodes below this are zones.
    pub first_through: Node,
    pub link_count: u32,
}

impl Joined<'_> {
    /// The graph with a layer that joins the ends, and the budget that it needs, if any. Takes time as
    /// the arcs of the ends. The step to the goal sorts first, so a path comes before its continuations.
    pub fn apply(self, graph: &Graph) -> (Graph, Option<Budget>) {
        // Paths now pass through the zones among the ends, and so must not also enter a source by a link,
        // or leave a target by one.
        let is_closed = |tail: Node, head: Node, _| {
            let leaves_target = self.is_zone(tail) && self.is_target(tail) && !self.is_source(tail);
            let enters_source = self.is_zone(head) && self.is_source(head) && !self.is_target(head);
            leaves_target || enters_source
        };
        let zones = self.sources.iter().chain(self.targets).filter(|&&end| self.is_zone(end));
        let open = graph.without(zones.flat_map(|&zone| graph.vicinity(zone)), is_closed);

        // A node with no arcs is a path if it is both kinds of end.
        let sources = self.sources.iter().copied();
        let lone = sources.clone().filter(|&end| self.is_target(end) && graph.slot(end).is_none());
        let starts = sources.map(|source| Connector { from: START, to: source, link: self.link_at(source) });
        let finishes = self.targets.iter().map(|&target| Connector {
            from: target,
            to: GOAL,
            link: self.link_at(target),
        });
        let connectors: Vec<Connector> = starts.chain(finishes).collect();
        (open.with_connectors(lone.chain(ENDS).collect(), &connectors), self.touches(graph))
    }

    /// A zone that is both kinds of end keeps its arcs in and out, so a budget stops paths through it.
    /// It counts each touch of such a zone by a link, and each connector of another end. A path has one
    /// of those at either end, and two more for each such zone that it passes through.
    fn touches(self, graph: &Graph) -> Option<Budget> {
        let mut zones = self.sources.iter().filter(|&&end| self.is_double_zone(end)).peekable();
        zones.peek()?;
        let mut uses: HashMap<usize, u64> = HashMap::default();
        uses.extend([false, true].map(|is_descending| (arc_key(self.counted_connector(), is_descending), 1)));
        for zone in zones.filter_map(|&zone| graph.slot(zone)) {
            let out = graph.forward.hops(zone).iter().map(|hop| arc_key(hop.link, zone > hop.to));
            let into = graph.backward.hops(zone).iter().map(|hop| arc_key(hop.link, hop.to > zone));
            out.chain(into).for_each(|key| *uses.entry(key).or_default() += 1);
        }
        Some(Budget { uses: Uses::ByFewArcs(uses.into()), most: TOUCHES_AT_ENDS })
    }

    /// For an end's connector: a number that no link has.
    fn link_at(self, end: Node) -> u32 {
        if self.is_double_zone(end) { UNCOUNTED_CONNECTOR } else { self.counted_connector() }
    }

    fn counted_connector(self) -> u32 {
        self.link_count + 1
    }

    fn is_double_zone(self, node: Node) -> bool {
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

/// Turns a path of the joined graph into one of the network.
pub(super) fn strip(path: &mut Path) {
    path.nodes.pop();
    path.links.pop();
    path.nodes.remove(0);
    path.links.remove(0);
}
