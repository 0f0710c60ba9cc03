//! Networks from arrays, and from other networks. Nothing here is guessed.

use super::Network;
use super::attributes::{Cell, LinkAttributes, column_as_lengths};
use super::direction::{BOTH, FORWARD, PerDirection};
use super::lengths::Lengths;
use super::names::{Names, compare_names};
use super::repeats::Repeats;
use super::topology::{Topology, expect_one_per_link};
use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::number::{Number, is_integer};

impl Network {
    /// Builds a network of the nodes 0 to `node_count - 1`, with a link for each entry of the three
    /// arrays. A node's name is its position. Takes O(n + m log m) time at most.
    ///
    /// Lengths may be `u64`, `f64`, [`Decimal`](crate::network::Decimal) or [`Number`], which converts
    /// from `u32`, `i32`, `i64` and `f32`. Integers and decimals are scaled as in a file. If some length
    /// is a float, paths of any size are ranked with a relative accuracy of 10<sup>−9</sup>, and none
    /// overflows.
    ///
    /// ```
    /// use kpaths::network::{Limits, Network};
    ///
    /// let network = Network::from_arrays(3, &[0, 1, 0], &[1, 2, 2], &[0.1, 0.2, 0.25], true)?;
    /// let first = network.routes("0", "2", &Limits::new())?.next().unwrap()?;
    /// assert!(first.link_positions().eq([2]));
    ///
    /// let jammed = network.with_lengths(&[0.1, 0.2, 1e300])?;
    /// let first = jammed.routes("0", "2", &Limits::new())?.next().unwrap()?;
    /// assert_eq!(first.length().to_f64(), 0.3);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the arrays differ in size, a node is out of range, or a length is negative or NaN.
    pub fn from_arrays(
        node_count: u32,
        sources: &[u32],
        targets: &[u32],
        lengths: &[impl Into<Number> + Copy],
        is_directed: bool,
    ) -> Result<Self> {
        let links = positioned_links(node_count, sources, targets)?;
        let (directions, rule) = if is_directed { (FORWARD, "as written") } else { (BOTH, "both ways") };
        let directions = vec![directions; links.len()];
        let mut topology = Topology::new(Names::Numbered(0..node_count), links, directions);
        topology.provenance.format = "arrays".to_owned();
        topology.provenance.direction = rule.to_owned();
        let (lengths, rounding) = Lengths::new(&topology, PerDirection::same(lengths), false, None)?;
        let mut network = Self::new(topology, lengths, LinkAttributes::default(), rounding);
        if !is_directed {
            network.warn_of_links_listed_both_ways();
        }
        let repeats = Repeats::find(&network);
        Ok(network.with_repeats(repeats))
    }

    /// Builds a network of these nodes and no links. A caller who keeps its own names for the nodes of
    /// another network can read files of pairs or coordinates against this one.
    ///
    /// The names are sorted as those of a file are, and a name that repeats is one node.
    ///
    /// # Errors
    /// If there are more than 10<sup>9</sup> names.
    pub fn from_names(names: &[impl AsRef<str>]) -> Result<Self> {
        if names.len() as u64 > MAX_COUNT {
            return Err(Error::input(format_args!("found more than {MAX_COUNT} nodes")));
        }
        let mut sorted: Vec<Box<str>> = names.iter().map(|name| name.as_ref().into()).collect();
        let are_integers = sorted.iter().all(|name| is_integer(name));
        sorted.sort_unstable_by(|one, other| compare_names(one, other, are_integers));
        sorted.dedup();
        let topology = Topology::new(Names::Listed { sorted, are_integers }, Vec::new(), Vec::new());
        let (lengths, rounding) = Lengths::new(&topology, PerDirection::<&[u64]>::same(&[]), false, None)?;
        Ok(Self::new(topology, lengths, LinkAttributes::default(), rounding))
    }

