//! Link attributes: the ids and the columns that stay with a network, for conditions, budgets and sums
//! to use.
//!
//! Cells are stored as text, and parsed when a query needs them.

mod amounts;
mod cell;
mod columns;
mod condition;
mod list;
mod number_reader;

use std::sync::Arc as Shared;

pub(crate) use amounts::Amounts;
pub use cell::Cell;
pub(crate) use cell::{Row, checked_text, describe_cell, parse_cell};
pub(crate) use columns::{Columns, normalised};
pub use condition::Condition;
pub(super) use number_reader::column_as_lengths;

use crate::error::{Error, Result};

/// One column's cells, one for each link, concatenated in a single string.
#[derive(Clone, Debug, Default)]
pub(crate) struct AttributeColumn {
    text: String,
    /// The offset in `text` at which each cell ends.
    ends: Vec<usize>,
    /// Whether some cell was given as a float, so that the column's numbers are not exact.
    pub has_floats: bool,
    /// Whether some cell was a [`Cell::Single`].
    pub has_singles: bool,
}

impl AttributeColumn {
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    #[inline]
    fn push_cell(&mut self, cell: Cell<'_>) {
        self.has_floats |= matches!(cell, Cell::Float(float) if float.is_finite());
        if let Cell::Single(float) = cell {
            self.has_floats |= float.is_finite();
            self.has_singles = true;
        }
        match cell {
            Cell::Integer(number) => self.push(itoa::Buffer::new().format(number)),
            _ => self.push(&String::from_utf8_lossy(&cell.text())),
        }
    }

    #[inline]
    pub fn get(&self, link: u32) -> &str {
        let index = link as usize - 1;
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }
}

/// A finished network shares each column with the networks that are made from it. While rows are still
/// being read, the columns are plain [`AttributeColumn`]s, which cost less to append to.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinkAttributes<Column = Shared<AttributeColumn>> {
    /// The names of all columns of the input, including those that are not stored.
    pub columns: Columns,
    /// The stored columns, each with its position in `columns`.
    pub cells: Vec<(usize, Column)>,
    /// The column of link ids, with its position.
    pub ids: Option<(usize, Column)>,
}

/// The attributes of the links that have been read so far.
pub(crate) type GrowingAttributes = LinkAttributes<AttributeColumn>;

impl GrowingAttributes {
    /// Starts with no links. It will store the columns at `positions`, and ids from `id_column`.
    pub fn new(columns: &Columns, positions: Vec<usize>, id_column: Option<usize>) -> Self {
        let empty = |column| (column, AttributeColumn::default());
        Self {
            columns: columns.clone(),
            cells: positions.into_iter().map(empty).collect(),
            ids: id_column.map(empty),
        }
    }

    /// Appends the cells of the next link. Nothing is appended if its id is invalid.
    #[inline]
    pub fn push(&mut self, row: &(impl Row + ?Sized)) -> Result<()> {
        if let Some((column, ids)) = &mut self.ids {
            let cell = row.cell(*column).text();
            let id = match &*cell {
                [] => Err(Error::input("found an empty cell, expected a link's id")),
                cell => checked_text(cell),
            };
            ids.push(id.map_err(|error| error.about(self.columns.label(*column)))?);
        }
        for (column, cells) in &mut self.cells {
            cells.push_cell(row.cell(*column));
        }
        Ok(())
    }

    pub fn finish(self) -> LinkAttributes {
        let shared = |(position, cells)| (position, Shared::new(cells));
        let cells = self.cells.into_iter().map(shared).collect();
        LinkAttributes { columns: self.columns, cells, ids: self.ids.map(shared) }
    }
}

impl LinkAttributes {
    /// Returns a copy with one more column, which replaces any column of the same name. The other columns
    /// are shared.
    pub(super) fn with_column(&self, name: &str, values: &[Cell<'_>]) -> Self {
        let mut cells = AttributeColumn::default();
        values.iter().for_each(|&value| cells.push_cell(value));
        let mut attributes = self.clone();
        let earlier = self.columns.header().iter().position(|written| written == name);
        let column = earlier.unwrap_or_else(|| attributes.columns.append(name));
        attributes.cells.retain(|(other, _)| *other != column);
        attributes.cells.push((column, cells.into()));
        attributes
    }

    #[inline]
    pub fn id(&self, link: u32) -> Option<&str> {
        self.ids.as_ref().map(|(_, ids)| ids.get(link))
    }

    /// The stored cells of a forward and a backward column.
    pub fn cells_in(&self, columns: [usize; 2]) -> Result<[&AttributeColumn; 2]> {
        let [forward, backward] = columns.map(|wanted| {
            let found = self.cells.iter().find(|(column, _)| *column == wanted).map(|(_, cells)| &**cells);
            found.ok_or_else(|| Error::option(format_args!("{} was not kept", self.columns.label(wanted))))
        });
        Ok([forward?, backward?])
    }
}

#[cfg(test)]
mod tests;
