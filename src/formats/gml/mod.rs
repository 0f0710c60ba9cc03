//! GML, as the Internet Topology Zoo, NetworkX and igraph write it: nested lists of keys and values.

mod tokens;

use foldhash::HashSet;

use self::tokens::{Token, tokenise};
use super::attributes::Attributes;
use super::fields::{MAX_DEPTH, too_deep, unexpected};
use super::place::Place;
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::input::{Line, Lines};
use crate::network::LoadOptions;
use crate::network::builder::Builder;
use crate::network::cell::Cell;
use crate::network::direction::Stated;
use crate::network::heading::Heading;
use crate::network::interner::node_name;
use crate::wording::quoted;

/// The links whose attributes become the columns.
const FIRST_LINKS: usize = 1000;

pub(super) fn is_gml(preview: &[Line<'_>]) -> bool {
    let is_heading = |line: &&[u8]| {
        line.is_empty()
            || ["#", "Creator ", "Version "].iter().any(|start| line.starts_with(start.as_bytes()))
    };
    let mut lines = preview.iter().map(|line| line.content().trim_ascii()).filter(|line| !is_heading(line));
    match lines.next().and_then(|line| line.strip_prefix(b"graph")).map(<[u8]>::trim_ascii) {
        Some([]) => lines.next().is_some_and(|line| line.starts_with(b"[")),
        rest => rest.is_some_and(|rest| rest.starts_with(b"[")),
    }
}

/// A node or an edge.
#[derive(Default)]
struct Item {
    entries: Vec<(String, Vec<u8>)>,
    line: u64,
}

impl Item {
    fn get(&self, key: &str) -> Option<&[u8]> {
        self.entries.iter().find(|(own, _)| own == key).map(|(_, value)| value.trim_ascii())
    }

    fn required(&self, key: &str) -> Result<&[u8]> {
        self.get(key).ok_or_else(|| Error::input(format_args!("found a list that has no {key}")))
    }

    fn attributes(&self) -> impl Iterator<Item = &(String, Vec<u8>)> {
        self.entries.iter().filter(|(key, _)| key != "source" && key != "target")
    }
}

#[derive(Default)]
struct Document {
    /// The keys of the lists that are open, and the key that waits for its value.
    open: Vec<String>,
    key: Option<String>,
    item: Item,
    has_graph: bool,
    is_directed: bool,
    nodes: Vec<(Item, Place)>,
    place: Place,
    waiting: Vec<Item>,
    graph: Option<(Builder, Attributes)>,
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    let mut document = Document::default();
    tokenise(lines, |token, line| document.accept(token, line, options))?;
    if !document.open.is_empty() {
        return Err(Error::input("the file ends inside a list; is it cut short?"));
    }
    let (mut builder, _) = document.with_waiting_links(options)?;
    let mut seen = HashSet::default();
    let labels: Option<Vec<&[u8]>> =
        document.nodes.iter().map(|(node, _)| node.get("label").filter(|label| !label.is_empty())).collect();
    let repeated = labels.iter().flatten().find(|&label| !seen.insert(label));
    if let Some(label) = repeated {
        builder.warn(Message::new(format_args!(
            "several nodes have the label {}, so all go by id",
            quoted(label)
        )));
    }
    for (index, (node, place)) in document.nodes.iter().enumerate() {
        let mut declare = || {
            let label = labels.as_ref().filter(|_| repeated.is_none()).map(|labels| node_name(labels[index]));
            builder.declare(Cell::Text(node.required("id")?), label.transpose()?, place.point(), std::iter::empty())
        };
        declare().map_err(|error| error.at_line(node.line))?;
    }
    Ok(builder)
}

impl Document {
    fn accept(&mut self, token: Token<'_>, line: u64, options: &LoadOptions) -> Result<()> {
        let is_in_graph = self.open.first().is_some_and(|key| key == "graph");
        let is_in = |kind: &str| is_in_graph && self.open.get(1).is_some_and(|key| key == kind);
        let (is_in_node, is_in_edge, depth) = (is_in("node"), is_in("edge"), self.open.len());
        match (token, self.key.take()) {
            (Token::Value(key), None) => self.key = Some(String::from_utf8_lossy(key).into_owned()),
            (Token::Value(value), Some(key)) if is_in_graph && depth == 1 && key == "directed" => {
                self.is_directed = match value {
                    _ if self.graph.is_some() => {
                        return Err(Error::input("directed must come before the links"));
                    }
                    b"0" | b"1" => value == b"1",
                    _ => return Err(unexpected(value, "0 or 1")),
                };
            }
            (Token::Value(value), Some(key)) => {
                if is_in_node {
                    self.place.note(&key, value);
                }
                if depth == 2 && (is_in_edge || (is_in_node && (key == "id" || key == "label"))) {
                    self.item.entries.push((key, value.to_vec()));
                }
            }
            (Token::Open, _) if depth == MAX_DEPTH => return Err(too_deep()),
            (Token::Open, Some(key)) => {
                if depth == 0 && key == "graph" && std::mem::replace(&mut self.has_graph, true) {
                    return Err(Error::input("found a second graph; keep one to a file"));
                }
                self.open.push(key);
            }
            (Token::Close, None) if depth > 0 => {
                self.open.pop();
                if depth == 2 && is_in_node {
                    self.nodes.push((
                        Item { line, ..std::mem::take(&mut self.item) },
                        std::mem::take(&mut self.place),
                    ));
                } else if depth == 2 && is_in_edge {
                    self.waiting.push(Item { line, ..std::mem::take(&mut self.item) });
                    if self.waiting.len() == FIRST_LINKS {
                        self.graph = Some(self.with_waiting_links(options)?);
                    }
                }
            }
            _ => return Err(Error::input("found a bracket, expected a key and its value")),
        }
        Ok(())
    }

    fn with_waiting_links(&mut self, options: &LoadOptions) -> Result<(Builder, Attributes)> {
        let (mut builder, mut row) = match self.graph.take() {
            Some(graph) => graph,
            None => {
                let keys = self.waiting.iter().flat_map(Item::attributes).map(|(key, _)| &**key);
                let row = Attributes::new(keys, options);
                let stated =
                    if self.is_directed { Stated::OneWay } else { Stated::TwoWay("the lack of directed 1") };
                let heading = Heading {
                    format: "GML",
                    columns: row.columns(),
                    fixed_ends: Some([0, 1]),
                    stated,
                    ..Heading::default()
                };
                (Builder::with_heading(heading, options)?, row)
            }
        };
        for link in self.waiting.drain(..) {
            let mut push = || {
                row.begin(link.required("source")?, link.required("target")?);
                link.attributes().try_for_each(|(key, value)| row.set(key, value))?;
                builder.push_row(&row, None, link.line)
            };
            push().map_err(|error| error.at_line(link.line))?;
        }
        Ok((builder, row))
    }
}
