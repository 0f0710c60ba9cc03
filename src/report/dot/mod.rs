//! One Graphviz drawing for each dataset or pair.

mod legend;
mod lines;

use std::collections::BTreeSet;
use std::fmt::Display;

use super::append;
use crate::error::Result;
use crate::graph::{Arc, Graph, Node, Path};
use crate::judge::{self, Dataset, Header};
use crate::route::{self, Listed, Pair};
use crate::wording::{counted, escaped};

/// The legend lists the first paths and the last.
const LEGEND_PATHS: usize = 12;

const CHOSEN_COLOUR: &str = "#d1261f";
const RANKED_COLOUR: &str = "#2b5d9b";

/// Two nodes, and the link where paths have links.
type Step = (Node, Node, Option<u32>);

fn steps(path: &Path) -> impl Iterator<Item = Step> {
    let nodes = path.nodes().windows(2).enumerate();
    nodes.map(|(index, ends)| (ends[0], ends[1], path.links().get(index).copied()))
}

/// Text that Graphviz shows as it is. It reads entities and backslashes in every kind of label.
fn label(text: &str) -> String {
    let entities =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("]", "&#93;"), ("\\", "\\\\")];
    entities.iter().fold(escaped(text.as_bytes()), |text, (plain, entity)| text.replace(plain, entity))
}

/// What a drawing is of, in the terms of a dataset or a network.
struct Scene<'a> {
    graph: &'a Graph,
    title: String,
    ends: [&'a [Node]; 2],
    /// Whether the last path found is the one asked for.
    has_chosen: bool,
    name: &'a dyn Fn(Node) -> String,
    length: &'a dyn Fn(&Arc) -> String,
}

/// A row of the legend.
struct Entry {
    rank: u64,
    length: String,
    path: Path,
}

/// The paths of the current dataset or pair.
#[derive(Default)]
pub(crate) struct Dot {
    steps: BTreeSet<Step>,
    listed: Vec<Entry>,
}

impl Dot {
    fn add(&mut self, rank: u64, length: impl Display, path: &Path) {
        self.steps.extend(steps(path));
        self.listed.truncate(LEGEND_PATHS - 1);
        self.listed.push(Entry { rank, length: length.to_string(), path: path.clone() });
    }

    fn draw(self, scene: &Scene<'_>, out: &mut Vec<u8>) {
        append!(out, "digraph {{\n  rankdir=LR; nodesep=0.3; ranksep=0.4; fontname=Helvetica; labelloc=b\n");
        append!(out, "  node [fontname=Helvetica, width=0.45, height=0.45, margin=0.04]\n");
        append!(out, "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7]\n");
        legend::draw(scene, &self.listed, out);
        let chosen = self.listed.last().filter(|_| scene.has_chosen).map(|entry| &entry.path);
        let lines = lines::choose(scene.graph, chosen, &self.steps);
        let ends = lines.iter().flat_map(|line| [line.arc.from, line.arc.to]);
        for node in ends.chain(scene.ends.concat()).collect::<BTreeSet<Node>>() {
            let name = label(&(scene.name)(node));
            let (role, fill) = match scene.ends.map(|ends| ends.contains(&node)) {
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
        for line in lines {
            line.draw(&(scene.length)(&line.arc), out);
        }
        append!(out, "}}\n");
    }
}

impl judge::Report for Dot {
    fn lists_all(&self) -> bool {
        true
    }

    fn path(&mut self, _: &Dataset<'_>, rank: u64, path: &Path, _: &mut Vec<u8>) {
        self.add(rank, path.length(), path);
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        let (paths, Header { start, goal, k, .. }) = (std::mem::take(self), dataset.header);
        let Some(graph) = &dataset.graph() else { return };
        let verdict =
            if found < k { format!(": None, {} in all", counted(found, "path")) } else { String::new() };
        let title = format!("Dataset {}, from {start} to {goal}, k = {k}{verdict}", dataset.number);
        let (name, length) = (&|node: Node| node.to_string(), &|arc: &Arc| arc.length.to_string());
        paths.draw(
            &Scene { graph, title, ends: [&[start], &[goal]], has_chosen: found == k, name, length },
            out,
        );
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        *self = Self::default();
        append!(out, "digraph {{\n  label=\"Dataset {number}: Error\"\n}}\n");
    }
}

impl route::Report for Dot {
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, _: &mut Vec<u8>) -> Result<()> {
        let length = match pair.network.probability(listed.path) {
            Some(probability) => format!("{} (probability {probability:?})", listed.length),
            None => listed.length.to_string(),
        };
        self.add(listed.rank, length, listed.path);
        Ok(())
    }

    fn end(&mut self, &Pair { network, ends, .. }: &Pair<'_>, found: u64, out: &mut Vec<u8>) {
        let name = &|node| network.name(node).text().into_owned();
        let [sources, targets] =
            ends.map(|ends| ends.iter().copied().map(name).collect::<Vec<_>>().join(", "));
        let title = format!("{} from {sources} to {targets}", counted(found, "path"));
        let length = &|arc: &Arc| network.shown_length(arc);
        let scene = Scene { graph: &network.lengths.graph, title, ends, has_chosen: true, name, length };
        std::mem::take(self).draw(&scene, out);
    }
}
