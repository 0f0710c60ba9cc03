//! GraphML, as OSMnx, NetworkX and Gephi write it.

mod xml;

use std::io::{BufReader, Read};

use foldhash::HashMap;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use self::xml::{attribute, declared_encoding, malformed, required, resolved};
use super::attributes::Attributes;
use super::fields::{MAX_DEPTH, too_deep, unexpected};
use super::place::Place;
use crate::error::{Error, Result};
use crate::input::{MAX_LINE_BYTES, Text};
use crate::network::LoadOptions;
use crate::network::builder::Builder;
use crate::network::cell::Cell;
use crate::network::direction::Stated;
use crate::network::heading::Heading;

struct Key {
    name: String,
    is_for_edges: bool,
    default: Option<String>,
}

/// An element that is open.
enum Element {
    Key(usize),
    Default(usize),
    Graph,
    Node(String, Place),
    Edge { is_two_way: Option<bool> },
    Data(usize),
    Other,
}

#[derive(Default)]
struct Document {
    keys: Vec<Key>,
    key_numbers: HashMap<String, usize>,
    graph: Option<(Builder, Attributes)>,
    open: Vec<Element>,
    text: String,
    line: u64,
}

pub(super) fn read(text: &mut Text<'_>, options: &LoadOptions) -> Result<Builder> {
    let declared =
        declared_encoding(text.start(256)?).filter(|label| !label.to_lowercase().starts_with("utf"));
    let declared = declared.filter(|_| !text.was_transcoded());
    let text = Text::from_reader(text).in_encoding(declared.as_deref()).map_err(Error::input)?;
    let mut reader = Reader::from_reader(BufReader::new(text).take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut document, mut buffer) = (Document { line: 1, ..Document::default() }, Vec::new());
    loop {
        buffer.clear();
        reader.get_mut().set_limit(MAX_LINE_BYTES as u64);
        let outcome = match reader.read_event_into(&mut buffer) {
            _ if reader.get_ref().limit() == 0 || document.text.len() > MAX_LINE_BYTES => {
                Err(Error::input(format_args!("a tag or text is longer than {} MiB", MAX_LINE_BYTES >> 20)))
            }
            Ok(Event::Eof) if document.open.is_empty() => break,
            Ok(Event::Eof) => Err(Error::input("the file ends inside an element; is it cut short?")),
            Ok(event) => document.accept(&event, options),
            Err(error) => Err(malformed(error)),
        };
        outcome.map_err(|error| error.at_line(document.line))?;
        document.line += memchr::memchr_iter(b'\n', &buffer).count() as u64;
    }
    document.graph.map(|(builder, _)| builder).ok_or_else(|| Error::input("found no <graph>"))
}

impl Document {
    fn accept(&mut self, event: &Event<'_>, options: &LoadOptions) -> Result<()> {
        let wants_text = matches!(self.open.last(), Some(Element::Data(_) | Element::Default(_)));
        match event {
            Event::Start(_) if self.open.len() == MAX_DEPTH => return Err(too_deep()),
            Event::Start(element) => {
                let element = self.start(element, options)?;
                self.open.push(element);
                self.text.clear();
            }
            Event::End(_) => return self.end(),
            Event::Text(text) if wants_text => self.text += text,
            Event::CData(text) if wants_text => self.text += text,
            Event::GeneralRef(reference) if wants_text => self.text += &resolved(reference)?,
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart<'_>, options: &LoadOptions) -> Result<Element> {
        Ok(match (element.local_name().as_ref(), self.open.last(), &mut self.graph) {
            ("key", _, None) => {
                let id = required(element, "id")?;
                let name = attribute(element, "attr.name")?.unwrap_or_else(|| id.clone());
                let is_for_edges =
                    matches!(attribute(element, "for")?.as_deref(), None | Some("edge" | "all"));
                self.key_numbers.insert(id, self.keys.len());
                self.keys.push(Key { name, is_for_edges, default: None });
                Element::Key(self.keys.len() - 1)
            }
            ("default", Some(&Element::Key(key)), _) => Element::Default(key),
            ("graph", _, None) => {
                self.graph = Some(self.begin_graph(element, options)?);
                Element::Graph
            }
            ("graph", Some(Element::Node(..)), _) => Element::Graph,
            ("graph", ..) => return Err(Error::input("found a second <graph>; keep one to a file")),
            ("hyperedge", ..) => {
                return Err(Error::input("found a <hyperedge>, expected links of two nodes"));
            }
            ("node", Some(Element::Graph), _) => Element::Node(required(element, "id")?, Place::default()),
            ("edge", Some(Element::Graph), Some((_, edge))) => {
                edge.begin(required(element, "source")?.as_bytes(), required(element, "target")?.as_bytes());
                attribute(element, "id")?.map_or(Ok(()), |id| edge.set("id", id.as_bytes()))?;
                for key in self.keys.iter().filter(|key| key.is_for_edges) {
                    key.default.as_ref().map_or(Ok(()), |value| edge.set(&key.name, value.as_bytes()))?;
                }
                let is_two_way =
                    match attribute(element, "directed")?.map(|word| word.to_lowercase()).as_deref() {
                        None => None,
                        Some("true" | "1") => Some(false),
                        Some("false" | "0") => Some(true),
                        Some(other) => return Err(unexpected(other, "true or false")),
                    };
                Element::Edge { is_two_way }
            }
            ("data", Some(Element::Node(..) | Element::Edge { .. }), _) => {
                let id = required(element, "key")?;
                Element::Data(*self.key_numbers.get(&id).ok_or_else(|| unexpected(&id, "a declared key"))?)
            }
            _ => Element::Other,
        })
    }

    fn begin_graph(&self, element: &BytesStart<'_>, options: &LoadOptions) -> Result<(Builder, Attributes)> {
        let stated = match attribute(element, "edgedefault")?.as_deref() {
            Some("directed") => Stated::OneWay,
            None | Some("undirected") => Stated::TwoWay("edgedefault"),
            Some(other) => return Err(unexpected(other, "directed or undirected")),
        };
        let mut names: Vec<&str> =
            self.keys.iter().filter(|key| key.is_for_edges).map(|key| &*key.name).collect();
        names.extend(if names.is_empty() { &["weight", "id"][..] } else { &["id"] });
        let edge = Attributes::new(names, options);
        let heading = Heading {
            format: "GraphML",
            columns: edge.columns(),
            fixed_ends: Some([0, 1]),
            stated,
            ..Heading::default()
        };
        Ok((Builder::with_heading(heading, options)?, edge))
    }

    fn end(&mut self) -> Result<()> {
        match (self.open.pop(), self.open.last_mut(), &mut self.graph) {
            (Some(Element::Default(key)), ..) => self.keys[key].default = Some(self.text.clone()),
            (Some(Element::Data(key)), Some(Element::Node(_, place)), _) => {
                place.note(&self.keys[key].name, self.text.as_bytes());
            }
            (Some(Element::Data(key)), _, Some((_, edge))) => {
                edge.set(&self.keys[key].name, self.text.as_bytes())?
            }
            (Some(Element::Node(id, place)), _, Some((builder, _))) => {
                builder.declare(Cell::Text(id.as_bytes()), None, place.point(), std::iter::empty())?;
            }
            (Some(Element::Edge { is_two_way }), _, Some((builder, edge))) => {
                builder.push_row(edge, is_two_way, self.line)?;
            }
            _ => {}
        }
        Ok(())
    }
}
