//! Interprets GML's lists as a graph with nodes and edges.

use foldhash::{HashMap, HashSet};

use super::tokens::Token;
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::formats::attributes::{self, ItemId, Items, Key, Naming, NumericIds};
use crate::formats::axes::is_axis;
use crate::formats::fields::{MAX_DEPTH, too_deep, unexpected};
use crate::import::{
    Builder, DeclaredDirection, DirectionOption, LoadOptions, Schema, with_direction_advice,
};
use crate::wording::quoted;

/// NetworkX writes this before the item of a list that has only one.
const LIST_START: &[u8] = b"_networkx_list_start";

/// A list that is open.
#[derive(Clone, Copy)]
enum List {
    Graph,
    Node(ItemId),
    Edge(ItemId),
    /// A list nested in a node at any depth, such as its `graphics`.
    InNode(ItemId),
    Other,
}

#[derive(Default)]
pub(super) struct Document {
    open: Vec<List>,
    /// The key that waits for its value.
    key: Option<String>,
    has_graph: bool,
    is_directed: bool,
    nodes: Items,
    edges: Items,
    numeric_ids: NumericIds,
    /// For each key, the latest edge that has it.
    latest_edges: HashMap<Key, ItemId>,
    /// The keys that the open edge has more than once, which is how GML writes a list.
    repeated_keys: HashSet<Key>,
    /// The line and value of the first edge whose `directed` is neither true nor false.
    odd_direction: Option<(u64, String)>,
}

impl Document {
    pub fn accept(&mut self, token: Token<'_>, line: u64) -> Result<()> {
        match (token, self.key.take(), self.open.last().copied()) {
            // Outside all lists, words need not come in pairs.
            (Token::Word(key) | Token::Text(key), None, _)
            | (Token::Word(key) | Token::Text(key), _, None) => {
                self.key = Some(String::from_utf8_lossy(key).into_owned());
            }
            (Token::Word(value) | Token::Text(value), Some(key), Some(list)) => {
                if matches!(token, Token::Word(_)) && is_node_id(list, &key) {
                    self.numeric_ids.note(value);
                }
                self.set(list, &key, value, line)?;
            }
            (Token::Open, ..) if self.open.len() == MAX_DEPTH => return Err(too_deep()),
            (Token::Open, Some(key), outer) => {
                let list = self.open_list(outer, &key, line)?;
                self.open.push(list);
            }
            (Token::Close, None, Some(list)) | (Token::Close, _, Some(list @ List::Other)) => {
                self.open.pop();
                self.close_list(list)?;
            }
            _ => return Err(Error::input("found a bracket, expected a key and its value")),
        }
        Ok(())
    }

    fn open_list(&mut self, outer: Option<List>, key: &str, line: u64) -> Result<List> {
        Ok(match (outer, key) {
            (None, "graph") if self.has_graph => {
                return Err(Error::input("found a second graph; keep one to a file"));
            }
            (None, "graph") => {
                self.has_graph = true;
                List::Graph
            }
            (Some(List::Graph), "node") => List::Node(self.nodes.open(line)?),
            (Some(List::Graph), "edge") => List::Edge(self.edges.open(line)?),
            (Some(List::Node(node) | List::InNode(node)), _) => List::InNode(node),
            _ => List::Other,
        })
    }

    fn set(&mut self, list: List, name: &str, value: &[u8], line: u64) -> Result<()> {
        match (list, name) {
            (List::Graph, "directed") => {
                self.is_directed = truth(value).ok_or_else(|| unexpected(value, "0 or 1"))?;
            }
            (List::Edge(edge), "source") => set_first(&mut self.edges, edge, Key::SOURCE, value),
            (List::Edge(edge), "target") => set_first(&mut self.edges, edge, Key::TARGET, value),
            (List::Edge(edge), _) => {
                if name == "directed" {
                    self.set_direction(edge, value, line);
                }
                let key = self.edges.key(name);
                if self.latest_edges.insert(key, edge) == Some(edge) {
                    self.repeated_keys.insert(key);
                }
                self.edges[edge].set(key, value);
            }
            (List::InNode(_), _) if !is_axis(name) => {}
            (List::Node(node) | List::InNode(node), _) => {
                if name == "id" {
                    set_first(&mut self.nodes, node, Key::ID, value);
                }
                let key = self.nodes.key(name);
                self.nodes[node].set(key, value);
            }
            (List::Graph | List::Other, _) => {}
        }
        Ok(())
    }

    fn set_direction(&mut self, edge: ItemId, directed: &[u8], line: u64) {
        match truth(directed) {
            Some(is_directed) => self.edges[edge].is_two_way = Some(!is_directed),
            None => _ = self.odd_direction.get_or_insert_with(|| (line, quoted(directed))),
        }
    }

    fn close_list(&mut self, list: List) -> Result<()> {
        let (item, needed): (_, &[_]) = match list {
            List::Node(node) => (&mut self.nodes[node], &[(Key::ID, "id")]),
            List::Edge(edge) => (&mut self.edges[edge], &[(Key::SOURCE, "source"), (Key::TARGET, "target")]),
            _ => return Ok(()),
        };
        self.repeated_keys.drain().for_each(|key| item.join_values(key, LIST_START));
        item.close();
        match needed.iter().find(|(key, _)| item.get(*key).is_none()) {
            Some((_, name)) => Err(Error::input(format_args!("found a list that has no {name}"))),
            None => Ok(()),
        }
    }

    pub fn build(mut self, options: &LoadOptions) -> Result<Builder> {
        if !self.open.is_empty() {
            return Err(Error::input("the file ends inside a list; is it cut short?"));
        }
        self.numeric_ids.respell_ends(&self.nodes, &mut self.edges);
        let direction = match self.is_directed {
            true => DeclaredDirection::OneWay,
            false => DeclaredDirection::TwoWay("the lack of directed 1"),
        };
        let schema = Schema::of_format("GML", direction);
        let mut builder = attributes::build(&self.edges, schema, options)?;
        let ambiguity = self.odd_direction.filter(|_| options.direction == DirectionOption::Usual);
        builder.warn(ambiguity.map(|(line, value)| {
            with_direction_advice(Message::new(format_args!(
                "directed is {value} on line {line}, neither 0 nor 1; such links run as the graph's do"
            )))
        }));
        let naming = Naming::IfUnique("label");
        attributes::declare_nodes(&mut builder, [&self.nodes, &self.edges], naming, options)?;
        Ok(builder)
    }
}

fn is_node_id(list: List, key: &str) -> bool {
    matches!((list, key), (List::Node(_), "id") | (List::Edge(_), "source" | "target"))
}

/// A repeated key does not change which node or edge this is.
fn set_first(items: &mut Items, item: ItemId, key: Key, value: &[u8]) {
    if items[item].get(key).is_none() {
        items[item].set(key, value);
    }
}

fn truth(value: &[u8]) -> Option<bool> {
    match &*value.to_ascii_lowercase() {
        b"1" | b"true" => Some(true),
        b"0" | b"false" => Some(false),
        _ => None,
    }
}