    /// Returns a network with a new length for each link, and the same nodes, links, directions, zones
    /// and columns. Takes O(n + m) time.
    ///
    /// A link that was closed by an infinite length opens again. A link that a filter closed stays
    /// closed, and its new length is not read. If the network has
    /// [probabilities](Self::has_probabilities), the new numbers are probabilities too. If its parallel links
    /// are [merged](Self::merge_parallel), each still gets a length of its own, and the least counts.
    ///
    /// # Errors
    /// If there are too few or too many lengths, or one is negative or NaN.
    pub fn with_lengths(&self, lengths: &[impl Into<Number> + Copy]) -> Result<Self> {
        self.with_new_lengths(PerDirection::same(lengths), None)
    }

    /// Like [`with_lengths`](Self::with_lengths), but with one length for the direction in which each
    /// link is written, and another for the opposite direction.
    ///
    /// # Errors
    /// As for [`with_lengths`](Self::with_lengths).
    pub fn with_lengths_each_way<L: Into<Number> + Copy>(
        &self,
        forward: &[L],
        backward: &[L],
    ) -> Result<Self> {
        self.with_new_lengths(PerDirection { forward, backward: Some(backward) }, None)
    }

    /// Like [`with_lengths`](Self::with_lengths), but takes the lengths from a column. The name `time`
    /// also finds a pair of columns such as `time_ab` and `time_ba`, one for each direction.
    ///
    /// # Errors
    /// If there is no such column, or the cell for an open direction is not a valid length.
    pub fn with_lengths_from(&self, column: &str) -> Result<Self> {
        let lengths = column_as_lengths(self, column)?;
        let columns = &self.attributes.columns;
        let origin = columns.label_per_direction(columns.find_with_reverse_cost(column)?);
        self.with_new_lengths(lengths.slices(), Some(origin))
    }

    /// Returns the network with one more column for limits and sums to use. The column replaces any that
    /// has the same name. Takes O(m) time: the other columns, and any prepared potentials, are shared.
    ///
    /// # Errors
    /// If the number of cells differs from the number of links.
    pub fn with_column(&self, name: &str, cells: &[Cell<'_>]) -> Result<Self> {
        expect_one_per_link(cells.len(), "value", self.link_count())?;
        let repeats = self.repeats.refined(|link| cells[link as usize - 1].text());
        let attributes = self.attributes.with_column(name, cells).into();
        Ok(Self { attributes, ..self.clone() }.with_repeats(repeats))
    }

    fn with_new_lengths(
        &self,
        numbers: PerDirection<&[impl Into<Number> + Copy]>,
        origin: Option<String>,
    ) -> Result<Self> {
        let (mut lengths, rounding) =
            Lengths::new(&self.topology, numbers, self.has_probabilities(), Some(&self.lengths))?;
        if let Some(origin) = origin {
            lengths = lengths.with_origin(origin);
        }
        let bits = |direction, link: u32| numbers.get(direction)[link as usize - 1].into().to_f64().to_bits();
        let repeats = self.repeats.refined(|link| [bits(0, link), bits(1, link)]);
        let network = Self::new(self.topology.clone(), lengths, self.attributes.clone(), rounding);
        Ok(network.with_repeats(repeats).merged_if(self.is_merged()))
    }
}

/// Checks the arrays of source and target positions, and pairs them up as links.
pub(crate) fn positioned_links(node_count: u32, sources: &[u32], targets: &[u32]) -> Result<Vec<[Node; 2]>> {
    if u64::from(node_count).max(sources.len() as u64) > MAX_COUNT {
        return Err(Error::input(format_args!("found more than {MAX_COUNT} nodes or links")));
    }
    expect_one_per_link(targets.len(), "target", sources.len())?;
    let links: Vec<[Node; 2]> =
        sources.iter().zip(targets).map(|(&source, &target)| [Node(source), Node(target)]).collect();
    if let Some(index) = links.as_flattened().iter().position(|node| node.0 >= node_count) {
        let node = links.as_flattened()[index];
        let error = Error::input(format_args!("found node {node}, expected one below {node_count}"));
        return Err(error.at_link(index / 2));
    }
    Ok(links)
}
