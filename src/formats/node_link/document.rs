//! Interprets the outermost object as a graph, by the rules of NetworkX's `node_link_graph`.

use jiter::Peek;

use super::ends::{Writer, match_ends};
use super::json::{Parser, Value};
use super::links::Links;
use super::nodes::Nodes;
use super::other_json::{self, LINK_LISTS, not_node_link};
use super::repeats::merge_repeats;
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::formats::attributes::{self, Naming, NumericIds};
use crate::import::{
    Builder, DeclaredDirection, DirectionOption, LoadOptions, Schema, Weight, with_direction_advice,
};
use crate::input::Position;

#[derive(Default)]
pub(super) struct Document {
    is_directed: Option<bool>,
    is_multigraph: Option<bool>,
    /// Whether the graph's own attributes are a list, as early versions of NetworkX wrote them.
    has_graph_list: bool,
    has_nodes: bool,
    /// The key under which the links are listed.
    link_list: Option<String>,
    nodes: Nodes,
    links: Links,
    numeric_ids: NumericIds,
}

impl Document {
    pub fn parse(json: &[u8]) -> Result<Self> {
        let mut document = Self::default();
        let mut parser = Parser::new(json);
        parser.each_member(|parser, key| document.read_member(parser, key))?;
        parser.finish()?;
        if document.link_list.is_none() {
            other_json::refuse(json)?;
            return Err(not_node_link("it has no \"links\" or \"edges\""));
        }
        if !document.has_nodes {
            return Err(not_node_link("it has no \"nodes\""));
        }
        Ok(document)
    }

    fn read_member(&mut self, parser: &mut Parser<'_>, key: &str) -> Result<()> {
        let position = parser.position()?;
        let second_list =
            |things| position.mark(Error::input(format_args!("found a second list of {things}")));
        match key {
            "directed" => self.is_directed = read_flag(parser, key)?,
            "multigraph" => self.is_multigraph = read_flag(parser, key)?,
            "graph" => {
                self.has_graph_list = parser.peek()? == Peek::Array;
                parser.skip()?;
            }
            "nodes" if self.has_nodes => return Err(second_list("nodes")),
            "nodes" => {
                self.has_nodes = true;
                each_object(parser, key, |parser, at| self.nodes.read(parser, at, &mut self.numeric_ids))?;
            }
            _ if !LINK_LISTS.contains(&key) => parser.skip()?,
            _ if self.link_list.is_some() => return Err(second_list("links")),
            _ => {
                self.link_list = Some(key.to_owned());
                each_object(parser, key, |parser, at| self.links.read(parser, at, &mut self.numeric_ids))?;
            }
        }
        Ok(())
    }

    pub fn build(mut self, options: &LoadOptions) -> Result<Builder> {
        let mut ambiguities = Vec::new();
        ambiguities.extend(self.direction_ambiguity(options));
        if options.weight == Weight::Usual {
            ambiguities.extend(self.links.length_ambiguity());
        }
        self.links.finish();
        self.numeric_ids.respell_ends(&self.nodes.items, &mut self.links.items);
        let writer = self.writer();
        ambiguities.extend(match_ends(&mut self.nodes, &mut self.links, writer));

        let are_rows_as_written =
            matches!(options.direction, DirectionOption::Directed | DirectionOption::TwoWay(_));
        let is_directed = self.is_directed == Some(true) || are_rows_as_written;
        let is_multigraph = self.is_multigraph != Some(false);
        ambiguities.extend(merge_repeats(&mut self.links.items, is_directed, is_multigraph));

        let direction = match self.is_directed {
            Some(true) => DeclaredDirection::OneWay,
            Some(false) => DeclaredDirection::TwoWay("\"directed\": false"),
            None => DeclaredDirection::PresumedTwoWay("the lack of \"directed\""),
        };
        let (nodes, links) = (&self.nodes.items, &self.links.items);
        let mut builder = attributes::build(links, Schema::of_format("node-link JSON", direction), options)?;
        builder.warn(ambiguities);
        attributes::declare_nodes(&mut builder, [nodes, links], Naming::ById, options)?;
        Ok(builder)
    }

    fn writer(&self) -> Writer {
        match self.link_list.as_deref() {
            Some("links") if self.has_graph_list => Writer::LikelyNetworkx1,
            Some("links") => Writer::Unknown,
            _ => Writer::NotNetworkx1,
        }
    }

    /// NetworkX always writes `directed`, so a file without it may follow another program's rule.
    fn direction_ambiguity(&self, options: &LoadOptions) -> Option<Message> {
        let ambiguity = "the graph has no \"directed\", so links run both ways, as in NetworkX";
        let is_open = self.is_directed.is_none() && options.direction == DirectionOption::Usual;
        is_open.then(|| with_direction_advice(Message::new(ambiguity)))
    }
}

fn read_flag(parser: &mut Parser<'_>, key: &str) -> Result<Option<bool>> {
    let position = parser.position()?;
    match parser.value()? {
        Value::Null => Ok(None),
        Value::Boolean(flag) => Ok(Some(flag)),
        Value::Number(number) if number == "0" || number == "1" => Ok(Some(number == "1")),
        _ => Err(position.mark(Error::input(format_args!("expected true or false for \"{key}\"")))),
    }
}

/// Reads the list of objects under `key`. `read` gets the position of each, and must read it.
fn each_object(
    parser: &mut Parser<'_>,
    key: &str,
    mut read: impl FnMut(&mut Parser<'_>, Position) -> Result<()>,
) -> Result<()> {
    let expect = |parser: &mut Parser<'_>, expected: Peek| {
        let position = parser.position()?;
        if parser.peek()? == expected {
            return Ok(position);
        }
        // A fault in the JSON itself is the better explanation.
        parser.skip()?;
        Err(position.mark(not_node_link(&format!("its \"{key}\" are not a list of objects"))))
    };
    expect(parser, Peek::Array)?;
    parser.each_item(|parser| {
        let position = expect(parser, Peek::Object)?;
        read(parser, position)
    })
}
