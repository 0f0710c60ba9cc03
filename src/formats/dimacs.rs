//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::input::{Line, Lines};
use crate::network::decimal::Decimal;
use crate::network::links::{Links, length, whole_number};
use crate::network::options::{LoadOptions, Weight};
use crate::network::{Names, Network};
use crate::wording::quoted;

pub(crate) fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty())
}

/// The fields of a line that is not blank or a comment.
pub(crate) fn record(line: &[u8]) -> Option<[&[u8]; 5]> {
    let mut fields = fields(line);
    let record = [(); 5].map(|()| fields.next().unwrap_or_default());
    (!matches!(record[0], [] | [b'c', ..])).then_some(record)
}

/// Whether the first record is a problem line, of a graph or of its coordinates.
pub(crate) fn is_dimacs(preview: &[Line<'_>]) -> bool {
    let first = preview.iter().find_map(|line| record(line.content()));
    matches!(first, Some([b"p", b"sp" | b"aux", _, [_, ..], _]))
}

pub(crate) fn read(mut lines: Lines<'_>, mut links: Links, options: &LoadOptions) -> Result<Network> {
    if options.columns.is_some() || matches!(options.weight, Weight::Column(_)) {
        return Err(Error::option("a DIMACS file has no columns to choose with --weight or --columns"));
    }
    let mut problem = None;
    while let Some(line) = lines.next()? {
        let mut read_line = || match (record(line.content()), problem) {
            (None, _) => Ok(()),
            (Some([b"p", b"sp", nodes, arcs, []]), None) => {
                problem = Some((count(nodes, "nodes")?, count(arcs, "arcs")?));
                Ok(())
            }
            (Some([b"a", from, to, written, []]), Some((nodes, _))) => {
                let length = match options.weight {
                    Weight::Unit => Some(Decimal::ONE),
                    _ => length(written, "column length")?,
                };
                links.push(node(from, nodes)?, node(to, nodes)?, [length, None])
            }
            _ => {
                let expected = if problem.is_some() { "a FROM TO LENGTH" } else { "p sp NODES ARCS" };
                Err(Error::input(format_args!("found {}, expected \"{expected}\"", quoted(line.content()))))
            }
        };
        read_line().map_err(|error| error.at_line(line.number))?;
    }
    let (nodes, arcs) = problem.unwrap_or_default();
    links.expect_count(arcs.into(), "the problem line")?;
    Ok(links.finish(Names::Numbered(nodes)))
}

fn count(text: &[u8], things: &str) -> Result<u32> {
    match whole_number(text, &format!("the number of {things}"))? {
        count @ ..=MAX_COUNT => Ok(count as u32),
        count => Err(Error::input(format_args!("found {count} {things}, expected at most {MAX_COUNT}"))),
    }
}

fn node(text: &[u8], nodes: u32) -> Result<Node> {
    match whole_number(text, "a node number")? {
        number if (1..=nodes.into()).contains(&number) => Ok(Node(number as u32)),
        number => Err(Error::input(format_args!("found {number}, expected a node from 1 to {nodes}"))),
    }
}
