//! Interprets GraphML's elements as a graph with nodes and edges.

use std::mem::take;

use quick_xml::events::{BytesStart, Event};

use super::keys::{Declaration, Domain, value};
use super::xml::{attribute, each_attribute, lacks, required, resolved};
use crate::error::{Error, Result};
use crate::formats::attributes::{self, ItemId, Key, Naming};
use crate::formats::fields::{MAX_DEPTH, too_deep, unexpected};
use crate::import::{Builder, DeclaredDirection, LoadOptions, Schema};

/// An element that is open.
enum Element {
    Key(Declaration),
    Default,
    /// A graph, with whether its edges are two-way if that differs from the outermost graph.
    Graph(Option<bool>),
    Node(ItemId),
    Edge(ItemId),
    Data(Key),
    /// An element from outside GraphML. Everything inside it is ignored.
    Foreign,
    /// An element that means nothing itself, but may contain elements that do.
    Wrapper,
}

#[derive(Default)]
pub(super) struct Document {
    nodes: Domain,
    edges: Domain,
    declarations: Vec<Declaration>,
    /// The direction that the outermost graph declares, once that has begun.
    direction: Option<DeclaredDirection>,
    open: Vec<Element>,
    /// The text of the open `<data>` or `<default>` element.
    text: String,
}

impl Document {
    pub fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    pub fn text_size(&self) -> usize {
        self.text.len()
    }

