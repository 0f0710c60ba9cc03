//! One Graphviz drawing for each dataset or pair.

use std::collections::BTreeSet;

use super::append;
use crate::error::Result;
use crate::graph::{Arc, Graph, Length, Node, Path};
use crate::judge::{self, Dataset, Header};
use crate::network::{self, Pair};
use crate::wording::{counted, escaped};

/// A graph with more arcs is drawn as only those of its ranked paths.
const MAX_WHOLE_ARCS: usize = 80;
/// The legend lists the first paths and the last, each by at most this many nodes.
const LEGEND_PATHS: usize = 12;
const LEGEND_NODES: usize = 12;

const CHOSEN_COLOUR: &str = "#d1261f";
const RANKED_COLOUR: &str = "#2b5d9b";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Emphasis {
    Unused,
    Ranked,
    Chosen,
}

/// Two nodes, and the link where paths have links.
type Step = (Node, Node, Option<u32>);

fn steps(path: &Path) -> impl Iterator<Item = Step> {
    let nodes = path.nodes().windows(2).enumerate();
    nodes.map(|(index, ends)| (ends[0], ends[1], path.links().get(index).copied()))
}

/// What a drawing is of, in the terms of a dataset or a network.
struct Scene<'a> {
    graph: &'a Graph,
    title: String,
    ends: [Node; 2],
    /// Whether the last path found is the one asked for.
    has_chosen: bool,
    name: &'a dyn Fn(Node) -> String,
    length: &'a dyn Fn(Length) -> String,
}

/// The paths of the current dataset or pair.
#[derive(Default)]
pub(crate) struct Dot {
    steps: BTreeSet<Step>,
    listed: Vec<(u64, Path)>,
}

impl Dot {
    fn add(&mut self, rank: u64, path: &Path) {
        self.steps.extend(steps(path));
        self.listed.truncate(LEGEND_PATHS - 1);
        self.listed.push((rank, path.clone()));
    }

    fn draw(self, scene: &Scene<'_>, out: &mut Vec<u8>) {
        append!(out, "digraph {{\n  rankdir=LR; nodesep=0.3; ranksep=0.4; fontname=Helvetica; labelloc=b\n");
        append!(out, "  node [fontname=Helvetica, width=0.45, height=0.45, margin=0.04]\n");
        append!(out, "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7]\n");
        self.draw_legend(scene, out);
        let arcs = self.arcs(scene);
        let ends = arcs.iter().flat_map(|(arc, ..)| [arc.from, arc.to]);
        for node in ends.chain(scene.ends).collect::<BTreeSet<Node>>() {
            let name = label(&(scene.name)(node)).replace('\\', "\\\\");
            let (role, fill) = match scene.ends.map(|end| end == node) {
                [true, true] => ("start, goal", "#bfe6c3"),
                [true, false] => ("start", "#bfe6c3"),
                [false, true] => ("goal", "#ffe29a"),
                [false, false] => {
                    append!(out, "  n{node} [label=\"{name}\"]\n");
                    continue;
                }
            };
            append!(
                out,
                "  n{node} [label=\"{name}\\n({role})\", peripheries=2, style=filled, fillcolor=\"{fill}\"]\n"
            );
        }
        for (arc, emphasis, is_two_way) in arcs {
            let (colour, width, weight) = match emphasis {
                Emphasis::Chosen => (CHOSEN_COLOUR, 3.5, 8),
                Emphasis::Ranked => (RANKED_COLOUR, 1.2, 2),
                Emphasis::Unused => ("#a0a0a0", 0.7, 1),
            };
            let arrows = if is_two_way && emphasis != Emphasis::Chosen { ", dir=none" } else { "" };
            append!(out, "  n{} -> n{} [label=\"{}\"", arc.from, arc.to, (scene.length)(arc.length));
            append!(
                out,
                ", color=\"{colour}\", fontcolor=\"{colour}\", penwidth={width}, weight={weight}{arrows}]\n"
            );
        }
        append!(out, "}}\n");
    }

