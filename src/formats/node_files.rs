//! The public way to read files that name a network's nodes: pairs and coordinates.

use std::io::Read;
use std::ops::ControlFlow;

use super::{PairFile, coordinates};
use crate::advice::Spelling;
use crate::batch::Next;
use crate::error::{Error, Result};
use crate::import::LoadOptions;
use crate::input::{FOREVER, Text};
use crate::network::Network;

impl Network {
    /// Reads a table of pairs, TNTP trips or DIMACS queries, as `kpaths route --pairs` does. It needs the
    /// `cli` feature.
    ///
    /// `columns` names the columns of the sources and targets, if they lack the usual names. `on_pair` gets
    /// the positions of each pair's nodes, or an error if one is unknown. Returns the warnings about the
    /// file, with each option that they recommend spelled by `spell`.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let (network, mut pairs) = (Network::from_names(&["gate", "mill"])?, Vec::new());
    /// let table = "to,from\ngate,mill\ngate,quay\n".as_bytes();
    /// network.read_pairs(table, &LoadOptions::new(), None, &|setting, _| setting.name().into(), |pair| {
    ///     pairs.push(pair.ok());
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(pairs, [Some([1, 0]), None]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read or is malformed, or `on_pair` cancels the reading.
    pub fn read_pairs(
        &self,
        reader: impl Read,
        options: &LoadOptions,
        columns: Option<&[String; 2]>,
        spell: Spelling<'_>,
        mut on_pair: impl FnMut(Result<[u32; 2]>) -> ControlFlow<()>,
    ) -> Result<Vec<String>> {
        let mut file = PairFile::new(Text::from_reader(reader), self, options, columns, FOREVER)?;
        loop {
            let pair = match file.next(FOREVER)? {
                Next::Job(pair) => pair,
                Next::Stalled => continue,
                Next::End => break,
            };
            if on_pair(pair.map(|ends| ends.map(|node| self.position(node)))).is_break() {
                return Err(Error::cancelled());
            }
        }
        Ok(file.warnings().iter().map(|warning| warning.worded(spell)).collect())
    }

    /// Reads a table of coordinates, a TNTP node file or a DIMACS `.co` file, as `kpaths route --coordinates`
    /// does. It needs the `cli` feature.
    ///
    /// Returns the position, x and y of each of the network's nodes that the file places, by position.
    ///
    /// ```
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let table = "node,y,x\nmill,2,1\nquay,4,3\n".as_bytes();
    /// let places = Network::from_names(&["gate", "mill"])?.read_coordinates(table, &LoadOptions::new())?;
    /// assert_eq!(places, [(1, [1.0, 2.0])]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read or is malformed.
    pub fn read_coordinates(&self, reader: impl Read, options: &LoadOptions) -> Result<Vec<(u32, [f64; 2])>> {
        let coordinates = coordinates::load(Text::from_reader(reader), self, options)?;
        let mut places: Vec<_> =
            coordinates.0.into_iter().map(|(node, point)| (self.position(node), point)).collect();
        places.sort_unstable_by_key(|&(position, _)| position);
        Ok(places)
    }
}
