//! Which arcs a drawing shows, and how.

use std::collections::BTreeSet;

use super::{CHOSEN_COLOUR, RANKED_COLOUR, Step, steps};
use crate::graph::{Arc, Graph, Node, Path};
use crate::report::append;

/// A graph with more arcs is drawn as only those of its ranked paths.
const MAX_WHOLE_ARCS: usize = 80;

#[derive(Clone, Copy, PartialEq)]
enum Emphasis {
    Chosen,
    Ranked,
    Unused,
}

pub(super) struct Line {
    pub arc: Arc,
    emphasis: Emphasis,
    /// It stands for both ways of one link.
    is_two_way: bool,
    /// It runs from right to left. Left to break cycles itself, Graphviz would bend the chosen path.
    is_backward: bool,
}

pub(super) fn choose(graph: &Graph, chosen: Option<&Path>, ranked: &BTreeSet<Step>) -> Vec<Line> {
    let is_small = graph.forward.hop_count() <= MAX_WHOLE_ARCS;
    let resolve = |emphasis| move |(from, to, link): Step| Some((graph.arc(from, to, link)?, emphasis));
    let arcs = (chosen.into_iter().flat_map(steps).filter_map(resolve(Emphasis::Chosen)))
        .chain(ranked.iter().copied().filter_map(resolve(Emphasis::Ranked)))
        .chain(graph.arcs().take_while(|_| is_small).map(|arc| (arc, Emphasis::Unused)));
    let (mut lines, mut seen) = (Vec::new(), BTreeSet::new());
    for (arc, emphasis) in arcs {
        let opposite = graph.arc(arc.to, arc.from, Some(arc.link));
        let is_two_way = opposite.is_some_and(|opposite| opposite.length == arc.length);
        if seen.insert((arc.link, if is_two_way { arc.from.min(arc.to) } else { arc.from })) {
            lines.push(Line {
                arc,
                emphasis,
                is_two_way,
                is_backward: is_small && leads(&lines, arc.to, arc.from),
            });
        }
    }
    lines
}

/// Whether `lines` already put `right` to the right of `left`.
fn leads(lines: &[Line], left: Node, right: Node) -> bool {
    let (mut open, mut seen) = (vec![left], BTreeSet::new());
    while let Some(node) = open.pop() {
        let onward = lines.iter().map(Line::left_and_right).filter(|ends| ends[0] == node);
        open.extend(onward.map(|ends| ends[1]).filter(|&next| seen.insert(next)));
    }
    seen.contains(&right)
}

impl Line {
    fn left_and_right(&self) -> [Node; 2] {
        if self.is_backward { [self.arc.to, self.arc.from] } else { [self.arc.from, self.arc.to] }
    }

    pub fn draw(&self, length: &str, out: &mut Vec<u8>) {
        let (colour, width, weight) = match self.emphasis {
            Emphasis::Chosen => (CHOSEN_COLOUR, 3.0, 20),
            Emphasis::Ranked => (RANKED_COLOUR, 1.2, 3),
            Emphasis::Unused => ("#909090", 0.7, 1),
        };
        let arrows = match (self.is_two_way && self.emphasis != Emphasis::Chosen, self.is_backward) {
            (true, _) => ", dir=none",
            (false, true) => ", dir=back",
            (false, false) => "",
        };
        let [left, right] = self.left_and_right();
        append!(out, "  n{left} -> n{right} [label=\"{length}\", color=\"{colour}\", fontcolor=\"{colour}\"");
        append!(out, ", penwidth={width}, weight={weight}{arrows}]\n");
    }
}
