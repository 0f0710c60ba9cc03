//! Which arcs a drawing shows, and how.

use std::collections::BTreeSet;

use super::{HIGHLIGHT_COLOUR, RANKED_COLOUR, Step, steps};
use crate::graph::{Arc, Graph, Node, Path};
use crate::report::append;

/// A graph with at most this many arcs is drawn whole. For a larger one, only the ranked paths are drawn.
const MAX_WHOLE_ARCS: usize = 80;

#[derive(Clone, Copy, PartialEq)]
enum Emphasis {
    Highlighted,
    Ranked,
    Unused,
}

pub(super) struct Edge {
    pub arc: Arc,
    emphasis: Emphasis,
    /// Whether the edge stands for both arcs of a two-way link.
    is_two_way: bool,
    /// Whether the arc runs from right to left. Cycles are broken here, because Graphviz might choose to
    /// reverse an arc of the highlighted path.
    is_backward: bool,
}

/// Lists the edges to draw: first those of the `highlighted` path, then the other `ranked` steps, and then,
/// in a small graph, all the rest.
pub(super) fn choose(graph: &Graph, highlighted: Option<&Path>, ranked: &BTreeSet<Step>) -> Vec<Edge> {
    let is_small = graph.forward.hop_count() <= MAX_WHOLE_ARCS;
    let resolve = |emphasis| move |(from, to, link): Step| Some((graph.arc(from, to, link)?, emphasis));
    let arcs = (highlighted.into_iter().flat_map(steps).filter_map(resolve(Emphasis::Highlighted)))
        .chain(ranked.iter().copied().filter_map(resolve(Emphasis::Ranked)))
        .chain(graph.arcs().take_while(|_| is_small).map(|arc| (arc, Emphasis::Unused)));
    let (mut edges, mut seen) = (Vec::new(), BTreeSet::new());
    for (arc, emphasis) in arcs {
        let opposite = graph.arc(arc.to, arc.from, Some(arc.link));
        let is_two_way = opposite.is_some_and(|opposite| opposite.length == arc.length);
        if seen.insert((arc.link, if is_two_way { arc.from.min(arc.to) } else { arc.from })) {
            edges.push(Edge {
                arc,
                emphasis,
                is_two_way,
                is_backward: is_small && is_left_of(&edges, arc.to, arc.from),
            });
        }
    }
    edges
}

/// Whether some chain of `edges` already forces the node `left` to be left of the node `right`.
fn is_left_of(edges: &[Edge], left: Node, right: Node) -> bool {
    let (mut stack, mut seen) = (vec![left], BTreeSet::new());
    while let Some(node) = stack.pop() {
        let onward = edges.iter().map(Edge::left_and_right).filter(|ends| ends[0] == node);
        stack.extend(onward.map(|ends| ends[1]).filter(|&next| seen.insert(next)));
    }
    seen.contains(&right)
}

impl Edge {
    fn left_and_right(&self) -> [Node; 2] {
        if self.is_backward { [self.arc.to, self.arc.from] } else { [self.arc.from, self.arc.to] }
    }

    pub fn draw(&self, length: &str, out: &mut Vec<u8>) {
        let (colour, width, weight) = match self.emphasis {
            Emphasis::Highlighted => (HIGHLIGHT_COLOUR, 3.0, 20),
            Emphasis::Ranked => (RANKED_COLOUR, 1.2, 3),
            Emphasis::Unused => ("#909090", 0.7, 1),
        };
        let arrows = match (self.is_two_way && self.emphasis != Emphasis::Highlighted, self.is_backward) {
            (true, _) => ", dir=none",
            (false, true) => ", dir=back",
            (false, false) => "",
        };
        let [left, right] = self.left_and_right();
        append!(out, "  n{left} -> n{right} [label=\"{length}\", color=\"{colour}\", fontcolor=\"{colour}\"");
        append!(out, ", penwidth={width}, weight={weight}{arrows}]\n");
    }
}
