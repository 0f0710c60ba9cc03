//! Several sources and targets as one pair: a new node before all sources, and one after all targets.

use crate::graph::{Arc, Graph, Length, Node, Path, arc_key};
use crate::search::{Budget, Uses};

/// The goal sorts before every other node, so a path comes before its continuations.
pub(super) const ENDS: [Node; 2] = [Node(1), Node(0)];
const SHIFT: u32 = 2;

/// The new arcs have links 0 and `link_count + 1`. `sources` and `targets` are sorted and distinct.
pub(super) fn join(
    graph: &Graph,
    link_count: u32,
    sources: &[Node],
    targets: &[Node],
) -> (Graph, Option<Budget>) {
    let first_through = graph.first_through_node();
    let is_zone = |node: Node| node < first_through;
    let may_end = |node, ends: &[Node]| !is_zone(node) || ends.binary_search(&node).is_ok();
    let real = || graph.arcs().filter(|arc| may_end(arc.from, sources) && may_end(arc.to, targets));
    let moved = |node: Node| Node(node.0 + SHIFT);
    let new = |from, to, end| Arc {
        from,
        to,
        length: Length(0),
        link: if is_zone(end) { 0 } else { link_count + 1 },
    };
    let arcs: Vec<Arc> = (real().map(|arc| Arc { from: moved(arc.from), to: moved(arc.to), ..arc }))
        .chain(sources.iter().map(|&source| new(ENDS[0], moved(source), source)))
        .chain(targets.iter().map(|&target| new(moved(target), ENDS[1], target)))
        .collect();
    // A zone that is both kinds of end has arcs in and out. Count each touch of a zone by a link,
    // and each end that is no zone: only a path that passes through a zone has more than two.
    let can_be_passed =
        sources.iter().any(|&source| is_zone(source) && targets.binary_search(&source).is_ok());
    let touches = can_be_passed.then(|| {
        let mut uses = vec![1; arc_key(link_count + 2, false)];
        uses[..2].fill(0);
        for arc in real() {
            uses[arc_key(arc.link, arc.from > arc.to)] =
                u64::from(is_zone(arc.from)) + u64::from(is_zone(arc.to));
        }
        Budget { uses: Uses::ByArc(uses.into()), most: 2 }
    });
    (Graph::from_arcs(arcs.iter().copied()), touches)
}

/// Turns a path of the joined graph into one of the network.
pub(super) fn strip(path: &mut Path) {
    path.nodes.pop();
    path.links.pop();
    path.nodes.remove(0);
    path.links.remove(0);
    path.nodes.iter_mut().for_each(|node| node.0 -= SHIFT);
}
