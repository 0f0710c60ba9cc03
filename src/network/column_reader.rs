//! A kept column's cells as numbers: as amounts, or as new lengths.

use super::Network;
use super::cell::Cell;
use super::decimal::{Decimal, Flaw};
use super::kept::Cells;
use super::marks::DecimalMarks;
use super::number::Number;
use super::row_lengths::{described, read};
use super::shape::Sided;
use super::sum::Sum;
use crate::error::{Error, Result};
use crate::graph::{Graph, arc_key};

/// Reads a column's cells as numbers, for one side of a link at a time.
pub(super) struct Reader<'a> {
    network: &'a Network,
    columns: [usize; 2],
    cells: [&'a Cells; 2],
    marks: DecimalMarks,
}

impl<'a> Reader<'a> {
    pub fn new(network: &'a Network, column: &str) -> Result<Self> {
        let columns = network.kept.columns.find_amounts(column)?;
        Ok(Self { network, columns, cells: network.kept.sides(columns)?, marks: DecimalMarks::default() })
    }

    pub fn has_floats(&self) -> bool {
        self.cells.iter().any(|cells| cells.has_floats)
    }

    /// The side whose cell counts. A direction that was opened on request has no amount of its own.
    fn counting_side(&self, link: u32, side: usize) -> usize {
        let (own, other) = (self.cells[side].get(link), self.cells[1 - side].get(link));
        let lacks_own = own.is_empty() || own.starts_with('-');
        if lacks_own && !other.starts_with('-') { 1 - side } else { side }
    }

    fn parse(&mut self, text: &str, link: u32) -> Result<Decimal, Flaw> {
        read(Cell::Text(text.as_bytes()), &mut self.marks, link.into())
    }

    fn refusal(&self, link: u32, side: usize, flaw: Flaw, expected: &str) -> Error {
        let found = described(Cell::Text(self.cells[side].get(link).as_bytes()), flaw);
        Error::input(format_args!("found {found}, expected {expected}"))
            .about(self.network.kept.columns.label(self.columns[side]))
            .at_link(link as usize - 1)
    }

    fn amount(&mut self, link: u32, side: usize, may_be_negative: bool) -> Result<Sum> {
        let side = self.counting_side(link, side);
        let text = self.cells[side].get(link);
        let unsigned = text.strip_prefix('-').filter(|_| may_be_negative);
        let expected = if may_be_negative { "a number" } else { "a number from 0 up" };
        match self.parse(unsigned.unwrap_or(text), link) {
            Ok(size) => Ok(Sum { is_negative: unsigned.is_some(), size }),
            Err(flaw) => Err(self.refusal(link, side, flaw, expected)),
        }
    }

    fn length(&mut self, link: u32, side: usize) -> Result<Number> {
        let side = self.counting_side(link, side);
        match self.parse(self.cells[side].get(link), link) {
            Ok(length) if self.has_floats() => Ok(length.to_f64().into()),
            Ok(length) => Ok(length.into()),
            Err(Flaw::Infinite) => Ok(Number::INFINITE),
            Err(flaw) => Err(self.refusal(link, side, flaw, "a length: a number from 0 up, or inf")),
        }
    }

    /// By arc key, for the arcs in `graph`, which has some of the network's.
    pub fn amounts(mut self, graph: &Graph, may_be_negative: bool) -> Result<Vec<Sum>> {
        let mut amounts = vec![Sum::default(); self.network.arc_keys()];
        for arc in graph.arcs() {
            let side = self.network.side(&arc);
            amounts[arc_key(arc.link, arc.from > arc.to)] = self.amount(arc.link, side, may_be_negative)?;
        }
        self.finish().map(|()| amounts)
    }

    fn finish(self) -> Result<()> {
        if self.marks.finish(false).is_err() {
            let doubt = Error::input("commas leave the numbers in doubt; write them as in 1234.5");
            return Err(doubt.about(self.network.kept.columns.label(self.columns[0])));
        }
        Ok(())
    }
}

/// A column's cells as lengths for the sides that exist.
pub(super) fn as_lengths(network: &Network, column: &str) -> Result<Sided<Vec<Number>>> {
    let mut reader = Reader::new(network, column)?;
    let mut lengths = Sided::default();
    for (sides, link) in network.shape.sides.iter().zip(1..) {
        let [forward, backward] =
            [0, 1].map(|side| sides[side].then(|| reader.length(link, side)).transpose());
        lengths.push([forward?, backward?]);
    }
    reader.finish().map(|()| lengths)
}
