//! Reads a file of source and target pairs on demand. It may be a table, TNTP trips, or DIMACS queries.

use std::collections::VecDeque;
use std::time::Duration;

use super::fields::{PREVIEW_BYTES, first_fields, unexpected};
use super::table::{DialectHints, Table};
use super::{binary, dimacs, tntp};
use crate::advice::{Given, Message, Setting};
use crate::batch::Next;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::import::{LoadOptions, names_ends, node_name, usual_ends};
use crate::input::{Lines, Text};
use crate::network::{Columns, Network};
use crate::number::loose_number;

enum PairFormat<'a> {
    Table { table: Box<Table<'a>>, ends: [usize; 2] },
    Trips { lines: Lines<'a>, origin: Option<Vec<u8>> },
    Queries(Lines<'a>),
}

pub(crate) struct PairFile<'a> {
    network: &'a Network,
    format: PairFormat<'a>,
    /// The pairs from the most recent line that have not been returned yet.
    waiting: VecDeque<Result<[Node; 2]>>,
    given: Given,
}

impl<'a> PairFile<'a> {
    /// Opens a file of pairs of `network`'s nodes. A table's header may use the `chosen` column names,
    /// or else those of the network's own table.
    pub fn new(
        text: Text<'a>,
        network: &'a Network,
        options: &LoadOptions,
        chosen: Option<&[String; 2]>,
        timeout: Duration,
    ) -> Result<Self> {
        let mut lines = Lines::new(text.in_encoding(options.encoding.as_deref())?);
        let preview = lines.preview(PREVIEW_BYTES, timeout)?;
        binary::refuse_by_first_lines(&preview)?;
        let given = options.given();
        let format = if tntp::is_tntp(&preview) {
            PairFormat::Trips { lines, origin: None }
        } else if dimacs::is_dimacs(&preview) {
            PairFormat::Queries(lines)
        } else {
            open_table(lines, network, options, chosen, timeout)
                .map_err(|error| error.without_given(&given))?
        };
        Ok(Self { network, format, waiting: VecDeque::new(), given })
    }

    pub fn text(&self) -> &Text<'a> {
        match &self.format {
            PairFormat::Table { table, .. } => table.lines.text(),
            PairFormat::Trips { lines, .. } | PairFormat::Queries(lines) => lines.text(),
        }
    }

    /// The warnings about the part that has been read so far.
    pub fn warnings(&self) -> Vec<Message> {
        let rows =
            if let PairFormat::Table { table, .. } = &self.format { table.warnings() } else { Vec::new() };
        let warnings = rows.into_iter().chain(self.text().trailer()());
        warnings.map(|warning| warning.without_given(&self.given)).collect()
    }

    /// Reads the next pair. The inner error is for a pair with an unknown node, after which reading can
    /// continue.
    pub fn next(&mut self, timeout: Duration) -> Result<Next<Result<[Node; 2]>>> {
        match self.read_pair(timeout) {
            Err(error) => Err(error.without_given(&self.given)),
            Ok(Next::Job(Err(error))) => Ok(Next::Job(Err(error.without_given(&self.given)))),
            next => next,
        }
    }

    fn read_pair(&mut self, timeout: Duration) -> Result<Next<Result<[Node; 2]>>> {
        let node = |cell: &[u8]| self.network.node(node_name(cell.trim_ascii())?);
        let find = |[source, target]: [&[u8]; 2], line| {
            node(source).and_then(|source| Ok([source, node(target)?])).map_err(|error| error.at_line(line))
        };
        while self.waiting.is_empty() {
            let (lines, origin) = match &mut self.format {
                PairFormat::Table { table, ends } => {
                    if !table.reach_row(timeout)? {
                        return Ok(Next::Stalled);
                    }
                    let Some((row, line)) = table.next_row()? else { return Ok(Next::End) };
                    return Ok(Next::Job(find(ends.map(|column| row.text(column)), line)));
                }
                PairFormat::Trips { lines, origin } => (lines, Some(origin)),
                PairFormat::Queries(lines) => (lines, None),
            };
            if !lines.is_ready(timeout)? {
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

/// Parses a line such as `Origin 1` or `2 : 100.0; 3 : 0.0;`. Only entries with a positive flow are
/// pairs.
fn trips<'a>(line: &'a [u8], origin: &'a mut Option<Vec<u8>>) -> Result<Vec<[&'a [u8]; 2]>> {
    let mut pairs = Vec::new();
    match first_fields::<3>(line) {
        [[] | [b'<' | b'~', ..], ..] => {}
        [word, number, []] if word.eq_ignore_ascii_case(b"origin") => *origin = Some(number.to_vec()),
        _ => {
            for entry in line.split(|&byte| byte == b';').filter(|entry| !entry.trim_ascii().is_empty()) {
                let error = || unexpected(entry.trim_ascii(), "\"Origin ZONE\", and then \"ZONE : FLOW;\"");
                let (target, flow) = entry.split_at(memchr::memchr(b':', entry).ok_or_else(error)?);
                if loose_number(String::from_utf8_lossy(&flow[1..]).trim()).ok_or_else(error)? > 0.0 {
                    pairs.push([origin.as_deref().ok_or_else(error)?, target]);
                }
            }
        }
    }
    Ok(pairs)
}

fn open_table<'a>(
    lines: Lines<'a>,
    network: &Network,
    options: &LoadOptions,
    chosen: Option<&[String; 2]>,
    timeout: Duration,
) -> Result<PairFormat<'a>> {
    let named_ends = |columns: &Columns| {
        let [source, target] =
            chosen.or(options.columns.as_ref())?.each_ref().map(|name| columns.first_named(name));
        Some([source?, target?])
    };
    let has_known_names = |columns: &Columns| {
        let is_node = |name: &String| network.find_node(name).is_some();
        // A row of two known nodes is a pair, whatever they are called.
        let known = columns.header().iter().filter(|name| is_node(name)).count();
        let is_usual =
            names_ends(columns) || (known == 0 && usual_ends(columns, Setting::PairColumns).is_ok());
        let is_all_words = || known == 0 && !columns.header().iter().any(|name| loose_number(name).is_some());
        (is_usual
            || named_ends(columns).is_some()
            || ((chosen.is_some() || columns.width > 2) && is_all_words()))
            && (known < 2 || columns.header() == ["source", "target"])
    };
    let hints = DialectHints {
        has_known_names: &has_known_names,
        by_appearance: false,
        has_header: None,
        is_separator_binding: false,
    };
    let table = Table::open(lines, &hints, options, timeout)?;
    let ends = match (chosen, &table.columns) {
        (Some([source, target]), columns) if columns.width > 0 => {
            columns.find(source).and_then(|source| Ok([source, columns.find(target)?]))
        }
        (_, columns) => named_ends(columns).map_or_else(|| usual_ends(columns, Setting::PairColumns), Ok),
    };
    let ends = ends.map_err(|error: Error| error.at_line(table.first_line))?;
    Ok(PairFormat::Table { table: Box::new(table), ends })
}
