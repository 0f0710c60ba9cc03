//! Parses a stored column as numbers, either as amounts or as new lengths.

use super::AttributeColumn;
use super::cell::{Cell, describe_cell, parse_cell};
use crate::error::{Error, Result};
use crate::graph::{Graph, arc_key};
use crate::network::Network;
use crate::network::direction::PerDirection;
use crate::number::{Decimal, DecimalSeparators, Number, ParseError, Sum};

/// Reads a column's cells as numbers, for one direction of one link at a time.
pub(super) struct NumberReader<'a> {
    network: &'a Network,
    columns: [usize; 2],
    cells: [&'a AttributeColumn; 2],
    separators: DecimalSeparators,
}

impl<'a> NumberReader<'a> {
    pub fn new(network: &'a Network, column: &str) -> Result<Self> {
        let columns = network.attributes.columns.find_with_reverse_cost(column)?;
        Ok(Self {
            network,
            columns,
            cells: network.attributes.cells_in(columns)?,
            separators: DecimalSeparators::default(),
        })
    }

    pub fn has_floats(&self) -> bool {
        self.cells.iter().any(|cells| cells.has_floats)
    }

    /// The direction whose cell should be read. A direction that an option opened has an empty or
    /// negative cell, and takes the amount of the opposite direction.
    fn direction_to_read(&self, link: u32, direction: usize) -> usize {
        let (own, other) = (self.cells[direction].get(link), self.cells[1 - direction].get(link));
        let lacks_own = own.is_empty() || own.starts_with('-');
        if lacks_own && !other.starts_with('-') { 1 - direction } else { direction }
    }

    fn parse(&mut self, text: &str, link: u32) -> Result<Decimal, ParseError> {
        parse_cell(Cell::Text(text.as_bytes()), &mut self.separators, link.into())
    }

    fn invalid_cell(&self, link: u32, direction: usize, reason: ParseError, expected: &str) -> Error {
        let found = describe_cell(Cell::Text(self.cells[direction].get(link).as_bytes()), reason);
        Error::input(format_args!("found {found}, expected {expected}"))
            .about(self.network.attributes.columns.label(self.columns[direction]))
            .at_link(link as usize - 1)
    }

    fn amount(&mut self, link: u32, direction: usize, may_be_negative: bool) -> Result<Sum> {
        let direction = self.direction_to_read(link, direction);
        let text = self.cells[direction].get(link);
        let unsigned = text.strip_prefix('-').filter(|_| may_be_negative);
        let expected = if may_be_negative { "a number" } else { "a number from 0 up" };
        match self.parse(unsigned.unwrap_or(text), link) {
            Ok(size) => Ok(Sum { is_negative: unsigned.is_some(), size }),
            Err(reason) => Err(self.invalid_cell(link, direction, reason, expected)),
        }
    }

    fn length(&mut self, link: u32, direction: usize) -> Result<Number> {
        let direction = self.direction_to_read(link, direction);
        match self.parse(self.cells[direction].get(link), link) {
            Ok(length) if self.has_floats() => Ok(length.to_f64().into()),
            Ok(length) => Ok(length.into()),
            Err(ParseError::Infinite) => Ok(Number::INFINITE),
            Err(reason) => {
                Err(self.invalid_cell(link, direction, reason, "a length: a number from 0 up, or inf"))
            }
        }
    }

    /// Reads the amounts, indexed by [`arc_key`], for the arcs of `graph`, which must be a subgraph of
    /// the network's.
    pub fn amounts(mut self, graph: &Graph, may_be_negative: bool) -> Result<Vec<Sum>> {
        let mut amounts = vec![Sum::default(); self.network.arc_keys()];
        for arc in graph.arcs() {
            let direction = self.network.direction_of(&arc);
            amounts[arc_key(arc.link, arc.from > arc.to)] =
                self.amount(arc.link, direction, may_be_negative)?;
        }
        self.finish().map(|()| amounts)
    }

    fn finish(self) -> Result<()> {
        if self.separators.finish(false).is_err() {
            let error = Error::input("commas leave the numbers in doubt; write them as in 1234.5");
            return Err(error.about(self.network.attributes.columns.label(self.columns[0])));
        }
        Ok(())
    }
}

/// Reads a column as the lengths of all open directions.
pub(crate) fn column_as_lengths(network: &Network, column: &str) -> Result<PerDirection<Vec<Number>>> {
    let mut reader = NumberReader::new(network, column)?;
    let mut lengths = PerDirection::default();
    for (directions, link) in network.topology.directions.iter().zip(1..) {
        let [forward, backward] =
            [0, 1].map(|direction| directions[direction].then(|| reader.length(link, direction)).transpose());
        lengths.push([forward?, backward?]);
    }
    reader.finish().map(|()| lengths)
}
