//! Imports tables that a caller holds in memory, column by column.

use super::builder::Builder;
use super::infer::usual_ends;
use super::options::LoadOptions;
use super::sample::Sample;
use super::schema::{DeclaredDirection, Schema};
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::network::{Cell, Columns, Network, Row, expect_one_per_link, positioned_links};

/// A column's name, and a cell for each link.
type Column<'a> = (&'a str, &'a [Cell<'a>]);

impl Network {
    /// Like [`from_arrays`](Self::from_arrays), but finds the lengths and directions among `columns`, by
    /// the same rules as for a file.
    ///
    /// The first two columns hold the caller's own names for the sources and targets. Only conditions
    /// read their cells.
    ///
    /// ```
    /// use kpaths::network::{Cell::Integer, Limits, LoadOptions, Network};
    ///
    /// let [from, to, km] = [[10, 10], [20, 30], [1, 7]].map(|cells| cells.map(Integer));
    /// let columns = [("from", &from[..]), ("to", &to), ("km", &km)];
    /// let options = LoadOptions::new().only_where("to != 20".parse()?);
    /// let network = Network::from_table(3, &[0, 0], &[1, 2], &columns, &options)?;
    /// assert_eq!(network.routes("0", "1", &Limits::new())?.count(), 0);
    /// assert_eq!(network.routes("0", "2", &Limits::new())?.count(), 1);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the arrays differ in size, a node is out of range, it is unclear which column is which, or a
    /// cell is not valid for its column.
    pub fn from_table(
        node_count: u32,
        sources: &[u32],
        targets: &[u32],
        columns: &[Column<'_>],
        options: &LoadOptions,
    ) -> Result<Self> {
        if columns.len() < 2 {
            return Err(Error::input("a table needs a column of sources and one of targets"));
        }
        let links = positioned_links(node_count, sources, targets)?;
        columns.iter().try_for_each(|(_, cells)| expect_one_per_link(cells.len(), "value", links.len()))?;
        let header: Vec<&str> = columns.iter().map(|&(name, _)| name).collect();
        let schema = Schema {
            columns: Columns::from_names(&header),
            sample: Sample::of_columns(columns.len(), |column| columns[column].1.iter().copied()),

            node_count: Some(node_count),
            has_positions: true,
            ..Schema::of_format("a table in memory", DeclaredDirection::Unspecified)
        };
        let mut builder = Builder::with_schema(schema, options)?;
        for (index, ends) in links.into_iter().enumerate() {
            let pushed = builder.push_link(ends, &TableRow { columns, index }, None, index as u64 + 1);
            pushed.map_err(|error| error.at_link(index))?;
        }
        builder.finish()
    }
}

/// Finds the positions of the source column and the target column in `header`, by the same rules as for
/// a file of pairs.
///
/// ```
/// assert_eq!(kpaths::network::pair_columns(&["trips", "destination", "origin"])?, [2, 1]);
/// # Ok::<(), kpaths::Error>(())
/// ```
///
/// # Errors
/// If the header does not have exactly one usual name for each of them.
pub fn pair_columns(header: &[&str]) -> Result<[usize; 2]> {
    usual_ends(&Columns::from_names(header), Setting::PairColumns)
}

struct TableRow<'a> {
    columns: &'a [Column<'a>],
    index: usize,
}

impl Row for TableRow<'_> {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        self.columns[column].1[self.index]
    }
}