    pub fn accept(&mut self, event: &Event<'_>, line: u64) -> Result<()> {
        let wants_text = matches!(self.open.last(), Some(Element::Data(_) | Element::Default));
        match event {
            Event::Start(_) if self.open.len() == MAX_DEPTH => return Err(too_deep()),
            Event::Start(element) => {
                let element = self.start(element, line)?;
                self.open.push(element);
            }
            Event::End(_) => self.end(),
            Event::Text(text) if wants_text => self.text += text,
            Event::CData(text) if wants_text => self.text += text,
            Event::GeneralRef(reference) if wants_text => self.text += &resolved(reference)?,
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart<'_>, line: u64) -> Result<Element> {
        Ok(match (element.local_name().as_ref(), self.open.last()) {
            (_, Some(Element::Data(_) | Element::Default | Element::Foreign)) => Element::Foreign,
            ("key", _) => Element::Key(declaration(element)?),
            ("default", Some(Element::Key(_))) => Element::Default,
            ("graph", _) => self.start_graph(element)?,
            ("node", _) => self.start_node(element, line)?,
            ("edge", _) => self.start_edge(element, line)?,
            ("hyperedge", _) => return Err(Error::input("found a <hyperedge>, expected links of two nodes")),
            ("data", Some(Element::Node(_))) => Element::Data(self.nodes.key(&required(element, "key")?)),
            ("data", Some(Element::Edge(_))) => Element::Data(self.edges.key(&required(element, "key")?)),
            ("data" | "desc", _) => Element::Foreign,
            _ => Element::Wrapper,
        })
    }

    fn start_graph(&mut self, element: &BytesStart<'_>) -> Result<Element> {
        let direction = match attribute(element, "edgedefault")?.as_deref() {
            Some("directed") => DeclaredDirection::OneWay,
            Some("undirected") => DeclaredDirection::TwoWay("edgedefault"),
            None => DeclaredDirection::PresumedTwoWay("the lack of edgedefault"),
            Some(other) => return Err(unexpected(other, "directed or undirected")),
        };
        let Some(outermost) = self.direction else {
            self.direction = Some(direction);
            // Any edge may have an id, so it is always a column.
            self.edges.items.secondary_key("id");
            return Ok(Element::Graph(None));
        };
        if !matches!(self.open.last(), Some(Element::Node(_) | Element::Edge(_))) {
            return Err(Error::input("found a second <graph>; keep one to a file"));
        }
        Ok(Element::Graph(match direction {
            DeclaredDirection::PresumedTwoWay(_) => self.enclosing_graph("<graph>")?,
            _ if direction == outermost => None,
            _ => Some(direction != DeclaredDirection::OneWay),
        }))
    }

    /// Whether the innermost graph's edges are two-way, if that differs from the outermost graph.
    fn enclosing_graph(&self, inner: &str) -> Result<Option<bool>> {
        let graph = self.open.iter().rev().find_map(|element| match element {
            Element::Graph(is_two_way) => Some(*is_two_way),
            _ => None,
        });
        graph.ok_or_else(|| Error::input(format_args!("found {inner} outside the <graph>")))
    }

    fn start_node(&mut self, element: &BytesStart<'_>, line: u64) -> Result<Element> {
        self.enclosing_graph("<node>")?;
        let nodes = &mut self.nodes.items;
        let node = nodes.open(line)?;
        nodes[node].set(Key::ID, required(element, "id")?.as_bytes());
        each_attribute(element, |name, value| {
            let key = nodes.secondary_key(name);
            nodes[node].set(key, value.as_bytes());
            Ok(())
        })?;
        Ok(Element::Node(node))
    }

    /// Graph Online has names of its own: `vertex1`, `vertex2`, `isDirect` and `useWeight`.
    fn start_edge(&mut self, element: &BytesStart<'_>, line: u64) -> Result<Element> {
        let mut is_two_way = self.enclosing_graph("<edge>")?;
        let edges = &mut self.edges.items;
        let edge = edges.open(line)?;
        each_attribute(element, |name, value| {
            let key = match name {
                "source" | "vertex1" => Key::SOURCE,
                "target" | "vertex2" => Key::TARGET,
                "directed" | "isDirect" => {
                    is_two_way = Some(!is_true(value)?);
                    return Ok(());
                }
                "sourceport" | "targetport" => return Ok(()),
                "weight" if attribute(element, "useWeight")?.as_deref() == Some("false") => return Ok(()),
                _ => edges.secondary_key(name),
            };
            edges[edge].set(key, value.as_bytes());
            Ok(())
        })?;
        for (end, name) in [(Key::SOURCE, "source"), (Key::TARGET, "target")] {
            edges[edge].get(end).ok_or_else(|| lacks(element, name))?;
        }
        edges[edge].is_two_way = is_two_way;
        Ok(Element::Edge(edge))
    }

    fn end(&mut self) {
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Element::Default), Some(Element::Key(declaration))) => {
                declaration.default = Some(value(take(&mut self.text), declaration.is_text));
            }
            (Some(Element::Key(declaration)), _) => {
                for (domain, kind) in [(&mut self.nodes, "node"), (&mut self.edges, "edge")] {
                    if declaration.is_for(kind) {
                        domain.declare(&declaration);
                    }
                }
                self.declarations.push(declaration);
            }
            (Some(Element::Data(key)), Some(Element::Node(node))) => {
                self.nodes.set(*node, key, take(&mut self.text));
            }
            (Some(Element::Data(key)), Some(Element::Edge(edge))) => {
                self.edges.set(*edge, key, take(&mut self.text));
            }
            (Some(Element::Node(node)), _) => self.nodes.items[node].close(),
            (Some(Element::Edge(edge)), _) => self.edges.items[edge].close(),
            _ => {}
        }
    }

    pub fn build(mut self, options: &LoadOptions) -> Result<Builder> {
        let direction = self.direction.ok_or_else(|| Error::input("found no <graph>"))?;
        for declaration in &self.declarations {
            self.nodes.borrow_name(declaration);
            self.edges.borrow_name(declaration);
        }
        let (nodes, edges) = (&self.nodes.items, &self.edges.items);
        let mut builder = attributes::build(edges, Schema::of_format("GraphML", direction), options)?;
        attributes::declare_nodes(&mut builder, [nodes, edges], Naming::ById, options)?;
        Ok(builder)
    }
}

fn declaration(element: &BytesStart<'_>) -> Result<Declaration> {
    let id = required(element, "id")?;
    let name = attribute(element, "attr.name")?.unwrap_or_else(|| id.clone());
    let kind = attribute(element, "for")?.filter(|kind| kind != "all");
    let is_text = attribute(element, "attr.type")?.as_deref() == Some("string");
    Ok(Declaration { id, name, kind, is_text, default: None })
}

fn is_true(word: &str) -> Result<bool> {
    match &*word.to_lowercase() {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err(unexpected(word, "true or false")),
    }
}
