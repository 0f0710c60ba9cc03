//! Tables that a caller holds in memory, column by column.

use super::arrays::{expect_count, positioned_links};
use super::builder::Builder;
use super::cell::{Cell, Row};
use super::columns::Columns;
use super::heading::Heading;
use super::sample::Sample;
use super::{LoadOptions, Network};
use crate::advice::Setting;
use crate::error::{Error, Result};

/// A column's name, and a cell for each link.
type Column<'a> = (&'a str, &'a [Cell<'a>]);

impl Network {
    /// As [`from_arrays`](Self::from_arrays), but the lengths and directions are found among `columns`,
    /// as they are in a file.
    ///
    /// The first two columns are what the caller calls the sources and targets. Only conditions read
    /// their cells.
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
    /// cell is not what its column needs.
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
        columns.iter().try_for_each(|(_, cells)| expect_count(cells.len(), "value", links.len()))?;
        let header: Vec<&str> = columns.iter().map(|&(name, _)| name).collect();
        let heading = Heading {
            format: "a table in memory",
            columns: Columns::from_names(&header),
            sample: Sample::of_columns(columns.len(), |column| columns[column].1.iter().copied()),
            fixed_ends: Some([0, 1]),
            node_count: Some(node_count),
            has_positions: true,
            ..Heading::default()
        };
        let mut builder = Builder::with_heading(heading, options)?;
        for (index, ends) in links.into_iter().enumerate() {
            let pushed = builder.push_link(ends, &Across { columns, index }, None, index as u64 + 1);
            pushed.map_err(|error| error.at_link(index))?;
        }
        builder.finish()
    }
}

/// The positions of the sources' and the targets' column under this header, as for a file of pairs.
///
/// ```
/// assert_eq!(kpaths::network::pair_columns(&["trips", "destination", "origin"])?, [2, 1]);
/// # Ok::<(), kpaths::Error>(())
/// ```
///
/// # Errors
/// Unless just one name is usual for each.
pub fn pair_columns(header: &[&str]) -> Result<[usize; 2]> {
    Columns::from_names(header).usual_ends(Setting::PairColumns)
}

struct Across<'a> {
    columns: &'a [Column<'a>],
    index: usize,
}

impl Row for Across<'_> {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        self.columns[column].1[self.index]
    }
}