    /// The arcs to draw, each with whether it stands for both ways of one link. The most stressed
    /// come first, since Graphviz lays out along the arcs it meets first.
    fn arcs(&self, scene: &Scene<'_>) -> Vec<(Arc, Emphasis, bool)> {
        let graph = scene.graph;
        let resolve = |(from, to, link): Step| graph.arc(from, to, link);
        let chosen =
            self.listed.last().filter(|_| scene.has_chosen).into_iter().flat_map(|(_, path)| steps(path));
        let whole =
            graph.arcs().take(if graph.forward.hop_count() <= MAX_WHOLE_ARCS { MAX_WHOLE_ARCS } else { 0 });
        let all = (chosen.filter_map(resolve).map(|arc| (arc, Emphasis::Chosen)))
            .chain(self.steps.iter().copied().filter_map(resolve).map(|arc| (arc, Emphasis::Ranked)))
            .chain(whole.map(|arc| (arc, Emphasis::Unused)));
        let mut seen = BTreeSet::new();
        all.filter_map(|(arc, emphasis)| {
            let opposite = graph.arc(arc.to, arc.from, Some(arc.link));
            let is_two_way = opposite.is_some_and(|opposite| opposite.length == arc.length);
            let key = (arc.link, if is_two_way { arc.from.min(arc.to) } else { arc.from });
            seen.insert(key).then_some((arc, emphasis, is_two_way))
        })
        .collect()
    }

    fn draw_legend(&self, scene: &Scene<'_>, out: &mut Vec<u8>) {
        append!(out, "  label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"3\">\n");
        append!(out, "    <tr><td colspan=\"3\"><b>{}</b></td></tr>\n", legend_text(&scene.title));
        push_row(out, "black", ["rank", "length", "path"]);
        for (index, (rank, path)) in self.listed.iter().enumerate() {
            if *rank > index as u64 + 1 {
                push_row(out, RANKED_COLOUR, ["…"; 3]);
            }
            let mut names: Vec<String> = path.nodes().iter().map(|&node| (scene.name)(node)).collect();
            if names.len() > LEGEND_NODES {
                names.splice(LEGEND_NODES / 2..names.len() - LEGEND_NODES / 2, ["…".to_owned()]);
            }
            let is_chosen = scene.has_chosen && index + 1 == self.listed.len();
            let colour = if is_chosen { CHOSEN_COLOUR } else { RANKED_COLOUR };
            push_row(out, colour, [&rank.to_string(), &(scene.length)(path.length()), &names.join(" → ")]);
        }
        append!(out, "  </table>>\n");
    }
}

fn push_row(out: &mut Vec<u8>, colour: &str, cells: [&str; 3]) {
    append!(out, "    <tr>");
    for (cell, side) in cells.into_iter().zip(["right", "right", "left"]) {
        append!(out, "<td align=\"{side}\"><font color=\"{colour}\">{}</font></td>", legend_text(cell));
    }
    append!(out, "</tr>\n");
}

/// Text that Graphviz shows as it is, but for backslashes. It reads entities in every kind of label.
fn label(text: &str) -> String {
    let visible = escaped(text.as_bytes());
    visible.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn legend_text(text: &str) -> String {
    label(text).replace('\\', "\\\\").replace(']', "&#93;")
}

impl judge::Report for Dot {
    fn lists_all(&self) -> bool {
        true
    }

    fn path(&mut self, _: &Dataset<'_>, rank: u64, path: &Path, _: &mut Vec<u8>) {
        self.add(rank, path);
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        let (paths, Header { start, goal, k, .. }) = (std::mem::take(self), dataset.header);
        let Some(graph) = &dataset.graph() else { return };
        let verdict =
            if found < k { format!(": None, {} in all", counted(found, "path")) } else { String::new() };
        let title = format!("Dataset {}, from {start} to {goal}, k = {k}{verdict}", dataset.number);
        let (name, length) = (&|node: Node| node.to_string(), &|length: Length| length.to_string());
        paths.draw(&Scene { graph, title, ends: [start, goal], has_chosen: found == k, name, length }, out);
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        *self = Self::default();
        append!(out, "digraph {{\n  label=\"Dataset {number}: Error\"\n}}\n");
    }
}

impl network::Report for Dot {
    fn path(&mut self, _: &Pair<'_>, rank: u64, path: &Path, _: &mut Vec<u8>) -> Result<()> {
        self.add(rank, path);
        Ok(())
    }

    fn end(&mut self, &Pair { network, source, target }: &Pair<'_>, found: u64, out: &mut Vec<u8>) {
        let name = &|node| network.name(node).text().into_owned();
        let title = format!("{} from {} to {}", counted(found, "path"), name(source), name(target));
        let length = &|length| network.decimal(length).to_string();
        let scene =
            Scene { graph: &network.graph, title, ends: [source, target], has_chosen: true, name, length };
        std::mem::take(self).draw(&scene, out);
    }
}
