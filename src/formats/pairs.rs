//! A file of pairs, read as it is needed: a table, TNTP trips, or DIMACS queries.

use std::collections::VecDeque;
use std::time::Duration;

use super::fields::{PREVIEW_BYTES, first_fields, unexpected};
use super::table::{Expected, Table};
use super::{binary, dimacs, tntp};
use crate::advice::{Message, Setting};
use crate::batch::Next;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::input::{Lines, Text};
use crate::network::columns::{Columns, loose_number};
use crate::network::interner::node_name;
use crate::network::{LoadOptions, Names, Shape};

enum Kind<'a> {
    Table { table: Box<Table<'a>>, ends: [usize; 2] },
    Trips { lines: Lines<'a>, origin: Option<Vec<u8>> },
    Queries(Lines<'a>),
}

pub(crate) struct PairFile<'a> {
    shape: &'a Shape,
    kind: Kind<'a>,
    /// The pairs of the line last read.
    waiting: VecDeque<Result<[Node; 2]>>,
}

impl<'a> PairFile<'a> {
    /// A table's header may use the `chosen` names, or else those of the network's own table.
    pub fn open(
        text: Text<'a>,
        shape: &'a Shape,
        options: &LoadOptions,
        chosen: Option<&[String; 2]>,
        patience: Duration,
    ) -> Result<Self> {
        let mut lines = Lines::new(text.in_encoding(options.encoding.as_deref())?);
        let preview = lines.preview(PREVIEW_BYTES, patience)?;
        binary::refuse_by_first_lines(&preview)?;
        let kind = if tntp::is_tntp(&preview) {
            Kind::Trips { lines, origin: None }
        } else if dimacs::is_dimacs(&preview) {
            Kind::Queries(lines)
        } else {
            open_table(lines, &shape.names, options, chosen, patience)?
        };
        Ok(Self { shape, kind, waiting: VecDeque::new() })
    }

    pub fn text(&self) -> &Text<'a> {
        match &self.kind {
            Kind::Table { table, .. } => table.lines.text(),
            Kind::Trips { lines, .. } | Kind::Queries(lines) => lines.text(),
        }
    }

    /// What was odd in the part read so far.
    pub fn warnings(&self) -> Vec<Message> {
        let rows = if let Kind::Table { table, .. } = &self.kind { table.warnings() } else { Vec::new() };
        rows.into_iter().chain(self.text().trailer()()).collect()
    }

    /// The inner error is of a pair with an unknown node, after which the file can be read on.
    pub fn next(&mut self, patience: Duration) -> Result<Next<Result<[Node; 2]>>> {
        let node = |cell: &[u8]| self.shape.node(node_name(cell.trim_ascii())?);
        let find = |[source, target]: [&[u8]; 2], line| {
            node(source).and_then(|source| Ok([source, node(target)?])).map_err(|error| error.at_line(line))
        };
        while self.waiting.is_empty() {
            let (lines, origin) = match &mut self.kind {
                Kind::Table { table, ends } => {
                    if !table.reach_row(patience)? {
                        return Ok(Next::Stalled);
                    }
                    let Some((row, line)) = table.next_row()? else { return Ok(Next::End) };
                    return Ok(Next::Job(find(ends.map(|column| row.text(column)), line)));
                }
                Kind::Trips { lines, origin } => (lines, Some(origin)),
                Kind::Queries(lines) => (lines, None),
            };
            if !lines.is_ready(patience)? {
                return Ok(Next::Stalled);
            }
            let Some(line) = lines.next()? else { return Ok(Next::End) };
            let pairs = match origin {
                Some(origin) => trips(line.content().trim_ascii(), origin),
                None => query(line.content()),
            };
            let pairs = pairs.map_err(|error| error.at_line(line.number))?;
            self.waiting.extend(pairs.into_iter().map(|pair| find(pair, line.number)));
        }
        Ok(self.waiting.pop_front().map_or(Next::End, Next::Job))
    }
}

fn query(line: &[u8]) -> Result<Vec<[&[u8]; 2]>> {
    match dimacs::record(line) {
        None | Some([b"p", b"aux", b"sp", b"p2p", _]) => Ok(Vec::new()),
        Some([b"q", source, target, [], _]) => Ok(vec![[source, target]]),
        _ => Err(unexpected(line, "\"q SOURCE TARGET\"")),
    }
}

/// `Origin 1`, or `2 : 100.0; 3 : 0.0;`, of which only those with a flow count.
fn trips<'a>(line: &'a [u8], origin: &'a mut Option<Vec<u8>>) -> Result<Vec<[&'a [u8]; 2]>> {
    let mut pairs = Vec::new();
    match first_fields::<3>(line) {
        [[] | [b'<' | b'~', ..], ..] => {}
        [word, number, []] if word.eq_ignore_ascii_case(b"origin") => *origin = Some(number.to_vec()),
        _ => {
            for entry in line.split(|&byte| byte == b';').filter(|entry| !entry.trim_ascii().is_empty()) {
                let refusal = || unexpected(entry.trim_ascii(), "\"Origin ZONE\", and then \"ZONE : FLOW;\"");
                let (target, flow) = entry.split_at(memchr::memchr(b':', entry).ok_or_else(refusal)?);
                if loose_number(String::from_utf8_lossy(&flow[1..]).trim()).ok_or_else(refusal)? > 0.0 {
                    pairs.push([origin.as_deref().ok_or_else(refusal)?, target]);
                }
            }
        }
    }
    Ok(pairs)
}

fn open_table<'a>(
    lines: Lines<'a>,
    names: &Names,
    options: &LoadOptions,
    chosen: Option<&[String; 2]>,
    patience: Duration,
) -> Result<Kind<'a>> {
    let named_ends = |columns: &Columns| {
        let [source, target] =
            chosen.or(options.columns.as_ref())?.each_ref().map(|name| columns.first_named(name));
        Some([source?, target?])
    };
    let has_known_names = |columns: &Columns| {
        let is_node = |name: &String| names.get(name).is_some();
        // A row of two known nodes is a pair, whatever they are called.
        let known = columns.header().iter().filter(|name| is_node(name)).count();
        let is_usual =
            columns.names_ends() || (known == 0 && columns.usual_ends(Setting::PairColumns).is_ok());
        let is_all_words = || known == 0 && !columns.header().iter().any(|name| loose_number(name).is_some());
        (is_usual
            || named_ends(columns).is_some()
            || ((chosen.is_some() || columns.width > 2) && is_all_words()))
            && (known < 2 || columns.header() == ["source", "target"])
    };
    let expected = Expected {
        has_known_names: &has_known_names,
        by_shape: false,
        has_header: None,
        has_that_separator: false,
    };
    let table = Table::open(lines, &expected, options, patience)?;
    let ends = match (chosen, &table.columns) {
        (Some([source, target]), columns) if columns.width > 0 => {
            columns.find(source).and_then(|source| Ok([source, columns.find(target)?]))
        }
        (_, columns) => named_ends(columns).map_or_else(|| columns.usual_ends(Setting::PairColumns), Ok),
    };
    let ends = ends.map_err(|error: Error| error.at_line(table.first_line))?;
    Ok(Kind::Table { table: Box::new(table), ends })
}
