//! One Graphviz drawing for each dataset or pair.

mod edges;
mod legend;

use std::collections::BTreeSet;
use std::fmt::Display;

use super::append;
use crate::error::Result;
use crate::graph::{Arc, Graph, Node, Path};
use crate::judge::{self, Dataset, Header};
use crate::route::{PairContext, PairReport, RankedPath};
use crate::wording::{counted, escaped};

/// The most paths that the legend lists. If there are more, it shows the first few and the last.
const LEGEND_PATHS: usize = 12;

const HIGHLIGHT_COLOUR: &str = "#d1261f";
const RANKED_COLOUR: &str = "#2b5d9b";

/// One arc of a path: its tail, its head, and its link if the path records links.
type Step = (Node, Node, Option<u32>);

fn steps(path: &Path) -> impl Iterator<Item = Step> {
    let nodes = path.nodes().windows(2).enumerate();
    nodes.map(|(index, ends)| (ends[0], ends[1], path.links().get(index).copied()))
}

/// Escapes `text` for a label. Graphviz interprets entities and backslashes in every kind of label.
fn label(text: &str) -> String {
    let entities =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("]", "&#93;"), ("\\", "\\\\")];
    entities.iter().fold(escaped(text.as_bytes()), |text, (plain, entity)| text.replace(plain, entity))
}

/// What a drawing needs besides the paths, in a form that suits both a dataset and a pair on a network.
struct Diagram<'a> {
    graph: &'a Graph,
    title: String,
    ends: [&'a [Node]; 2],
    /// Whether the last path found is the one that was asked for, and so is highlighted.
    highlights_last: bool,
    name: &'a dyn Fn(Node) -> String,
    length: &'a dyn Fn(&Arc) -> String,
}

struct LegendRow {
    rank: u64,
    length: String,
    path: Path,
}

/// Collects the paths of the current dataset or pair, and draws them when that ends.
#[derive(Default)]
pub(crate) struct Dot {
    steps: BTreeSet<Step>,
    listed: Vec<LegendRow>,
}

impl Dot {
    fn add(&mut self, rank: u64, length: impl Display, path: &Path) {
        self.steps.extend(steps(path));
        self.listed.truncate(LEGEND_PATHS - 1);
        self.listed.push(LegendRow { rank, length: length.to_string(), path: path.clone() });
    }

    fn draw(self, diagram: &Diagram<'_>, out: &mut Vec<u8>) {
        append!(out, "digraph {{\n  rankdir=LR; nodesep=0.3; ranksep=0.4; fontname=Helvetica; labelloc=b\n");
        append!(out, "  node [fontname=Helvetica, width=0.45, height=0.45, margin=0.04]\n");
        append!(out, "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7]\n");
        legend::draw(diagram, &self.listed, out);
        let highlighted = self.listed.last().filter(|_| diagram.highlights_last).map(|row| &row.path);
        let edges = edges::choose(diagram.graph, highlighted, &self.steps);
        let ends = edges.iter().flat_map(|edge| [edge.arc.from, edge.arc.to]);
        for node in ends.chain(diagram.ends.concat()).collect::<BTreeSet<Node>>() {
            let name = label(&(diagram.name)(node));
            let (role, fill) = match diagram.ends.map(|ends| ends.contains(&node)) {
                [true, true] => ("start, goal", "#bfe6c3"),
                [true, false] => ("start", "#bfe6c3"),
                [false, true] => ("goal", "#ffe29a"),
                [false, false] => {
                    append!(out, "  n{node} [label=\"{name}\"]\n");
                    continue;
                }
            };
            let style = format!("peripheries=2, style=filled, fillcolor=\"{fill}\"");
            append!(out, "  n{node} [label=\"{name}\\n({role})\", {style}]\n");
        }
        for edge in edges {
            edge.draw(&(diagram.length)(&edge.arc), out);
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
        let shortfall =
            if found < k { format!(": None, {} in all", counted(found, "path")) } else { String::new() };
        let title = format!("Dataset {}, from {start} to {goal}, k = {k}{shortfall}", dataset.number);
        let (name, length) = (&|node: Node| node.to_string(), &|arc: &Arc| arc.length.to_string());
        let ends: [&[Node]; 2] = [&[start], &[goal]];
        paths.draw(&Diagram { graph, title, ends, highlights_last: found == k, name, length }, out);
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        *self = Self::default();
        append!(out, "digraph {{\n  label=\"Dataset {number}: Error\"\n}}\n");
    }
}

impl PairReport for Dot {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, _: &mut Vec<u8>) -> Result<()> {
        let length = match pair.network.probability(&ranked.path) {
            Some(probability) => format!("{} (probability {probability:?})", ranked.length),
            None => ranked.length.to_string(),
        };
        self.add(ranked.rank, length, &ranked.path);
        Ok(())
    }

    fn end_pair(&mut self, pair: &PairContext<'_>, path_count: u64, out: &mut Vec<u8>) {
        let &PairContext { network, ends, .. } = pair;
        let name = &|node| network.name(node).text().into_owned();
        let [sources, targets] =
            ends.map(|ends| ends.iter().copied().map(name).collect::<Vec<_>>().join(", "));
        let title = format!("{} from {sources} to {targets}", counted(path_count, "path"));
        let length = &|arc: &Arc| network.shown_length(arc);
        let diagram = Diagram { graph: network.graph(), title, ends, highlights_last: true, name, length };
        std::mem::take(self).draw(&diagram, out);
    }
}
