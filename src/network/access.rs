//! Looks up a [`Network`]'s nodes, links and lengths for the other modules, which cannot see its fields.
//!
//! A *position* counts nodes from 0 in the order of their names. A *link* is a row of the user's
//! data, numbered from 1, and has an *arc* in the graph for each direction that is open.

use super::Network;
use super::attributes::Condition;
use super::coordinates::Coordinates;
use super::lengths::FloatLengths;
use super::names::{Name, Names};
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::graph::{Arc, Graph, Length, Node};
use crate::number::{Ceiling, Decimal, Terms};
use crate::search::PreparedPotentials;
use crate::wording::quoted;

/// Nodes.
impl Network {
    /// The node with this name. The error suggests a similar name.
    #[inline]
    pub(crate) fn node(&self, name: &str) -> Result<Node> {
        self.find_node(name).ok_or_else(|| self.topology.unknown_node(name))
    }

    /// The node with this name, if there is one.
    #[inline]
    pub(crate) fn find_node(&self, name: &str) -> Option<Node> {
        self.topology.names.get(name)
    }

    /// The node at a position that a caller gave, which may be out of range.
    #[inline]
    pub(crate) fn node_at(&self, position: u32) -> Result<Node> {
        self.topology.names.at(position)
    }

    /// The node at a position that is known to be in range.
    #[inline]
    pub(crate) fn nth_node(&self, position: u64) -> Node {
        self.topology.names.nth(position)
    }

    #[inline]
    pub(crate) fn position(&self, node: Node) -> u32 {
        self.topology.names.position(node)
    }

    #[inline]
    pub(crate) fn name(&self, node: Node) -> Name<'_> {
        self.topology.names.name(node)
    }

    /// The first node that paths may pass through. Smaller nodes can only be a source or a target.
    pub(crate) fn first_through(&self) -> Node {
        self.topology.first_through
    }

    /// The node coordinates that the network's own file gave.
    pub(crate) fn coordinates(&self) -> &Coordinates {
        &self.topology.coordinates
    }
}

/// Links and their attributes.
impl Network {
    /// The two nodes of a link, in the order in which the user wrote them.
    pub(crate) fn link_ends(&self, link: u32) -> [Node; 2] {
        self.topology.links[link as usize - 1]
    }

    #[inline]
    pub(crate) fn has_link_ids(&self) -> bool {
        self.attributes.ids.is_some()
    }

    /// The links that have this id, in ascending order. Takes O(m) time.
    pub(crate) fn links_with_id(&self, id: &str) -> Vec<u32> {
        (1..=self.link_count() as u32).filter(|&link| self.attributes.id(link) == Some(id)).collect()
    }

    /// The link's id, or its number if links have no ids.
    #[inline]
    pub(crate) fn link_name(&self, link: u32) -> Name<'_> {
        self.attributes.id(link).map_or(Name::Number(link), Name::Text)
    }

    /// Builds a graph of those arcs of `graph` that satisfy all `conditions`, and then merges them if the
    /// network is merged. Takes O(m) time for each condition.
    pub(crate) fn filter_arcs(&self, graph: &Graph, conditions: &[Condition]) -> Result<Graph> {
        let mut arcs: Vec<Arc> = graph.arcs().collect();
        for condition in conditions {
            let cells = self.attributes.cells_in(condition.find_columns(&self.attributes.columns)?)?;
            let mut first_non_number = None;
            arcs.retain(|arc| {
                let column = cells[self.direction_of(arc)];
                let cell = column.get(arc.link);
                condition.passes(cell.as_bytes(), column.has_singles).unwrap_or_else(|| {
                    first_non_number.get_or_insert((arc.link, cell));
                    false
                })
            });
            if let Some((link, cell)) = first_non_number {
                let (column, cell) = (quoted(condition.column()), quoted(cell));
                let error = Error::input(format_args!("column {column}: found {cell}, expected a number"));
                return Err(error.at_link(link as usize - 1));
            }
        }
        Ok(match self.is_merged() {
            true => self.lengths.merge(&self.topology, &arcs),
            false => Graph::from_arcs(arcs.iter().copied()).with_zones(self.first_through()),
        })
    }
}

/// Lengths.
impl Network {
    /// The graph to search. Its lengths are the given ones times ten to the power [`scale`](Self::scale).
    #[inline]
    pub(crate) fn graph(&self) -> &Graph {
        &self.lengths.graph
    }

    /// The power of ten that turns the given lengths into the graph's integers.
    #[inline]
    pub(crate) fn scale(&self) -> i32 {
        self.lengths.scale
    }

    /// The potentials that searches of [`graph`](Self::graph) have prepared, and share.
    #[inline]
    pub(crate) fn potentials(&self) -> &PreparedPotentials {
        &self.lengths.prepared
    }

    /// The lengths as they were given, if they are floats that the graph holds only rounded.
    #[inline]
    pub(crate) fn float_lengths(&self) -> Option<FloatLengths<'_>> {
        self.lengths.floats.as_ref().map(|floats| FloatLengths { floats, topology: &self.topology })
    }

    /// The kind of number that the lengths were given as.
    pub(crate) fn length_terms(&self) -> Terms {
        Terms::of(self.lengths.has_floats, self.lengths.scale)
    }

    /// Widens a limit that comes from a path's length, so that it admits paths that exceed it only by
    /// rounding. Returns `None` if the lengths are exact.
    pub(crate) fn with_rounding_allowance(&self, limit: Decimal) -> Option<Decimal> {
        let for_floats = || Ceiling { most: limit, error: Decimal::default() }.on(Terms::Floats);
        self.longest_equally_likely(limit).or_else(|| self.lengths.has_floats.then(for_floats))
    }

    /// The length of an arc in the user's units, or `None` if it was too large for the graph to hold.
    pub(crate) fn decimal_length(&self, arc: &Arc) -> Option<Decimal> {
        match self.float_length(arc) {
            Some(float) => Decimal::from_f64(float),
            None => (arc.length < Length::TOO_LONG).then(|| Decimal::unscaled(arc.length, self.scale())),
        }
    }

    /// The length of an arc under `scale`. Only float lengths are ever asked for under a scale other
    /// than the graph's.
    pub(crate) fn arc_length(&self, [from, to]: [Node; 2], link: u32, scale: i32) -> Option<Length> {
        match self.float_lengths() {
            Some(floats) => Some(floats.under(scale)(link, from > to)),
            None => Some(self.unmerged_graph().arc(from, to, Some(link))?.length),
        }
    }
}

/// What only the command-line program needs.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
impl Network {
    /// Whether every node's name is the number inside its [`Node`], so that printing needs no lookup.
    #[inline]
    pub(crate) fn names_are_node_numbers(&self) -> bool {
        matches!(self.topology.names, Names::Numbered(_))
    }

    /// The number of zones, which are the nodes at the first positions.
    pub(crate) fn zone_count(&self) -> u64 {
        self.topology.zone_count
    }

    /// What the importer had to guess about the network's file, if anything.
    pub(crate) fn guesses(&self) -> Option<&Message> {
        self.topology.provenance.guesses.as_ref()
    }
}
