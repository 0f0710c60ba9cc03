//! A column of numbers other than the length, such as a toll, held exactly for each arc.

use std::fmt;

use super::Network;
use super::cell::Cell;
use super::decimal::{Decimal, Flaw};
use super::kept::Cells;
use super::marks::DecimalMarks;
use super::number::Number;
use super::row_lengths::{described, read};
use super::shape::Sided;
use crate::error::{Error, Result};
use crate::graph::{Graph, Path, arc_key};
use crate::search::Budget;

/// The sum of a column along a path: exact, unless its cells are floats that span over 38 digits. It prints plainly, with no trailing zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    is_negative: bool,
    size: Decimal,
}

impl Sum {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }

    /// Its value, if that is a whole number that fits.
    pub fn to_i128(self) -> Option<i128> {
        let size = (self.size.places() == 0).then(|| self.size.units(0))??;
        Some(if self.is_negative { -size } else { size })
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative, "", &self.size.to_string())
    }
}

/// By arc key.
pub(crate) enum Amounts {
    /// In units of ten to the minus `scale`.
    Exact { units: Vec<i128>, scale: i32 },
    /// Floats that are too far apart for that.
    Floats(Vec<f64>),
}

/// Reads a column's cells as numbers, for one side of a link at a time.
struct Reader<'a> {
    network: &'a Network,
    columns: [usize; 2],
    cells: [&'a Cells; 2],
    marks: DecimalMarks,
}

impl<'a> Reader<'a> {
    fn new(network: &'a Network, column: &str) -> Result<Self> {
        let columns = network.kept.columns.find_amounts(column)?;
        Ok(Self { network, columns, cells: network.kept.sides(columns)?, marks: DecimalMarks::default() })
    }

    fn has_floats(&self) -> bool {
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
    fn amounts(mut self, graph: &Graph, may_be_negative: bool) -> Result<Vec<Sum>> {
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

impl Amounts {
    pub fn for_sums(network: &Network, graph: &Graph, column: &str) -> Result<Self> {
        let reader = Reader::new(network, column)?;
        let has_floats = reader.has_floats();
        let amounts = reader.amounts(graph, true)?;
        match Self::exact(&amounts) {
            Some(exact) => Ok(exact),
            None if has_floats => Ok(Self::Floats(amounts.into_iter().map(Sum::to_f64).collect())),
            None => Err(Error::input("its sums need more than 38 digits")
                .about(format_args!("column {}", crate::wording::quoted(column)))),
        }
    }

    /// `None` if some sum might not fit.
    fn exact(amounts: &[Sum]) -> Option<Self> {
        let scale = amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0);
        let mut total = 0_i128;
        let units = amounts.iter().map(|amount| {
            let units = amount.size.units(scale)?;
            total = total.checked_add(units)?;
            Some(if amount.is_negative { -units } else { units })
        });
        Some(Self::Exact { units: units.collect::<Option<_>>()?, scale })
    }

    /// Keeps every decimal place that leaves `most` within 18 digits. No amount is rounded to nothing.
    pub fn budget(network: &Network, graph: &Graph, column: &str, most: Decimal) -> Result<Budget> {
        let amounts = Reader::new(network, column)?.amounts(graph, false)?;
        let exact = amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0);
        let scale = exact.min(most.magnitude().map_or(exact, |magnitude| 17 - magnitude));
        let units =
            |amount: &Sum| amount.size.rounded(scale).0.max(u64::from(amount.size != Decimal::default()));
        Ok(Budget { uses: amounts.iter().map(units).collect(), most: most.floor(scale).0 })
    }

    pub fn sum(&self, path: &Path) -> Sum {
        let keys = path.arcs().map(|(link, is_descending)| arc_key(link, is_descending));
        match self {
            Self::Exact { units, scale } => {
                let sum: i128 = keys.map(|key| units[key]).sum();
                Sum { is_negative: sum < 0, size: Decimal::new(sum.unsigned_abs(), -scale) }
            }
            Self::Floats(floats) => {
                let sum: f64 = keys.map(|key| floats[key]).sum();
                let size = Decimal::from_f64(sum.abs().min(f64::MAX)).unwrap_or_default();
                Sum { is_negative: sum < 0.0, size }
            }
        }
    }
}
