//! The cells that stay with a network: link ids, and the columns that limits and sums may use.

use super::cell::{Cell, Row};
use super::columns::Columns;
use super::interner::text;
use super::options::LoadOptions;
use crate::error::{Error, Result};

/// One cell for each link, end to end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    text: String,
    ends: Vec<usize>,
    /// Some cell was given as a float, so the column's numbers are not exact.
    pub has_floats: bool,
}

impl Cells {
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    #[inline]
    fn push_cell(&mut self, cell: Cell<'_>) {
        self.has_floats |= matches!(cell, Cell::Float(float) if float.is_finite());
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

#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    pub columns: Columns,
    /// Some of the columns, each after its position.
    pub cells: Vec<(usize, Cells)>,
    pub ids: Option<(usize, Cells)>,
}

impl Kept {
    /// Unless the options name columns, it keeps all but those `left_out`.
    pub(super) fn new(columns: &Columns, left_out: &[usize], options: &LoadOptions) -> Result<Self> {
        let mut kept: Vec<usize> = match &options.kept {
            Some(names) => {
                names.iter().map(|name| columns.find_amounts(name)).collect::<Result<Vec<_>>>()?.concat()
            }
            None => (0..columns.width).filter(|column| !left_out.contains(column)).collect(),
        };
        kept.sort_unstable();
        kept.dedup();
        let empty = |column| (column, Cells::default());
        let ids = options.link_id.as_ref().map(|name| columns.find(name)).transpose()?.map(empty);
        Ok(Self { columns: columns.clone(), cells: kept.into_iter().map(empty).collect(), ids })
    }

    #[inline]
    pub(super) fn push(&mut self, row: &(impl Row + ?Sized)) -> Result<()> {
        if let Some((column, ids)) = &mut self.ids {
            let cell = row.cell(*column).text();
            let id = if cell.is_empty() {
                Err(Error::input("found an empty cell, expected a link's id"))
            } else {
                text(&cell)
            };
            ids.push(id.map_err(|error| error.about(self.columns.label(*column)))?);
        }
        for (column, cells) in &mut self.cells {
            cells.push_cell(row.cell(*column));
        }
        Ok(())
    }

    pub(super) fn with_column(&self, name: &str, values: &[Cell<'_>]) -> Self {
        let mut cells = Cells::default();
        values.iter().for_each(|&value| cells.push_cell(value));
        let mut kept = self.clone();
        let earlier = self.columns.header().iter().position(|written| written == name);
        let column = earlier.unwrap_or_else(|| kept.columns.append(name));
        kept.cells.retain(|(other, _)| *other != column);
        kept.cells.push((column, cells));
        kept
    }

    #[inline]
    pub fn id(&self, link: u32) -> Option<&str> {
        self.ids.as_ref().map(|(_, ids)| ids.get(link))
    }

    /// The cells for each direction.
    pub fn sides(&self, columns: [usize; 2]) -> Result<[&Cells; 2]> {
        let [forward, backward] = columns.map(|wanted| {
            let found = self.cells.iter().find(|(column, _)| *column == wanted).map(|(_, cells)| cells);
            found.ok_or_else(|| Error::option(format_args!("{} was not kept", self.columns.label(wanted))))
        });
        Ok([forward?, backward?])
    }
}
