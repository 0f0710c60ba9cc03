//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use super::fields::{count, first_fields, numbered_node, unexpected};
use crate::error::{Error, Result};
use crate::import::{Builder, DeclaredDirection, LoadOptions, Schema, Weight};
use crate::input::{Line, Lines, short_number};
use crate::network::Cell;

/// The fields of a line that is not blank or a comment.
#[inline(always)]
pub(super) fn record(line: &[u8]) -> Option<[&[u8]; 5]> {
    Some(first_fields(line)).filter(|record| !matches!(record[0], [] | [b'c', ..]))
}

/// Whether the first record is a problem line: of a graph, its coordinates or its queries.
pub(super) fn is_dimacs(preview: &[Line<'_>]) -> bool {
    let first = preview.iter().find_map(|line| record(line.content()));
    matches!(first, Some([b"p", b"sp" | b"aux", _, [_, ..], _]))
}

/// The fast path for nearly every arc line: three short numbers without leading zeros, each after one
/// space.
#[inline(always)]
fn plain_arc(line: &[u8], nodes: u32) -> Option<[Cell<'static>; 3]> {
    let number_after = |end: usize| match line.get(end..)? {
        [b' ', b'1'..=b'9', ..] => short_number(line, end + 1),
        _ => None,
    };
    let (from, end) = number_after(1)?;
    let (to, end) = number_after(end)?;
    let (length, end) = number_after(end)?;
    let is_plain = line[0] == b'a' && end == line.len() && from.max(to) <= nodes.into();
    is_plain.then_some([Cell::Integer(from), Cell::Integer(to), Cell::Integer(length)])
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    if matches!(&options.weight, Weight::Column(name) if name != "length") {
        return Err(Error::option("a DIMACS file has no column to choose but length"));
    }
    let mut problem: Option<(Builder, u32, u32)> = None;
    lines.each(|line, number| {
        if let Some((builder, nodes, _)) = &mut problem
            && let Some(row) = plain_arc(line, *nodes)
        {
            return builder.push_row(&row[..], None, number);
        }
        match (record(line), &mut problem) {
            (None, _) => Ok(()),
            (Some([b"a", from, to, length, []]), Some((builder, nodes, _))) => {
                let row = [numbered_node(from, *nodes)?, numbered_node(to, *nodes)?, Cell::Text(length)];
                builder.push_row(&row[..], None, number)
            }
            (Some([b"p", b"sp", nodes, arcs, []]), None) => {
                let (nodes, arcs) = (count(nodes, "nodes")?, count(arcs, "arcs")?);
                let mut schema = Schema::of_format("DIMACS", DeclaredDirection::OneWay);
                schema.node_count = Some(nodes);
                let schema = schema.with_standard_columns(&["source", "target", "length"]);
                problem = Some((Builder::with_schema(schema, options)?, nodes, arcs));
                Ok(())
            }
            (_, Some(_)) => Err(unexpected(line, "\"a FROM TO LENGTH\"")),
            (_, None) => Err(unexpected(line, "\"p sp NODES ARCS\"")),
        }
    })?;
    let (mut builder, _, arcs) = problem.ok_or_else(|| Error::input("found no problem line"))?;
    builder.expect_count(arcs.into(), "the problem line")?;
    Ok(builder)
}
