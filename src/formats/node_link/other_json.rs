//! Recognises JSON, and names the formats in it that are not read.

use jiter::Peek;

use super::json::Parser;
use crate::error::{Error, Result};
use crate::formats::fields::fields;
use crate::formats::foreign::{AS_TABLE, unsupported};

/// The keys under which NetworkX lists the links, before and since its version 3.6.
pub(super) const LINK_LISTS: [&str; 2] = ["links", "edges"];

pub(super) const CYTOSCAPE: &str = "Cytoscape's JSON";
pub(super) const FROM_CYTOSCAPE: &str = "export GraphML from Cytoscape";

/// The keys of the outermost object that identify a format, its name, and what to do instead. The first
/// match counts.
const FORMATS: [(&[&str], &str, &str); 9] = [
    (&["type", "features"], "GeoJSON", AS_TABLE),
    (&["type", "geometry"], "GeoJSON", AS_TABLE),
    (&["type", "arcs"], "TopoJSON", AS_TABLE),
    (&["osm3s"], "OpenStreetMap JSON", "save the area as GraphML with OSMnx"),
    (&["elements", "connections"], "a GNPy network in JSON", AS_TABLE),
    (&["elements", "data"], CYTOSCAPE, FROM_CYTOSCAPE),
    (&["adjacency"], "NetworkX's adjacency JSON", "save the graph with node_link_data"),
    (&["id", "children"], "NetworkX's tree JSON", "save the graph with node_link_data"),
    (&["graphs"], "the JSON Graph Format", AS_TABLE),
];

/// The starts of the lines that people put above JSON: comments, and Markdown's fence.
const PREAMBLES: [&[u8]; 3] = [b"//", b"/*", b"```"];

/// Whether a file that starts with these bytes is meant to be JSON.
pub(crate) fn is_json(start: &[u8]) -> bool {
    let is_preamble = |line: &&[u8]| PREAMBLES.iter().any(|preamble| line.starts_with(preamble));
    let preamble = start.split_inclusive(|&byte| byte == b'\n').take_while(is_preamble);
    let start = &start[preamble.map(<[u8]>::len).sum()..];
    let opening: Vec<u8> = start.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(2).collect();
    let first_line = start.split(|&byte| byte == b'\n').next().unwrap_or_default();
    match &*opening {
        b"{\"" | b"{'" | b"[{" | b"[[" | b"[\"" => !is_row_of_links(first_line, start),
        _ => matches!(first_line.trim_ascii(), b"{" | b"{}" | b"[" | b"[]"),
    }
}

/// Whether the first line is a row of a table whose first node only looks like JSON, as in `["a"] b 3`.
fn is_row_of_links(first_line: &[u8], start: &[u8]) -> bool {
    let is_unfinished_json = || {
        let mut parser = Parser::new(start);
        match parser.skip() {
            Ok(()) => parser.offset() > first_line.len(),
            Err(fault) => fault.line() > Some(1),
        }
    };
    fields(first_line).count() > 1
        && first_line.trim_ascii().last().is_some_and(u8::is_ascii_alphanumeric)
        && first_line.len() < start.len()
        && !is_unfinished_json()
}

/// Refuses the formats that can be recognised in `json`, which may be only the start of a file.
pub(super) fn refuse(json: &[u8]) -> Result<()> {
    let mut parser = Parser::new(json);
    match parser.peek()? {
        Peek::Object => {}
        Peek::Array => return Err(not_node_link("it is a list, not an object with nodes and links")),
        _ => return Err(Error::input("found text above the JSON; remove it").at_line(1)),
    }
    let mut keys = Vec::new();
    let object = parser.each_member(|parser, key| {
        keys.push(key.to_owned());
        parser.skip()
    });
    // Faults are left for the reader to report.
    if object.is_ok() && parser.peek().is_ok_and(|next| next == Peek::Object) {
        return Err(unsupported("JSON Lines", AS_TABLE));
    }
    let has = |key: &&str| keys.iter().any(|own| own == key);
    match FORMATS.iter().find(|(signature, ..)| signature.iter().all(has)) {
        Some((_, name, instead)) if !LINK_LISTS.iter().any(has) => Err(unsupported(name, instead)),
        _ => Ok(()),
    }
}

pub(super) fn not_node_link(reason: &str) -> Error {
    unsupported("JSON other than NetworkX's node-link format", reason).with_note(AS_TABLE)
}
