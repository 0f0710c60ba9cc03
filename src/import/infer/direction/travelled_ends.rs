//! The edges of an undirected OSMnx graph. Their ends `u` and `v` may come in either order, and only the
//! columns `from` and `to` say which way a one-way street runs.

use crate::advice::{Message, Setting};
use crate::graph::Node;
use crate::import::options::DirectionOption;
use crate::import::schema::{DeclaredDirection, Schema};
use crate::network::Row;

/// Compares each row's `from` and `to` with its ends.
pub(crate) struct TravelledEnds {
    ends: [usize; 2],
    /// The columns `from` and `to`.
    travelled: [usize; 2],
    /// The indices of the rows whose `from` and `to` are their target and their source.
    swapped_rows: Vec<usize>,
    /// The number of rows whose `from` and `to` are not their ends in either order.
    other_rows: usize,
}

impl TravelledEnds {
    /// Returns `None` unless the table has OSMnx's columns beside its `ends`, and the order of a row's ends
    /// is left to the table.
    pub fn find(schema: &Schema, ends: [usize; 2], asked: &DirectionOption) -> Option<Self> {
        let is_left_to_table = match asked {
            DirectionOption::Usual => schema.direction == DeclaredDirection::Unspecified,
            DirectionOption::TwoWay(_) => true,
            DirectionOption::Directed | DirectionOption::Undirected => false,
        };
        // A caller that gives the nodes' positions has chosen their order already.
        if !is_left_to_table || schema.has_positions {
            return None;
        }
        let named = |name| schema.columns.first_named(name).filter(|column| !ends.contains(column));
        named("oneway")?;
        Some(Self {
            ends,
            travelled: [named("from")?, named("to")?],
            swapped_rows: Vec::new(),
            other_rows: 0,
        })
    }

    /// Notes the row that became the link at `index`.
    pub fn read(&mut self, row: &(impl Row + ?Sized), index: usize) {
        let cells = [self.ends, self.travelled].map(|columns| columns.map(|column| row.cell(column).text()));
        let [[source, target], travelled] =
            cells.each_ref().map(|pair| pair.each_ref().map(|cell| as_node(cell)));
        if travelled == [source, target] {
            return;
        }
        if travelled == [target, source] {
            self.swapped_rows.push(index);
        } else {
            self.other_rows += 1;
        }
    }

    /// If `from` and `to` are the ends of every row, puts all `links` in that order. Returns the columns
    /// that the links then follow.
    pub fn apply(&self, links: &mut [[Node; 2]]) -> [usize; 2] {
        if self.other_rows > 0 || self.swapped_rows.is_empty() {
            return self.ends;
        }
        self.swapped_rows.iter().for_each(|&index| links[index].reverse());
        self.travelled
    }

    /// Warns if `from` and `to` are the ends of most of the `row_count` rows, but not of all.
    pub fn ambiguity(&self, schema: &Schema, row_count: usize) -> Option<Message> {
        if self.other_rows == 0 || 2 * self.other_rows > row_count || self.swapped_rows.is_empty() {
            return None;
        }
        let [ends, travelled] = [self.ends, self.travelled].map(|columns| schema.columns.list(columns));
        let ambiguity = Message::new(format_args!(
            "links run as in columns {ends}, but columns {travelled} have {} of them the other way round",
            self.swapped_rows.len()
        ));
        if schema.fixed_ends.is_some() {
            return Some(ambiguity);
        }
        let advised = self.travelled.map(|column| schema.columns.reference(column)).join(",");
        Some(ambiguity.advise("; follow those with", Setting::Columns, &advised))
    }
}

/// Drops the `.0` with which pandas writes an integer in a column of floats.
fn as_node(cell: &[u8]) -> &[u8] {
    cell.strip_suffix(b".0").unwrap_or(cell)
}
