//! Routes on real networks: tables and graph files, with named nodes and exact decimal lengths.
//!
//! ```
//! use kpaths::network::{Limits, LoadOptions, Network};
//!
//! let table = "from,to,cost\ngate,mill,0.1\nmill,quay,0.2\ngate,quay,0.3\ngate,quay,9\n";
//! let network = Network::read(table.as_bytes(), &LoadOptions::new())?;
//! let limits = Limits::new().max_stretch("1.5".parse()?);
//! let routes = network.routes("gate", "quay", &limits)?.collect::<Result<Vec<_>, _>>()?;
//!
//! assert_eq!(routes.len(), 2);
//! assert_eq!(routes[0].nodes().collect::<Vec<_>>(), ["gate", "mill", "quay"]);
//! assert_eq!(routes[1].links(), [3]);
//! assert_eq!(routes[0].length(), routes[1].length());
//! assert_eq!(routes[0].length().to_string(), "0.3");
//! # Ok::<(), kpaths::Error>(())
//! ```

mod access;
mod aliases;
mod arrays;
mod attributes;
mod coordinates;
mod description;
mod direction;
mod lengths;
mod links;
mod names;
mod parallel;
mod pool;
mod repeats;
#[cfg(feature = "storage")]
mod stored;
mod topology;

use std::borrow::Cow;
use std::sync::Arc as Shared;

pub(crate) use aliases::Aliases;
pub(crate) use arrays::positioned_links;
pub(crate) use attributes::{
    Amounts, Columns, GrowingAttributes, LinkAttributes, Row, checked_text, describe_cell, normalised,
    parse_cell,
};
pub use attributes::{Cell, Condition};
pub(crate) use coordinates::Coordinates;
pub(crate) use direction::{BACKWARD, BOTH, Directions, FORWARD, PerDirection};
pub(crate) use lengths::{FloatLengths, Lengths, Rounding, check_probability};
pub use links::LinkLength;
#[cfg(feature = "cli")]
pub(crate) use names::Name;
pub(crate) use names::{Names, canonical_name, compare_names};
pub(crate) use parallel::count_mirrored;
pub(crate) use pool::{Pool, PoolHandle};
pub(crate) use repeats::Repeats;
pub(crate) use topology::{Provenance, Topology, expect_one_per_link};

use crate::advice::{Message, Spelling, Warnings};
use crate::error::Result;
use crate::graph::{Arc, Length, arc_key};

// These types live in other modules, and are re-exported only to give them their public paths.
pub use crate::import::{Builder, LoadOptions, pair_columns};
pub use crate::number::{Decimal, Number, Sum};
pub use crate::route::{Event, Limits, Route, Routes, Searcher};
pub use crate::search::{Disjoint, Prepare};

/// A network of named nodes, and of links that are numbered from 1 in file order.
///
/// A clone is cheap, because it shares the nodes, links, lengths and columns.
#[derive(Clone, Debug)]
pub struct Network {
    topology: Shared<Topology>,
    lengths: Shared<Lengths>,
    attributes: Shared<LinkAttributes>,
    repeats: Shared<Repeats>,
    warnings: Warnings,
    pool: Pool,
}

impl Network {
    pub(crate) fn new(
        topology: impl Into<Shared<Topology>>,
        lengths: Lengths,
        attributes: impl Into<Shared<LinkAttributes>>,
        warnings: impl IntoIterator<Item = Message>,
    ) -> Self {
        let (topology, lengths, attributes) = (topology.into(), lengths.into(), attributes.into());
        let (repeats, no_warnings, pool) = Default::default();
        let mut network = Self { topology, lengths, attributes, repeats, warnings: no_warnings, pool };
        network.add_warnings(warnings);
        network
    }

    pub(crate) fn pool(&self) -> &Pool {
        &self.pool
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.topology.names.count() as usize
    }

    /// The number of links, open or closed.
    pub fn link_count(&self) -> usize {
        self.topology.links.len()
    }

    /// Warnings about the input that did not prevent loading it, such as lengths that had to be rounded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings.plain
    }

    /// The [`warnings`](Self::warnings), with each option that they recommend spelled by `spell`, for
    /// example as a command-line flag.
    pub fn worded_warnings(&self, spell: Spelling<'_>) -> Vec<String> {
        self.warnings.messages.iter().map(|message| message.worded(spell)).collect()
    }

    pub(crate) fn add_warnings(&mut self, warnings: impl IntoIterator<Item = Message>) {
        self.warnings.extend(warnings);
    }

    /// The names of all nodes, in the order that breaks ties.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.node_count()).map(|position| self.name(self.nth_node(position as u64)).text())
    }

    /// The names of the columns. The list is empty if the input has no header.
    pub fn columns(&self) -> &[String] {
        self.attributes.columns.header()
    }

    /// The position, from 0, of the node with this name in [`nodes`](Self::nodes).
    ///
    /// # Errors
    /// If no node has this name. The message suggests a similar one.
    pub fn node_position(&self, name: &str) -> Result<u32> {
        Ok(self.position(self.node(name)?))
    }

    /// The x and y coordinates of the node at this position, if a GraphML, GML or JSON file gave them.
    pub fn node_place(&self, position: u32) -> Option<[f64; 2]> {
        self.coordinates().get(self.node_at(position).ok()?)
    }

    /// Whether the input declared its nodes to be the numbers 1, 2, 3 and so on.
    pub fn is_numbered(&self) -> bool {
        matches!(&self.topology.names, Names::Numbered(numbers) if numbers.start == 1)
    }

    /// Whether every length is a whole number.
    pub fn has_whole_lengths(&self) -> bool {
        match self.float_lengths() {
            Some(floats) => floats.are_whole(),
            None => self.lengths.scale <= 0,
        }
    }

    /// Whether some finite length was given as a float.
    pub fn has_float_lengths(&self) -> bool {
        self.lengths.has_floats
    }

    /// Whether the lengths are so large that a ranking could end in an overflow. Takes O(m) time.
    pub fn may_overflow(&self) -> bool {
        let sum = self.unmerged_graph().forward.lengths().fold(Length(0), Length::plus);
        sum == Length::TOO_LONG && self.lengths.floats.is_none()
    }

    /// The id of a link, given its number from 1, if links have [ids](LoadOptions::link_id).
    pub fn link_id(&self, link: u32) -> Option<&str> {
        (1..=self.topology.links.len()).contains(&(link as usize)).then(|| self.attributes.id(link))?
    }

    /// Returns 0 for an arc that runs as its link is written, and 1 for one that runs backward.
    fn direction_of(&self, arc: &Arc) -> usize {
        self.topology.direction_of(arc.link, arc.from > arc.to)
    }

    /// The size of an array indexed by [`arc_key`]. It includes links 0 and m + 1, which a query overlay
    /// uses for its own arcs.
    pub(crate) fn arc_keys(&self) -> usize {
        arc_key(self.topology.links.len() as u32 + 2, false)
    }

    /// The arc's length as it was given, if the graph holds only rounded floats.
    fn float_length(&self, arc: &Arc) -> Option<f64> {
        self.lengths.float_length(&self.topology, arc)
    }

    /// A key that sorts arcs by their lengths as they were given.
    fn arc_size(&self, arc: &Arc) -> u64 {
        self.lengths.arc_size(&self.topology, arc)
    }
}
