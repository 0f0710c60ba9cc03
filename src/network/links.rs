//! A network's links as they can be read back: their nodes, lengths and cells, in the order of the links.

use super::Network;
use crate::graph::Length;
use crate::number::Decimal;

/// The length of a link in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkLength {
    /// No path can use the link in this direction.
    Closed,
    /// The length that paths are ranked by.
    Open(Decimal),
    /// The length was too large to keep beside the others. A path that needs it ends in an overflow.
    TooLong,
}

impl Network {
    /// The positions of each link's source and target in [`nodes`](Self::nodes).
    pub fn link_nodes(&self) -> impl ExactSizeIterator<Item = [u32; 2]> {
        self.topology.links.iter().map(|ends| ends.map(|node| self.position(node)))
    }

    /// Each link's length from its source to its target, and then in the opposite direction. Takes O(m)
    /// time.
    ///
    /// ```
    /// use kpaths::network::{LinkLength, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"from,to,km\nmill,gate,2.5\n"[..], &LoadOptions::new())?;
    /// assert!(network.link_nodes().eq([[1, 0]]));
    /// assert_eq!(network.link_lengths(), [[LinkLength::Open("2.5".parse()?), LinkLength::Closed]]);
    /// assert_eq!(network.link_columns(), [("km".to_owned(), vec!["2.5"])]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    pub fn link_lengths(&self) -> Vec<[LinkLength; 2]> {
        let mut lengths = vec![[LinkLength::Closed; 2]; self.link_count()];
        for (index, direction, units) in self.open_directions() {
            let length = self.given_length(index, direction, units);
            lengths[index][direction] = length.map_or(LinkLength::TooLong, LinkLength::Open);
        }
        lengths
    }

    /// Like [`link_lengths`](Self::link_lengths), for the [probabilities](Self::has_probabilities) if the
    /// network has them. A closed direction has 0.
    pub fn link_probabilities(&self) -> Option<Vec<[f64; 2]>> {
        let given = self.lengths.probabilities.as_ref()?;
        let mut probabilities = vec![[0.0; 2]; self.link_count()];
        for (index, direction, _) in self.open_directions() {
            probabilities[index][direction] = given.get(direction)[index];
        }
        Some(probabilities)
    }

    /// Whether some nodes can only begin or end a path, as the zones of a TNTP file may. The links alone
    /// then do not determine the routes.
    pub fn has_impassable_nodes(&self) -> bool {
        self.first_through() > self.nth_node(0)
    }

    /// The columns that limits and sums can use, in order, each with its name and the text of a cell for
    /// each link. A column without a name goes by its position from 1. A file's columns of sources and
    /// targets are not among them.
    pub fn link_columns(&self) -> Vec<(String, Vec<&str>)> {
        let mut stored: Vec<_> = self.attributes.cells.iter().collect();
        stored.sort_by_key(|(position, _)| position);
        let columns = stored.into_iter().map(|(position, cells)| {
            let written = self.columns().get(*position).filter(|name| !name.is_empty());
            let name = written.cloned().unwrap_or_else(|| (position + 1).to_string());
            (name, (1..=self.link_count() as u32).map(|link| cells.get(link)).collect())
        });
        columns.collect()
    }

    /// The length of an item of [`open_directions`](Self::open_directions), unless it was too large to keep.
    pub(super) fn given_length(&self, index: usize, direction: usize, units: Length) -> Option<Decimal> {
        match &self.lengths.floats {
            Some(floats) => Decimal::from_f64(floats.values.get(direction)[index].abs()),
            None => (units < Length::TOO_LONG).then(|| Decimal::unscaled(units, self.scale())),
        }
    }

    /// The link's index, the direction and the units of each open direction of each link, loops included.
    pub(super) fn open_directions(&self) -> impl Iterator<Item = (usize, usize, Length)> {
        let arcs = self.unmerged_graph().arcs();
        let of_arcs = arcs.map(|arc| (arc.link as usize - 1, self.direction_of(&arc), arc.length));
        of_arcs.chain(self.lengths.loops.open())
    }
}
